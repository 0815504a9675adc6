"""The sizes that each class has: least sizes, gaps and periods."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import reduce
from itertools import takewhile
from math import gcd, inf
from operator import add, or_

from .. import limits
from ..constructions import sequence
from ..errors import BscError, error
from ..model.grammar import Kind
from ..model.graph import settle
from ..model.system import Atom, Collection, Node, Option, Product, System, Union, restricted
from .census import object_counts
from .counting import count_all
from .runs import run_in
from .set_sizes import large_set_sizes, subset_sums
from .sizeset import EMPTY, PatternTooLong, Plus, SizeSet, sums
from .spectra import FEW_OBJECTS, is_large_set
from .tropical import Costs

_LONGEST_SET_PATTERN = 8_192


def class_sizes(system: System, known: Sequence[SizeSet] = ()) -> tuple[SizeSet, ...]:
    """`known` gives the sizes of the first classes, which must include every PSet."""
    sizes = [*known, *[EMPTY] * (len(system.nodes) - len(known))]
    index = system.start
    _check_least_sizes(system)
    try:
        given = {} if known else _power_set_sizes(system)
        for component in system.components:
            index = component[-1]
            if index < len(known):
                continue
            if index in system.recursive:
                _solve(system, component, sizes, given)
            elif index in given:
                sizes[index] = _ended(system, index, sizes) or given[index]
            else:
                sizes[index] = _combine(system, index, sizes)
    except PatternTooLong:
        raise error(
            f"the sizes of this class are too large or too irregular to analyse"
            f" (their pattern must repeat well below {limits.SIZE_PATTERN:,})",
            "use smaller exponents and bounds",
            system.origins[index].place,
        ) from None
    return tuple(sizes)


def _check_least_sizes(system: System) -> None:
    """Refuse a class whose objects are all too large, before its sizes take a bit each."""
    least = Costs(system, 1).least
    for index in system.order:
        if limits.LEAST_SIZE < least[index] < inf:
            raise error(
                f"the smallest object of this class has {least[index]:,} atoms, which is too large"
                f" (the limit is {limits.LEAST_SIZE:,})",
                "use smaller exponents and bounds",
                system.origins[index].place,
            )


def _ended(system: System, index: int, sizes: Sequence[SizeSet]) -> SizeSet | None:
    """The sizes of a PSet of a finite class, whose first sizes do not show that they end."""
    node = system.power_sets()[index]
    last = sizes[node.element].greatest
    if last is None or last > FEW_OBJECTS // 4 or system.horizon:
        return None
    counts = count_all(restricted(system, system.below([node.element])), last)[node.element]
    counts = [min(each, node.most or each) for each in counts]
    with suppress(PatternTooLong):
        if sum(counts) <= FEW_OBJECTS:
            return large_set_sizes(node, sizes[node.element], lambda _: counts)
    return None


def _combine(system: System, index: int, sizes: Sequence[SizeSet], plus: Plus = add) -> SizeSet:
    """Right for every class but the PSets whose sizes are read off their counts."""
    match system.nodes[index]:
        case Atom(size):
            return SizeSet.single(size)
        case Product(factors):
            return reduce(plus, [sizes[i].times(n, plus) for i, n in Counter(factors).items()])
        case Union(options):
            return reduce(or_, dict.fromkeys(sizes[option.body] for option in options))
        case Collection(element, least, most) as node if node.distinct:
            if run_in(system, element) is not None:
                return _distinct_parts(sizes[element], least, most)
            inside = restricted(system, system.below([element]))
            if not node.widest:
                return subset_sums(count_all(inside, sizes[element].greatest or 0)[element])
            return large_set_sizes(node, sizes[element], lambda n: count_all(inside, n)[element])
        case Collection(element, least, most):
            optional = sizes[element] | SizeSet.single(0)
            extra = optional.star() if most is None else optional.times(most - least, plus)
            return plus(sizes[element].times(least, plus), extra)


def _distinct_parts(run: SizeSet, least: int, most: int | None) -> SizeSet:
    """The largest of k parts may grow, so further parts matter only until they repeat a residue."""
    first, step, fewest = run.least, run.period, max(least, 1)
    last = min(fewest + step // gcd(first, step), most or inf)
    totals = [k * first + step * k * (k - 1) // 2 for k in range(fewest, int(last) + 1)]
    found = [SizeSet.of(SizeSet.single(total).bits, total, step) for total in totals]
    return reduce(or_, found, EMPTY if least else SizeSet.single(0))


def _solve(
    system: System, component: Sequence[int], sizes: list[SizeSet], given: dict[int, SizeSet]
) -> None:
    """Compute the small sizes, guess their pattern, and check that the guess solves the system.

    A well-founded system has one solution with given sizes 0, so a guess that passes is right.
    """
    unknown = [index for index in component if index not in given]
    for index in set(component) & set(given):
        sizes[index] = given[index]
    used = {child for index in unknown for child in system.children(index)} - set(unknown)
    known = 16 + 4 * max(sizes[child].threshold + sizes[child].period for child in used)

    def plus(left: SizeSet, right: SizeSet) -> SizeSet:
        return SizeSet.of(sums(left.below(known), right.below(known), known), known, 1)

    def truncated(index: int) -> SizeSet:
        return SizeSet.of(_combine(system, index, sizes, plus).below(known), known, 1)

    while True:
        for index in unknown:
            sizes[index] = EMPTY
        settle(sizes, unknown, system.users, truncated)
        guesses = list(takewhile(bool, (SizeSet.guess(sizes[i].bits, known) for i in unknown)))
        if len(guesses) == len(unknown):
            for index, guess in zip(unknown, guesses, strict=True):
                sizes[index] = guess or EMPTY
            if all(sizes[index] == _combine(system, index, sizes) for index in unknown):
                return
        known *= 2
        if known > limits.SIZE_PATTERN // 16:
            raise PatternTooLong


def _power_set_sizes(system: System) -> dict[int, SizeSet]:
    """The sizes of a PSet depend on how many objects there are, so they are read off its counts.

    The pattern is taken from the last half of a stretch four times as long as any feature of it.
    """
    sets = {
        index: node
        for index, node in system.power_sets().items()
        if run_in(system, node.element) is None and not is_large_set(system, index)
    }
    for index, node in sets.items():
        if node.widest > limits.SYMMETRIC_BOUND:
            if system.below([node.element]) & system.recursive:
                raise too_wide(system, index, "if its element is recursive")
            if index in system.inside_sets:
                raise too_wide(system, index, "inside another PSet")
            raise too_wide(system, index, "if its element holds an MSet, PSet or Cyc")
    inside = [system.nodes[index] for index in system.below(sets)]
    atoms = [node.size for node in inside if isinstance(node, Atom)]
    known = 32 + 8 * sum(atoms)
    if system.horizon and known > _LONGEST_SET_PATTERN // 4:
        # A family's many atoms add up to sizes far past its truncation, where nothing is known anyway.
        known = 32 + 4 * max(system.horizon, *atoms)
    counted = system.below(node.element for node in sets.values())
    for index, node in system.symmetric.items():
        # Its counts take time in the cube of a size that is at least its bound.
        is_slow = (
            node.kind is Kind.MSET and node.least > limits.SYMMETRIC_BOUND and index in counted
        )
        if (
            is_slow
            and object_counts(system)[node.element] > 500
            and run_in(system, node.element) is None
        ):
            raise too_wide(system, index, "inside a PSet, if its element has so many objects")
    while sets:
        if known > _LONGEST_SET_PATTERN:
            raise error(
                "the sizes in a PSet are too large or too irregular to analyse"
                f" (their pattern must repeat well below {_LONGEST_SET_PATTERN // 4:,})",
                "use smaller exponents and bounds",
                system.origins[max(sets, key=lambda index: sets[index].least)].place,
            )
        counts = count_all(restricted(system, counted), known - 1)
        found = {i: sum(1 << size for size, n in enumerate(counts[i]) if n) for i in counted}
        # Counting a bounded PSet is slow, and needless unless another holds it.
        found |= {i: _sums(sets[i], counts[sets[i].element]) for i in sets if i not in counted}
        guesses = {index: SizeSet.guess(bits, known) for index, bits in found.items()}
        if all(guess and 4 * guess.threshold < known for guess in guesses.values()):
            return {index: guesses[index] or EMPTY for index in sets}
        known *= 2
    return {}


def too_wide(system: System, index: int, reason: str) -> BscError:
    word, limit = system.symmetric[index].kind.value, limits.SYMMETRIC_BOUND
    cause = f"to be sampled, a bound on {word} is at most {limit} {reason}"
    return error(cause, "use a smaller number", system.origins[index].place)


def _sums(node: Collection, counts: list[int]) -> int:
    """The sizes of a PSet as bits, as far as these counts of its element go."""
    top, mask = node.least if node.most is None else node.most, (1 << len(counts)) - 1
    # By the number of components. With no upper bound, the last is for that many or more.
    reached = [1] + [0] * top
    for size, count in enumerate(counts):
        for _ in range(min(count, len(counts) // size if size else top, node.most or count)):
            if node.most is None:
                reached[top] |= reached[top] << size & mask
            for components in range(top, 0, -1):
                reached[components] |= reached[components - 1] << size & mask
    return reduce(or_, reached[node.least :])


def sizes_using(system: System, sizes: Sequence[SizeSet], used: set[int]) -> SizeSet:
    """The sizes of the objects that hold an object of one of the `used` classes.

    They are those of a second copy of the system, in which one such place is pointed.
    """
    nodes = list(system.nodes)
    holders = sorted(system.above(used) - used)
    pointed = {index: len(nodes) + offset for offset, index in enumerate(holders)}
    pointed |= {index: index for index in used}
    nodes += [Atom(0)] * len(holders)

    def add(node: Node) -> int:
        nodes.append(node)
        return len(nodes) - 1

    for index in holders:
        node, parts = system.nodes[index], system.children(index)
        places = [place for place, part in enumerate(parts) if part in pointed]
        if isinstance(node, Product):
            bodies = [
                add(Product((*parts[:p], pointed[parts[p]], *parts[p + 1 :]))) for p in places
            ]
        elif isinstance(node, Collection):
            rest = node.without(1, sequence.Sequence)
            bodies = [add(Product((pointed[node.element], add(rest))))]
        else:
            bodies = [pointed[parts[place]] for place in places]
        nodes[pointed[index]] = Union(tuple(map(Option, bodies)))
    origins = (system.origins[system.start],) * len(nodes)
    extended = replace(system, nodes=tuple(nodes), origins=origins)
    return class_sizes(extended, sizes)[pointed[system.start]] & sizes[system.start]
