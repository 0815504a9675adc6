"""The source of what fills a trunk's holes, in terms of the point `at` and the tuning's `facts`."""

from __future__ import annotations

from ..routes.components import ComponentRoute
from ..routes.gaps import GapRoute
from ..routes.sizes_first import SizesFirstRoute
from ..routes.small_parts import SmallPartsRoute
from ..routes.spectra import SpectrumRoute
from ..routes.trees import TreeRoute
from ..runtime.routes.sizes_first import Cut
from .identifiers import Names
from .known import Draft, all_drafts, listed_blocks
from .laws import written
from .layout import Code, call, literal
from .wiring import Wiring


def filler(wiring: Wiring) -> Code:
    match route := wiring.plan.route:
        case TreeRoute(cuts=(cut,)):
            blocks = _blocks(wiring, cut, f"expand_{wiring.names[cut]}", cutting=True)
            return call("Forests" if route.blocks.facts.even else "UnevenForests", blocks, "facts")
        case ComponentRoute():
            return _components(wiring, route)
        case GapRoute():
            return _gaps(wiring, route)
        case SmallPartsRoute():
            return _small_parts(wiring, route)
        case SpectrumRoute():
            return _spectra(wiring, route)
    assert isinstance(route, SizesFirstRoute)
    return _sizes_first(wiring, route)


def sole_trunk(wiring: Wiring) -> Draft | None:
    """The trunk, if there is just one, with one hole. A cycle with a symmetry makes for others."""
    route = wiring.plan.route
    if not route.singular or wiring.system.symmetric.keys() & set(route.cuts):
        return None
    trunks = all_drafts(wiring.plan, wiring.system.start, route.cuts)
    return trunks[0] if len(trunks) == 1 and trunks[0].holes == 1 else None


def _blocks(wiring: Wiring, index: int, expand: str, cutting: bool = False) -> Code:
    """The blocks of a class that the function `expand` draws."""
    plan, cuts = wiring.plan, wiring.plan.route.cuts * cutting
    if plan.route.singular and (drafts := all_drafts(plan, index, cuts, expand=True)):
        return listed_blocks(plan, plan.tunings[0].point, drafts, index)
    return call("explored", call("Explorer", expand, "at", *["cutting=True"] * cutting))


def _components(wiring: Wiring, route: ComponentRoute) -> Code:
    names, cuts = wiring.names, []
    for position, cut in enumerate(route.cuts):
        law = f"at.law_{names[cut]}" + ".patterns[0][0]" * (cut in wiring.system.symmetric)
        (element,) = wiring.system.children(cut)
        blocks = _blocks(wiring, element, f"draw_{names.element(cut)}")
        pole = ["at_pole=True"] * route.singular
        cuts.append(call(route.components, blocks, law, f"facts[{position}]", *pole))
    return cuts[0] if len(cuts) == 1 and sole_trunk(wiring) else call("Collections", *cuts)


def _gaps(wiring: Wiring, route: GapRoute) -> Code:
    system, names, cuts = wiring.system, wiring.names, []
    for cut, parts in zip(route.cuts, route.parts, strict=True):
        options: dict[str, Code] = {}
        if route.is_partition:
            options["law"] = f"at.law_{names[cut]}"
        elif cut in system.symmetric or system.fields(system.children(cut)[0]):
            options["element"] = f"draw_{names.element(cut)}"
        cuts.append(call("GapCut", *map(literal, parts), **options))
    return call("Gaps", "at", *cuts)


def _small_parts(wiring: Wiring, route: SmallPartsRoute) -> Code:
    (cut,), names = route.cuts, wiring.names
    node = wiring.system.collections()[cut]
    return call(
        node.small_parts,
        "at",
        f"expand_{names[cut]}",
        f"draw_{names.element(cut)}",
        written(node.unbounded_law(wiring.laws, cut, "at")),
        "TABLES",
        literal(names[cut]),
        literal(route.small),
        *["weighted=True"] * (cut in wiring.system.under_weights),
        *[f"bounded=at.law_{names[cut]}"] * (node.least > 1),
    )


def _spectra(wiring: Wiring, route: SpectrumRoute) -> Code:
    cuts = []
    for position, cut in enumerate(route.cuts):
        law, spectrum = f"at.law_{wiring.names[cut]}", wiring.laws.spectrum(cut, "at.colours")
        cuts.append(call("SpectrumCut", "at", law, spectrum, f"facts[{position}]"))
    return call("Spectra", *cuts)


def _sizes_first(wiring: Wiring, route: SizesFirstRoute) -> Code:
    # Among the parts a rule keeps its name, since the route looks its value up by that.
    names, own = wiring.names, Names(route.parts, wiring.names)
    cuts = tuple(
        Cut(names[cut], own[holder], cut in route.wholes)
        for cut, holder in zip(route.cuts, route.holders, strict=True)
    )
    loose = tuple(names[index] for index in dict.fromkeys(route.loose))
    options = [literal(loose)] * bool(loose) + ["squared=True"] * route.squared
    return call("SizesFirst", "at", "FITTED", literal(cuts), *options)
