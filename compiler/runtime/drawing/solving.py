"""The values of recursive rules at any x, by Newton's iteration (Pivoteau, Salvy and Soria 2012).

The iteration runs until each value equals its own rule's total to within rounding. That, and not
the distance to the true value, is what a sampler's law depends on.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cached_property
from math import expm1, inf, log1p
from typing import NamedTuple

from .point import Point

# Slopes are taken backward over this share of a value, so a step never passes the solution.
SLOPE_STEP = 2.0**-16


class Heaviest(NamedTuple):
    """A rule's heaviest objects, which are all that counts at a high power of x."""

    size: int
    log_weight: float = 0
    log_count: float = 0


class Group(NamedTuple):
    """Rules that use one another; or, without their heaviest objects, rules that do not recurse."""

    rules: Mapping[str, Heaviest | None]
    # Whether they are needed at x², x³...
    copied: bool = False


class Rules(NamedTuple):
    # Each after those that it uses.
    groups: Sequence[Group]
    # The heaviest objects stand for a rule past this power, once an atom is this faint.
    last_power: int
    faint: float


class SolvedPoint(Point):
    """Given `Rules` for its values, it solves them. `right_NAME` is a rule's right side."""

    # In a trial point: the values that are tried, one that is lowered, and those that were read.
    guess: Mapping[str, float] = {}
    lowered = ""
    read: list[str]

    @cached_property
    def solved(self) -> dict[str, float]:
        return {}

    def baked(self, rule: str) -> float:
        if not isinstance(self.values, Rules):
            return super().baked(rule)
        if rule in self.guess:
            self.read.append(rule)
            return self.guess[rule] + log1p(-SLOPE_STEP) * (rule == self.lowered)
        for rules, copied in () if rule in self.solved else self.values.groups:
            if (copied or self.power == 1) and not rules.keys() <= self.solved.keys():
                self.solve(rules)
            if rule in rules:
                break
        return self.solved[rule]

    def solve(self, rules: Mapping[str, Heaviest | None]) -> None:
        logs, plain = {}, True
        for rule, heaviest in rules.items():
            if heaviest is None:
                self.solved[rule] = getattr(self, f"right_{rule}")
                continue
            size, log_weight, log_count = heaviest
            logs[rule] = log_count + self.power * log_weight + size * self.log_z
            log_atom = self.log_z + self.power * log_weight / max(size, 1)
            plain &= self.power > self.values.last_power and abs(log_atom) > self.values.faint
        self.solved.update(logs if plain or self.power >> 40 else self.iterate(logs))

    def right_side(
        self, rule: str, logs: Mapping[str, float], lowered: str = ""
    ) -> tuple[float, list[str]]:
        """Its logarithm at these values, and the rules that it read."""
        trial = type(self)(self.log_x, self.values, self.power, False, self.colours, self.large)
        trial.family, trial.solved = self.family, self.solved
        trial.guess, trial.lowered, trial.read = logs, lowered, []
        return getattr(trial, f"right_{rule}"), trial.read

    def iterate(self, logs: dict[str, float]) -> dict[str, float]:
        before = inf
        for _ in range(200 + len(logs)):
            sides = {rule: self.right_side(rule, logs) for rule in logs}
            gaps = {rule: sides[rule][0] - logs[rule] for rule in logs}
            gap = max(map(abs, gaps.values()))
            scale = 1 + max(map(abs, logs.values()))
            if gap <= scale * 2.0**-53 or before <= gap < scale * 2.0**-40:
                return logs
            before = gap
            if gap > 0.5:
                logs = {rule: side for rule, (side, _) in sides.items()}
                continue
            # The unknowns are the relative changes in the values. "" names the constant column.
            rows = {rule: {rule: 1.0, "": expm1(gaps[rule])} for rule in logs}
            for rule, row in rows.items():
                for used in dict.fromkeys(each for each in sides[rule][1] if each in logs):
                    fall = expm1(self.right_side(rule, logs, used)[0] - sides[rule][0])
                    row[used] = row.get(used, 0) + (1 + row[""]) * fall / SLOPE_STEP
            changes = eliminate(rows)
            logs = {rule: logs[rule] + log1p(max(changes[rule], -0.5)) for rule in logs}
        raise OverflowError("x is past the singularity")


def eliminate(rows: dict[str, dict[str, float]]) -> dict[str, float]:
    """Gauss's method on sparse rows of I - J. Below the singularity, every pivot is positive."""
    waiting, done = dict(rows), []
    while waiting:
        name = min(waiting, key=lambda each: len(waiting[each]))
        row = waiting.pop(name)
        pivot = row.pop(name)
        if pivot <= 0:
            raise OverflowError("x is past the singularity")
        done.append((name, row, pivot))
        for other in waiting.values():
            if factor := other.pop(name, 0) / pivot:
                for column, entry in row.items():
                    other[column] = other.get(column, 0) - factor * entry
    found = {"": -1.0}
    for name, row, pivot in reversed(done):
        total = 0.0
        for column, entry in row.items():
            total -= entry * found[column]
        found[name] = total / pivot
    return found
