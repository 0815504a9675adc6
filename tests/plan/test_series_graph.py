"""The graph of series can be read without the run time, and counts what the grammar does."""

from functools import cache
from math import factorial, prod

import bsc
import pytest
from bsc.analysis.series_graph import Either, Empty, Pair, Symmetric, series_graph
from support import grammar, planned


def objects_of(graph):
    """For a series and a size, the weight of each text. No series holds itself at one size."""
    under_way = set()

    @cache
    def texts(number, size):
        if size < 0 or (number, size) in under_way:
            return {}
        under_way.add((number, size))
        found = {}
        for parts, factor in products(graph.series[number], size):
            for text, weight in parts:
                found[text] = found.get(text, 0) + weight * factor
        under_way.remove((number, size))
        return found

    def spelt(items):
        return "".join(item for item in items if isinstance(item, str))

    def products(series, size):
        match series:
            case Empty() if size == 0:
                yield [("", 1)], 1
            case Either(options, power):
                for each in options:
                    inner = texts(each.series, size - each.shift).items()
                    framed = [(spelt(each.before) + t + spelt(each.after), w) for t, w in inner]
                    yield framed, each.factor * (size**power if size else not power)
            case Pair(left, middle, right):
                for split in range(size + 1):
                    for first, weight in texts(left, split).items():
                        rests = texts(right, size - split).items()
                        yield [(first + spelt(middle) + rest, w) for rest, w in rests], weight

    return texts


def test_a_reader_finds_the_texts_and_their_weights():
    plan = planned('D = Seq("(" * D * ")" + "x")\n@weight "x" 2')[0]
    graph = series_graph(plan.system, plan.weights)
    words = ["xxx", "()x", "x()", "(x)"]
    assert objects_of(graph)(graph.start, 3) == {w: prod(1 + (c == "x") for c in w) for w in words}


@pytest.mark.parametrize("text", ["binary_trees", "cayley_trees", "permutations", "polyominoes"])
def test_a_reader_finds_the_counts(text):
    plan = planned(text)[0]
    graph = plan.series
    for size, count in enumerate(bsc.count(grammar(text), 7)):
        weight = count * plan.table_x**size / (factorial(size) if plan.system.labelled else 1)
        assert sum(objects_of(graph)(graph.start, size).values()) == pytest.approx(weight)


def test_copies_are_named_for_what_they_are():
    assert Symmetric("Repeated") in planned("unordered_trees")[0].series.series
