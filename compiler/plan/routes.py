"""Choosing the route for exact sizes, from what causes the singularity."""

from __future__ import annotations

from collections.abc import Iterator

from ..analysis.counting import count_all
from ..analysis.system import Collection
from ..oracle.numbers import mp
from ..oracle.singularity import is_linear
from ..oracle.solution import Solution
from ..oracle.tuning import moments, tune
from ..syntax.model import Kind
from .extremes import highest, lowest
from .model import Method, Route
from .tables import affordable_capacity
from .trees import commonest_unions, describe_blocks

_CUTS_TRIED = 4
# A cut at the start rule needs no head, which is worth this factor in attempts.
_HEADLESS_BONUS = 3
# The small parts of a set make up at most this size, which bounds the table of their law.
_SMALL_PARTS_TOTAL = 2_500


def candidate_routes(solution: Solution) -> Iterator[Route]:
    """Best first. The last, rejection, always works."""
    singularity = solution.singularity
    singular = singularity.rho < mp.inf and singularity.growth.is_finite
    yield from _recursion_routes(solution, singular)
    if not singular:
        yield from _renewal_routes(solution)
        yield from _concentrated_routes(solution)
    yield Route(Method.REJECTION, singular=singular)


def _compared(solution: Solution) -> set[int]:
    """A set compares its components, so nothing inside one can be left as a hole."""
    sets = [node for node in solution.system.collections().values() if node.kind is Kind.PSET]
    return solution.system.below(node.element for node in sets)


def _has_one_hole(solution: Solution, cuts: tuple[int, ...]) -> bool:
    return highest(solution, solution.system.start, cuts, 0, 1) <= 1


def _recursion_routes(solution: Solution, singular: bool) -> Iterator[Route]:
    system, singularity = solution.system, solution.singularity
    if len(singularity.causes) != 1:
        return
    (members,) = singularity.causes
    if members[0] not in system.recursive or _compared(solution).intersection(members):
        return
    rules = commonest_unions(solution, members)
    if is_linear(system, members):
        if _has_one_hole(solution, (rules[0],)):
            yield Route(Method.CHAINS, (rules[0],), singular=True)
        return
    if not 1 < len(rules) < 40:
        yield Route(Method.TREES, (rules[0],), singular)
        return
    scores = {}
    for rule in dict.fromkeys(rules[:_CUTS_TRIED] + [system.start] * (system.start in rules)):
        if blocks := describe_blocks(solution, rule, singularity.rho, singularity.pinned[rule]):
            scores[rule] = round(
                blocks.attempts / (_HEADLESS_BONUS if rule == system.start else 1), 1
            )
    for rule in sorted(scores, key=scores.__getitem__):
        yield Route(Method.TREES, (rule,), singular)


def _renewal_routes(solution: Solution) -> Iterator[Route]:
    collections, singularity = solution.system.collections(), solution.singularity
    causes = {cause[0] for cause in singularity.causes if len(cause) == 1}
    usable = causes.intersection(collections) - _compared(solution)
    if singularity.kind == "essential" and singularity.rho == 1 and not solution.system.labelled:
        return  # Most of the size is in copies, which are never holes.
    for kind, method in ((Kind.SEQ, Method.SEQUENCES), (Kind.CYC, Method.CYCLES)):
        cuts = tuple(sorted(index for index in usable if collections[index].kind is kind))
        if cuts and len(cuts) == len(singularity.causes) and _has_one_hole(solution, cuts):
            yield Route(method, cuts, singular=True)
        if cuts:
            yield Route(method, cuts)


def _concentrated_routes(solution: Solution) -> Iterator[Route]:
    """Cut the outermost unbounded set that is largest on average."""
    system, rho = solution.system, solution.singularity.rho
    unbounded = {i: node for i, node in system.collections().items() if node.most is None}
    outermost = system.below([system.start], unbounded).intersection(unbounded)
    sets = [
        index
        for index in sorted(outermost - system.recursive - _compared(solution))
        if unbounded[index].kind in (Kind.SET, Kind.MSET, Kind.PSET)
        and solution.sizes[index].greatest is None
    ]
    if len(sets) > 1:
        x = tune(solution.oracle, rho, 1_000).x
        sets.sort(key=lambda index: -moments(solution.oracle, rho, x, index).mean)
    for index in sets[:1]:
        node = unbounded[index]
        smallest = solution.sizes[node.element].least
        if node.kind is Kind.SET:
            yield Route(Method.SETS, (index,))
        elif (
            node.least <= 1 and 0 < smallest <= 64 and lowest(solution, system.start, [index], 0, 1)
        ):
            if index in system.under_weights and not _one_smallest(solution, node):
                continue
            small = smallest if node.kind is Kind.MSET else _small_sizes(solution, node.element)
            if small:
                yield Route(Method.SMALL_PARTS, (index,), small=small)


def _one_smallest(solution: Solution, node: Collection) -> bool:
    """The law of the smallest parts needs them all to have one weight."""
    smallest = solution.sizes[node.element].least
    return (
        node.kind is Kind.MSET
        and count_all(solution.system, smallest)[node.element][-1] == 1
        and affordable_capacity(solution, 1) > 0
    )


def _small_sizes(solution: Solution, element: int) -> int:
    total = 0
    for size, count in enumerate(count_all(solution.system, 64)[element]):
        total += size * count
        if total > _SMALL_PARTS_TOTAL or count > 500:
            return size - 1
    return 64
