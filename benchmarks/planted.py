"""Bugs planted in consumers of JSON and of SQL, each with a shortest text that shows it."""

import json
import re
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

_QUOTED = re.compile(r"""--[^\n]*|/\*.*?\*/|'[^']*'|"[^"]*"|`[^`]*`|\[[^]]*]""", re.DOTALL)


class Bug(NamedTuple):
    name: str
    least: str
    shows: Callable[[str], bool]


def _values(text: str) -> Iterator[tuple[Any, Any, int]]:
    """Each with its container and its depth. An object is the tuple of its pairs."""
    try:
        whole = json.loads(text, strict=False, object_pairs_hook=tuple)
    except ValueError:
        return
    pending: list[tuple[Any, Any, int]] = [(whole, None, 0)]
    for value, container, depth in pending:
        yield value, container, depth
        if isinstance(value, list | tuple):
            items = value if isinstance(value, list) else [pair[1] for pair in value]
            pending += [(item, value, depth + 1) for item in items]


def _in_json(test: Callable[[Any, Any, int], bool]) -> Callable[[str], bool]:
    return lambda text: any(test(*each) for each in _values(text))


def _in_sql(pattern: str) -> Callable[[str], bool]:
    return lambda text: bool(re.search(pattern, _QUOTED.sub("?", text), re.IGNORECASE))


JSON_BUGS = [
    Bug(
        "a negative number in an object",
        '{"":-1}',
        _in_json(lambda v, c, _: type(c) is tuple and type(v) in (int, float) and v < 0),
    ),
    Bug("a null at depth 3", "[[[null]]]", _in_json(lambda v, _, depth: v is None and depth >= 3)),
    Bug(
        "an array with both true and a string",
        '[true,""]',
        _in_json(lambda v, c, _: v is True and type(c) is list and str in map(type, c)),
    ),
]
SQL_BUGS = [
    Bug("a subquery", "SELECT(SELECT*)", _in_sql(r"\(\s*SELECT\b")),
    Bug("a CASE with an ELSE", "SELECT CASE WHEN?THEN?ELSE?END", _in_sql(r"\bTHEN\b.*\bELSE\b")),
    Bug("a join with a condition", "SELECT*FROM a JOIN a ON?", _in_sql(r"\bJOIN\b[^;]*\bON\b")),
]
