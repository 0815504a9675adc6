"""How an object shows which alternative it took. docs/module.md states these rules for users."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace

from ..errors import error
from ..model.system import Atom, Form, Node, Option, System, Union


def with_heads(system: System) -> System:
    nodes = list(system.nodes)
    for index, node in enumerate(nodes):
        if isinstance(node, Union) and not node.by_length and index not in system.wide:
            options = _rule_options(system, index, node) if node.rule else _inner(system, node)
            nodes[index] = replace(node, options=options)
    return replace(system, nodes=tuple(nodes))


def tags(rule: Union) -> list[str]:
    """What an object of the rule may begin with."""
    return list(dict.fromkeys(option.label or rule.rule or "" for option in rule.options))


def _body(system: System, option: Option) -> Node:
    factors = [system.nodes[factor] for factor in system.factors(option.body)]
    seen = [each for each in factors if not (isinstance(each, Atom) and each.unseen)]
    return seen[0] if len(seen) == 1 else system.nodes[option.body]


def _text(system: System, option: Option) -> str | None:
    body = _body(system, option)
    return body.text if isinstance(body, Atom) else None


def _rule_options(system: System, index: int, rule: Union) -> tuple[Option, ...]:
    name = rule.rule or ""
    unnamed = {i: option for i, option in enumerate(rule.options, 1) if option.label is None}
    if unnamed and any(option.label == name for option in rule.options):
        raise error(
            f"the label {name} is also the tag of this rule's unnamed alternatives",
            "choose another label, or name every alternative",
            system.origins[index].place,
        )
    texts = {i: _text(system, option) for i, option in unnamed.items() if len(rule.options) > 1}
    selectors = _distinct({i: text for i, text in texts.items() if text is not None})
    lengths = {i: system.fields(option.body) + (i in selectors) for i, option in unnamed.items()}
    uses = Counter(lengths.values())
    if any(uses[length] > 1 for i, length in lengths.items() if i not in selectors):
        selectors = {i: selectors.get(i, f"#{i}") for i in unnamed}
    return tuple(
        replace(option, head=(name, selectors[i]) if i in selectors else (option.label or name,))
        for i, option in enumerate(rule.options, 1)
    )


def _distinct(texts: dict[int, str]) -> dict[int, str]:
    """Those that can stand for their alternative: not repeated, and not like a position."""
    uses = Counter(texts.values())
    return {i: text for i, text in texts.items() if uses[text] == 1 and not _is_position(text)}


def _is_position(text: str) -> bool:
    return text.startswith("#") and text[1:].isdigit()


def _inner(system: System, union: Union) -> tuple[Option, ...]:
    wishes = [_wish(system, option) for option in union.options]
    uses = Counter(head for _, heads in wishes for head in heads)
    options = []
    for position, (option, (form, heads)) in enumerate(zip(union.options, wishes, strict=True), 1):
        if option.label or heads and all(uses[h] == 1 and not _is_position(h) for h in heads):
            options.append(replace(option, head=tuple(heads), form=form))
        else:
            options.append(replace(option, head=(f"#{position}",)))
    return tuple(options)


def _wish(system: System, option: Option) -> tuple[Form, list[str]]:
    """The plainest form that an option could take, and the heads by which it would be known."""
    body, text = _body(system, option), _text(system, option)
    if option.label:
        return Form.TUPLE, [option.label]
    if text is not None:
        return (Form.TUPLE if system.fields(option.body) else Form.TEXT), [text]
    if isinstance(body, Union) and body.rule:
        return Form.INNER, tags(body)
    return Form.TUPLE, []
