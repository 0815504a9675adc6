"""What an ANTLR lexer can match in one step, and what it does then."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from ... import limits
from ...errors import Diagnostic, Place, error, suggestion
from ...model.grammar import Alternative, Reference, Union
from ..definitions import Literal
from ..reading import report
from ..rewriting.expressions import Names, leaves
from .assembly import Assembly, says_true
from .statements import DEFAULT_MODE, END_OF_FILE, AnyBut, Command, Commanded, Definition

_VISIBLE_CHANNELS = ("0", "DEFAULT_TOKEN_CHANNEL")


@dataclass(frozen=True)
class Lexeme:
    """A lexer rule, one alternative of it that has commands of its own, or a parser's literal."""

    name: str
    body: Union
    place: Place
    text: str
    # The type that the parser gets, or None if it is skipped, hidden or continued.
    token: str | None
    ignores_case: bool
    mode: str = DEFAULT_MODE
    is_continued: bool = False
    has_predicate: bool = False
    # Its commands that change the mode.
    switches: tuple[Command, ...] = ()
    # What the user would have written for it, whichever token that is to the lexer.
    given: Union | None = None
    # The lexer rule that it comes from.
    rule: str = ""

    @property
    def is_unseen(self) -> bool:
        return self.token is None and not self.is_continued

    def switched(self, stack: tuple[str, ...]) -> tuple[str, ...]:
        """The stack of modes after it, the current one last. It is empty if it held too few."""
        for command, mode, _ in self.switches:
            if command != "popMode":
                stack = (*(stack if command == "pushMode" else stack[:-1]), mode)
            elif not (stack := stack[:-1]):
                break
        return stack


def lexemes_of(assembly: Assembly, names: Names) -> tuple[list[Lexeme], dict[str, str]]:
    """In the lexer's order, and the token that each literal of the parser stands for.

    As in ANTLR, a literal goes by its spelling: '\\u0061' is not 'a'.
    """
    rules = [each for each in assembly.lexer_rules.values() if not each.is_fragment]
    _check_names(assembly)
    literals: dict[str, str] = {}
    for rule in sorted(rules, key=lambda each: each.has_predicate):
        match rule.body.alternatives:
            case [Alternative(body=Literal() as literal)]:
                literals.setdefault(literal.name, rule.name)
    lexemes = []
    for leaf in _all_leaves(assembly.parser_rules) if assembly.is_combined else ():
        if isinstance(leaf, Literal) and leaf.name not in literals and not leaf.is_given:
            name = literals[leaf.name] = leaf.name
            body = Union((Alternative(None, leaf, leaf.place),), leaf.place)
            lexemes.append(Lexeme(name, body, leaf.place, name, name, assembly.ignores_case))
    modes = _modes_by_number(assembly)
    lexemes += [lexeme for rule in rules for lexeme in _split(rule, assembly, names, modes)]
    if len(lexemes) > limits.TERMINALS:
        cause = f"this grammar has more than {limits.TERMINALS:,} terminals"
        remedy = "shorten its lists of words, or use a pattern for them"
        raise error(cause, remedy, lexemes[limits.TERMINALS].place)
    return lexemes, literals


def _modes_by_number(assembly: Assembly) -> dict[str, str]:
    modes = dict.fromkeys([DEFAULT_MODE, *(rule.mode for rule in assembly.lexer_rules.values())])
    return {str(number): mode for number, mode in enumerate(modes)}


def _split(
    rule: Definition, assembly: Assembly, names: Names, modes: dict[str, str]
) -> Iterator[Lexeme]:
    alternatives = rule.body.alternatives
    commands = [each.commands if isinstance(each, Commanded) else () for each in alternatives]
    bodies = [Union((each,), each.place) for each in alternatives] if any(commands) else [rule.body]
    for body, own in zip(bodies, commands, strict=False):
        said = {command.name: command.argument for command in own}
        unseen = (
            "skip" in said or "more" in said or said.get("channel", "0") not in _VISIBLE_CHANNELS
        )
        token = None if unseen else said.get("type", rule.name)
        yield Lexeme(
            rule.name if body is bodies[0] else names.fresh(rule.name),
            body,
            rule.place,
            rule.text,
            token,
            says_true(rule.options, "caseInsensitive", assembly.ignores_case),
            rule.mode,
            is_continued="more" in said,
            has_predicate=rule.has_predicate,
            switches=tuple(
                each._replace(argument=modes.get(each.argument, each.argument))
                for each in own
                if each.name.lower().endswith("mode")
            ),
            given=assembly.given.get(rule.name) or assembly.given.get(token or ""),
            rule=rule.name,
        )


def _all_leaves(rules: dict[str, Definition]) -> Iterator[Reference]:
    pending = [leaf for rule in rules.values() for leaf in leaves(rule.body)][::-1]
    while pending:
        yield (leaf := pending.pop())
        if isinstance(leaf, AnyBut) and leaf.excluded:
            pending += reversed(leaves(leaf.excluded))


def _check_names(assembly: Assembly) -> None:
    rules = assembly.lexer_rules
    faults: dict[str, Diagnostic] = {}
    given = (leaf for body in assembly.given.values() for leaf in leaves(body))
    for leaf in (*_all_leaves(rules), *(each for each in given if each.name not in assembly.given)):
        name = leaf.name
        if type(leaf) is Reference and name not in rules and name not in (END_OF_FILE, *faults):
            remedy = suggestion(name, rules, f"add a rule: fragment {name.upper()} : ... ;")
            faults[name] = Diagnostic(f"undefined lexer rule {name}", remedy, leaf.place)
            if len(faults) == limits.REPORTED_FAULTS:
                break
    report(list(faults.values()))
    modes = {each for pair in _modes_by_number(assembly).items() for each in pair}
    for each in (each for rule in rules.values() for each in rule.body.alternatives):
        for name, mode, place in each.commands if isinstance(each, Commanded) else ():
            if name in ("mode", "pushMode") and mode not in modes:
                remedy = suggestion(mode, modes, f"add a line mode {mode}; and its rules")
                raise error(f"undefined mode {mode}", remedy, place)
