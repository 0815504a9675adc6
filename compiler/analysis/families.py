"""Truncating endless families of rules, so deep that no small object is lost."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from math import ceil, inf

from .. import limits
from ..errors import BscError, error
from ..model import grammar as model
from ..model.grammar import Grammar, Rule
from ..model.graph import settle
from ..model.system import Atom, Collection, System, Union
from .census import object_counts
from .least_sizes import least_sizes
from .lowering import Lowered, Member, PastLimit, TooManyRules, lower
from .tropical import Costs


def expand(grammar: Grammar, colours: int | None, horizon: int, level: bool = False) -> System:
    """The whole system if it is finite; otherwise one with every object below `horizon`.

    With `level`, a family that only loosens bounds is not truncated, but stays at one of its members.
    """
    with suppress(TooManyRules, PastLimit):
        return lower(grammar, colours).system
    tops = dict.fromkeys(loosening(grammar, horizon) if level else (), horizon)
    if tops:
        with suppress(TooManyRules, PastLimit):
            return replace(lower(grammar, colours, None, tops).system, horizon=horizon)
    # The best depth lies above `short`, and is at most `enough`.
    short, enough, depth = 0, inf, 2
    best: System | Exception
    is_empty = False
    while enough - short > 1 + short // 16:
        following = 2 * depth
        try:
            lowered = lower(grammar, colours, depth, tops)
            reached = _first_lost_size(grammar, lowered)
        except (TooManyRules, PastLimit) as failure:
            best, enough = failure, depth
        else:
            is_empty = not object_counts(lowered.system)[lowered.system.start]
            if reached < horizon:
                # Most families gain a fixed size with each step.
                short, following = depth, min(4 * depth, ceil(depth * horizon / max(reached, 1)))
            elif reached < inf and is_empty:
                short = depth
            else:
                is_best = not lowered.lost or reached <= horizon + horizon // 16
                reached = min(reached, horizon if tops else inf)
                best = replace(lowered.system, horizon=None if reached == inf else int(reached))
                enough = 0 if is_best else depth
        depth = (
            max(following, depth + 1 + depth // 32) if enough == inf else int(short + enough) // 2
        )
    if isinstance(best, System):
        return best
    if isinstance(best, TooManyRules) and is_empty:
        raise error(
            f"even the smallest object of the start needs more than {limits.RULES:,} rules",
            "start from a member with a smaller index, or add a base case that is nearer",
            grammar.start.place,
        )
    raise _too_deep(best, horizon) if isinstance(best, TooManyRules) else best


def _too_deep(failure: TooManyRules, horizon: int) -> BscError:
    return error(
        f"objects up to size {horizon - 1:,} may need more than {limits.RULES:,} rules",
        "ask for a smaller size; in a family, add a base case or let deeper members hold more atoms",
        failure.place,
    )


def _first_lost_size(grammar: Grammar, lowered: Lowered) -> float:
    """A lower bound on the size of any object that uses a member past the truncation."""
    system, lost = lowered
    sizes = _sizes_of_the_lost(grammar, system, lost)
    smallest = Costs(system, 1.0, holes=sizes).least
    with_lost = [inf] * len(system.nodes)

    def least_with_lost(index: int) -> float:
        node, parts = system.nodes[index], system.children(index)
        if isinstance(node, Atom) or smallest[index] == inf:
            return inf
        if isinstance(node, Union):
            return sizes[index] if index in sizes else min(with_lost[part] for part in parts)
        if isinstance(node, Collection) and node.least == 0:
            return with_lost[node.element]
        return float(smallest[index] + min(with_lost[part] - smallest[part] for part in parts))

    settle(with_lost, system.order, system.users, least_with_lost)
    return with_lost[system.start]


def _sizes_of_the_lost(
    grammar: Grammar, system: System, lost: Mapping[int, Member]
) -> dict[int, float]:
    """Lower bounds. In a substitution, each atom is at least as large as what replaces it."""
    own = least_sizes(grammar.rules, [member[:2] for member in lost.values()])
    sizes = dict(zip(lost, own, strict=True))
    atoms = {index: member.atom for index, member in lost.items() if member.atom is not None}
    if atoms:
        smallest = Costs(system, 1.0, holes=sizes | dict.fromkeys(atoms, 0)).least
        for index, factors in atoms.items():
            each = sum(smallest[factor] for factor in factors)
            sizes[index] = each and sizes[index] and each * sizes[index]
    return sizes


def loosening(grammar: Grammar, top: int) -> set[str]:
    """The families in which, from `top` on, a greater index does nothing but allow longer runs."""
    families = [rule for rule in grammar.rules if rule.parameters]
    names = {rule.name for rule in families}
    runs = names - {rule.name for rule in families if not _counts_down(rule, top)}
    while others := {r.name for r in families if _does_more(r, top, names)} & names - runs:
        names -= others
    return names


def _counts_down(rule: Rule, top: int) -> bool:
    """As V[k] = Z + Z * V[k-1] does: it holds only atoms, and its last member beside an atom."""
    own, parts = rule.parameters[0], model.subexpressions(rule.body)
    paid = [
        factor
        for part in parts
        if isinstance(part, model.Product)
        if any(isinstance(each, model.Atom) and each.size for each in part.factors)
        for factor in part.factors
    ]
    for part in parts:
        match part:
            case model.Reference(rule.name, (model.Arithmetic("-", model.Variable(), 1),)):
                if part not in paid:
                    return False
            case model.Atom(int()) | model.Union() | model.Product():
                pass
            case _:
                return False
    return len(rule.parameters) == 1 and (not isinstance(own, int) or own < top)


def _does_more(rule: Rule, top: int, loose: set[str]) -> bool:
    variables = [each.name for each in rule.parameters if isinstance(each, model.Variable)]
    fixed = [each for each in rule.parameters if isinstance(each, int)]
    if len(set(variables)) < len(variables) or max(fixed, default=0) >= top:
        return True
    for part in model.subexpressions(rule.body):
        others = model.numbers(part)
        raised: tuple[model.Number, ...] = ()
        if isinstance(part, model.Reference) and part.name in loose:
            others, raised = (), others
        elif isinstance(part, model.Construction) and not part.listed:
            others, raised = others[:1], others[1:]
        falling = [number for number in raised if not _rises(number, part)]
        if any(map(model.variables, [*others, *falling])):
            return True
    return False


def _rises(number: model.Number, part: model.Expression) -> bool:
    """A bound may be k - 1, but an index that falls would come back to the base cases."""
    if not isinstance(number, model.Arithmetic):
        return True
    falls = number.operator == "-" and (
        isinstance(part, model.Reference) or bool(model.variables(number.right))
    )
    return not falls and _rises(number.left, part) and _rises(number.right, part)
