"""The rewritings of rules, on random grammars, against the sets of short texts."""

from collections import Counter
from functools import cache
from itertools import pairwise
from random import Random

from bsc.analysis import analyse
from bsc.errors import Place, Source
from bsc.model.grammar import (
    Atom,
    Construction,
    Grammar,
    Kind,
    Product,
    Reading,
    Reference,
    Rule,
    Union,
)
from bsc.syntax.rewriting.expressions import Names, one_of, with_leaves
from bsc.syntax.rewriting.finite import finitely_ambiguous
from bsc.syntax.rewriting.neighbours import Bits
from bsc.syntax.rewriting.pruning import pruned
from bsc.syntax.tokens.adjacency import Adjacency
from bsc.syntax.tokens.lexicon import Gap, Lexicon

HERE = Place(Source("test", ""), 0, 0)
START = Reference("S", (), HERE)
LONGEST = 4
BOUNDS = [(0, 1), (0, None), (1, None), (2, 3), (2, None), (0, 0)]


def random_rules(rng):
    def body(depth):
        kind = rng.randrange(5) if depth else 0
        if kind < 2:
            return Reference(rng.choice("abcabcSTU"), (), HERE)
        if kind == 2:
            return Construction(Kind.SEQ, body(depth - 1), *rng.choice(BOUNDS), HERE)
        parts = [body(depth - 1) for _ in range(rng.choice((0, 2, 2, 2, 3)))]
        return one_of(parts, HERE) if kind == 3 and parts else Product(tuple(parts), HERE)

    rules = [Rule(name, (), one_of([body(3), body(2)], HERE), HERE, "") for name in "STU"]
    return pruned(rules, "S")


def short_texts(rules, most=10**9):
    """Each with its number of derivations, counted up to `most`."""
    found = {rule.name: Counter() for rule in rules}

    def times(heads, tails):
        result = Counter()
        for head, number in heads.items():
            for tail in tails:
                if len(head + tail) <= LONGEST:
                    result[head + tail] += number * tails[tail]
        return result

    def of(body):
        result = Counter([""])
        match body:
            case Reference(name):
                return found.get(name, Counter([name]))
            case Union(alternatives):
                return sum((of(each.body) for each in alternatives), Counter())
            case Product(factors):
                for factor in factors:
                    result = times(result, of(factor))
                return result
        total, element = Counter(), of(body.element)
        for count in range(1 + (LONGEST if body.most is None else body.most)):
            total += result if count >= body.least else Counter()
            result = times(result, element)
        return total

    while True:
        before = dict(found)
        for rule in rules:
            found[rule.name] = Counter({t: min(n, most) for t, n in of(rule.body).items()})
        if found == before:
            return found.get("S", Counter())


@cache
def mended(seed):
    rules = random_rules(Random(seed))
    return rules, rules and finitely_ambiguous(rules, "S", Names("STUabc"))


def test_mending_keeps_the_texts_and_gives_each_finitely_many_derivations():
    def atom(leaf):
        return Atom(1, leaf.name, HERE) if leaf.name in "abc" else leaf

    changed = 0
    for rules, result in filter(all, map(mended, range(150))):
        assert short_texts(result, 1) == short_texts(rules, 1)
        spelled = (Rule(r.name, (), with_leaves(r.body, atom), HERE, "") for r in result)
        analyse(Grammar(tuple(spelled), START, False, HERE.source))
        changed += result != rules
    assert changed > 40


class Bans(Lexicon):
    def __init__(self, pairs):
        super().__init__(Bits("abc"), Reading(), None)
        self.pairs = pairs

    def skippable(self, name, following):
        return []

    def gap(self, name, following):
        return Gap("", following & self.bits.of(b for a, b in self.pairs if a == name))


def test_bans_keep_each_other_derivation_once():
    changed = 0
    for seed in range(150):
        rng, rules = Random(seed), mended(seed)[1]
        pairs = {(rng.choice("abc"), rng.choice("abc")) for _ in range(rng.randint(1, 3))}
        before = short_texts(rules)
        expected = {text: n for text, n in before.items() if pairs.isdisjoint(pairwise(text))}
        if expected:
            names = Names(rule.name for rule in rules)
            result = Adjacency(rules, START, Bans(pairs), ()).readable(rules, names)
            assert short_texts(result) == Counter(expected), seed
            changed += len(expected) < len(before)
    assert changed > 40
