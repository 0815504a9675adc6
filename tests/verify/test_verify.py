import pytest
from bsc.emit import emit

MOTZKIN = "V = leaf: Z | unary: Z * V | binary: Z * V^2"


@pytest.fixture
def verify(cli, tmp_path, monkeypatch):
    def run(text, old="", new="", stages=("small", "large")):
        def tampered(grammar, plan):
            return emit(grammar, plan).replace(old, new)

        for stage in stages:
            monkeypatch.setattr(f"bsc.verify.{stage}.emit", tampered)
        (tmp_path / "spec.grammar").write_text(text)
        return cli("verify", tmp_path / "spec.grammar")

    return run


@pytest.mark.parametrize(
    "text",
    [
        MOTZKIN + "\n@share unary 50%",
        "@labelled\nP = Set(one: Z | more: Set(Z, >=2))",
        "@colours size\nN = Cyc(Z)",
        "A = Z + Z",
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


def test_a_fault_that_shows_only_at_large_sizes(verify):
    outcome = verify(MOTZKIN, "1, 1): 0.3", "1, 1): 1.05 * 0.3", ["large"])
    assert outcome.status == 1
    assert "of the size, not 33.3%" in outcome.out
