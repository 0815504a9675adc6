"""Checks of a sampler in C.

Texts do not show their objects. So most checks run a build that differs in its texts alone: each is the
number of what goes into the object there, and the object is put together from those.
"""

from __future__ import annotations

import ctypes
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from random import Random
from typing import Any

from .. import pipeline
from ..analysis.series_graph import Item
from ..analysis.shapes import shapes_of
from ..building import built
from ..emit.c import Spelling, emit_c
from ..model.grammar import Grammar
from ..plan.model import Request
from ..planner.c import CPlan
from ..runtime.drawing.sizes import SizeRefused, size_window
from ..runtime.reading.contents import measure, spell
from ..runtime.reading.indentation import indented
from ..runtime.reading.readers import readers_of
from ..runtime.tables.cells import Drawer
from .large import drawn_checks
from .small import fit_test, frequency_check, listed_objects, tested_objects
from .statistics import Check

_TEXTS = 100_000
_OK, _NO_ROOM, _NO_SUCH_SIZE = range(3)
# No UTF-8 has this byte, so it can part the numbers from the characters of wide classes.
_MARK = b"\xff"


class Texts:
    """The library, called through ctypes."""

    def __init__(self, path: str) -> None:
        self.library, self.buffer = ctypes.CDLL(path), ctypes.create_string_buffer(1 << 16)
        self.library.bsc_new.restype = ctypes.c_void_p
        self.sampler = ctypes.c_void_p(self.library.bsc_new(ctypes.c_uint64(0)))

    def draw(self, size: int | tuple[int, int], rng: Random) -> bytes:
        self.library.bsc_seek(self.sampler, *map(ctypes.c_uint64, (0, rng.getrandbits(64))))
        window, length = list(map(ctypes.c_uint64, size_window(size, 0))), ctypes.c_size_t()
        while True:
            room = ctypes.c_size_t(len(self.buffer))
            status = self.library.bsc_draw(
                self.sampler, *window, self.buffer, room, ctypes.byref(length)
            )
            if status == _OK:
                return ctypes.string_at(self.buffer, length.value)
            if status != _NO_ROOM:
                raise SizeRefused("it is not served") if status == _NO_SUCH_SIZE else MemoryError
            self.buffer = ctypes.create_string_buffer(length.value)


@contextmanager
def loaded(grammar: Grammar, plan: CPlan, spelling: Spelling | None = None) -> Iterator[Texts]:
    with built(emit_c(grammar, plan, spelling), "-shared", "-fPIC") as path:
        texts = Texts(str(path))
        try:
            yield texts
        finally:
            texts.library.bsc_free(texts.sampler)


class Objects:
    """Stands in for a module."""

    SizeRefused = SizeRefused
    texts: Texts

    def __init__(self, plan: CPlan) -> None:
        self.shapes, self.drawer = shapes_of(plan.system, str), Drawer(False)
        self.frames: list[list[Item]] = []

    def spelling(self, items: Sequence[Item]) -> bytes:
        self.frames.append([item for item in items if not isinstance(item, str)])
        return b"%s%d%s" % (_MARK, len(self.frames) - 1, _MARK) * bool(self.frames[-1])

    def sample(self, size: int | tuple[int, int], rng: Random) -> Any:
        items: list[Item] = []
        for place, piece in enumerate(self.texts.draw(size, rng).split(_MARK)):
            items += self.frames[int(piece)] if place % 2 else [tuple(piece.decode())]
        return self.drawer.draw(rng.random, tuple(reversed(items)), None)

    def size_of(self, obj: Any) -> int:
        return measure(readers_of(self.shapes)[self.shapes.start], obj)


@contextmanager
def objects_of(grammar: Grammar, plan: CPlan) -> Iterator[Objects]:
    objects = Objects(plan)
    with loaded(grammar, plan, objects.spelling) as objects.texts:
        yield objects


def c_checks(grammar: Grammar, seed: int) -> Iterator[Check]:
    plan = pipeline.plan_in_c(grammar, Request(target="c"))
    system, fits = plan.system, plan.fits
    listed = listed_objects(system, plan.sizes[system.start].least)
    size, weights = tested_objects(listed, system, plan.weights)
    with loaded(grammar, plan) as texts:
        yield _text_check(texts, plan, size, weights, grammar.indented, Random(seed))
    # Each way of choosing is made to serve the small size.
    for way, small, searched in (
        ("cells", fits.small, fits.listed),
        ("search", 0, size),
        ("bands", 0, 0),
    ):
        forced = replace(plan, fits=fits._replace(small=small, listed=min(searched, fits.capacity)))
        with objects_of(grammar, forced) as objects:
            yield frequency_check(objects, system, way, size, weights, seed)
    with objects_of(grammar, plan) as objects:
        yield from drawn_checks(objects, plan, lambda drawn: {}, Random(seed))


def _text_check(
    texts: Texts,
    plan: CPlan,
    size: int,
    weights: Mapping[Any, float],
    has_blocks: bool,
    rng: Random,
) -> Check:
    shapes, law = shapes_of(plan.system, str), dict[bytes, float]()
    for obj, weight in weights.items():
        text = indented(spell(shapes, obj)) if has_blocks else spell(shapes, obj)
        data = text.encode(errors="backslashreplace")
        law[data] = law.get(data, 0) + weight
    seen = Counter(texts.draw(size, rng) for _ in range(_TEXTS))
    subject = f"size {size}: {len(law):,} texts, {_TEXTS:,} draws"
    if strangers := seen.keys() - law.keys():
        return Check(subject, fault=f"{min(strangers)!r} is not a text of this size")
    return Check(subject, fit_test(seen, law))
