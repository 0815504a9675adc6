"""Fitting: tables of counts, to curves that give their weights at every size.

Tables are filled until their weights vary smoothly (`exact`). Their recurrences (`recurrences`) are
then solved on ever wider panels of sizes (`panels`, `marching`), and curves are fitted (`curves`).
"""

from __future__ import annotations

from collections.abc import Collection, Iterator
from contextlib import suppress
from copy import copy
from itertools import islice

import numpy

from .curves import Curves
from .exact import LongTables
from .marching import March, Unresolved
from .panels import NODES
from .recurrences import Recurrences, Unsettled

# Past this size, weights that still swing are tried with longer periods, of up to so many sizes.
_PATIENCE, _LONGEST_PERIOD = 768, 30
# The fewest panels into which the sizes so far are cut. More are taken if those prove too wide.
_PANELS = (4, 32, 64, 128)
# Curves that cannot be followed all the way are still worth having up to this size.
_FAR = 2**22


def fitted_curves(
    tables: LongTables, period: int, causes: Collection[str], largest: int
) -> tuple[int, list[str], int]:
    """A period, each series' curve as `Curve` reads it, and their last size. Or raises Unsettled.

    The classes named in `causes` make the singularity, and their sizes have the given period.
    """
    own = [tables.named[name].series for name in causes]
    with numpy.errstate(all="ignore"):
        for length, step in _trials(tables, period):
            try:
                march = March(Recurrences(tables, step, length, own))
            except Unsettled:
                continue
            attempts = [(fewest, largest) for fewest in reversed(_PANELS)]
            while attempts:
                (fewest, last), own_march = attempts.pop(), copy(march)
                with suppress(Unresolved):
                    panels = list(own_march.panels(last // step, fewest))
                    curves = Curves(march.recurrences, panels, tables.capacity)
                    return step, list(map(curves.baked, tables.all)), last
                # So far out, the trouble is rounding, which narrower panels do not mend.
                if 2 * _FAR <= own_march.end * step < last:
                    attempts.append((fewest, _FAR))
            break
    raise Unsettled


def _trials(tables: LongTables, period: int) -> Iterator[tuple[int, int]]:
    """How many entries of each residue are known, and the period, as the tables grow."""
    end = max(256, tables.capacity)
    while end <= tables.longest:
        tables.extend(end)
        longest = max(period, _LONGEST_PERIOD if end >= min(_PATIENCE, tables.longest) else 0)
        steps = range(period, min(longest, end // (8 * NODES)) + 1, period)
        for step in islice(filter(tables.is_smooth, steps), 2):
            yield end // step // (2 * NODES) * 2 * NODES, step
        end += end // (3 if end % 3 == 0 else 2)


__all__ = ["LongTables", "Unsettled", "fitted_curves"]
