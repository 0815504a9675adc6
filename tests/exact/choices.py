"""Exact modules, and the law that every sequence of their random choices adds up to."""

from collections import Counter
from fractions import Fraction
from functools import cache
from math import log2, prod
from unittest.mock import patch

from bsc.emit.exact import emit_exact
from bsc.loading import module_from
from bsc.plan.model import Request
from bsc.planner.exact import exact_plan
from bsc.verify.enumeration import Enumeration, normal_form, weight_of
from support import grammar


class TooManyChoices(Exception):
    pass


@cache
def exact_source(text):
    parsed = grammar(text)
    plan = exact_plan(parsed, Request(exact=True))
    return plan, emit_exact(parsed, plan)


@cache
def exact(text):
    return module_from(exact_source(text)[1])


def law(draw, dice, merged=False, budget=5_000):
    """The exact probability of each result of `draw`, over all that the dice can show.

    With `merged`, the numbers that lead to one outcome of a weighted choice are followed once.
    """

    def fed(chances):
        nonlocal depth
        if depth == len(tape):
            tape.append([0, chances])
        depth += 1
        return tape[depth - 1][0]

    def fresh(self, bound):
        if bound > budget:
            raise TooManyChoices
        return fed([Fraction(1, bound)] * bound) if bound > 1 else 0

    def chosen(self, total, outcomes):
        outcomes = [(outcome, weight) for outcome, weight in outcomes if weight]
        assert sum(weight for _, weight in outcomes) == total
        assert min(weight for _, weight in outcomes) > 0
        return outcomes[fed([Fraction(weight, total) for _, weight in outcomes])][0]

    found, tape = Counter(), []
    with patch.multiple(dice, fresh=fresh, **{"chosen": chosen} if merged else {}):
        for _ in range(budget):
            depth = 0
            result = draw()
            found[result] += prod(chances[taken] for taken, chances in tape)
            while tape and tape[-1][0] + 1 == len(tape[-1][1]):
                tape.pop()
            if not tape:
                return found
            tape[-1][0] += 1
    raise TooManyChoices


def drawn_law(sampler, system, size, indexed=False, **options):
    """Without `indexed`, small objects are drawn as large ones are."""
    with patch.object(sampler, "INDEXED_SIZE", size if indexed else -1):
        found = law(lambda: sampler.sample(size, rng=0), sampler.Dice, **options)
    merged = Counter()
    for obj, chance in found.items():
        merged[normal_form(system, system.start, obj)] += chance
    return dict(merged)


def wanted_law(system, size, weights, budget=2_000_000):
    listed = {
        o: exact_weight(system, o, weights) for o in Enumeration(system, budget).objects(size)
    }
    return {obj: Fraction(weight, sum(listed.values())) for obj, weight in listed.items()}


def exact_weight(system, obj, weights):
    """`weight_of` works in doubles, so it is asked only how often each name occurs."""
    times = {name: round(log2(weight_of(system, system.start, obj, {name: 2}))) for name in weights}
    return prod(weights[name] ** times[name] for name in weights)
