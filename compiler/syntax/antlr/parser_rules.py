"""The parser's rules that a start rule reaches, with lexemes in place of tokens."""

from __future__ import annotations

from collections.abc import Container, Mapping
from dataclasses import replace

from ... import limits
from ...errors import Diagnostic, Place, Source, error, suggestion
from ...model.grammar import Alternative, Expression, Reference, Rule, Union
from ..definitions import Literal, Regex
from ..reading import report
from ..rewriting.expressions import Names, all_of, leaves, one_of, repeated, with_leaves, with_parts
from .assembly import Assembly
from .lexemes import Lexeme
from .lexicon import AntlrLexicon
from .statements import END_OF_FILE, AnyBut, OneCharacter


def start_of(assembly: Assembly, name: str | None, source: Source) -> Reference:
    """Without a name: the first rule that reads to the end of the file and no other uses."""
    rules = assembly.parser_rules
    if name is not None:
        place = Place(Source("--start", name), 0, len(name))
        if name not in rules and name not in assembly.lexer_rules:
            remedy = suggestion(name, rules, "name one of the grammar's rules")
            raise error(f"undefined rule {name}", remedy, place)
        return Reference(name, (), place)
    if not rules:
        remedy = "give the parser's file, which names this one, or pick a token with --start"
        if not assembly.lexer_rules:
            remedy = "write one, such as: start : 'a' | '(' start start ')' ;"
        raise error("the grammar has no parser rules", remedy, Place(source, 0, 0))
    uses = {name: {leaf.name for leaf in leaves(rule.body)} for name, rule in rules.items()}
    used = {other for name in uses for other in uses[name] - {name}}
    first = min(rules, key=lambda name: name in used or END_OF_FILE not in uses[name])
    return Reference(first, (), rules[first].place)


def without_early_end(body: Expression, rules: Container[str]) -> Expression:
    """ANTLR's interpreter refuses EOF in a choice of single tokens, as in (';' | EOF)."""
    if isinstance(body, Union):
        others = tuple(each for each in body.alternatives if each.body.place.text != END_OF_FILE)
        if others and all(_is_one_token(each.body, rules) for each in others):
            return Union(others, body.place)
    return with_parts(body, lambda part: without_early_end(part, rules))


def _is_one_token(body: Expression, rules: Container[str]) -> bool:
    """It may have become a choice of lexemes, all of which keep its place."""
    uses = leaves(body)
    return bool(uses) and all(use.place == body.place and use.name not in rules for use in uses)


def _is_token(body: Expression) -> bool:
    return isinstance(body, Literal) or isinstance(body, Reference) and body.name[0].isupper()


class ParserRules:
    def __init__(
        self,
        assembly: Assembly,
        start: Reference,
        lexicon: AntlrLexicon,
        literals: Mapping[str, str],
        names: Names,
    ) -> None:
        self.assembly, self.lexicon, self.literals, self.names = assembly, lexicon, literals, names
        lexemes = list(lexicon.lexemes.values())
        # The lexemes of each text or pattern that the user wrote.
        self.given: dict[str, list[Lexeme]] = {}
        self.sources: dict[str, list[Lexeme]] = {}
        for each in lexemes:
            if each.token:
                self.sources.setdefault(each.token, []).append(each)
        self.continued = [each for each in lexemes if each.is_continued]
        # The tokens that the lexer never gives, and why.
        self.missing: dict[str, Diagnostic] = {}
        self.faults: dict[str, Diagnostic] = {}
        self.wildcards: dict[frozenset[str], str] = {}
        self.rules: list[Rule] = []
        self.order = {start.name: None} if start.name in assembly.parser_rules else {}
        self.pending = list(self.order)
        for name in self.pending:
            rule = assembly.parser_rules[name]
            self.rules.append(
                Rule(name, (), with_leaves(rule.body, self._leaf), rule.place, rule.text)
            )
        report(list(self.faults.values()))

    def _leaf(self, leaf: Reference) -> Expression:
        name, rules = leaf.name, self.assembly.parser_rules
        if isinstance(leaf, AnyBut):
            return self._wildcard(leaf)
        if isinstance(leaf, OneCharacter):
            remedy = "move it to a rule whose name begins with a capital"
            self.faults[name] = Diagnostic("only a lexer rule can have a range", remedy, leaf.place)
        elif isinstance(leaf, Regex) or isinstance(leaf, Literal) and leaf.is_given:
            body = Union((Alternative(None, leaf, leaf.place),), leaf.place)
            return self._given("PATTERN" if isinstance(leaf, Regex) else name, body, leaf)
        elif name in self.assembly.given and name not in self.sources:
            return self._given(name, self.assembly.given[name], leaf)
        elif _is_token(leaf) and name not in rules:
            return self._token(self._type(leaf), leaf.place)
        elif name in rules and name not in self.order:
            self.order[name] = None
            self.pending.append(name)
        elif name not in rules and len(self.faults) < limits.REPORTED_FAULTS:
            remedy = suggestion(name, rules, f"add a rule {name} : ... ;")
            self.faults.setdefault(name, Diagnostic(f"undefined rule {name}", remedy, leaf.place))
        return leaf

    def _given(self, name: str, body: Union, use: Reference) -> Expression:
        if use.name not in self.given:
            self.given[use.name] = self.lexicon.add_given(name, body, self.names)
        return one_of([Reference(e.name, (), use.place) for e in self.given[use.name]], use.place)

    def _type(self, leaf: Reference) -> str:
        return self.literals.get(leaf.name, leaf.name) if isinstance(leaf, Literal) else leaf.name

    def _token(self, token: str, place: Place) -> Expression:
        if token in self.sources:
            # Lexemes that would write the same given texts to the same effect are one.
            distinct = {
                (id(e.given), e.mode, e.switched((e.mode,) * 2)) if e.given else e.name: e
                for e in self.sources[token]
            }
            return one_of([self._lexeme(each, place) for each in distinct.values()], place)
        if token != END_OF_FILE:
            self.missing.setdefault(token, self._absence(token, place))
        return Reference(token, (), place)

    def _absence(self, token: str, place: Place) -> Diagnostic:
        if token in self.assembly.lexer_rules:
            cause = f"{token} never reaches the parser"
            return Diagnostic(cause, "take fragment, skip, channel or type off its rule", place)
        state = "is only declared" if token in self.assembly.declared else "has no lexer rule"
        return Diagnostic(
            f"{token} {state}", f"add a lexer rule for {token}, or use --define", place
        )

    def _lexeme(self, lexeme: Lexeme, place: Place) -> Expression:
        """With the lexemes before it whose `more` leads to its mode. The modes sort these out."""
        modes, before = {lexeme.mode}, dict[str, None]()
        for _ in self.continued:
            for each in self.continued:
                if (each.switches[-1].argument if each.switches else each.mode) in modes:
                    modes.add(each.mode)
                    before[each.name] = None
        last = Reference(lexeme.name, (), place)
        if not before:
            return last
        pieces = one_of([replace(last, name=name) for name in before], place)
        return all_of([repeated(pieces, "*", place), last], place)

    def _wildcard(self, leaf: AnyBut) -> Reference:
        excluded = frozenset(map(self._type, leaves(leaf.excluded) if leaf.excluded else ()))
        if excluded not in self.wildcards:
            name = self.wildcards[excluded] = self.names.fresh("any_token")
            tokens = [
                self._token(each, leaf.place) for each in self.sources if each not in excluded
            ]
            self.rules.append(Rule(name, (), one_of(tokens, leaf.place), leaf.place, leaf.name))
        return Reference(self.wildcards[excluded], (), leaf.place)
