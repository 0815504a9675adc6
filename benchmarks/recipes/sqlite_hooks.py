"""Hooks for SQLite's grammar: no alias is a keyword."""

from collections.abc import Callable


def hooks() -> dict[str, Callable[[str], str]]:
    return {"fallback_excluding_conflicts": lambda text: f'"{text}"'}
