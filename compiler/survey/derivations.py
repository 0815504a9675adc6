"""Building an object that takes a given alternative, at a size within a window. It has no law.

The grammar is put in binary form. Each step knows, as bits, the sizes that it can have and the
sizes that the rest of an object can have around it, so no choice is ever a dead end.
"""

from __future__ import annotations

from collections.abc import Callable, Container, Iterator
from functools import partial
from itertools import repeat
from random import Random
from typing import Any, NamedTuple

from ..analysis.sizes import class_sizes
from ..analysis.sizeset import members, sums
from ..analysis.weight_atoms import Slot
from ..model.graph import settle
from ..model.system import Collection, Form, Option, Product, System, Union

Fields = list[Any]


class _Step(NamedTuple):
    """One of its parts, or else all of them, which are at most two. With none, an atom."""

    parts: tuple[int, ...] = ()
    is_choice: bool = False
    # What makes one value of the fields below it.
    make: Callable[[Fields], Any] | None = None
    # Whether it should be as small as it can, since a long token shows nothing more.
    is_short: bool = False


class Derivations:
    """The first steps are the system's classes."""

    def __init__(self, system: System, low: int, high: int) -> None:
        self.system, self.limit = system, high + 1
        self.window = (1 << self.limit) - (1 << low)
        self.sizes = class_sizes(system)
        self.steps = [_Step()] * len(system.nodes)
        self.inside = [each.below(self.limit) for each in self.sizes]
        self.empty = self._add(_Step(), 1)
        # The step of each option and each element.
        self.slots: dict[Slot, int] = {}
        for index in range(len(system.nodes)):
            self.steps[index] = self._of_class(index)
        self.users: list[list[int]] = [[] for _ in self.steps]
        for number, step in enumerate(self.steps):
            for part in set(step.parts):
                self.users[part].append(number)
        self.outside = [0] * len(self.steps)
        parts = [dict.fromkeys(step.parts) for step in self.steps]
        settle(self.outside, reversed(range(len(self.steps))), parts, self._around)

    def _add(self, step: _Step, sizes: int) -> int:
        self.steps.append(step)
        self.inside.append(sizes)
        return len(self.steps) - 1

    def _pair(self, left: int, right: int, is_short: bool) -> int:
        sizes = sums(self.inside[left], self.inside[right], self.limit)
        return self._add(_Step((left, right), is_short=is_short), sizes)

    def _slot(self, slot: Slot, body: int, make: Callable[[Fields], Any]) -> int:
        self.slots[slot] = self._add(_Step((body,), make=make), self.inside[body])
        return self.slots[slot]

    def _of_class(self, index: int) -> _Step:
        node, short = self.system.nodes[index], index not in self.system.above_tokens
        match node:
            case Union(options):
                parts = (
                    self._slot((index, position), option.body, partial(tagged, option))
                    for position, option in enumerate(options)
                )
                return _Step(tuple(parts), True, is_short=short)
            case Product(factors):
                tail = factors[-1]
                for factor in reversed(factors[:-1]):
                    tail = self._pair(factor, tail, short)
                return _Step((tail,), is_short=short)
            case Collection():
                make = tuple if self.system.fields(node.element) else len
                return _Step((self._rounds(index, node, short),), make=make, is_short=short)
        return _Step()

    def _rounds(self, index: int, node: Collection, short: bool) -> int:
        element, tail = self._slot((index, 0), node.element, component), self.empty
        if node.most is None:
            tail = self._add(_Step(), self.sizes[node.element].star().below(self.limit))
            self.steps[tail] = _Step((self.empty, self._pair(element, tail, short)), True)
        for _ in range(min((node.most or node.least) - node.least, self.limit)):
            longer = self._pair(element, tail, short)
            tail = self._add(_Step((self.empty, longer), True), self.inside[longer] | 1)
        for _ in range(node.least):
            tail = self._pair(element, tail, short)
        return tail

    def _beside(self, user: int, part: int) -> int:
        """The sizes of what a step holds besides this part."""
        step = self.steps[user]
        if step.is_choice or len(step.parts) == 1:
            return 1
        return self.inside[step.parts[step.parts[0] == part]]

    def _around(self, part: int) -> int:
        sizes = int(part == self.system.start)
        for user in self.users[part]:
            sizes |= sums(self.outside[user], self._beside(user, part), self.limit)
        return sizes

    def sizes_with(self, slot: Slot) -> int:
        """Those of the window at which some object takes this option, or has this element."""
        step = self.slots[slot]
        return sums(self.inside[step], self.outside[step], self.limit) & self.window

    def smallest_with(self, slot: Slot, wanted: Container[Slot], rng: Random) -> Any:
        """Where the size leaves a choice, it takes `wanted` options too."""
        total = members(self.sizes_with(slot))[0]
        spine = self._spine(self.slots[slot], total, rng)
        favoured = {step for each, step in self.slots.items() if each in wanted}
        marks, values = self._marks(total, rng), list[Any]()
        # Steps to take, each with its size and whether it is on the spine; and values to make.
        pending: list[Any] = [(*spine.pop(), True)]
        while pending:
            if callable((task := pending.pop())[0]):
                make, first = task
                values[first:] = [make(values[first:])]
                continue
            number, size, on_spine = task
            step, onward = self.steps[number], spine.pop() if on_spine and spine else None
            favoured.discard(number)
            pending += [(step.make, len(values))] if step.make else []
            if not step.parts:
                values += [next(marks) for _ in range(size * self.system.marked)]
            elif step.is_choice or len(step.parts) == 1:
                fitting = [part for part in step.parts if self.inside[part] >> size & 1]
                fitting = [part for part in fitting if part in favoured] or fitting
                pending.append((*onward, True) if onward else (rng.choice(fitting), size, False))
            elif onward:
                is_first = step.parts[0] == onward[0]
                both = [(*onward, True), (step.parts[is_first], size - onward[1], False)]
                pending += both[::-1] if is_first else both
            else:
                left, right = step.parts
                own = self._share(left, self.inside[left], self.inside[right], size, rng)
                pending += [(right, size - own, False), (left, own, False)]
        return values[0]

    def _spine(self, step: int, total: int, rng: Random) -> list[tuple[int, int]]:
        """The steps from this one up to the start, with their sizes."""
        size = self._share(step, self.inside[step], self.outside[step], total, rng)
        spine = [(step, size)]
        while (step, size) != (self.system.start, total):
            users = self.users[step][:]
            rng.shuffle(users)
            for user in users:
                beside, around = self._beside(user, step), self.outside[user]
                if sums(beside, around, self.limit) >> total - size & 1:
                    parts = self.steps[user].parts
                    other = parts[parts[0] == step] if len(parts) == 2 else step
                    step, size = user, size + self._share(other, beside, around, total - size, rng)
                    break
            spine.append((step, size))
        return spine

    def _share(self, step: int, own: int, other: int, total: int, rng: Random) -> int:
        """One of the step's `own` sizes, which makes up the total with one of the `other`."""
        sizes = [n for n in members(own) if n <= total and other >> total - n & 1]
        return sizes[0] if self.steps[step].is_short else rng.choice(sizes)

    def _marks(self, size: int, rng: Random) -> Iterator[int]:
        labels = rng.sample(range(1, size + 1), size)
        return iter(labels) if self.system.labelled else repeat(1)


def tagged(option: Option, fields: Fields) -> Any:
    if option.form is Form.TUPLE:
        return (*option.head, *fields)
    return option.head[0] if option.form is Form.TEXT else fields[0]


def component(fields: Fields) -> Any:
    return fields[0] if len(fields) == 1 else tuple(fields)
