"""The readers of a module give what the plain ones do."""

import gc
import json
from functools import partial
from random import Random
from types import SimpleNamespace

import bsc
import plain_readers as plain
import pytest
from bsc.analysis import analyse
from bsc.analysis.shapes import shapes_of
from bsc.catalogue import examples
from bsc.loading import module_from
from bsc.runtime.reading import contents
from bsc.runtime.reading.folding import fold_object
from bsc.runtime.reading.readers import readers_of
from support import ROOT, module

ODD = [
    # Alternatives told apart by text, by length, by position and by label, in one rule or union.
    'A = "x" | "yz" | A * "," * A | big: "(" * A * A * "-" * A * ")" | "" * Z^2',
    'A = "a" * A + "b" * A + "ab"',
    'A = Seq("ab" + "a" + "" * Z + B + x: Z * A + "#1")\nB = p: "p" | q: "q" * B | Z^3',
    # Components that are bare, with text around them, or have several fields, or none.
    'A = "[" * Seq("<" * ("a" + "bc") * ">") * "]" * Seq("," * A * ";", <=2)',
    'A = Z * MSet("k" * A * ":" * Seq("v"), <=3) * Cyc("!" * "?", <=4)',
    'A = Cyc("-" * Seq("a", <=2)) * Seq(Seq("a" + "b", >=1) * ".")',
    'A = Z * PSet(("a" + "b") * Seq(A)) * Cyc(Cyc("a" + "b", <=3), <=2)',
    'A = Cyc("a" + "bc" + "d":2) * MSet("(" * ("a" + "bc") * ")") * Cyc("+" * Seq(Z, 1..3))',
    # Labels and colours, beside numbers that are counts.
    '@labelled\nA = "a" * Seq("b":0, <=3) * Set(Z^2 * A + "c") | two: Z^2 * Cyc("d")',
    '@labelled\nA = Seq(Z * Seq("x":0, <=2)) * Seq(Seq("y":0, 1..2), <=2)',
    '@colours 3\nA = "a" | "b" * Cyc(A) * MSet(Z) | c: Z * Seq(Z^2)',
]


def generated(name):
    """Its public functions, beside shapes from which nothing is trimmed."""
    sampler = module_from((ROOT / "generated" / f"{name}.py").read_text(encoding="utf-8"))
    if hasattr(sampler, "cases_in") and hasattr(sampler.SHAPES.cases[0], "names"):
        return sampler
    grammar = bsc.parse(examples()[name])
    shapes = shapes_of(analyse(grammar, grammar.colours and 2), str)
    public = {each: getattr(sampler, each) for each in sampler.__all__}
    return SimpleNamespace(**public, SHAPES=shapes, cases_in=contents.cases_in)


def shapes_for(grammar):
    return shapes_of(analyse(grammar, grammar.colours), str)


def readers_for(shapes):
    """What a module would have, without the time that it takes to compile one."""
    return SimpleNamespace(
        SHAPES=shapes,
        size_of=partial(contents.measure, readers_of(shapes)[shapes.start]),
        to_text=partial(contents.spell, shapes),
        count_labels=partial(contents.tally, shapes),
        cases_in=contents.cases_in,
        canonical=partial(contents.canonical_form, shapes, shapes.classes[shapes.start]),
        fold=partial(fold_object, shapes),
    )


def any_value(shapes, shape, rng, room):
    """A value with the right layout, which has None where room runs out and here and there."""
    # A free tree has no prefixes.
    whole = any(getattr(each, "centre", None) for each in shapes.classes.values())
    if plain.is_collection(shape):
        count = rng.choice([0, 1, 2, 3, 30 if room > 30 else 2]) * (room >= 1 or not whole)
        # A leaf of its own kind cannot be the centre.
        count = min(count, shape.most) if whole and shape.most in (0, 1) else count
        if not shape.element.fields:
            return count
        return tuple(any_value(shapes, shape.element, rng, room / count) for _ in range(count))
    case = shape
    if hasattr(shape, "cases"):
        if not whole and (room < 1 or rng.random() < 0.05):
            return None
        case = rng.choice(shape.cases)
    fields = [rng.randint(1, 3) for _ in range(case.fields)]
    for name, at in case.classes:
        fields[at] = any_value(shapes, shapes.classes[name], rng, 0.9 * room / len(case.classes))
    return (fields or case.head)[0] if case.bare else (*case.head, *fields)


def recorded(fold, names):
    """The result of a fold, and its calls in order."""
    calls = []

    def builder(name):
        return lambda *fields: calls.append((name, fields)) or [len(calls)]

    return fold({name: builder(name) for name in names}), calls


