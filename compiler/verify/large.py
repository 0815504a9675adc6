"""Checks at a large size, against what the generating functions predict."""

from __future__ import annotations

from collections.abc import Iterator
from random import Random
from statistics import fmean, stdev

from .. import pipeline
from ..analysis.steering import own_sizes
from ..emit import emit
from ..errors import BscError
from ..loading import module_from
from ..model.grammar import Grammar
from ..oracle.solution import expected_shares
from ..plan.model import Request
from .statistics import Check, student_p

_SIZE, _TOLERANCE = 5_000, 0.1
# For a family with too many members at that size.
_FAMILY_SIZE = 1_000
_DRAWS = 30
# Predictions are for the limit of large sizes, which a share at this size may miss by so much.
_SLACK = 0.004


def large_size_checks(grammar: Grammar, seed: int, wanted: int = _SIZE) -> Iterator[Check]:
    try:
        solution, plan = pipeline.plan(grammar, Request(wanted, _TOLERANCE))
    except BscError as fault:
        if wanted > _FAMILY_SIZE and any(rule.parameters for rule in grammar.rules):
            yield from large_size_checks(grammar, seed, _FAMILY_SIZE)
            return
        yield Check(f"size {wanted:,}: {fault.diagnostics[0].cause}", skipped=True)
        return
    module, rng = module_from(emit(grammar, plan)), Random(seed)
    try:
        objects = [module.sample(rng=rng) for _ in range(_DRAWS)]
    except ValueError as fault:
        yield Check(f"size {wanted:,}: {fault}", skipped=True)
        return
    sizes = [module.size_of(obj) for obj in objects]
    subject = f"size {wanted:,} ± {_TOLERANCE:.0%}, {_DRAWS} draws"
    if any(abs(size - wanted) > wanted * _TOLERANCE for size in sizes):
        yield Check(subject, fault="an object is outside the window")
        return
    # With several poles, shares do not settle: they depend on how the size is split among them.
    singularity = solution.singularity
    uncut_pole = singularity.kind == "pole" and not plan.route.cuts
    settles = len(singularity.causes) <= 1 and not uncut_pole
    shares = (
        expected_shares(solution, (wanted, wanted)) if settles and plan.palettes is None else None
    )
    own, counts, tests = own_sizes(plan.system), list(map(module.count_labels, objects)), {}
    for name, share in (shares or {}).items():
        observed = [
            each[name] * min(own[name]) / size for each, size in zip(counts, sizes, strict=True)
        ]
        miss = max(
            0,
            abs(fmean(observed) - share)
            - _SLACK
            - 0.02 * share * (singularity.kind in ("essential", "none")),
        )
        claim = f"{name} has {fmean(observed):.1%} of the size, not {share:.1%}"
        tests[claim] = student_p(miss * _DRAWS**0.5 / (stdev(observed) or 1e-9), _DRAWS)
    yield Check(
        f"{subject}: sizes" + f", and the shares of {len(tests)} labels" * bool(tests), tests
    )
