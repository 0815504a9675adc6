"""Testing a generated module against exact enumeration, and against its generating functions."""

from __future__ import annotations

from dataclasses import dataclass

from ..emit.restoring import as_drawn
from ..model.grammar import Grammar
from ..progress import stage
from .c import c_checks
from .large import large_size_checks
from .small import small_size_checks

# The probability that a right sampler fails, shared equally among the tests made.
FALSE_ALARM = 1e-4


@dataclass(frozen=True)
class Findings:
    passed: bool
    report: str


@stage("checking samples")
def verify(grammar: Grammar, seed: int = 0, target: str = "python") -> Findings:
    grammar = as_drawn(grammar)
    if target == "c":
        checks = list(c_checks(grammar, seed))
    else:
        checks = [*small_size_checks(grammar, seed), *large_size_checks(grammar, seed)]
    tests = max(1, sum(len(check.p_values) for check in checks))
    lines, passed = [], True
    for check in checks:
        least = min(check.p_values, key=check.p_values.__getitem__, default=None)
        fault = check.fault
        if not fault and least and check.p_values[least] < FALSE_ALARM / tests:
            fault = f"{least}: p = {check.p_values[least]:.1g}"
        passed = passed and not fault
        verdict = "FAIL" if fault else "skip" if check.skipped else "ok"
        lines.append(f"{verdict:<5}{check.subject}" + f": {fault}" * bool(fault))
    summary = (
        f"{'passed' if passed else 'FAILED'}; a right sampler fails 1 run in {1 / FALSE_ALARM:,.0f}"
    )
    return Findings(passed, "\n".join([*lines, summary]))
