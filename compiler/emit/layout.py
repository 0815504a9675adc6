"""Python source for values. All text of the user's enters a module through this file."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from math import inf

from ..runtime.drawing.run import UNLIMITED

WIDTH = 100
# So many alike options are written as a table.
TABLE_OPTIONS = 5
_INDENT = "    "


@dataclass(frozen=True)
class Group:
    """Items between brackets, on one line if they fit."""

    opening: str
    items: tuple[Code, ...]
    closing: str

    def __str__(self) -> str:
        comma = "," if self.opening.rpartition(" ")[2] == "(" and len(self.items) == 1 else ""
        return f"{self.opening}{', '.join(map(str, self.items))}{comma}{self.closing}"


Code = str | Group


def call(function: str, *arguments: Code, **keywords: Code) -> Group:
    named = [prefixed(f"{name}=", value) for name, value in keywords.items()]
    return Group(f"{function}(", (*arguments, *named), ")")


def tuple_of(items: Iterable[Code]) -> Group:
    return Group("(", tuple(items), ")")


def dictionary(entries: dict[str, Code]) -> Group:
    return Group("{", tuple(prefixed(f"{literal(key)}: ", v) for key, v in entries.items()), "}")


def prefixed(prefix: str, code: Code) -> Code:
    if isinstance(code, str):
        return prefix + code
    if prefix.endswith("=") and code.opening == "(" and len(code.items) == 1:
        return prefix + str(code)
    return Group(prefix + code.opening, code.items, code.closing)


def laid_out(code: Code, depth: int = 0) -> str:
    """The code at `depth` levels of indentation; the first line is left for the caller to indent."""
    margin = _INDENT * depth
    if isinstance(code, str) or len(margin) + len(str(code)) < WIDTH:
        return str(code)
    inner = margin + _INDENT
    lines = [f"{inner}{laid_out(item, depth + 1)}," for item in code.items]
    if len(lines) > 8 and all(isinstance(item, str) and len(item) < 24 for item in code.items):
        lines = _packed(lines, inner)
    return "\n".join([code.opening, *lines, margin + code.closing])


def _packed(lines: list[str], margin: str) -> list[str]:
    packed = lines[:1]
    for line in lines[1:]:
        joined = f"{packed[-1]} {line.removeprefix(margin)}"
        packed[-1:] = [joined] if len(joined) <= WIDTH else [packed[-1], line]
    return packed


def literal(value: object) -> Code:
    match value:
        case str():
            return f'"{_escaped(value).replace(chr(34), chr(92) + chr(34))}"'
        case range(start=start, stop=stop, step=step):
            end = "UNLIMITED" if stop > UNLIMITED else literal(stop)
            if start == 0 and step == 1:
                return call("range", end)
            return call("range", literal(start), end, *[literal(step)] * (step > 1))
        case tuple() if hasattr(value, "_fields"):
            defaults = getattr(value, "_field_defaults", {})
            fields = zip(value._fields, value, strict=True)
            given = {name: literal(v) for name, v in fields if defaults.get(name, ...) != v}
            return call(type(value).__name__, **given)
        case tuple():
            return tuple_of(map(literal, value))
        case dict():
            entries = (prefixed(f"{laid_out(literal(k))}: ", literal(v)) for k, v in value.items())
            return Group("{", tuple(entries), "}")
        case float() if value == inf:
            return "inf"
        case int() if value >= 100_000:
            return f"{value:_}"
    return repr(value)


def docstring_text(text: str) -> str:
    """Text that stays text between triple quotes, and reads back as it was."""
    lines = (_escaped(line).replace('"""', r"\"\"\"") for line in text.split("\n"))
    return "\n".join(line[:-1] + r"\x20" if line.endswith(" ") else line for line in lines)


def one_line(text: str) -> str:
    """The start of a text, for a docstring of one line."""
    flat = " ".join(text.split())
    flat = docstring_text(flat if len(flat) <= 84 else flat[:81] + "...")
    return flat + "." if flat.endswith('"') else flat


def _escaped(text: str) -> str:
    def escape(character: str) -> str:
        if character.isprintable() and character != "\\":
            return character
        return character.encode("unicode_escape").decode()

    return "".join(map(escape, text))
