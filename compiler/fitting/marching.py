"""The recurrences, solved one panel at a time, with panels that double in width as they go.

This is Galerkin's method on a Volterra equation (Brunner 2004, chapter 2). A panel's unknowns enter
only beside the first panel of another sequence, so each panel is a linear system.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy
from scipy import sparse
from scipy.sparse.linalg import splu

from .filling import columns
from .panels import NODES, Array, merged_kernels, panel_of
from .recurrences import Recurrences, Unsettled

_MOST_PANELS = 160
_ITERATIONS = 120
_RESIDUAL = 2.0**-50
_FAINTEST = 1e-200


def rounding(places: Array) -> Array:
    """The relative error to expect so far out. An error in the grammar's weights grows with size."""
    return 2.0**-45 + 2.0**-49 * places


class Unresolved(Unsettled):
    """A sequence turned out too steep for the panels on which it was solved."""


class March:
    """No array is changed in place, so a shallow copy goes on by itself."""

    def __init__(self, recurrences: Recurrences) -> None:
        """Raises Unsettled unless the known entries are smooth enough to go on from."""
        self.recurrences, self.panel = recurrences, panel_of(NODES)
        rows = len(recurrences.known)
        self.history = numpy.array(recurrences.known).reshape(rows, -1, NODES)
        # Those of the first panel. That panel's own projection would make the march unstable.
        self.kernels = self.panel.kernel(self.history[:, 0])
        self.sums = columns(recurrences.sums, 3)
        self.products = columns(recurrences.products, 4)
        self.powers, self.residues = map(numpy.array, (recurrences.powers, recurrences.residues))
        # For each sequence, the place from which it is smooth or negligible.
        self.smooth_from = numpy.zeros(rows)
        self.alive = numpy.array(list(map(bool, recurrences.uses)))
        # The first panel that was solved at this width.
        self.solved_from = len(self.history[0])
        if not self.widen():
            raise Unsettled

    @property
    def end(self) -> int:
        return self.history.shape[1] * self.panel.width

    def panels(self, last: int, fewest: int) -> Iterator[tuple[int, Array, Array]]:
        """Each new panel's end and nodes, and the sequences' values there."""
        while self.end <= last or self.history.shape[1] % 2:
            places = self.end + self.panel.nodes
            found = self.solve(places)
            self.history = numpy.concatenate([self.history, found[:, None]], axis=1)
            yield self.end, places, found / self.panel.ones
            if self.history.shape[1] % 2 == 0:
                self.check_dropped_sequences()
            while self.history.shape[1] % 2 == 0 and self.widen(fewest):
                pass
            if self.history.shape[1] > _MOST_PANELS + 2 * fewest:
                raise Unsettled

    def negligible(self, history: Array) -> Array:
        """By sequence and panel, in the units of its coordinates."""
        return self.recurrences.negligible(abs(history[self.recurrences.starts]).max(axis=2))

    def widen(self, fewest: int = 4) -> bool:
        """Merge the panels in twos, if no convolution from here on has two rough sides."""
        wide = panel_of(2 * self.panel.width)
        halves = self.history.reshape(len(self.history), -1, 2 * NODES)
        merged = halves @ wide.merge
        ends = wide.width * numpy.arange(1, merged.shape[1] + 1)
        lost = abs(halves - merged @ wide.merge.T).max(axis=2)
        heights, negligible = abs(merged).max(axis=2), self.negligible(merged)
        allowed = heights * rounding(ends) + negligible
        # A panel of half the width loses 2^-NODES as much.
        if (lost > 2 ** (NODES - 2) * allowed)[:, (self.solved_from + 1) // 2 :].any():
            raise Unresolved
        smooth_from = numpy.maximum(self.smooth_from, ((lost > allowed) * ends).max(axis=1))
        if max(fewest * wide.width, smooth_from.max() + 2 * wide.width) > self.end:
            return False
        # A sequence that dies out may stay rough for long, but adds nothing that far out.
        spilt = self.spilt(numpy.linalg.norm(merged, axis=2) * (ends <= smooth_from[:, None]))
        bearable = numpy.where(self.recurrences.lasting, allowed[:, -1] / 8, negligible[:, -1])
        if (spilt * wide.ones.max() > bearable).any():
            return False
        target, _, left, right = self.products
        used = numpy.union1d(left[self.alive[target]], right[self.alive[target]])
        second, kernels = self.panel.kernel(self.history[used, 1]), numpy.zeros_like(self.kernels)
        kernels[used] = merged_kernels(wide.merge, self.kernels[used], second)
        self.panel, self.history, self.kernels = wide, merged, kernels
        self.smooth_from, self.solved_from = smooth_from, len(ends)
        return True

    def spilt(self, rough: Array) -> Array:
        """For each sequence, a bound on what two rough parts add to one of its later entries.

        `rough` has the norm of each panel of those parts. The bound is Cauchy's and Schwarz's.
        """
        target, factor, left, right = self.products
        onward = numpy.maximum.accumulate(rough[:, ::-1], axis=1)
        each = 2 * abs(factor) * (rough[left] * onward[right]).sum(axis=1)
        growth = float(2 * self.recurrences.period * self.end) ** numpy.maximum(self.powers, 0)
        return numpy.asarray(numpy.bincount(target, each, len(rough)) * growth)

    def solve(self, places: Array) -> Array:
        """Each sequence is measured against its own height, so that all keep their digits."""
        slight = self.negligible(self.history[:, -1:])[:, 0] / 16
        last = abs(self.history[:, -1]).max(axis=1)
        awaited = self.recurrences.awaited >= self.end
        self.alive = self.alive & ((last > slight) | awaited)
        if not last[self.recurrences.starts].all():
            raise Unsettled
        heights = last = numpy.maximum(last, slight + _FAINTEST * awaited)
        for _ in range(_ITERATIONS // 10):
            if not numpy.isfinite(heights).all():
                raise Unsettled
            found = self.solve_at(places, heights)
            before, heights = heights, numpy.maximum(last, abs(found).max(axis=1))
            if ((heights <= 16 * before) & (before <= 16 * heights)).all():
                return found
        raise Unresolved

    def solve_at(self, places: Array, heights: Array) -> Array:
        rows, sizes = numpy.flatnonzero(self.alive), self.recurrences.period * places
        scales = (sizes + self.residues[rows, None]) ** self.powers[rows, None].astype(float)
        targets, sources, blocks, averages = self.couplings()
        ratios, number = heights[sources] / heights[targets], numpy.cumsum(self.alive) - 1
        targets, sources = number[targets], number[sources]
        blocks *= (ratios[:, None] * scales[targets])[:, :, None]
        order, shape = numpy.argsort(targets, kind="stable"), (len(rows), len(rows))
        firsts = numpy.searchsorted(targets[order], numpy.arange(len(rows) + 1))
        matrix = sparse.bsr_array((blocks[order], sources[order], firsts), (len(rows) * NODES,) * 2)
        averages *= ratios * scales[targets, NODES // 2]
        rough = sparse.csc_array((averages, (targets, sources)), shape)
        forcing = self.forcing(self.alive)[rows] * scales / heights[rows, None]
        found = numpy.zeros((len(heights), NODES))
        guess = self.history[rows, -1] / heights[rows, None]
        found[rows] = _fixed_point(matrix, rough, forcing, guess) * heights[rows, None]
        return found

    def check_dropped_sequences(self) -> None:
        """Raises Unsettled if a sequence that was given up is fed again."""
        fed = abs(self.forcing(~self.alive)).max(axis=1)
        target, factor, source = self.sums
        numpy.add.at(fed, target, abs(factor) * abs(self.history[source, -1]).max(axis=1))
        if (fed > 2**8 * self.negligible(self.history[:, -1:])[:, 0])[~self.alive].any():
            raise Unsettled

    def forcing(self, wanted: Array) -> Array:
        """What the earlier panels add to the next, for some of the sequences."""
        target, factor, left, right = (each[wanted[self.products[0]]] for each in self.products)
        lefts, rights = self.history[left].transpose(0, 2, 1), self.history[right, ::-1]
        here, after = numpy.split(self.panel.product.reshape(NODES**2, -1), 2, axis=1)
        added = (lefts[:, :, 1:] @ rights[:, :-1]).reshape(-1, NODES**2) @ here
        added += (lefts[:, :, 1:-1] @ rights[:, 1:-1]).reshape(-1, NODES**2) @ after
        for first, last in ((left, right), (right, left)):
            added += (self.history[last, -1:] @ self.kernels[first, :, NODES:])[:, 0]
        total = numpy.zeros((len(self.alive), NODES))
        numpy.add.at(total, target, factor[:, None] * added)
        return total

    def couplings(self) -> tuple[Array, Array, Array, Array]:
        """How the next panel's unknowns add to one another: as matrices, and roughly as numbers."""
        target, factor, left, right = self.products
        target, factor = numpy.tile(target, 2), numpy.tile(factor, 2)
        source, other = numpy.append(left, right), numpy.append(right, left)
        kept = self.alive[target] & self.alive[source]
        firsts, panel = self.history[other[kept], 0] * factor[kept, None], self.panel
        blocks = self.kernels[other[kept], :, :NODES].transpose(0, 2, 1) * factor[kept, None, None]
        averages = firsts @ (panel.ones * (1 - panel.nodes / panel.width) ** (NODES - 1))
        sum_target, sum_factor, sum_source = self.sums
        plain = self.alive[sum_target] & self.alive[sum_source]
        return (
            numpy.append(target[kept], sum_target[plain]),
            numpy.append(source[kept], sum_source[plain]),
            numpy.concatenate([blocks, sum_factor[plain, None, None] * numpy.eye(NODES)]),
            numpy.append(averages, sum_factor[plain]),
        )


def _fixed_point(
    matrix: sparse.bsr_array, rough: sparse.csc_array, forcing: Array, guess: Array
) -> Array:
    """The solution of v = matrix·v + forcing, by GMRES (Saad and Schultz 1986).

    The system is all but singular, and so is its rough form, which therefore preconditions it.
    """
    try:
        factors = splu(sparse.eye_array(rough.shape[0], format="csc") - rough)
    except RuntimeError:
        raise Unsettled from None
    solution, forcing = guess.ravel(), forcing.ravel()

    def spread(vector: Array) -> Array:
        return numpy.ravel(factors.solve(vector.reshape(-1, NODES)))

    for _ in range(5):
        residual = forcing + matrix @ solution - solution
        enough = _RESIDUAL * numpy.linalg.norm(solution)
        length = numpy.linalg.norm(residual)
        if length < 2 * enough:
            return solution.reshape(-1, NODES)
        basis = numpy.empty((_ITERATIONS + 1, len(forcing)))
        basis[0] = residual / length
        steps = numpy.zeros((_ITERATIONS + 1, _ITERATIONS))
        # The vector that is orthogonal to the columns of `steps`: its length gives the residual.
        normal = [1.0]
        for count in range(1, _ITERATIONS + 1):
            direction = spread(basis[count - 1])
            image = direction - matrix @ direction
            for _ in range(2):
                parts = basis[:count] @ image
                image -= parts @ basis[:count]
                steps[:count, count - 1] += parts
            steps[count, count - 1] = size = numpy.linalg.norm(image)
            if size < 1e-14:
                break
            basis[count] = image / size
            normal.append(-float(steps[:count, count - 1] @ normal / size))
            if length / numpy.linalg.norm(normal) < max(enough / 2, length * 1e-11):
                break
        wanted = length * numpy.eye(1, count + 1)[0]
        mix = numpy.linalg.lstsq(steps[: count + 1, :count], wanted, rcond=1e-300)[0]
        solution = solution + spread(mix @ basis[:count])
    raise Unsettled
