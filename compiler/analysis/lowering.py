"""From rules to a graph of classes: families expanded, products flat, equal parts shared."""

from __future__ import annotations

import operator
from collections import Counter, deque
from collections.abc import Hashable, Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from .. import limits
from ..constructions import construction
from ..constructions.free_tree import LEAF, FreeTree
from ..errors import BscError, Diagnostic, Place, error
from ..model import grammar as model
from ..model.grammar import Grammar, Kind, Rule
from ..model.system import Atom, Collection, Form, Node, Option, Origin, Product, System, Union
from .bounds import Runs, joined_runs, one_fewer
from .markers import Markers, Part
from .pointing import pointed

_OPERATORS = {"+": operator.add, "-": operator.sub, "*": operator.mul}


class Member(NamedTuple):
    name: str
    indices: tuple[int, ...]
    # In a substitution, the factors that stand in place of each atom.
    atom: tuple[int, ...] | None


class Lowered(NamedTuple):
    system: System
    # The members that were truncated, each of which is a union of nothing.
    lost: dict[int, Member]


class TooManyRules(Exception):
    """A family has more members than the limit, and may be endless."""

    def __init__(self, place: Place) -> None:
        self.place = place


class PastLimit(BscError):
    """A number is too large. In an endless family, that may be far past the truncation."""


def lower(
    grammar: Grammar, colours: int | None, depth: int | None = None, tops: Mapping[str, int] = {}
) -> Lowered:
    """Members more than `depth` steps from the start are truncated. No index passes its family's top."""
    return _Lowering(grammar, depth, tops).run(colours)


