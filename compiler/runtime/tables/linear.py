"""Tables that fill in linear time where a class is regular, so that they can reach large sizes."""

from __future__ import annotations

from functools import cached_property

from .building import Tables
from .series import Either, Item, Pair, Series, Table

# Rules that share their parts would multiply the series without end.
MOST_SERIES = 300


class LinearTables(Tables):
    """For classes without recursion. A pair takes a convolution, so what follows a choice is moved
    inside it: (A + B)·C = A·C + B·C, and Seq(A)·C is the solution of S = C + A·S."""

    @cached_property
    def continued(self) -> dict[tuple[Series, tuple[Item, ...], Series], Series]:
        return {}

    def pair(self, left: Table, right: Table) -> Table:
        if self.empty.series in (left.series, right.series):
            return super().pair(left, right)
        table = self.followed(left, right.before, right.series)
        shift, factor = table.shift + right.shift, table.factor * right.factor
        return Table(table.series, shift, factor, table.before, right.after)

    def followed(self, table: Table, items: tuple[Item, ...], rest: Series) -> Table:
        """An object of the table, then the items, then an object of `rest`."""
        own, middle = table.series, table.after + items
        key, has_room = (own, middle, rest), len(self.all) < MOST_SERIES
        if own is self.empty.series:
            inner = Table(rest, before=middle)
        elif key in self.continued:
            inner = Table(self.continued[key])
        elif has_room and type(own) is Either and not own.power:
            choice = self.continued[key] = Either()
            inner = self.add(choice)
            choice.options += [self.followed(option, middle, rest) for option in own.options]
        elif has_room and type(own) is Pair:
            last = self.followed(Table(own.right), middle, rest)
            first = Table(own.left, last.shift, last.factor, (), own.middle)
            inner = self.followed(first, last.before, last.series)
        else:
            inner = self.add(Pair(*key))
        shift, factor = table.shift + inner.shift, table.factor * inner.factor
        return Table(inner.series, shift, factor, table.before + inner.before)

    def fill_size_zero(self) -> None:
        """Only the series that the start still uses are filled further."""
        super().fill_size_zero()
        used, pending = set(), [self.start.series]
        while pending:
            if (series := pending.pop()) in used:
                continue
            used.add(series)
            if type(series) is Either:
                pending += [option.series for option in series.options]
            elif type(series) is Pair:
                pending += series.left, series.right
            elif series is not self.empty.series:
                return
        self.order = [series for series in self.order if series in used]

    def raised(self, exponent: int) -> Tables:
        if exponent not in self.family:
            arguments = self.shapes, self.tabulators, self.capacity, self.colours, self.x
            self.family[exponent] = LinearTables(*arguments, exponent, self.family)
        return self.family[exponent]
