"""Hooks for TOML's grammar: no key comes twice."""

from collections.abc import Callable


def hooks() -> dict[str, Callable[[str], str]]:
    seen: list[str] = []

    def simple_key(text: str) -> str:
        text = f"key{len(seen)}" if text.strip("'\"") in seen else text
        seen.append(text.strip("'\""))
        return text

    return {"simple_key": simple_key}
