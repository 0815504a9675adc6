"""A grammar as a graph of classes, which every later stage reads. Classes are numbered."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from enum import Enum
from fractions import Fraction
from functools import cached_property

from ..errors import Place
from .collection import Collection as Collection  # noqa: PLC0414
from .grammar import Kind, Role
from .graph import components, is_cyclic, reachable


@dataclass(frozen=True)
class Atom:
    size: int
    text: str | None = None
    # A weight atom has no size or text. It counts the uses of a name, or is a weight that bsc chose.
    counts: str = ""
    fraction: Fraction | None = None
    # It changes no head.
    unseen: bool = False
    # Code points, of which it is any one. Such an atom is the only option of a union.
    characters: tuple[range, ...] = ()

    @property
    def variety(self) -> int:
        """How many texts it has."""
        return sum(map(len, self.characters)) or 1

    @property
    def name(self) -> str:
        """What a weight calls it."""
        if self.fraction:
            return f"{self.fraction.numerator}/{self.fraction.denominator}"
        return f'"{self.text}"' if self.text else self.counts


@dataclass(frozen=True)
class Product:
    factors: tuple[int, ...]


class Form(Enum):
    """How an object shows that it took an option."""

    TUPLE = "the head, then the fields"
    TEXT = "the text of the literal"
    INNER = "the object of the rule that the option names"


@dataclass(frozen=True)
class Option:
    body: int
    label: str | None = None
    head: tuple[str, ...] = ()
    form: Form = Form.TUPLE


@dataclass(frozen=True)
class Union:
    """A choice. A rule is a union with a name, even where it has one option."""

    options: tuple[Option, ...]
    rule: str | None = None

    @property
    def by_length(self) -> bool:
        """Whether its options are collections of one element, which differ only in their bounds."""
        return any(option.form is Form.INNER and not option.head for option in self.options[:1])


Node = Atom | Product | Union | Collection


@dataclass(frozen=True)
class Origin:
    """Where a class was first written, and a name for it that no other class has."""

    name: str
    place: Place
    text: str
    # For a rule: the rule of the file that its objects count as, if any, and whether that is a token.
    counts_as: str = ""
    is_token: bool = False
    role: Role | None = None


def children(node: Node) -> tuple[int, ...]:
    match node:
        case Product(factors):
            return factors
        case Union(options):
            return tuple(option.body for option in options)
        case Collection(element=element):
            return (element,)
    return ()


def renumbered(node: Node, number: Callable[[int], int]) -> Node:
    match node:
        case Product(factors):
            return Product(tuple(map(number, factors)))
        case Union(options):
            moved = tuple(replace(option, body=number(option.body)) for option in options)
            return replace(node, options=moved)
        case Collection(element=element):
            return replace(node, element=number(element))
    return node


@dataclass(frozen=True)
class System:
    nodes: tuple[Node, ...]
    origins: tuple[Origin, ...]
    start: int
    labelled: bool
    # The number of colours that an atom may take, or None for plain atoms.
    colours: int | None = None
    # Where an endless family was truncated: objects below this size are all there.
    horizon: int | None = None
    # The labels, literals and weight atoms that have a weight, whose value the oracle holds.
    weighted: tuple[str, ...] = ()

    @property
    def marked(self) -> bool:
        """Whether atoms show in objects, as labels or colours."""
        return self.labelled or self.colours is not None

    def children(self, index: int) -> tuple[int, ...]:
        return children(self.nodes[index])

    def name(self, index: int) -> str:
        return self.origins[index].name

    def below(self, roots: Iterable[int], stop: Iterable[int] = ()) -> set[int]:
        """The roots and what they use, not looking inside the classes in `stop`."""
        closed = set(stop)
        return reachable(roots, lambda index: () if index in closed else self.children(index))

    def factors(self, index: int) -> tuple[int, ...]:
        node = self.nodes[index]
        return node.factors if isinstance(node, Product) else (index,)

    def fields(self, index: int) -> int:
        """How many fields the class takes up in a product."""
        nodes = [self.nodes[factor] for factor in self.factors(index)]
        return sum(node.size * self.marked if isinstance(node, Atom) else 1 for node in nodes)

    def atom_count(self, atom: Atom) -> int:
        """How many objects an atom stands for."""
        return int((self.colours or 1) ** atom.size) * atom.variety

    @cached_property
    def wide(self) -> dict[int, Atom]:
        """The classes of characters that are too wide to list, each with its atom."""
        unions = ((i, node) for i, node in enumerate(self.nodes) if isinstance(node, Union))
        firsts = (
            (i, self.nodes[self.factors(o.body)[0]]) for i, n in unions for o in n.options[:1]
        )
        return {i: atom for i, atom in firsts if isinstance(atom, Atom) and atom.characters}

    @cached_property
    def reflected(self) -> frozenset[int]:
        """The collections that are taken up to reversal."""
        return frozenset(
            i for i, n in self._collections.items() if n.kind in (Kind.USEQ, Kind.UCYC)
        )

    def collections(self) -> dict[int, Collection]:
        return self._collections

    def rules(self) -> dict[int, Union]:
        return self._rules

    def power_sets(self) -> dict[int, Collection]:
        """The collections whose components must differ."""
        return {index: node for index, node in self._collections.items() if node.distinct}

    @cached_property
    def _collections(self) -> dict[int, Collection]:
        return {i: node for i, node in enumerate(self.nodes) if isinstance(node, Collection)}

    @cached_property
    def symmetric(self) -> dict[int, Collection]:
        """The Pólya constructions, which need their elements at x², x³..."""
        return {index: node for index, node in self._collections.items() if node.symmetric}

    @property
    def widest_symmetric(self) -> int:
        """The greatest bound on a Pólya construction."""
        return max((node.widest for node in self.symmetric.values()), default=0)

    @cached_property
    def _rules(self) -> dict[int, Union]:
        return {
            i: node for i, node in enumerate(self.nodes) if isinstance(node, Union) if node.rule
        }

    @cached_property
    def components(self) -> tuple[tuple[int, ...], ...]:
        """The strongly connected components, each after those that it uses."""
        return components(range(len(self.nodes)), self.children)

    @cached_property
    def order(self) -> tuple[int, ...]:
        return tuple(index for component in self.components for index in component)

    @cached_property
    def recursive(self) -> frozenset[int]:
        cyclic = (group for group in self.components if is_cyclic(group, self.children))
        return frozenset(index for component in cyclic for index in component)

    @cached_property
    def users(self) -> tuple[tuple[int, ...], ...]:
        users: list[list[int]] = [[] for _ in self.nodes]
        for index in range(len(self.nodes)):
            for child in set(self.children(index)):
                users[child].append(index)
        return tuple(map(tuple, users))

    @cached_property
    def under_weights(self) -> frozenset[int]:
        """The classes in which something has a weight."""

        def names(node: Node) -> list[str | None]:
            if isinstance(node, Union):
                return [option.label for option in node.options]
            return [node.name] if isinstance(node, Atom) else []

        weighted = set(self.weighted)
        return frozenset(
            self.above(i for i, n in enumerate(self.nodes) if weighted.intersection(names(n)))
        )

    @cached_property
    def fractions(self) -> dict[str, Fraction]:
        """The weights of a balanced law, exactly, by the names of their weight atoms."""
        atoms = (node for node in self.nodes if isinstance(node, Atom))
        return {atom.name: atom.fraction for atom in atoms if atom.fraction}

    @cached_property
    def above_tokens(self) -> frozenset[int]:
        """The classes that do more than spell the tokens of a parser's grammar."""
        tokens = {index for index in self.rules() if self.origins[index].is_token}
        return frozenset(self.below([self.start], tokens) - tokens)

    @cached_property
    def inside_sets(self) -> frozenset[int]:
        """A PSet compares its components, so a route can leave no hole inside one."""
        return frozenset(self.below(node.element for node in self.power_sets().values()))

    def above(self, roots: Iterable[int]) -> set[int]:
        """The roots and the classes that use them."""
        return reachable(roots, self.users.__getitem__)


def restricted(system: System, used: set[int]) -> System:
    """The system with every other class made trivial."""
    nodes = tuple(node if i in used else Atom(1) for i, node in enumerate(system.nodes))
    return replace(system, nodes=nodes)
