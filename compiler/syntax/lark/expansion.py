"""The rules and terminals that a start rule reaches, with templates filled in."""

from __future__ import annotations

import re
from collections import deque
from collections.abc import Container
from dataclasses import dataclass, replace
from functools import partial

from ... import limits
from ...errors import BscError, Diagnostic, Place, error
from ...model.grammar import Reference, Rule
from ..reading import report
from ..rewriting.expressions import Names, leaves, with_leaves
from .patterns import Pattern, composed
from .redefining import GIVEN
from .scope import Scope
from .statements import Definition, is_terminal

_LONGEST_NAME = 40


@dataclass(frozen=True)
class LarkTerminal:
    name: str
    matched: Pattern
    written: Pattern
    priority: int
    place: Place
    text: str
    is_named: bool = False
    # Whether the user chose its texts, and by a /pattern/.
    is_given: bool = False
    has_regex: bool = False
    # Whether it is only in the user's definitions, so that the lexer lacks it.
    is_foreign: bool = False
    # Whether it uses a terminal of Lark's library of which only some texts are written.
    is_subset: bool = False

    def is_same(self, other: LarkTerminal) -> bool:
        """To Lark, a literal is the terminal that has its pattern."""
        return self.matched == other.matched and not (self.is_named and other.is_named)


class Expansion:
    """Every reference in `rules` names another of them, or one of `terminals` or `declared`."""

    def __init__(self, scope: Scope, start: Reference, as_rules: Container[str]) -> None:
        """`as_rules` are named like terminals, but are rules."""
        self.scope, self.as_rules = scope, as_rules
        self.rules: list[Rule] = []
        self.terminals: dict[str, LarkTerminal] = {}
        self.declared: dict[str, Place] = {}
        self.names = Names([*scope.definitions, *scope.imports])
        self.instances: dict[tuple[str, ...], str] = {}
        self.anonymous: dict[Pattern, str] = {}
        self.pending: deque[tuple[str, Definition, dict[str, Reference]]] = deque()
        # By name, so that one which is used many times is reported once.
        self.faults: dict[str, Diagnostic] = {}
        self.start = self._resolved(start, {})
        while self.pending:
            self._add_rule(*self.pending.popleft())
        report(list(self.faults.values()))
        if len(self.terminals) > limits.TERMINALS:
            cause = f"this grammar uses more than {limits.TERMINALS:,} terminals"
            place = list(self.terminals.values())[limits.TERMINALS].place
            raise error(cause, "shorten its lists of words, or use a pattern for them", place)

    def ignored(self) -> list[LarkTerminal]:
        terminals = []
        for body in self.scope.ignored:
            matched, written = (
                composed(body, partial(self.scope.pattern, to_write=flag)) for flag in (False, True)
            )
            named = self.scope.definitions.get(body.place.text)
            priority, text = named.priority if named else 0, body.place.text
            terminals.append(
                LarkTerminal(f"%ignore {text}", matched, written, priority, body.place, text)
            )
        return terminals

    def _add_rule(self, name: str, definition: Definition, bound: dict[str, Reference]) -> None:
        def resolved(leaf: Reference) -> Reference:
            if leaf.name not in self.faults and len(self.faults) < limits.REPORTED_FAULTS:
                try:
                    return self._resolved(leaf, bound)
                except BscError as fault:
                    self.faults[leaf.name] = fault.diagnostics[0]
            return leaf

        body = with_leaves(self.scope.body(definition), resolved)
        if given := self.scope.given.get(definition.name):
            # The lexer still looks for the terminals of the rule that is replaced.
            body = with_leaves(given, resolved)
        self.rules.append(Rule(name, (), body, definition.place, definition.text))

    def _resolved(self, reference: Reference, bound: dict[str, Reference]) -> Reference:
        if reference.name in self.scope.usages:
            template, *arguments = self.scope.usages[reference.name]
            name = bound.get(template.name, template).name
            values = [self._argument(argument, bound) for argument in arguments]
            return self._instance(replace(reference, name=name), values)
        if reference.name in bound and not self._is_template(bound[reference.name].name):
            return replace(reference, name=bound[reference.name].name)
        if reference.name in self.scope.literals:
            return self._literal(reference)
        if (named := self.scope.definitions.get(reference.name)) and named.body is None:
            self.declared[named.name] = named.place
            return reference
        if is_terminal(reference.name) and reference.name not in self.as_rules:
            return self._terminal(reference)
        return self._instance(bound.get(reference.name, reference), [])

    def _is_template(self, name: str) -> bool:
        return name in self.scope.definitions and bool(self.scope.definitions[name].parameters)

    def _argument(self, argument: Reference, bound: dict[str, Reference]) -> Reference:
        value = bound.get(argument.name, argument)
        return value if self._is_template(value.name) else self._resolved(argument, bound)

    def _instance(self, reference: Reference, arguments: list[Reference]) -> Reference:
        key = (reference.name, *(argument.name for argument in arguments))
        if key not in self.instances:
            definition = self.scope.definition(reference)
            if len(arguments) != len(definition.parameters):
                wanted = f"{{{', '.join(definition.parameters)}}}" if definition.parameters else ""
                cause = f"wrong number of arguments for {definition.name}"
                raise error(cause, f"write it like {definition.name}{wanted}", reference.place)
            if len(self.instances) >= limits.RULES:
                remedy = "check that no template passes itself a longer argument"
                raise error(f"this needs more than {limits.RULES:,} rules", remedy, reference.place)
            stem = "_".join(re.findall(r"\w+", " ".join(key)))[:_LONGEST_NAME]
            if arguments and stem in self.names.taken:
                stem += f"_{len(self.instances)}"
            name = self.instances[key] = self.names.fresh(stem) if arguments else reference.name
            bound = dict(zip(definition.parameters, arguments, strict=True))
            self.pending.append((name, definition, bound))
        return replace(reference, name=self.instances[key])

    def _literal(self, reference: Reference) -> Reference:
        pattern, text = self.scope.literals[reference.name], reference.name
        if pattern not in self.anonymous:
            name = text if pattern.is_fixed else self.names.fresh("PATTERN")
            self.anonymous[pattern], is_given = name, text.startswith(GIVEN)
            self.terminals[name] = LarkTerminal(
                name,
                pattern,
                pattern,
                0,
                reference.place,
                text,
                False,
                is_given,
                not pattern.is_fixed,
                is_foreign=is_given,
            )
        elif not text.startswith(GIVEN):
            known = self.terminals[self.anonymous[pattern]]
            self.terminals[known.name] = replace(known, is_foreign=False)
        return replace(reference, name=self.anonymous[pattern])

    def _terminal(self, reference: Reference) -> Reference:
        if reference.name not in self.terminals:
            named = self.scope.definition(reference)
            given = leaves(body) if (body := self.scope.given.get(named.name)) else []
            matched, written = (self.scope.pattern(reference, flag) for flag in (False, True))
            self.terminals[named.name] = LarkTerminal(
                named.name,
                matched,
                written,
                named.priority,
                named.place,
                named.text,
                is_named=True,
                is_given=bool(given),
                is_subset=self.scope.has_subset(named.name),
                has_regex=not all(self.scope.pattern(leaf, True).is_fixed for leaf in given),
            )
        return reference
