"""Warnings, one for each cause however often it occurs."""

from __future__ import annotations

from collections.abc import Iterable

from ..errors import Diagnostic, Place

_NAMED = 5


class Notes:
    def __init__(self) -> None:
        self.found: dict[tuple[str, str, str], dict[str, Place]] = {}

    def add(
        self, cause: str, remedy: str, subject: str, place: Place, severity: str = "warning"
    ) -> None:
        """The subjects of one cause are listed after it, and the first gives the place."""
        self.found.setdefault((cause, remedy, severity), {}).setdefault(subject, place)

    def warnings(self) -> tuple[Diagnostic, ...]:
        return tuple(
            Diagnostic(f"{cause}: {listed(places)}", remedy, next(iter(places.values())), severity)
            for (cause, remedy, severity), places in self.found.items()
        )


def listed(subjects: Iterable[str], most: int = _NAMED) -> str:
    names = list(subjects)
    if len(names) <= most + 1:
        return ", ".join(names)
    return f"{', '.join(names[:most])} and {len(names) - most:,} more"
