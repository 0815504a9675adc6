"""Texts as derivations, and back."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import replace
from functools import cached_property, lru_cache
from typing import Any

from .. import limits
from ..analysis.families import expand
from ..analysis.markers import without_excluded
from ..errors import BscError, Place, Source, error
from ..model import grammar as model
from ..model.grammar import Grammar, Reference, Rule
from ..model.system import Atom, Product, System
from ..runtime.reading.readers import uncollected
from ..syntax.notes import listed
from ..syntax.rewriting.expressions import with_leaves
from ..syntax.tokens.blocks import Indenter, aligned
from ..syntax.tokens.lexicon import SEPARATORS
from ..syntax.tokens.scanning import END, UNKNOWN, Parser, Scanner, Token, is_inside_word
from ..syntax.tokens.spellings import Spellings, fixed_spelling
from .earley import Earley, Item, Stuck
from .language import Language
from .trees import Node, nodes_in


class NotParsed(BscError):
    """A text that the grammar does not have."""


class Texts(Language):
    """The literals of a grammar without tokens. A tree is that of the start, and then an end."""

    def __init__(self, system: System, spellings: dict[str, Spellings] | None = None) -> None:
        self.end = len(system.nodes)
        nodes = *system.nodes, Atom(0), Product((system.start, self.end))
        origins = *system.origins, *[system.origins[system.start]] * 2
        super().__init__(
            replace(system, nodes=nodes, origins=origins, start=self.end + 1), spellings
        )
        self.earley = Earley(self, self.name_of)
        self.tree = lru_cache(maxsize=64)(self._tree)
        self.opening_with = lru_cache(maxsize=4096)(self._opening_with)

    def name_of(self, symbol: int) -> Any:
        atom = self.atoms[symbol]
        return END if symbol == self.end else atom.characters or self._literal(atom)

    def _literal(self, atom: Atom) -> Hashable:
        # In a tuple, so that no literal is taken for the end.
        return (atom.text,) if atom.text else None

    def shown(self, symbol: int) -> str:
        """What a message calls an atom."""
        if points := self.atoms[symbol].characters:
            return f"[{chr(points[0][0])!r}..{chr(points[-1][-1])!r}]"
        return "the end of the text" if symbol == self.end else repr(self.atoms[symbol].text)

    def scan(self, text: str, offset: int, state: Any) -> list[Token]:
        if offset == len(text):
            return [Token(END, offset, offset)]
        return [
            Token(name, offset, offset + len(literal))
            for name, literal in self.opening_with(text[offset])
            if text.startswith(literal, offset)
        ] or [Token(UNKNOWN, offset, offset)]

    def _opening_with(self, character: str) -> list[tuple[Any, str]]:
        return [
            (name, atom.text or character)
            for name, atom in {self.name_of(s): atom for s, atom in self.atoms.items()}.items()
            if (atom.text or "")[:1] == character
            or any(ord(character) in r for r in atom.characters)
        ]

    def parse(self, text: str, name: str = "<text>") -> Item:
        if len(text) > limits.PARSED_CHARACTERS:
            cause = f"{name} has {len(text):,} characters, and at most {limits.PARSED_CHARACTERS:,}"
            raise error(f"{cause} are parsed", "use a part of it")
        try:
            return uncollected(self.earley.parse, text, self.scan)
        except Stuck as stuck:
            _, start, end, _, _ = stuck.token
            found = text[start : max(end, start + 1)]
            cause = f"unexpected {found[:30]!r}" if found else "the text ends too soon"
            expected = listed(sorted(set(map(self.shown, stuck.expected))), 16) or "nothing"
            place = Place(Source(name, text), start, start + len(found))
            raise NotParsed(*error(cause, f"expected {expected}", place).diagnostics) from None

    def _tree(self, text: str, name: str = "<text>") -> Node:
        return uncollected(self.earley.tree, text, self.parse(text, name))

    def write(self, tree: Node) -> str | None:
        """None if the lexer would not read it back."""
        return "".join(node.text for node in nodes_in(tree))

    def may_spell(self, symbol: int, text: str) -> bool:
        """Whether this text is worth trying for an atom."""
        return False


class Tokens(Texts):
    """The texts of a parser's grammar."""

    def __init__(self, grammar: Grammar, parser: Parser) -> None:
        self.parser, lexicon = parser, parser.lexicon
        marks = dict.fromkeys(lexicon.marks, fixed_spelling(""))
        super().__init__(_over_tokens(grammar, parser), lexicon.spellings | marks)
        self.keywords = {each.fixed.casefold() for each in lexicon.terminals.values() if each.fixed}
        self.separators = [*SEPARATORS, *lexicon.other_separators]

    @cached_property
    def scanner(self) -> Scanner:
        plain = self.parser.scanner()
        return Indenter(self.parser, plain) if self.parser.breaks else plain

    def scan(self, text: str, offset: int, state: Any) -> list[Token]:
        return self.scanner(text, offset, state)

    def _literal(self, atom: Atom) -> Hashable:
        return atom.text

    def shown(self, symbol: int) -> str:
        name = self.atoms[symbol].text
        terminal = self.parser.lexicon.terminals.get(name or "")
        if terminal and (terminal.fixed or terminal.name.startswith("PATTERN")):
            return repr(terminal.fixed) if terminal.fixed else terminal.text
        return name or super().shown(symbol)

    def may_spell(self, symbol: int, text: str) -> bool:
        is_keyword = text.casefold() in self.keywords
        return bool(text) and not is_keyword and self.atoms[symbol].text not in self.parser.breaks

    def write(self, tree: Node) -> str | None:
        """Tokens that were not neighbours get a separator if they need one, and words always do."""
        leaves = [node for node in nodes_in(tree) if node.symbol in self.earley.names]
        names = [self.earley.names[leaf.symbol] for leaf in leaves]
        texts, skipped = [leaf.text for leaf in leaves], [leaf.skipped for leaf in leaves]
        texts = aligned(self.parser, names, texts) if self.parser.breaks else texts
        text = "".join(map(str.__add__, skipped, texts))
        # A separator may change how an earlier token is read, so the last round adds none.
        for may_add in (True, False):
            offset, state, length = 0, (), len(text)
            for at, name in enumerate(names):
                start = offset + len(skipped[at])
                wanted = Token(name, start, end := start + len(texts[at]))
                if may_add and name != END and leaves[at + 1].follows is not leaves[at]:
                    separator = self._separator(text, offset, state, wanted, len(skipped[at + 1]))
                    text = text[:end] + separator + text[end:] if separator else text
                    skipped[at + 1] = separator + skipped[at + 1]
                if not (token := self._read(text, offset, state, wanted)):
                    return None
                offset, state = end, token.state
            if len(text) == length:
                break
        return text

    def _read(self, text: str, offset: int, state: Any, wanted: Token) -> Token | None:
        return next((t for t in self.scanner(text, offset, state) if t[:3] == wanted[:3]), None)

    def _separator(self, text: str, offset: int, state: Any, wanted: Token, gap: int) -> str:
        """What to put after a token, which has `gap` characters between it and the next."""
        end, contested = wanted.end, []
        is_word = wanted.start < end and is_inside_word(text, end)
        for separator in [*self.separators[:2], ""] if is_word else ["", *self.separators]:
            tried = text[:end] + separator + text[end:] if separator else text
            if token := self._read(tried, offset, state, wanted):
                following = self.scanner(tried, end, token.state) if separator else []
                if not separator or any(t.start == end + len(separator) + gap for t in following):
                    if not token.is_contested:
                        return separator
                    contested.append(separator)
        return contested[0] if contested else ""


def _over_tokens(grammar: Grammar, parser: Parser) -> System:
    """The parser's rules with an atom for each token, less what is excluded."""
    names = {rule.name for rule in parser.rules}

    def atom(use: Reference) -> model.Expression:
        if use.name in names:
            return use
        terminal = parser.lexicon.terminals.get(use.name)
        fixed = [f'"{terminal.fixed}"'] if terminal and terminal.fixed else []
        aliases = *fixed, use.name, *(terminal.aliases if terminal else ())
        return model.Atom(1, use.name, use.place, aliases=aliases)

    place = parser.start.place
    rules = [*parser.rules, Rule(END, (), parser.start, place, "", variant_of="")]
    # A name may be excluded that only the inside of a token has.
    inner = {each.name for each in grammar.excluded if "." not in each.name or each.name[0] == '"'}
    plain = Grammar(
        tuple(replace(rule, body=with_leaves(rule.body, atom)) for rule in rules),
        Reference(END, (), place),
        False,
        grammar.source,
        excluded=grammar.excluded,
        names=grammar.names | inner,
    )
    return without_excluded(expand(plain, None, 0), plain)