def check(sampler, obj, rng, finish=str):
    shapes = sampler.SHAPES
    start = shapes.classes[shapes.start]
    size, text, labels, cases = plain.contents(shapes, obj)
    assert sampler.size_of(obj) == size
    assert sampler.to_text(obj) == finish(text)
    assert list(sampler.count_labels(obj).items()) == list(labels.items())
    assert sampler.cases_in(shapes, obj) == cases
    assert sampler.canonical(obj) == plain.canonical(shapes, start, obj)
    names = {getattr(shape, "rule", "") for shape in shapes.classes.values()}
    names = sorted((names | {case.label for case in shapes.cases}) - {""})
    for chosen in names, [name for name in names if rng.random() < 0.5]:
        expected = recorded(lambda builders: plain.fold(shapes, start, obj, builders), chosen)
        assert recorded(lambda builders: sampler.fold(obj, builders), chosen) == expected


def check_any_values(sampler, count):
    shapes, rng = sampler.SHAPES, Random(1)
    for _ in range(count):
        check(sampler, any_value(shapes, shapes.classes[shapes.start], rng, 200), rng)
    check(sampler, None, rng)


@pytest.mark.parametrize("name", examples())
def test_the_catalogue(name):
    sampler = generated(name)
    check(sampler, sampler.sample((5, 12), rng=1), Random(1))
    check_any_values(sampler, 3)


@pytest.mark.parametrize("text", ODD)
def test_odd_grammars(text):
    check_any_values(readers_for(shapes_for(bsc.parse(text))), 30)


def test_a_lark_grammar():
    check_any_values(readers_for(shapes_for(bsc.read(ROOT / "examples" / "json.lark"))), 30)


def test_indented_text():
    text = """
start: statement+
statement: "pass" _NL | "if:" _NL _INDENT statement+ _DEDENT
_NL: /\\n[ ]*/
%declare _INDENT _DEDENT
"""
    sampler = bsc.load(bsc.parse(text, syntax="lark"))
    obj = sampler.sample((30, 50), rng=1)
    assert "\n    " in sampler.to_text(obj)
    check(sampler, obj, Random(1), sampler.indented)


def test_prefixes():
    sampler, rng = generated("infinite_cayley_trees"), Random(1)
    for height in range(1, 5):
        prefix = sampler.sample_prefix(height, rng=rng, surviving=True).object
        assert "null" in sampler.to_json(prefix)
        check(sampler, prefix, rng)


@pytest.mark.parametrize("text", ODD[2:])
def test_components_have_forms_of_their_own(text):
    shapes, rng = shapes_for(bsc.parse(text)), Random(1)
    for shape in filter(plain.is_collection, shapes.classes.values()):
        for _ in range(5):
            item = any_value(shapes, shape.element, rng, 20) if shape.element.fields else ()
            form = contents.canonical_form(shapes, shape.element, item)
            assert form == plain.canonical(shapes, shape.element, item)


def test_arrays_from_another_json_parser_are_read():
    sampler = readers_for(shapes_for(bsc.parse(ODD[2])))
    obj = ("A", ("ab", ("p",), ("x", ("A", ("a", ("q", ("p",)))))))
    for read in sampler.size_of, sampler.to_text, sampler.count_labels, sampler.canonical:
        assert read(json.loads(json.dumps(obj))) == read(obj)


def test_depth_is_no_obstacle():
    sampler, obj = module(ODD[0]), ("A", "x")
    for _ in range(5_000):
        obj = ("A", ("A", obj, ("A", "x")), ("A", "x"))
    assert sampler.to_text(obj) == "x" + ",x" * 10_000
    assert sampler.size_of(obj) == 2 * sampler.count_labels(obj)['"x"'] - 1 == 20_001
    assert (
        sampler.fold(obj, {"A": lambda *fields: 1 if len(fields) == 1 else sum(fields)}) == 10_001
    )
    assert len(sampler.canonical(obj)) == 2 + 4 * 10_000


def test_errors():
    sampler = module(ODD[0])
    for name in "B", "":
        with pytest.raises(ValueError, match=f"no rule or label '{name}'; the names are: A, big$"):
            sampler.fold(("A", "x"), {name: int})
    for read in sampler.size_of, sampler.to_text, sampler.canonical, lambda o: sampler.fold(o, {}):
        with pytest.raises(KeyError):
            read(("A", ("A", "x"), ("B", "x")))


@pytest.mark.parametrize("enabled", [True, False])
def test_the_collector_is_left_as_it_was(enabled):
    sampler = module(ODD[0])
    try:
        (gc.enable if enabled else gc.disable)()
        sampler.canonical(("A", "x"))
        assert gc.isenabled() == enabled
        with pytest.raises(ZeroDivisionError):
            sampler.fold(("A", "x"), {"A": lambda text: 1 / 0})
        assert gc.isenabled() == enabled
    finally:
        gc.enable()
