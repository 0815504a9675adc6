"""`--define`: rules in bsc's own language that take the place of a grammar's."""

from __future__ import annotations

import re
from collections.abc import Collection, Hashable, Iterable, Sequence
from dataclasses import dataclass, replace

from lark import Token, v_args
from lark.tree import Meta

from .. import limits
from ..errors import Place, Source, error, suggestion
from ..model.grammar import (
    Alternative,
    Atom,
    Construction,
    Expression,
    Kind,
    Power,
    Product,
    Reading,
    Reference,
    Rule,
    Union,
)
from .native import NativeReader
from .rewriting.expressions import Names, leaves, with_leaves, with_parts
from .tokens.lexicon import Terminal
from .tokens.matcher import Budget, Matcher
from .tokens.regexes import Translation
from .tokens.regular import Regular
from .tokens.spellings import given_spellings
from .tokens.token_rules import TokenRules

_FLAG = "--define"
_HYPHEN = re.compile(r"""(["'/])(?:\\.|(?!\1)[^\\])*\1?|(?<=\w)-""")


@dataclass(frozen=True)
class Literal(Reference):
    """A fixed text, in a grammar whose leaves are all references."""

    value: str

    @property
    def is_given(self) -> bool:
        return self.place.source.name == _FLAG


@dataclass(frozen=True)
class Regex(Reference):
    """One of Python's regular expressions."""

    value: str
    pattern: Regular


def regex_leaf(value: str, place: Place) -> Regex:
    translation = Translation(value, place)
    if lacking := translation.lacking:
        remedy = "write the texts that it should match without one"
        raise error(f"this has {lacking[0]}, which cannot be sampled", remedy, place)
    return Regex(place.text, (), place, value, translation.pattern)


class _DefinitionReader(NativeReader):
    @v_args(meta=True)
    def regex(self, meta: Meta, items: list[Token]) -> Regex:
        pattern, _, flags = items[0][1:].rpartition("/")
        return regex_leaf(f"(?{flags}:{pattern})" if flags else pattern, self.place(meta))


def definitions(reading: Reading, known: Collection[str], any_case: bool = False) -> list[Rule]:
    """The rules that the user gives. Each replaces a `known` name, or is used by another of them."""

    def key(name: str) -> str:
        return re.sub(r"\W", "_", name.lower() if any_case else name)

    def spelled(name: str) -> str:
        return name if name in known else spellings.get(key(name), name)

    def leaf(use: Reference) -> Reference:
        return replace(use, name=spelled(use.name)) if type(use) is Reference else use

    rules: dict[Hashable, Rule] = {}
    spellings = {key(name): name for name in known}
    for text in reading.define:
        reader = _DefinitionReader(Source(_FLAG, text))
        if any(re.fullmatch(r"\w+-[\w-]+", name) for name in known):
            reader.notation = replace(reader.notation, visible=_without_hyphens)
        read = reader.read() if "=" in text else ()
        if len(read) != 1 or reader.settings or reader.steering:
            remedy = """give one rule, such as --define 'name="a" | "b"'"""
            raise error(f"cannot read {_FLAG} {text!r}", remedy)
        rule = replace(read[0], name=spelled(read[0].name), body=with_leaves(read[0].body, leaf))
        if rules.setdefault(_left_side(rule), rule) is not rule:
            raise error(f"{rule.name} is defined twice", "join the two with |", rule.place)
    used = {e.name for rule in rules.values() for e in leaves(rule.body) if e.name != rule.name}
    for rule in rules.values():
        if rule.name not in known and rule.name not in used:
            remedy = suggestion(rule.name, known, "name one of the grammar's", most=3)
            raise error(f"there is no rule or token {rule.name}", remedy, rule.place)
    return list(rules.values())


def _without_hyphens(source: Source) -> str:
    """Our own names have none. Quoted texts and patterns keep theirs."""
    return _HYPHEN.sub(lambda found: "_" if found[0] == "-" else found[0], source.text)


def _left_side(rule: Rule) -> Hashable:
    """In a family, a definition replaces one base case, or the general rule."""
    return rule.name, *(each if isinstance(each, int) else None for each in rule.parameters)


def with_definitions(rules: Sequence[Rule], reading: Reading) -> tuple[Rule, ...]:
    """For a grammar of combinatorial classes. A pattern becomes a token's rule."""
    if not reading.define:
        return tuple(rules)
    known = {*(rule.name for rule in rules), *(e.name for rule in rules for e in leaves(rule.body))}
    given = definitions(reading, known)
    token_rules = TokenRules(Names([*known, *(rule.name for rule in given)]), reading, frugal=False)

    def spelled(leaf: Reference) -> Expression:
        if not isinstance(leaf, Regex):
            return leaf
        terminal = Terminal(token_rules.names.fresh("PATTERN"), leaf.place, leaf.name, None)
        matcher = Matcher(leaf.pattern, leaf.place, Budget(), True, alphabet=reading.alphabet)
        token_rules.add(terminal, given_spellings(matcher))
        return Reference(terminal.name, (), leaf.place)

    given = [replace(r, body=with_leaves(r.body, spelled)) for r in given]
    replaced = set(map(_left_side, given))
    kept = [rule for rule in rules if _left_side(rule) not in replaced]
    return (*kept, *given, *token_rules.rules)


def as_plain(rule: Rule) -> Union:
    """A definition's body as a parser's rule: unions, products and repeats, whose leaves are names."""

    def plain(body: Expression) -> Expression:
        match body:
            case Atom(0, None) | Atom(_, ""):
                return Product((), body.place)
            case Atom(1, str(text)):
                return Literal(body.place.text, (), body.place, text)
            case Power(base, int(exponent)) if exponent <= limits.FACTORS:
                return Product(tuple(plain(base) for _ in range(exponent)), body.place)
            case Reference(indices=()):
                return replace(body)
            case Union() | Product() | Construction(Kind.SEQ, _, int(), int() | None, listed=()):
                return with_parts(body, plain)
        remedy = (
            "use names, literals, /patterns/, 1, |, *, ^ and Seq, with bounds such as >=1 or 2..5"
        )
        raise error("a parser's grammar has no place for this", remedy, body.place)

    if rule.parameters:
        raise error("a parser's grammar has no families", "leave out the index", rule.place)
    body = plain(rule.body)
    return (
        body
        if isinstance(body, Union)
        else Union((Alternative(None, body, body.place),), body.place)
    )


def patterns_among(given: Iterable[Rule], tokens: Collection[str]) -> set[str]:
    """The tokens that are defined by texts and tokens alone. Each is then still one token."""
    found = set()
    for rule in given:
        used = {leaf.name for leaf in leaves(rule.body) if type(leaf) is Reference}
        if rule.name in tokens and rule.name in used:
            raise error(f"the token {rule.name} uses itself", "write a loop as Seq", rule.place)
        if rule.name in tokens and used <= set(tokens):
            found.add(rule.name)
    return found
