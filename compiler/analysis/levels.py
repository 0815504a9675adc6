"""The smallest objects of a class without recursion, by their size and the weights that they hold."""

from __future__ import annotations

from collections import Counter
from functools import cache, partial, reduce
from math import inf
from typing import NamedTuple

from ..model.system import Atom, Collection, Product, System, Union, restricted
from .counting import count_all
from .sizeset import SizeSet

_MOST_LEVELS = 400
# Sizes go at most so far past the least.
_SPAN = 2_048
# Past so many objects for each component, the lighter ones are seldom taken.
_PLENTY = 40

# A size, and the weighted names with how often each occurs.
Monomial = tuple[int, frozenset[tuple[str, int]]]
Terms = dict[Monomial, int]


class Objects(NamedTuple):
    # Without their colours, of which each atom may take any.
    number: int
    size: int
    names: tuple[tuple[str, int], ...]


def first_objects(system: System, element: int, sizes: SizeSet, components: int) -> list[Objects]:
    """With weights or colours, those that hold an MSet, PSet or Cyc are left out."""
    found: list[Objects] = []
    # Past x = 1 the largest objects of a finite class are the heaviest, so it is listed whole.
    whole = inf if sizes.greatest is None else sizes.greatest - sizes.least
    span = int(whole) if whole <= _SPAN else 2
    while span <= _SPAN and len(found) < _MOST_LEVELS:
        terms = _terms(system, element, sizes.least + span).items()
        found = [Objects(n, size, tuple(sorted(names))) for (size, names), n in terms]
        # A weight may favour a few objects of every size.
        is_plenty = sum(each.number for each in found) > _PLENTY * components
        if span >= whole or (is_plenty and element not in system.under_weights):
            break
        span += 1 + span // 2
    found.sort(key=lambda each: (each.size, each.names))
    return found[:_MOST_LEVELS] + found[_MOST_LEVELS:][-_MOST_LEVELS:] * (span >= whole)


def _terms(system: System, element: int, last: int) -> Terms:
    one: Terms = {(0, frozenset()): 1}
    times, inside = partial(_product, last), system.below([element])
    plain = set() if system.colours else inside - system.under_weights
    counts = count_all(restricted(system, plain), last)

    def named(name: str | None, size: int = 0) -> Terms:
        return {(size, frozenset([(name, 1)] if name in system.weighted else [])): 1}

    @cache
    def terms(index: int) -> Terms:
        if index in plain:
            return {(size, frozenset()): n for size, n in enumerate(counts[index]) if n}
        total: Counter[Monomial] = Counter()
        match system.nodes[index]:
            case Atom() as atom:
                return times(one, named(atom.name, atom.size))
            case Product(factors):
                return reduce(times, map(terms, factors))
            case Union(options):
                for option in options:
                    total.update(times(terms(option.body), named(option.label)))
            case Collection(inner, least, most) as node if not node.symmetric:
                power, length = one, 0
                while power and (most is None or length <= most):
                    total.update(power if length >= least else {})
                    power, length = times(power, terms(inner)), length + 1
        return total

    for index in system.order:
        if index in inside:
            terms(index)
    return terms(element)


def _product(last: int, left: Terms, right: Terms) -> Terms:
    """Any part of a product will do, so its largest terms go when there are too many."""
    total: Counter[Monomial] = Counter()
    rights = _smallest(right)
    for (size, names), number in _smallest(left):
        for (other, more), factor in rights:
            if size + other > last:
                break
            both = Counter(dict(names)) + Counter(dict(more)) if names and more else None
            total[size + other, frozenset(both.items()) if both else names | more] += (
                number * factor
            )
    return total


def _smallest(terms: Terms) -> list[tuple[Monomial, int]]:
    return sorted(terms.items(), key=lambda each: (each[0][0], sorted(each[0][1])))[:_MOST_LEVELS]
