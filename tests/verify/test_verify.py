from collections import Counter
from fractions import Fraction

import pytest
from bsc.catalogue import examples
from bsc.emit import emit
from bsc.planner.exact_reach import Reach
from bsc.runtime.exact.tables import Measure
from bsc.runtime.reading.formats import from_json, to_json
from bsc.verify.choices import ChoiceLaws
from bsc.verify.enumeration import Enumeration, weight_of
from support import planned

MOTZKIN = "V = leaf: Z | unary: Z * V | binary: Z * V^2"


@pytest.fixture
def verify(cli, tmp_path, monkeypatch):
    def run(text, old="", new="", stages=("small", "large")):
        planted = []

        def tampered(grammar, plan):
            source = emit(grammar, plan)
            planted.append(old in source)
            return source.replace(old, new)

        for stage in stages:
            monkeypatch.setattr(f"bsc.verify.{stage}.emit", tampered)
        (tmp_path / "spec.grammar").write_text(examples().get(text, text))
        if stages == ["large"]:
            monkeypatch.setattr("bsc.verify.small_size_checks", lambda *_: [])
        if stages == ["small"]:
            monkeypatch.setattr("bsc.verify.large_size_checks", lambda *_: [])
        outcome = cli("verify", tmp_path / "spec.grammar")
        assert any(planted)
        return outcome

    return run


@pytest.mark.parametrize(
    "text",
    [
        MOTZKIN + "\n@share unary 50%",
        "@labelled\nP = Set(one: Z | more: Set(Z, >=2))",
        "@colours size\nN = Cyc(Z)",
        "A = Z + Z",
        "distinct_partitions",
    ],
)
@pytest.mark.slow
def test_right_samplers_pass(verify, text):
    outcome = verify(text)
    assert outcome.status == 0, outcome.out
    assert "1 run in 10,000" in outcome.out


@pytest.mark.parametrize(
    ("text", "old", "new", "words"),
    [
        (
            MOTZKIN,
            "1, 1): 0.3",
            "1, 1): 1.05 * 0.3",
            "is wrong",
        ),
        ("T = Z * MSet(T)", "range(repeats.draw(run))", "range(0)", "wrong"),
        ("T = Z * MSet(T)", "self.renewal.pointed(", "self.renewal.plain(", "wrong"),
        (MOTZKIN, 'Block(("leaf",),', 'Block(("leaf", 1),', "is not an object"),
        ('W = Seq("a" + "b")', '"b", 1, 0): 0.5', '"b", 1, 0): 0', "never appears"),
    ],
    ids=["five percent", "symmetry", "one over m", "invalid", "unreached"],
)
def test_planted_faults_are_caught(verify, text, old, new, words):
    outcome = verify(text, old, new, stages=["small"])
    assert outcome.status == 1
    assert words in outcome.out


def test_a_fault_is_caught_with_too_few_draws_for_each_object(verify, monkeypatch):
    monkeypatch.setattr("bsc.verify.small._DRAWS", 10)
    outcome = verify('W = Seq("a" + "b", 5)', "if choice == 0:", "if choice < 2:", ["small"])
    assert outcome.status == 1
    assert "32 objects, 199 draws: the frequencies are wrong" in outcome.out


@pytest.fixture
def short_counts(monkeypatch):
    """Still past the tables."""
    monkeypatch.setattr("bsc.verify.large.reach_of", lambda *_: Reach(1_200, 0))
    # A clock that stands still, so that the number of draws is the same everywhere.
    monkeypatch.setattr("bsc.verify.large.monotonic", lambda: 0)
    monkeypatch.setattr("bsc.verify.large._MOST_DRAWS", 400)


@pytest.mark.parametrize(
    ("text", "old", "new", "words"),
    [
        (MOTZKIN, "1, 1): 0.3", "1, 1): 1.05 * 0.3", "in V, at sizes"),
        (
            "T = Z * PSet(T)",
            "return exp(self.constant",
            "return size**1.5 * exp(self.constant",
            "a part with",
        ),
        (
            "T = Z * PSet(T)",
            "        drawer = self.drawers[text]",
            "        drawer = self.drawers[int('x' * (size > 4_000) or 0)]",
            "the module raised ValueError",
        ),
        (
            "@labelled\nP = Set(Cyc(Z))",
            "return exp(self.constant",
            "return size**0.7 * exp(self.constant",
            "a part with",
        ),
    ],
    ids=["five percent", "tilted curves", "crash", "cycles"],
)
@pytest.mark.slow
def test_a_fault_that_shows_only_at_large_sizes(verify, short_counts, text, old, new, words):
    outcome = verify(text, old, new, ["large"])
    assert outcome.status == 1
    assert words in outcome.out


def test_only_a_refusal_is_skipped(verify, short_counts):
    refusal = "        if low > 4_000:\n            raise SizeRefused('too large')\n"
    outcome = verify(
        MOTZKIN, "        if self.checked:", refusal + "        if self.checked:", ["large"]
    )
    assert outcome.status == 0
    assert "skip size 5,000: too large" in outcome.out


@pytest.mark.parametrize(
    ("text", "size"),
    [
        ("T = Z * MSet(T)", 7),
        ("T = Z * PSet(T)", 8),
        ("A = PSet(Seq(Z + Z, >=1), 2)", 4),
        ("A = Cyc(a: Z | b: Z * Seq(Z))\n@weight a 1.5", 6),
        ("A = MSet(a: Z | b: Z^2 * Seq(A, 1..2))\n@weight a 0.5", 6),
        ("A = PSet(a: Z * Seq(Z) | b: Z^2 * A)\n@weight a 0.5", 6),
        ("@labelled\nA = Set(Cyc(Z + Z * Seq(Z, >=1)), <=2) * Seq(Z^2)", 4),
        ("@colours 2\nA = MSet(Cyc(Z))", 4),
        ("A = Seq(Seq(Z + Z^2, >=1)) * Z * (1 + Z) * Seq(Z)", 5),
    ],
)
def test_the_laws_of_choices_are_those_of_enumeration(text, size):
    """Over all the objects of a size, each outcome comes exactly as often as its law says."""
    plan = planned(text)[0]
    weights = {name: Fraction(weight) for name, weight in plan.weights.items()}
    laws = ChoiceLaws(plan.system, Measure(plan.system.colours or 1, weights), size)
    observed, expected = Counter(), Counter()
    for obj in Enumeration(plan.system).objects(size):
        weight = weight_of(plan.system, plan.system.start, obj, plan.weights)
        choices, outcomes = laws.taken(from_json(to_json(obj)))
        for key, times in outcomes.items():
            observed[key] += weight * times
        for choice, times in choices.items():
            for outcome, mean in laws.law(choice).items():
                expected[choice, outcome] += weight * times * mean
    assert len(observed) >= 2
    assert {key: observed[key] for key in observed | expected} == pytest.approx(
        {key: expected[key] for key in observed | expected}, abs=1e-9
    )
