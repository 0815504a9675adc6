"""Writing an object's text through the user's functions."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping
from functools import lru_cache
from typing import Any, NamedTuple

from .contents import spell
from .shapes import Case, Many, OneOf, Shapes

Hooks = Mapping[str, Callable[[str], str]]


class NotAnObject(ValueError, KeyError):
    """The other reading functions raise KeyError, so what catches that catches this too."""

    __str__ = ValueError.__str__


class Naming:
    """What the grammar's file calls the parts of an object, where their tags do not show it."""

    def __init__(
        self,
        rules: Mapping[str, tuple[str, ...]] | None = None,
        texts: Mapping[tuple[int, str], tuple[str, ...]] | None = None,
        tokens: Collection[str] = (),
        spacing: Collection[str] = (),
    ) -> None:
        """`texts` has, by an atom's size and text, that text less any separator and then its names.

        The rules in `tokens` spell one token each, and those in `spacing` what parts two.
        """
        self.rules, self.texts, self.tokens, self.spacing = (
            rules or {},
            texts or {},
            tokens,
            spacing,
        )

    def of_rule(self, rule: str) -> tuple[str, ...]:
        return self.rules.get(rule, (rule,) if rule else ())


class Closing(NamedTuple):
    """The end of a part: its names, its first piece, and whether it only parts two tokens."""

    names: list[str]
    first: int
    is_spacing: bool = False


def text_of(shapes: Shapes, naming: Naming, obj: Any, hooks: Hooks | None) -> str:
    try:
        text = spell(shapes, obj)
    except (LookupError, TypeError):
        shown = f"{obj!r:.60}" if isinstance(obj, (str, int)) else f"this {type(obj).__name__}"
        remedy = "give what sample or from_json returns"
        raise NotAnObject(f"{shown} is not an object of this grammar: {remedy}") from None
    if not hooks:
        return text
    known = hook_names(shapes, naming)
    for name in hooks:
        if name not in known:
            from difflib import get_close_matches  # late, as it is slow

            nearest = ", ".join(get_close_matches(str(name), known, cutoff=0))
            raise ValueError(
                f"there is no rule, token or label {name!r}: the nearest are {nearest}"
            )
    return Hooked(shapes, naming, hooks).text(obj)


@lru_cache(maxsize=1)
def hook_names(shapes: Shapes, naming: Naming) -> set[str]:
    rules = [shape.rule for shape in shapes.classes.values() if isinstance(shape, OneOf)]
    groups = [*map(naming.of_rule, rules), *(names[1:] for names in naming.texts.values())]
    return {*(name for group in groups for name in group), *(c.label for c in shapes.cases)} - {""}


class Hooked:
    """One walk. A hook never sees the separator after its text, so it cannot lose it."""

    def __init__(self, shapes: Shapes, naming: Naming, hooks: Hooks) -> None:
        self.shapes, self.naming, self.hooks = shapes, naming, hooks
        self.pieces: list[str] = []
        # The pieces from here on are separators.
        self.solid = 0
        # Each task is a shape, a case, an atom or a closing; its value; and whether it is in a token.
        self.pending: list[tuple[Any, Any, bool]] = []

    def text(self, obj: Any) -> str:
        self.pending.append((self.shapes.reading(self.shapes.start), obj, False))
        while self.pending:
            task, value, in_token = self.pending.pop()
            if isinstance(task, Closing):
                self.close(task, value)
            elif value is None:  # a place in a prefix that is not yet expanded
                continue
            elif isinstance(task, Many):
                items = [()] * value if isinstance(value, int) else reversed(value)
                self.pending += [(task.element, item, in_token) for item in items]
            elif isinstance(task, OneOf):
                self.open(task.rule, task.case_of(value), value, in_token)
            elif isinstance(task, Case):
                self.open("", task, value, in_token)
            else:
                self.write(task, in_token)
        return "".join(self.pieces)

    def open(self, rule: str, case: Case, value: Any, in_token: bool) -> None:
        naming = self.naming
        names = [n for n in dict.fromkeys((case.label, *naming.of_rule(rule))) if n in self.hooks]
        if names or rule in naming.spacing:
            closing = Closing(names, len(self.pieces), rule in naming.spacing)
            self.pending.append((closing, self.solid, False))
        in_token = in_token or rule in naming.tokens
        fields, classes = case.fields_of(value), list(case.classes)
        for part in reversed(case.parts):
            if isinstance(part, str):
                self.pending.append((self.shapes.reading(part), fields[classes.pop()[1]], in_token))
            else:
                self.pending.append((part, (), in_token))

    def write(self, atom: tuple[int, str], in_token: bool) -> None:
        text, *names = atom[1:] if in_token else self.naming.texts.get(atom, atom[1:])
        if text:
            self.pieces.append(text)
            self.solid = len(self.pieces)
            self.close(Closing([name for name in names if name in self.hooks], self.solid - 1), 0)
        if separator := atom[1][len(text) :]:
            self.pieces.append(separator)

    def close(self, closing: Closing, solid_before: int) -> None:
        if closing.is_spacing:
            self.solid = solid_before
        elif closing.names:
            own = slice(closing.first, max(closing.first, self.solid))
            text = "".join(self.pieces[own])
            for name in closing.names:
                if not isinstance(text := self.hooks[name](text), str):
                    raise TypeError(
                        f"the hook for {name} returned {text!r:.60}, which is not a str"
                    )
            if text or own.stop > own.start:
                self.pieces[own], self.solid = [text], own.start + 1
