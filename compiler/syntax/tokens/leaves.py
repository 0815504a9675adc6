"""What is written for each use of a token: its text or its rule, and then what parts it from the next."""

from __future__ import annotations

import re
from collections.abc import Container, Hashable
from dataclasses import replace

from ...errors import Place
from ...model.grammar import Atom, Expression, Product, Reference, Role, Rule
from ..rewriting.expressions import all_of, one_of
from .adjacency import Adjacency
from .token_rules import TokenRules

# A skipped token, with the separators that must come before and after it.
_Skip = tuple[str, str, str]


class Leaves:
    def __init__(self, adjacency: Adjacency, token_rules: TokenRules) -> None:
        self.adjacency, self.lexicon, self.token_rules = adjacency, adjacency.lexicon, token_rules
        self.rule_names: dict[str, str] = {}
        self.spacing_rules: dict[Hashable, Rule] = {}
        self.skips: dict[tuple[str, int], tuple[_Skip, ...]] = {}

    def written(self, leaf: Reference) -> Expression:
        name, place, lexicon = leaf.name, leaf.place, self.lexicon
        if name in lexicon.marks:
            mark = lexicon.marks[name]
            return Atom(1, mark, place, aliases=(f'"{mark}"', name)) if mark else Product((), place)
        if name not in lexicon.spellings:
            return leaf
        separator, _, is_shown = self.adjacency.gaps[id(leaf)]
        token = self._token(name, place)
        if lexicon.reading.spacing == "varied" and (skips := self._skips(leaf)):
            return Product((token, self._spacing(separator, skips, place)), place)
        if not separator:
            return token
        if isinstance(token, Atom) and is_shown:
            return replace(token, text=f"{token.text}{separator}")
        return Product((token, *_separator(separator, place, not is_shown)), place)

    def rules(self, used: Container[str]) -> list[Rule]:
        """The rules of the tokens that are used, and of spacing."""
        skipped = {name for skips in self.skips.values() for _, name, _ in skips}
        for name, spellings in self.lexicon.spellings.items():
            terminal = self.lexicon.terminals[name]
            terminal = replace(terminal, name=self.rule_names.get(name, name))
            is_needed = terminal.name in used or (name in skipped and terminal.fixed is None)
            if is_needed and not self.token_rules.add(terminal, spellings):
                self.lexicon.note_cut(name, "whose tangled loops go round only a few times")
        return [*self.token_rules.rules, *self.spacing_rules.values()]

    def _token(self, name: str, place: Place) -> Atom | Reference:
        terminal = self.lexicon.terminals[name]
        if terminal.fixed is not None:
            names = (f'"{terminal.fixed}"', *[name] * name.isidentifier(), *terminal.aliases)
            return Atom(1, terminal.fixed, place, aliases=tuple(dict.fromkeys(names)))
        if name not in self.rule_names and not name.isidentifier():
            words = re.findall(r"[^\W\d]\w*", name.removeprefix("%ignore"))
            self.rule_names[name] = self.token_rules.names.fresh([*words, "token"][0].upper())
        return Reference(self.rule_names.get(name, name), (), place)

    def _skips(self, leaf: Reference) -> tuple[_Skip, ...]:
        """A skipped token may come wherever it could as a token like the others."""
        lexicon, following = self.lexicon, self.adjacency.neighbours.follow_at[id(leaf)]
        if (leaf.name, following) not in self.skips:
            # After the end of an indented line, it would be part of the margin.
            is_break = leaf.name in self.adjacency.breaks
            gaps = [
                (lexicon.gap(leaf.name, lexicon.bits.bit[name]), name, lexicon.gap(name, following))
                for name in ([] if is_break else lexicon.skippable(leaf.name, following))
            ]
            self.skips[leaf.name, following] = tuple(
                (before.separator, name, after.separator)
                for before, name, after in gaps
                if not (before.banned or after.banned)
            )
        return self.skips[leaf.name, following]

    def _spacing(self, separator: str, skips: tuple[_Skip, ...], use: Place) -> Reference:
        """The plain separator, or one skipped token."""
        if (separator, skips) not in self.spacing_rules:
            place = self.lexicon.terminals[skips[0][1]].place
            ways = [
                [*_separator(before, place), self._token(name, place), *_separator(after, place)]
                for before, name, after in skips
            ]
            skipped = one_of([all_of(way, place) for way in ways], place)
            body = one_of([all_of(_separator(separator, place), place), skipped], place)
            name = self.token_rules.names.fresh("spacing")
            self.spacing_rules[separator, skips] = Rule(
                name, (), body, place, "between tokens", "", is_token=True, role=Role.SPACING
            )
        return Reference(self.spacing_rules[separator, skips].name, (), use)


def _separator(text: str, place: Place, unseen: bool = False) -> list[Expression]:
    return [Atom(0, text, place, unseen, aliases=('""',))] if text else []
