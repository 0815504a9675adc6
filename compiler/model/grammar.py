"""The grammar as written: what every front end produces."""

from __future__ import annotations

from dataclasses import dataclass, field
from enum import Enum
from fractions import Fraction
from typing import Literal

from .. import limits
from ..errors import Diagnostic, Place, Source


class Kind(Enum):
    SEQ = "Seq"
    CYC = "Cyc"
    MSET = "MSet"
    PSET = "PSet"
    SET = "Set"
    TREE = "FreeTree"
    USEQ = "USeq"
    UCYC = "UCyc"
    POINT = "Point"


class Role(Enum):
    """What a token's rule spells, where a law depends on that."""

    NAME = "names"
    KEYWORD = "one word, in any case"
    LONG = "a loop inside a token that goes round many times"
    SPACING = "what may stand between two tokens"


@dataclass(frozen=True)
class Variable:
    name: str
    place: Place


@dataclass(frozen=True)
class Arithmetic:
    operator: str
    left: Number
    right: Number


# An exponent, a bound or an index. In a family of rules it may depend on the parameters.
Number = int | Variable | Arithmetic


@dataclass(frozen=True)
class Atom:
    """`Z`, the neutral object (size 0), or a literal (with text)."""

    size: Number
    text: str | None
    place: Place
    # A separator of size 0 that changes no head: its alternative shows as it would without it.
    unseen: bool = False
    # For a parser's token or separator: its text less any separator, in quotes, and then its names.
    aliases: tuple[str, ...] = ()
    # For a class too wide to list: the code points that it stands for. `text` is then the first.
    characters: tuple[range, ...] = ()


@dataclass(frozen=True)
class Reference:
    name: str
    indices: tuple[Number, ...]
    place: Place


@dataclass(frozen=True)
class Alternative:
    label: str | None
    body: Expression
    place: Place


@dataclass(frozen=True)
class Union:
    alternatives: tuple[Alternative, ...]
    place: Place


@dataclass(frozen=True)
class Product:
    factors: tuple[Expression, ...]
    place: Place


@dataclass(frozen=True)
class Power:
    base: Expression
    exponent: Number
    place: Place


@dataclass(frozen=True)
class Construction:
    kind: Kind
    element: Expression
    least: Number
    most: Number | None
    place: Place
    # The ends of each run in a set such as {1, 3..5}, which then takes the place of the bounds.
    listed: tuple[tuple[Number, Number], ...] = ()
    # For a free tree whose leaves differ from its other nodes, to which the bounds then apply.
    leaves: Expression | None = None

    @property
    def runs(self) -> tuple[tuple[Number, Number | None], ...]:
        return self.listed or ((self.least, self.most),)


@dataclass(frozen=True)
class Substitution:
    """`body`, with an object of `atom` in place of each of its atoms."""

    atom: Expression
    body: Expression
    place: Place


Expression = Atom | Reference | Union | Product | Power | Construction | Substitution


@dataclass(frozen=True)
class Rule:
    """A definition. Each parameter is a variable, or the integer that a base case matches."""

    name: str
    parameters: tuple[int | Variable, ...]
    body: Expression
    place: Place
    text: str
    # If rewriting made it: the rule that it is a variant of, or "" for a mere part of one.
    variant_of: str | None = None
    # Whether it spells a token of a parser's grammar.
    is_token: bool = False
    role: Role | None = None
    # What else the user may call it.
    aliases: tuple[str, ...] = ()

    @property
    def counted(self) -> str:
        """The rule of the file that its objects count as, if any."""
        return self.name if self.variant_of is None else self.variant_of


@dataclass(frozen=True)
class Steering:
    """A weight for a label, a literal or a rule, or the share of the size that it should have.

    `name` is that of the label, rule or token, or the literal's text between double quotes. After
    a rule's name and a dot, it applies inside that rule only.
    """

    name: str
    value: float
    is_share: bool
    place: Place
    # The value exactly as it was typed, if it was.
    fraction: Fraction | None = None


# A number of colours, or "size" for as many as the object has atoms.
Colours = int | Literal["size"] | None


@dataclass(frozen=True)
class Reading:
    """How the user asks for a grammar to be read. Each field is the flag of its name."""

    labelled: bool | None = None
    start: str | None = None
    syntax: str | None = None
    define: tuple[str, ...] = ()
    exclude: tuple[str, ...] = ()
    alphabet: str = "ascii"
    max_repeat: int = limits.TOKEN_REPEATS
    spacing: str = "plain"
    vary_case: bool = False
    size_in: str | None = None


@dataclass(frozen=True)
class Grammar:
    rules: tuple[Rule, ...]
    start: Reference
    labelled: bool
    source: Source
    colours: Colours = None
    steering: tuple[Steering, ...] = ()
    # The sizes that the file itself asks for, which apply when the command gives none.
    size: int | tuple[int, int] | None = None
    # How samples are spread over those sizes, unless the command says how.
    spread: str = "sizes"
    # What a front end has to tell the user, short of an error.
    warnings: tuple[Diagnostic, ...] = ()
    # The flags with which the source was read, for the header of a generated module.
    flags: tuple[str, ...] = ()
    # The files that the source imports, each named by its path from the source's folder.
    imported: tuple[Source, ...] = ()
    # Whether literals hold the marks that open and close an indented block.
    indented: bool = False
    # Whether every alternative and repeat gets a weight that makes it turn up often.
    balanced: bool = False
    # If `rules` were rewritten for a lexer: the rules whose shapes objects are given back in, and the
    # names of those that differ. See rewriting/tracing.py.
    layout: tuple[Rule, ...] = ()
    traced: frozenset[str] = frozenset()
    reading: Reading = Reading()
    # What has a weight of 0, and so is left out.
    excluded: tuple[Steering, ...] = ()
    # Names in the file that `rules` may lack, which the user may exclude all the same.
    names: frozenset[str] = frozenset()
    # For a grammar with tokens, the `Parser` of syntax/tokens/scanning.py.
    parser: object = field(default=None, compare=False, repr=False)


def parts(expression: Expression) -> tuple[Expression, ...]:
    match expression:
        case Union(alternatives):
            return tuple(alternative.body for alternative in alternatives)
        case Product(factors):
            return factors
        case Construction(element=element, leaves=leaves) if leaves:
            return element, leaves
        case Power(part) | Construction(_, part):
            return (part,)
        case Substitution(atom, body):
            return atom, body
    return ()


def numbers(expression: Expression) -> tuple[Number, ...]:
    """Those that it holds itself, and not in its parts."""
    match expression:
        case Atom(size=number) | Power(exponent=number):
            return (number,)
        case Reference(indices=indices):
            return indices
        case Construction(runs=runs):
            return tuple(end for run in runs for end in run if end is not None)
    return ()


def variables(number: Number) -> list[Variable]:
    if isinstance(number, Arithmetic):
        return variables(number.left) + variables(number.right)
    return [number] if isinstance(number, Variable) else []


def subexpressions(expression: Expression) -> list[Expression]:
    """The expression and all that it holds, in the order written."""
    found, pending = [], [expression]
    while pending:
        found.append(pending.pop())
        pending += reversed(parts(found[-1]))
    return found
