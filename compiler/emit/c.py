"""The back end for C: the fixed code in templates/c, and a plan's graph of series as arrays."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from heapq import heappop, heappush
from importlib.resources import files
from textwrap import fill, wrap

from ..analysis.series_graph import Either, Item, Option, Pair, SeriesGraph
from ..errors import error
from ..model.grammar import Grammar
from ..planner.c import CPlan
from ..version import VERSION
from .header import as_comment, checksum, command_line, quoted_grammar
from .rendering import rendered

# Each after those that it includes.
_RUNTIME = "grammar.h state.h tables.h cells.h curves.h bands.h writing.h sizes.h library.c main.c"
_SCAFFOLD = re.compile(r'^#include ".*\n+|^#ifndef (\w+)\n#define \1\n', re.MULTILINE)
# C99 promises no longer string literals than 4,095 characters.
_LONGEST_STRING = 4_000
_HEADER = """Uniformly random texts of the class {start}.

Grammar:

{grammar}

Made by bsc {version} with this command; edit the grammar, not this file:

    {command}

It is C99, and needs libc and libm. With -DBSC_MAIN it is a command: see its --help.

You may use, change and distribute this file under any terms, with no notice or attribution.
It comes with no warranty."""

# From the items of a frame, the bytes that are written for it.
Spelling = Callable[[Sequence[Item]], bytes]


def emit_c(grammar: Grammar, plan: CPlan, spelling: Spelling | None = None) -> str:
    """A `spelling` takes the place of the texts."""
    request, fits, prefix = plan.request, plan.fits, plan.request.prefix or "bsc"
    if not re.fullmatch(r"[A-Za-z][A-Za-z0-9_]*", prefix):
        raise error(f"--prefix {prefix!r} is no name in C", "use letters, digits and _, as in json")
    if request.encoding not in ("utf-8", "iso8859-1") or (
        grammar.indented and request.encoding != "utf-8"
    ):
        raise error(
            f"this sampler in C cannot write {request.encoding}",
            "use utf-8, or latin-1 if it has no blocks",
        )
    arrays = _Arrays(plan, spelling or (lambda items: _encoded(items, request.encoding)), prefix)
    curves = _curves([plan.curves[old] for old in arrays.numbers], prefix)
    start = plan.system.name(plan.system.start)
    command, quoted = command_line(grammar, request), quoted_grammar(grammar)
    fields = {
        "series_count": len(arrays.numbers),
        "start": arrays.numbers[plan.graph.start],
        "served": len(plan.served),
        "small": fits.small,
        "searched": fits.listed,
        "capacity": fits.capacity,
        "period": fits.period,
        "x": fits.x,
        "low": plan.default_window[0],
        "high": min(plan.default_window[1], 2**31 - 1),
        "default_spreads": int(request.default_spread == "objects"),
        "spreads": int(request.spread == "objects"),
        "is_indented": int(grammar.indented and not spelling),
        "is_latin_1": int(request.encoding != "utf-8"),
    }
    context = {
        "version": VERSION,
        "header": as_comment(
            _HEADER.format(start=start, grammar=quoted, version=VERSION, command=command)
        ),
        "prefix": prefix,
        "upper": prefix.upper(),
        "interface": _fixed_code("interface.h", prefix, is_guarded=True),
        "runtime": "\n\n".join(_fixed_code(name, prefix) for name in _RUNTIME.split()),
        "long_texts": arrays.long_texts,
        "arrays": arrays.tables(),
        "curves": curves,
        "checksum": checksum(curves),
        "fields": fields,
    }
    return rendered("sampler", context, "c") + "\n"


def _fixed_code(name: str, prefix: str, is_guarded: bool = False) -> str:
    code = files("bsc.templates").joinpath("c").joinpath(name).read_text(encoding="utf-8")
    if not is_guarded:
        code = _SCAFFOLD.sub("", code.removesuffix("#endif\n") if name.endswith(".h") else code)
    code = re.sub(r"\bBSC_(?!MAIN)", f"{prefix.upper()}_", code.strip())
    return re.sub(r"\bbsc_", f"{prefix}_", code)


def _encoded(items: Sequence[Item], encoding: str) -> bytes:
    text = "".join(item for item in items if isinstance(item, str))
    try:
        return text.encode(encoding, "backslashreplace" if encoding == "utf-8" else "strict")
    except UnicodeEncodeError as failure:
        raise _lacking(text[failure.start]) from None


def _lacking(character: str) -> Exception:
    return error(f"latin-1 has no character {character!r}", "use utf-8, or --alphabet bytes")


def _string(data: bytes) -> str:
    """Octal escapes end by themselves, and with ? escaped there is no trigraph."""
    return (
        '"' + re.sub(r'[^ -~]|["\\?]', lambda c: f"\\{ord(c[0]):03o}", data.decode("latin-1")) + '"'
    )


class _Arrays:
    """The series that have objects, in the order in which tables are filled."""

    def __init__(self, plan: CPlan, spelling: Spelling, prefix: str) -> None:
        self.plan, self.spelling, self.prefix = plan, spelling, prefix
        self.smallest = _smallest_options(plan.graph)
        order = dict.fromkeys([0, *(old for old in plan.graph.order if old in self.smallest)])
        self.numbers = {old: new for new, old in enumerate(order)}
        self.texts, self.long_texts = {b"": 0}, dict[str, str]()
        self.options, self.ranges = list[str](), list(plan.served)
        self.series = list(map(self._series, self.numbers))

    def _series(self, old: int) -> str:
        graph, first_range = self.plan.graph, 0
        series, kind, options = graph.series[old], "EMPTY", list[Option]()
        if isinstance(series, Pair):
            kind = "PAIR"
            options = [
                Option(series.left, 0, 1, (), series.middle),
                Option(series.right, 0, 1, (), ()),
            ]
        elif isinstance(series, Either):
            kind, first = "EITHER", self.smallest[old]
            options = [series.options[first], *series.options[:first], *series.options[first + 1 :]]
            options = [each for each in options if each.series in self.numbers]
        count = len(options)
        for points in (item for each in options for item in each.before if isinstance(item, list)):
            if points[-1][-1] > 255 and self.plan.request.encoding != "utf-8":
                raise _lacking(chr(points[-1][-1]))
            kind, count, first_range = "CHARACTER", len(points), len(self.ranges)
            self.ranges += points
            options = [Option(0, options[0].shift, options[0].factor, (), ())]
        row = f"{self.prefix.upper()}_{kind}, {len(self.options)}, {count}, {first_range}"
        self.options += map(self._option, options)
        return f"{row}, {graph.weights_at_zero[old]!r}"

    def _option(self, option: Option) -> str:
        before, after = (
            self.texts.setdefault(self.spelling(items), len(self.texts))
            for items in (option.before, option.after)
        )
        return (
            f"{before}, {self.numbers[option.series]}, {after}, {option.shift}, {option.factor!r}"
        )

    def _text(self, data: bytes) -> str:
        if len(data) <= _LONGEST_STRING:
            return f"{_string(data)}, {len(data)}"
        name = f"long_text_{len(self.long_texts)}"
        self.long_texts[name] = fill(", ".join(f"'\\{byte:o}'" for byte in data), 100)
        return f"{self.prefix}_{name}, {len(data)}"

    def tables(self) -> list[tuple[str, str, str]]:
        """The type, the name and the rows of each."""
        ranges = (f"{each.start}, {each.step}, {len(each)}" for each in self.ranges)
        return [
            ("text", "texts", _rows(map(self._text, self.texts))),
            ("series", "series", _rows(self.series)),
            ("option", "options", _rows(self.options)),
            ("range", "ranges", _rows(ranges)),
        ]


def _rows(rows: Iterable[str]) -> str:
    lines = [""]
    for row in rows:
        lines += [""] * (bool(lines[-1]) and len(lines[-1]) + len(row) > 94)
        lines[-1] += f" {{{row}}},"
    return "\n".join(f"   {line}" for line in lines)


def _smallest_options(graph: SeriesGraph) -> dict[int, int]:
    """For each series that has objects, the option of a smallest. Following those ends (Knuth 1977)."""
    users: dict[int, list[tuple[int, int]]] = {}
    for number, series in enumerate(graph.series):
        parts = [each.series for each in series.options] if isinstance(series, Either) else []
        for way, part in enumerate(
            [series.left, series.right] if isinstance(series, Pair) else parts
        ):
            users.setdefault(part, []).append((number, way))
    sizes, chosen, ready = dict[int, int](), dict[int, int](), [(0, 0, 0)]
    while ready:
        size, number, way = heappop(ready)
        if number not in chosen:
            sizes[number], chosen[number] = size, way
            for user, own in users.get(number, ()):
                series = graph.series[user]
                if isinstance(series, Either):
                    heappush(ready, (size + series.options[own].shift, user, own))
                elif isinstance(series, Pair) and {series.left, series.right} <= sizes.keys():
                    heappush(ready, (sizes[series.left] + sizes[series.right], user, 0))
    return chosen


def _curves(curves: Sequence[str], prefix: str) -> str:
    lines, starts = list[str](), dict[str, int]()
    for curve in dict.fromkeys(curves):
        starts[curve] = len(lines)
        lines += [
            *(f'"{line}"' for line in wrap(curve, _LONGEST_STRING, break_on_hyphens=False)),
            "NULL",
        ]
    places = fill(", ".join(str(starts[curve]) for curve in curves), 100)
    listed = ",\n".join(lines).replace(",\nNULL", ", NULL")
    return (
        f"static const uint32_t {prefix}_curve_starts[] = {{\n{places}\n}};\n"
        f"static const char *const {prefix}_curve_lines[] = {{\n{listed}\n}};"
    )
