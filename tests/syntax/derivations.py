"""What a grammar derives, for the tests of the front ends."""

import bsc
from bsc.errors import BscError
from bsc.model.grammar import Atom, Construction, Product, Reference, Union
from pytest import raises

CATALAN = [1, 1, 2, 5, 14, 42, 132]
MOTZKIN = [0, 1, 1, 2, 4, 9, 21]


def counts(text, up_to=6, **options):
    return bsc.count(bsc.parse(text, **options), up_to)


def texts(text, size, number):
    sampler = bsc.load(bsc.parse(text))
    return [sampler.to_text(sampler.sample(size, rng=seed)) for seed in range(number)]


def derived(text, longest, **options):
    """The text of every derivation up to a length, read straight off the rules."""
    grammar = bsc.parse(text, **options) if isinstance(text, str) else text
    bodies = {rule.name: rule.body for rule in grammar.rules}

    def extended(heads, part):
        if not heads:
            return []
        match part:
            case Atom(_, written):
                longer = [head + (written or "") for head in heads]
                return [each for each in longer if len(each) <= longest]
            case Reference(name):
                return extended(heads, bodies[name])
            case Union(alternatives):
                return [each for choice in alternatives for each in extended(heads, choice.body)]
            case Product(factors):
                for factor in factors:
                    heads = extended(heads, factor)
                return heads
            case Construction(_, element, least, most):
                found = []
                for repeats in range(1 + (longest if most is None else most)):
                    found += heads if repeats >= least else []
                    heads = extended(heads, element)
                return found

    return sorted(extended([""], grammar.start))


def fault_of(text, **options):
    """The cause of the one error, and the text at its place."""
    with raises(BscError) as caught:
        counts(text, **options)
    (fault,) = caught.value.diagnostics
    return fault.cause, fault.place.text


def saved(folder, **files):
    """Writes the files, with _ for the dot before a suffix. Gives the path of the first."""
    paths = [folder / ".".join(name.rsplit("_", 1)) for name in files]
    for path, text in zip(paths, files.values(), strict=True):
        path.parent.mkdir(exist_ok=True)
        path.write_text(text, encoding="utf-8")
    return paths[0]