class _Lowering:
    def __init__(self, grammar: Grammar, depth: int | None, tops: Mapping[str, int]) -> None:
        self.grammar, self.depth, self.tops = grammar, depth, tops
        self.definitions: dict[str, list[Rule]] = {}
        for rule in sorted(grammar.rules, key=_generality):
            self.definitions.setdefault(rule.name, []).append(rule)
        self.markers = Markers(grammar)
        self.nodes: list[Node] = []
        self.origins: list[Origin] = []
        self.shared: dict[Node, int] = {}
        self.members: dict[Member, int] = {}
        self.pending: deque[tuple[Member, Rule, dict[str, int], int]] = deque()
        self.serials: Counter[str] = Counter()
        self.substitutions: dict[tuple[int, ...], int] = {}
        self.branches: dict[Hashable, int] = {}
        # The unions that stand for a Point, each of which holds its argument until all is lowered.
        self.points: list[int] = []
        # The state of the member that is being lowered.
        self.current: Member | None = None
        self.rule = grammar.rules[0]
        self.owner, self.steps = "", 0
        self.bindings: dict[str, int] = {}
        self.in_place: tuple[int, ...] | None = None

    def run(self, colours: int | None) -> Lowered:
        start, lost = self.member(self.grammar.start), {}
        while self.pending:
            member, rule, self.bindings, self.steps = self.pending.popleft()
            index, self.in_place = self.members[member], member.atom
            self.current, self.owner, self.rule = member, self.origins[index].name, rule
            if self.depth is not None and self.steps > self.depth:
                lost[index] = member
            elif isinstance(rule.body, model.Construction) and rule.body.kind is Kind.TREE:
                self.nodes[index] = self.free_tree(rule.body, rule.name, self.origins[index])
            else:
                self.nodes[index] = Union(self.options(_alternatives(rule.body)), rule.name)
        nodes, origins = tuple(self.nodes), tuple(self.origins)
        system, copies = pointed(
            System(nodes, origins, start, self.grammar.labelled, colours), self.points
        )
        for copy, original in copies.items():
            lost |= {copy: lost[original]} if original in lost else {}
        return Lowered(system, lost)

    def member(self, reference: model.Reference) -> int:
        indices = tuple(map(self.number, reference.indices))
        if reference.name in self.tops:
            indices = tuple(min(index, self.tops[reference.name]) for index in indices)
        key = Member(reference.name, indices, self.in_place)
        if key not in self.members:
            name = reference.name + (str(list(indices)) if indices else "")
            rule, bindings = self.definition(key, name, reference.place)
            if key.atom is not None:
                name += f"[#{self.substitutions.setdefault(key.atom, len(self.substitutions) + 1)}]"
            if len(self.members) >= limits.RULES or self.is_endless(reference, key):
                raise TooManyRules(reference.place)
            self.members[key] = len(self.nodes)
            steps = self.steps + (bool(bindings) or key.atom is not None)
            self.pending.append((key, rule, bindings, steps))
            self.nodes.append(Union((), rule.name))
            self.origins.append(
                Origin(name, rule.place, rule.text, rule.counted, rule.is_token, rule.role)
            )
        return self.members[key]

    def is_endless(self, reference: model.Reference, member: Member) -> bool:
        """Whether a member past all base cases uses a later one, whose index will rise again."""
        own = self.current
        if self.depth is not None or member.name in self.tops or not own:
            return False
        rules = self.definitions[member.name]
        fixed = [each for rule in rules for each in rule.parameters if isinstance(each, int)]
        return (
            (member.name, len(member.indices)) == (own.name, 1)
            and max(fixed, default=-1) < own.indices[0] < member.indices[0]
            and _grows(reference.indices[0])
        )

    def definition(self, member: Member, name: str, place: Place) -> tuple[Rule, dict[str, int]]:
        family, indices, _ = member
        for rule in self.definitions[family] if min(indices, default=0) >= 0 else ():
            bindings: dict[str, int] = {}
            wanted = [
                known if isinstance(known, int) else bindings.setdefault(known.name, index)
                for known, index in zip(rule.parameters, indices, strict=True)
            ]
            if wanted == list(indices):
                return rule, bindings
        remedy = f"add a base case that ends the family, such as {family}[0] = Z"
        raise error(f"undefined rule {name}", remedy, place)

    def number(self, number: model.Number) -> int:
        if isinstance(number, model.Arithmetic):
            value = _OPERATORS[number.operator](self.number(number.left), self.number(number.right))
            # Far past every limit; the clamp keeps Q[k*k] from growing without end.
            return int(min(value, 10**40))
        return number if isinstance(number, int) else self.bindings[number.name]

    def add(self, node: Node, place: Place) -> int:
        if node not in self.shared:
            self.shared[node] = len(self.nodes)
            role = node.kind.value if isinstance(node, Collection) else type(node).__name__
            self.nodes.append(node)
            self.origins.append(Origin(self.fresh_name(role), place, place.text))
        return self.shared[node]

    def fresh_name(self, role: str) -> str:
        name = f"{self.owner}.{role.lower()}"
        self.serials[name] += 1
        return name + (str(self.serials[name]) if self.serials[name] > 1 else "")

    def options(self, alternatives: tuple[model.Alternative, ...]) -> tuple[Option, ...]:
        return tuple(
            Option(
                self.product(self.factors(each.body) + self.marked(each), each.body.place),
                each.label,
            )
            for each in alternatives
        )

    def marked(self, part: Part) -> list[int]:
        return [self.add(marker, part.place) for marker in self.markers.beside(part, self.rule)]

    def lower(self, expression: model.Expression) -> int:
        return self.product(self.factors(expression), expression.place)

    def product(self, factors: list[int], place: Place) -> int:
        if len(factors) == 1:
            return factors[0]
        return self.add(Product(tuple(factors)) if factors else Atom(0), place)

    def factors(self, expression: model.Expression) -> list[int]:
        place = expression.place
        match expression:
            case model.Atom(int(size), text, unseen=True):
                return [self.add(Atom(size, text, unseen=True), place)]
            case model.Atom(text=str(first), characters=characters) if characters:
                atom = self.add(Atom(1, characters=characters), place)
                return [self.add(Union((Option(atom, None, (first,), Form.TEXT),)), place)]
            case model.Atom(size, text):
                if self.in_place is not None and self.number(size):
                    return self.power(list(self.in_place), self.number(size), place)
                return self.atom(self.number(size), text, place) + self.marked(expression)
            case model.Reference():
                return [self.member(expression), *self.marked(expression)]
            case model.Union((model.Alternative(None, body),)):
                return self.factors(body)
            case model.Union(alternatives):
                return [self.add(Union(self.options(alternatives)), place)]
            case model.Product(parts):
                return self.joined([index for part in parts for index in self.factors(part)], place)
            case model.Power(base, exponent):
                return self.power(self.factors(base), self.number(exponent), place)
            case model.Substitution(atom, body):
                return self.substituted(self.factors(atom), body)
            case model.Construction(Kind.POINT, element):
                held = Union((Option(self.lower(element)),))
                self.points.append(len(self.nodes))
                self.nodes.append(held)
                self.origins.append(Origin(self.fresh_name("point"), place, place.text))
                return self.points[-1:]
            case model.Construction(Kind.TREE):
                origin = Origin("", place, place.text)
                return [self.add(self.free_tree(expression, Kind.TREE.value, origin), place)]
            case _:
                made = construction(expression.kind, self.grammar.labelled)
                runs = self.runs(expression, made)
                return [self.collection(made, self.lower(expression.element), runs, place)]

    def substituted(self, atom: list[int], body: model.Expression) -> list[int]:
        """The rules that the body uses are lowered anew, for each class that stands for their atoms."""
        plain = [self.nodes[factor] for factor in atom] == [Atom(1)]
        outer, self.in_place = self.in_place, None if plain else tuple(atom)
        factors, self.in_place = self.factors(body), outer
        return factors

    def atom(self, size: int, text: str | None, place: Place) -> list[int]:
        _check_range(size, limits.ATOM_SIZE, "the size of an atom", place)
        return [self.add(Atom(size, text), place)] if size or text is not None else []

    def joined(self, factors: list[int], place: Place) -> list[int]:
        """Runs of Z become one atom."""
        result: list[int] = []
        for index in factors:
            node, last = self.nodes[index], self.nodes[result[-1]] if result else None
            if (
                isinstance(node, Atom)
                and isinstance(last, Atom)
                and _is_plain(node)
                and _is_plain(last)
            ):
                result[-1:] = self.atom(node.size + last.size, None, place)
            else:
                result.append(index)
        _check_range(len(result), limits.FACTORS, "the number of factors", place)
        return result

    def power(self, base: list[int], exponent: int, place: Place) -> list[int]:
        node = self.nodes[base[0]] if len(base) == 1 else None
        _check_range(exponent, limits.ATOM_SIZE, "an exponent", place)
        if isinstance(node, Atom) and node.text is None:
            return self.atom(node.size * exponent, None, place)
        _check_range(len(base) * exponent, limits.FACTORS, "the number of factors", place)
        return self.joined(base * exponent, place)

    def runs(self, written: model.Construction, made: type[Collection]) -> Runs:
        runs = []
        for first, last in written.runs:
            least = max(self.number(first), made.fewest)
            most = None if last is None else self.number(last)
            what = f"a bound on {written.kind.value}"
            _check_range(max(least, most or 0), made.greatest_bound, what, written.place)
            runs.append((least, most))
        return joined_runs(runs)

    def collection(self, made: type[Collection], element: int, runs: Runs, place: Place) -> int:
        """With gaps in its bounds, it is a choice of collections that their lengths tell apart."""
        options = [Option(self.add(made(element, *run), place), form=Form.INNER) for run in runs]
        return options[0].body if len(runs) == 1 else self.add(Union(tuple(options)), place)

    def free_tree(self, written: model.Construction, tag: str, origin: Origin) -> FreeTree:
        labelled, place = self.grammar.labelled, written.place
        made = construction(Kind.SET if labelled else Kind.MSET, labelled)
        degrees = self.runs(written, made)
        # Each kind of node: its label, its factors and its degrees.
        kinds: list[tuple[str | None, tuple[int, ...], Runs]]
        kinds = [(None, tuple(self.factors(written.element)), degrees)]
        if written.leaves:
            inner = tuple(
                (max(least, 2), most) for least, most in degrees if most is None or most > 1
            )
            if not inner:
                raise error(
                    "these bounds allow no inner node", "allow a degree of 2 or more", place
                )
            kinds = [
                (None, kinds[0][1], inner),
                (LEAF, tuple(self.factors(written.leaves)), ((0, 1),)),
            ]
        elif not (further := one_fewer(degrees)) or further[0][0]:
            cause = "a tree with an edge has a leaf, but these bounds allow no node of degree 1"
            raise error(cause, "allow it, as in FreeTree(Z, <=3) or FreeTree(Z, {1, 3})", place)

        def rooted(at_root: bool) -> Iterator[Option]:
            for label, node, own in kinds:
                branches = self.collection(
                    made, self.branches[key], own if at_root else one_fewer(own), place
                )
                yield Option(self.product([*node, branches], place), label)

        if (key := (*kinds, tag)) not in self.branches:
            self.branches[key] = branch = len(self.nodes)
            self.nodes.append(Union((), tag))
            self.origins.append(replace(origin, name=self.fresh_name("branch")))
            self.nodes[branch] = Union(tuple(rooted(False)), tag)
        return FreeTree(tuple(rooted(True)), tag)


