"""The balanced law: a weight for each alternative and each repeat, so that all turn up often.

The weights are the probabilities of a branching process. The mean numbers of times that such a
process makes each move obey linear equations: a class is expanded as often as it is called. Any
positive solution gives back a process with those means (Chi and Geman, 1998). We take the one with
the greatest product of means, at a price for size. That is an analytic centre, so it is unique.

Each weight is then rounded to a simple fraction. The law is defined by those fractions, so no
error of this file can bias a sampler: it can only make the balance worse.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from math import ceil, exp, expm1, floor, log
from typing import NamedTuple

import numpy

from ..analysis.free_choices import free_classes
from ..analysis.name_choices import name_choices
from ..analysis.weight_atoms import Slot, with_weight_atoms
from ..constructions.quotient import skeletons
from ..errors import error
from ..model.grammar import Kind, Role
from ..model.system import Atom, Collection, System, Union

# The process makes objects about this much larger than the smallest, on average.
_MEAN_SIZE = 100
# A choice among more literals than this claims no more room than a choice among so many.
_LITERALS = 10
# The part of a token's length that is charged for. With none, long tokens crowd out deep rules.
_LENGTH = 0.2
# What one more round of a list claims. Long lists show nothing new, and are slow to fit curves to.
_ONWARD = 0.25
# What an alternative claims that the grammar's parser may refuse. See syntax/lark/conflicts.py.
_SHUNNED = 0.03
# Where keywords may stand for a name, how often at least it is an ordinary one.
_NAMES = 2 / 3
# How often a loop in a token goes round more than 16 times, if it may.
_LONG = 0.1
# How far a fraction may lie from the weight that it stands for, relatively.
_ROUNDING = Fraction(1, 509)
# The logarithm of a weight stays within this, and so its products stay within doubles.
_EXTREME = 100
_ITERATIONS = 200


class _Move(NamedTuple):
    owner: int
    # The classes that it calls, and how often. Atoms and tokens are in its mean size.
    calls: dict[int, float]
    size: float
    # That size, if each token had size 1 and only a little more for its length.
    uses: float
    claim: float = 1


def balanced(system: System) -> System:
    """With a weight atom for each weight other than 1. `System.fractions` lists them."""
    if system.horizon is not None:
        raise error(
            "an endless family of rules cannot be balanced",
            "end the family with a base case, or give weights with --weight",
            system.origins[system.start].place,
        )
    process = _Process(system)
    rounded: dict[float, Fraction] = {}
    # A PSet allows only light components, and is slow with any weights. A free tree's weight must
    # not depend on its root. Free choices get weights of their own.
    atoms, unweighted = (
        {},
        system.below(system.power_sets()) | skeletons(system) | free_classes(system),
    )
    for slot, log_weight in process.log_weights():
        if log_weight not in rounded:
            weight = Fraction(exp(max(-_EXTREME, min(log_weight, _EXTREME))))
            rounded[log_weight] = _simplest(weight * (1 - _ROUNDING), weight * (1 + _ROUNDING))
        if rounded[log_weight] != 1 and slot[0] not in unweighted:
            atoms[slot] = Atom(0, fraction=rounded[log_weight])
    system = with_weight_atoms(system, atoms)
    return replace(system, weighted=(*system.weighted, *system.fractions))


class _Process:
    def __init__(self, system: System) -> None:
        self.system = system
        # For a union, the probability of each option. For a collection, the logarithm of the ratio
        # between the probabilities of one length and the next.
        self.chances: dict[int, list[float]] = {}
        self.ratios: dict[int, float] = {}
        self.sizes: dict[int, float] = {}
        for index in system.order:
            if index not in system.above_tokens:
                self._fix(index)
        moves = {index: self._moves(index) for index in sorted(system.above_tokens)}
        means = iter(_means([move for each in moves.values() for move in each], system.start))
        for index, own in moves.items():
            self._follow(index, [next(means) for _ in own])
        for index, is_name in name_choices(system).items():
            self.chances[index] = _with_names_favoured(self.chances[index], is_name)

    def _fix(self, index: int) -> None:
        """Inside a token, options are equally likely, and a loop goes on half of the time."""
        node = self.system.nodes[index]
        parts = [self._move(index, {part: 1}).size for part in self.system.children(index)]
        if isinstance(node, Union):
            is_loop = self.system.origins[node.options[-1].body].role is Role.LONG
            self.chances[index] = [1 - _LONG, _LONG] if is_loop else [1 / len(parts)] * len(parts)
            self.sizes[index] = sum(parts) / len(parts)
        elif isinstance(node, Collection):
            self.ratios[index] = ratio = 0 if _span(node) == 1 else log(1 / 2)
            self.sizes[index] = parts[0] * (node.least + _mean_extra(ratio, _span(node)))

    def _move(self, owner: int, bodies: dict[int, int]) -> _Move:
        calls: Counter[int] = Counter()
        size, uses, claim = 0.0, 0.0, 1.0
        for body, times in bodies.items():
            for factor in self.system.factors(body):
                node = self.system.nodes[factor]
                claim = _SHUNNED if times and node == Atom(0, "", unseen=True) else claim
                if isinstance(node, Atom):
                    size, uses = size + times * node.size, uses + times * node.size
                elif factor in self.sizes:
                    size += times * self.sizes[factor]
                    once = self.system.origins[factor].role is not Role.SPACING
                    uses += times * once * (1 + _LENGTH * (self.sizes[factor] - 1))
                else:
                    calls[factor] += times
        return _Move(owner, dict(calls), size, uses, claim)

    def _moves(self, index: int) -> list[_Move]:
        """A collection is as short as it may be, or else it goes on, or is as long as it may be."""
        node = self.system.nodes[index]
        if isinstance(node, Union):
            moves = [self._move(index, {option.body: 1}) for option in node.options]
            if len(moves) == 1 and not node.rule:
                return [moves[0]._replace(claim=0.01)]  # a mere label is nothing to show
            fixed = [
                not (m.calls or self._has_pattern(o.body))
                for m, o in zip(moves, node.options, strict=True)
            ]
            claim = _LITERALS / max(_LITERALS, sum(fixed))
            return [
                move._replace(claim=claim * move.claim) if is_fixed else move
                for move, is_fixed in zip(moves, fixed, strict=True)
            ]
        if not isinstance(node, Collection):
            return []
        shortest = self._move(index, {node.element: node.least})
        if node.most is None:
            onward = self._move(index, {node.element: 1})
            onward.calls[index] = onward.calls.get(index, 0) + 1
            return [shortest, onward._replace(claim=_ONWARD * onward.claim)]
        return [shortest, self._move(index, {node.element: node.most})]

    def _has_pattern(self, body: int) -> bool:
        """Whether it holds a token that is more than a keyword."""
        origins = (self.system.origins[factor] for factor in self.system.factors(body))
        return any(each.is_token and each.role in (None, Role.NAME) for each in origins)

    def _follow(self, index: int, means: Sequence[float]) -> None:
        node, total = self.system.nodes[index], sum(means)
        if isinstance(node, Union):
            self.chances[index] = [mean / total for mean in means]
        elif isinstance(node, Collection):
            span, onward = _span(node), means[1] / total
            ratio = log(onward) if span is None else _ratio_for(onward * span, span)
            # Rounding must not take an endless loop to 1, nor its first rounds out of range.
            ratio = min(ratio, -4 * float(_ROUNDING)) if span is None else ratio
            bound = _EXTREME / max(node.least, 1)
            self.ratios[index] = max(-bound, min(ratio, bound))

    def log_weights(self) -> Iterator[tuple[Slot, float]]:
        """What divides the weights of a sequence's lengths is in the weight of what holds it."""
        system, totals = self.system, {}
        ratios = {i: self.ratios[i] for i, c in system.collections().items() if c.kind is Kind.SEQ}
        for index, ratio in ratios.items():
            node = system.collections()[index]
            totals[index] = node.least * ratio + _log_total(ratio, _span(node))

        def divided(body: int, log_weight: float) -> float:
            return log_weight - sum(totals.get(factor, 0) for factor in system.factors(body))

        for index, chances in self.chances.items():
            for position, body in enumerate(system.children(index)):
                variety = system.wide[index].variety if index in system.wide else 1
                yield (index, position), divided(body, log(chances[position] / variety))
        for index, node in system.collections().items():
            yield (index, 0), divided(node.element, ratios.get(index, 0))


