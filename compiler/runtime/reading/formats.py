"""Objects as JSON, DOT, Newick and lists of edges."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from json import dumps, loads
from typing import Any

from .shapes import Case, Many, OneOf, Shapes


def to_json(obj: Any) -> str:
    """The object as one line of JSON, in which each tuple is an array."""
    pieces: list[str] = []
    written: dict[str | None, str] = {}
    pending = [iter((obj,))]
    while pending:
        for value in pending[-1]:
            if isinstance(value, tuple):
                pieces.append("[")
                pending.append(iter(value))
                break
            if not isinstance(value, int):
                value = written.get(value) or written.setdefault(value, dumps(value))
            pieces += (str(value), ",")
        else:
            pending.pop()
            if pieces[-1] == ",":
                pieces.pop()
            pieces += ("]", ",")
    return "".join(pieces[:-2])


def from_json(text: str) -> Any:
    """The object that `to_json` wrote, however deep. Raises ValueError on any other text."""
    open_arrays: list[list[Any]] = []
    items: list[Any] = []
    read: dict[str, Any] = {}
    previous = "["
    for found in re.finditer(r'"[^"\\]*(?:\\.[^"\\]*)*"|[0-9]+|null|\S', text):
        token, after_value = found[0], previous not in "[,"
        if token == "]" and open_arrays and previous != ",":
            open_arrays[-1].append(tuple(items))
            items = open_arrays.pop()
        elif after_value != (token == ",") or (len(token) == 1 and token not in "[,0123456789"):
            raise ValueError(f"this is not an object's JSON: unexpected {token[:20]!r}")
        elif token == "[":
            open_arrays.append(items)
            items = []
        elif token.isdigit():
            items.append(int(token))
        elif token != ",":
            items.append(read[token] if token in read else read.setdefault(token, loads(token)))
        previous = token
    if open_arrays or len(items) != 1 or previous == ",":
        raise ValueError("this is not an object's JSON: it does not hold one whole value")
    return items[0]


def tree_nodes(shapes: Shapes, obj: Any) -> Iterator[tuple[list[Any], int]]:
    """The object as a tree: each node's names and numbers, and how many children, in preorder.

    A collection that is a node's only part gives its components straight to that node.
    """
    pending: list[tuple[Any, Any]] = [(shapes.classes[shapes.start], obj)]
    while pending:
        shape, value = pending.pop()
        if not isinstance(value, tuple):
            yield [value], 0
            continue
        if isinstance(shape, Many):
            yield [shape.kind], len(value)
            pending += [(shape.element, item) for item in reversed(value)]
            continue
        case: Case = shape if isinstance(shape, Case) else shape.case_of(value)
        fields = case.fields_of(value)
        parts: list[Any] = [(shapes.reading(name), fields[offset]) for name, offset in case.classes]
        if case.bare:
            pending += parts
            continue
        words = [*case.head, *[field for field in fields if isinstance(field, int)]]
        parts = [part for part in parts if not isinstance(part[1], int)]
        if len(parts) == 1 and isinstance(parts[0][0], Many):
            parts = [(parts[0][0].element, item) for item in parts[0][1]]
        yield words, len(parts)
        pending += reversed(parts)


def caption_of(words: list[Any]) -> str:
    return "..." if words == [None] else " ".join(map(str, words))


def outline(shapes: Shapes, obj: Any) -> Iterator[tuple[str, int]]:
    """Each node's caption and number of children, in preorder."""
    return ((caption_of(words), children) for words, children in tree_nodes(shapes, obj))


def labelled_nodes(shapes: Shapes, obj: Any) -> list[tuple[list[int], int]]:
    """Each node's labels and number of children, in preorder."""
    if not shapes.labelled:
        raise ValueError("these objects have no labels: compile the grammar with --labelled")
    return [
        ([w for w in words if isinstance(w, int)], count)
        for words, count in tree_nodes(shapes, obj)
    ]


def labelled_outline(shapes: Shapes, obj: Any) -> Iterator[tuple[str, int]]:
    """A free tree that is written from a leaf is turned, so that the leaf is a tip too."""
    nodes = labelled_nodes(shapes, obj)
    start = shapes.classes[shapes.start]
    if nodes[0][1] == 1 and isinstance(start, OneOf) and start.branch:
        (leaf, _), (labels, count) = nodes[:2]
        nodes[:2] = [(labels, count + 1), (leaf, 0)] if count else [([], 2), (leaf, 0), (labels, 0)]
    return (("-".join(map(str, labels)), count) for labels, count in nodes)


def edges_by_labels(shapes: Shapes, obj: Any) -> list[tuple[int, int]]:
    nodes = labelled_nodes(shapes, obj)
    first = 1 + sum([len(labels) for labels, _ in nodes])
    spare = iter(range(first, first + len(nodes)))
    return preorder_edges((labels[0] if labels else next(spare), count) for labels, count in nodes)


def printable(text: str) -> str:
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def dot_of(nodes: Iterator[tuple[str, int]]) -> str:
    lines = ["digraph {", "  ordering=out;"]
    parents: list[int] = []
    for number, (caption, children) in enumerate(nodes):
        escaped = printable(caption).replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;")
        lines.append(f'  {number} [label="{escaped}"];')
        if number:
            lines.append(f"  {parents.pop()} -> {number};")
        parents += [number] * children
    return "\n".join([*lines, "}"])


def newick_of(nodes: Iterator[tuple[str, int]], quotes_blanks: bool = True) -> str:
    pieces: list[str] = []
    # For each open node, its name and how many children are still to come.
    unfinished: list[list[Any]] = []
    for caption, children in nodes:
        name = caption
        if not (caption.isascii() and caption.isalnum()) and (caption or quotes_blanks):
            name = "'" + printable(caption).replace("'", "''") + "'"
        if children:
            pieces.append("(")
            unfinished.append([name, children])
            continue
        pieces.append(name)
        while unfinished and unfinished[-1][1] == 1:
            pieces += (")", unfinished.pop()[0])
        if unfinished:
            unfinished[-1][1] -= 1
            pieces.append(",")
    return "".join(pieces) + ";"


def edges_of(shapes: Shapes, obj: Any) -> list[tuple[int, int]]:
    shape, value = shapes.classes[shapes.start], obj
    while isinstance(shape, OneOf):
        case = shape.case_of(value)
        if shape.branch:
            has_label = shapes.labelled and all(c.size == len(c.classes) == 1 for c in shape.cases)
            return preorder_edges(free_tree_nodes(value, has_label))
        if case.size or len(case.classes) != 1:
            break
        shape, (value,) = shapes.classes[case.classes[0][0]], case.fields_of(value)
    return preorder_edges(enumerate(children for _, children in tree_nodes(shapes, obj)))


def free_tree_nodes(tree: Any, has_label: bool) -> Iterator[tuple[int, int]]:
    pending, number = [tree], 0
    while pending:
        node = pending.pop()
        yield node[1] if has_label else number, len(node[-1])
        pending += reversed(node[-1])
        number += 1


def preorder_edges(nodes: Iterable[tuple[int, int]]) -> list[tuple[int, int]]:
    """From each node's number, and how many children it has."""
    edges = []
    parents: list[int] = []
    for number, children in nodes:
        if parents:
            edges.append((parents.pop(), number))
        parents += [number] * children
    return edges