def _is_plain(atom: Atom) -> bool:
    return atom.text is None and not atom.counts


def _grows(number: model.Number) -> bool:
    """Whether it is a variable with positive numbers added or multiplied."""
    if not isinstance(number, model.Arithmetic):
        return isinstance(number, model.Variable)
    sides = [
        side for side in (number.left, number.right) if not (isinstance(side, int) and side > 0)
    ]
    return number.operator != "-" and bool(sides) and all(map(_grows, sides))


def _generality(rule: Rule) -> int:
    return len({each.name for each in rule.parameters if isinstance(each, model.Variable)})


def _alternatives(body: model.Expression) -> tuple[model.Alternative, ...]:
    """A rule's alternatives. `Z * (A + B)` counts as `Z*A + Z*B`, for flatter objects."""
    if isinstance(body, model.Union):
        return body.alternatives
    factors = body.factors if isinstance(body, model.Product) else ()
    match [factor for factor in factors if not _is_bare(factor)]:
        case [model.Union(alternatives) as union] if not any(
            isinstance(choice.body, model.Atom) and choice.body.text for choice in alternatives
        ):
            spread = []
            for choice in alternatives:
                parts = tuple(choice.body if factor is union else factor for factor in factors)
                spread.append(replace(choice, body=model.Product(parts, choice.body.place)))
            return tuple(spread)
    return (model.Alternative(None, body, body.place),)


def _is_bare(factor: model.Expression) -> bool:
    base = factor.base if isinstance(factor, model.Power) else factor
    return isinstance(base, model.Atom) and base.text is None


def _check_range(value: int, limit: int, what: str, place: Place) -> None:
    if value < 0:
        raise error(f"{what} is negative here ({value})", "add a base case before that", place)
    if value > limit:
        raise PastLimit(
            Diagnostic(f"{what} is at most {limit:,}, not {value:,}", "use a smaller number", place)
        )
