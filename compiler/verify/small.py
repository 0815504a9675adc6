"""Checks at sizes small enough to list every object."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from math import sqrt
from random import Random
from time import monotonic
from typing import Any

from .. import pipeline
from ..counts import count
from ..emit import emit
from ..errors import error
from ..loading import module_from
from ..model.grammar import Grammar
from ..model.system import System
from ..plan.model import Request
from ..routes.tables import TableRoute
from .enumeration import Enumeration, Invalid, TooMany, normal_form, weight_of
from .statistics import Check, chi_square_p, normal_p

_MOST_OBJECTS = 60
_DRAWS = 20_000
# Each object is expected at least this often, so that a right sampler misses none.
_EACH = 30
_SECONDS = 10
_FEATURES = 12


def small_size_checks(grammar: Grammar, seed: int) -> Iterator[Check]:
    plan = pipeline.plan(grammar, Request())[1]
    listed = listed_objects(plan.bounded_system, plan.existing[0].start, plan.palettes is not None)
    counts = count(grammar, max(listed))
    wrong = [size for size, objects in listed.items() if counts[size] != len(objects)]
    yield Check(
        f"counts up to size {max(listed)}", fault=f"wrong at size {wrong[0]}" if wrong else ""
    )
    size, weights = tested_objects(listed, plan.system, plan.weights)
    # A second module, tuned to this size, takes the route of large sizes with the same weights.
    fixed = tuple(
        replace(each, value=plan.weights[name], is_share=False, fraction=None)
        for each, name in zip(grammar.steering, plan.weights, strict=False)
    )
    if size <= plan.table_limit:
        yield frequency_check(
            module_from(emit(grammar, plan)), plan.system, TableRoute.title, size, weights, seed
        )
    route = None if plan.route.is_boltzmann else type(plan.route)
    request = Request(size, force_route=True, route=route)
    forced = pipeline.plan(replace(grammar, steering=fixed), request)[1]
    if any(size in served for served in forced.served):
        yield frequency_check(
            module_from(emit(grammar, forced)), plan.system, forced.route.title, size, weights, seed
        )
    else:
        yield Check(f"the route of large sizes does not serve size {size}", skipped=True)


def tested_objects(
    listed: Mapping[int, set[Any]], system: System, weights: Mapping[str, float]
) -> tuple[int, dict[Any, float]]:
    """The size that is tested, and the weight of each of its objects."""
    sizes = [size for size, objects in listed.items() if objects]
    several = [size for size in sizes if len(listed[size]) > 1] or sizes
    size = max((size for size in several if len(listed[size]) <= _MOST_OBJECTS), default=several[0])
    objects = sorted(listed[size], key=repr)
    return size, {obj: weight_of(system, system.start, obj, weights) for obj in objects}


def listed_objects(system: System, least: int, size_coloured: bool = False) -> dict[int, set[Any]]:
    """The objects of each size, until they are many. Labels must stay below 10."""
    listed: dict[int, set[Any]] = {}
    enumeration = Enumeration(system)
    with suppress(TooMany):
        for size in range(10 if system.labelled else least + 40):
            if size_coloured:
                enumeration = Enumeration(replace(system, colours=size or 1))
            objects = enumeration.objects(size)
            if len(objects) > 50 * _MOST_OBJECTS:
                break
            listed[size] = objects
            if len(objects) > _MOST_OBJECTS:
                break
    if not any(listed.values()):
        cause = "even the smallest objects are too many or too large to list"
        raise error(cause, "verify a smaller variant")
    return listed


def frequency_check(
    module: Any, system: System, route: str, size: int, weights: Mapping[Any, float], seed: int
) -> Check:
    rng, deadline = Random(seed), monotonic() + _SECONDS
    needed = _EACH * sum(weights.values()) / min(weights.values())
    drawn: Counter[Any] = Counter()
    for draws in range(1, 20 * _DRAWS):
        try:
            drawn[module.sample(size, rng=rng)] += 1
        except Exception as crash:  # noqa: BLE001 - this size is served, so the sampler has failed
            return Check(f"size {size}, {route}", fault=f"the module raised {crash!r}")
        late = monotonic() - deadline
        if (draws >= needed and (draws >= _DRAWS or late > 0)) or late > 2 * _SECONDS:
            break
    subject = f"size {size}, {route}: {len(weights):,} objects, {draws:,} draws"
    seen: Counter[Any] = Counter()
    for obj, times in drawn.items():
        form = None
        with suppress(Invalid):
            form = normal_form(system, system.start, obj)
        if form not in weights or module.size_of(obj) != size:
            return Check(subject, fault=f"{obj} is not an object of this size")
        seen[form] += times
    common = {obj for obj in weights if weights[obj] * draws >= _EACH * sum(weights.values())}
    if missing := common - set(seen):
        return Check(subject, fault=f"{min(missing, key=repr)} never appears")
    return Check(subject, fit_test(seen, weights) | _feature_tests(seen, weights))


def fit_test(seen: Counter[Any], weights: Mapping[Any, float]) -> dict[str, float]:
    groups = _groups(weights, _EACH * sum(weights.values()) / seen.total())
    observed = {group: sum(seen[obj] for obj in group) for group in groups}
    expected = {group: sum(weights[obj] for obj in group) for group in groups}
    return {"the frequencies are wrong": chi_square_p(observed, expected)}


def _groups(weights: Mapping[Any, float], least: float) -> list[Any]:
    """Objects too rare to be tested one by one are tested together, in groups of this weight."""
    groups: list[tuple[Any, ...]] = []
    group: tuple[Any, ...] = ()
    total = 0.0
    for obj in sorted(weights, key=weights.__getitem__):
        group, total = (*group, obj), total + weights[obj]
        if total >= least:
            groups.append(group)
            group, total = (), 0
    return [*groups[:-1], (*groups[-1], *group)] if groups else [group]


def _features(obj: Any) -> Counter[str]:
    found: Counter[str] = Counter()
    pending = [obj]
    while pending:
        value = pending.pop()
        if isinstance(value, tuple):
            tag = value[0] if value and isinstance(value[0], str) else "collection"
            found[f"{tag!r} of length {len(value)}"] += 1
            found["repeated parts"] += len(value) - len(set(value))
            pending += value
    return found


def _feature_tests(seen: Counter[Any], weights: Mapping[Any, float]) -> dict[str, float]:
    """One wrong probability shifts the mean of some feature, which is easier to see than a misfit."""
    features, total, draws = (
        {obj: _features(obj) for obj in weights},
        sum(weights.values()),
        seen.total(),
    )
    tests = {}
    for name, _ in sum(features.values(), Counter[str]()).most_common(_FEATURES):
        mean = sum(weights[obj] * features[obj][name] for obj in weights) / total
        variance = sum(weights[obj] * (features[obj][name] - mean) ** 2 for obj in weights) / total
        if variance * draws > 500:  # enough for the normal law to hold far into its tail
            observed = sum(times * features[obj][name] for obj, times in seen.items()) / draws
            tests[f"the mean number of {name} is wrong"] = normal_p(
                (observed - mean) / sqrt(variance / draws)
            )
    return tests