def _with_names_favoured(chances: list[float], is_name: Mapping[int, bool]) -> list[float]:
    """Among the options that are one token each, the names get their share."""
    names, others = (
        sum(chances[i] for i in is_name if is_name[i] is each) for each in (True, False)
    )
    wanted = max(names, _NAMES * (names + others))
    factors = {True: wanted / names, False: (names + others - wanted) / others}
    return [
        chance * factors[is_name[i]] if i in is_name else chance for i, chance in enumerate(chances)
    ]


def _means(moves: Sequence[_Move], start: int) -> list[float]:
    """How often each move is made. Long tokens mostly raise the price of every use, not of their own."""
    if not moves:
        return []
    means = _centre(moves, start, _MEAN_SIZE)
    size = sum(mean * move.size for mean, move in zip(means, moves, strict=True))
    uses = sum(mean * move.uses for mean, move in zip(means, moves, strict=True))
    return _centre(moves, start, _MEAN_SIZE * uses / size) if size > uses > 0 else means


def _centre(moves: Sequence[_Move], start: int, room: float) -> list[float]:
    """The means f that maximise Σ claim·log f - price·uses, by a primal-dual Newton method.

    At the centre each move has f·slack = claim, so it spends its claim's share of the room.
    """
    from scipy.sparse import csc_array, diags_array, linalg

    row = {owner: number for number, owner in enumerate(dict.fromkeys(m.owner for m in moves))}
    entries = [(1.0, row[move.owner], column) for column, move in enumerate(moves)]
    for column, move in enumerate(moves):
        entries += [(-times, row[called], column) for called, times in move.calls.items()]
    values, rows, columns = zip(*entries, strict=True)
    balance = csc_array((values, (rows, columns)), (len(row), len(moves)))
    entering = numpy.zeros(len(row))
    entering[row[start]] = 1
    claims = numpy.array([move.claim for move in moves], float)
    price = claims.sum() / room
    costs = price * numpy.array([move.uses for move in moves])
    means, worths = numpy.ones(len(moves)), numpy.zeros(len(row))
    slacks = costs + max(price, 1)
    for _ in range(_ITERATIONS):
        scale, excess = means / slacks, costs - balance.T @ worths - slacks
        drift = claims / slacks - means - scale * excess
        normal = csc_array(balance @ diags_array(scale) @ balance.T)
        try:
            factors = linalg.splu(normal, "MMD_AT_PLUS_A", diag_pivot_thresh=0)
        except RuntimeError:  # the means span more orders of magnitude than doubles do
            break
        d_worths = factors.solve(entering - balance @ (means + drift))
        d_means, d_slacks = drift + scale * (balance.T @ d_worths), excess - balance.T @ d_worths
        change = numpy.concatenate([d_means / means, d_slacks / slacks])
        if not 1e-10 < abs(change).max() < numpy.inf:
            break
        step, dual = (0.9 / max(0.9, -each.min()) for each in numpy.split(change, 2))
        means = means + step * d_means
        worths, slacks = worths + dual * d_worths, slacks + dual * d_slacks
    return list(means.tolist())


def _span(node: Collection) -> int | None:
    return None if node.most is None else node.most - node.least


def _log_total(ratio: float, span: int | None) -> float:
    """The logarithm of Σ exp(k·ratio), for k from 0 to the span."""
    if span is None:
        return -log(-expm1(ratio))
    fall = -abs(ratio) or -1e-300
    return span * max(ratio, 0) + log(expm1(fall * (span + 1)) / expm1(fall))


def _mean_extra(ratio: float, span: int | None) -> float:
    """The mean of k under those weights, which is the slope of their total."""
    return (_log_total(ratio + 1e-6, span) - _log_total(ratio - 1e-6, span)) / 2e-6


def _ratio_for(mean: float, span: int) -> float:
    if span <= 1:
        return log(mean / max(1 - mean, 1e-12)) if span else 0
    low, high = -30.0, 30.0
    for _ in range(50):
        middle = (low + high) / 2
        low, high = (middle, high) if _mean_extra(middle, span) < mean else (low, middle)
    return low


def _simplest(low: Fraction, high: Fraction) -> Fraction:
    """The fraction with the least terms between two positive ones, from their continued fractions."""
    if ceil(low) <= high:
        return Fraction(ceil(low))
    whole = floor(low)
    return whole + 1 / _simplest(1 / (high - whole), 1 / (low - whole))
