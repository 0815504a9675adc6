"""What Lark's lexer forbids changes which objects are drawn, and never their shapes."""

import re
from collections import Counter
from functools import cache
from random import Random

import bsc
import pytest
from bsc.cli import main
from bsc.emit.restoring import written_system
from bsc.loading import module_from
from bsc.verify.enumeration import Enumeration, normal_form
from bsc.verify.statistics import chi_square_p
from lark import Lark
from support import LEAST_P

NOTES = """
start: item (";" item)*
item: "go" notes -> go
    | "(" notes (item | mark) [NOTE] ")"
mark: "!" | "?"
notes: ("\\n" | NOTE)*
NOTE: /#.*/
%ignore " "
"""
# Saved by version 0.1.0.
SAVED = (
    '["start",["item",["notes",[["NOTE",[]],"\\n"]],["go",["notes",[["NOTE",[]],"\\n"]]],[]],[]]'
)


@cache
def sampler(labelled):
    return module_from(bsc.compile(bsc.parse(NOTES, labelled=labelled)))


def test_the_readable_objects_of_the_rules_as_written_are_equally_likely():
    system, module = written_system(bsc.parse(NOTES)), sampler(False)
    every = Enumeration(system).objects(4)
    readable = {obj for obj in every if not re.search("#[^#\n]", module.to_text(obj))}
    assert len(readable) < len(every)
    rng = Random(1)
    drawn = (module.sample(4, rng=rng) for _ in range(15 * len(readable)))
    seen = Counter(normal_form(system, system.start, obj) for obj in drawn)
    assert set(seen) == readable
    assert chi_square_p(seen, dict.fromkeys(readable, 1)) > LEAST_P


@pytest.mark.parametrize(("size", "labelled"), [(3000, False), (40, True)])
def test_restored_objects_have_their_size_and_text(size, labelled):
    module, parser = sampler(labelled), Lark(NOTES, parser="lalr")
    for seed in range(5):
        obj = module.sample(size, rng=seed)
        assert (module.size_of(obj), module.to_text(obj)) == (
            size,
            module.sample_text(size, rng=seed),
        )
        parser.parse(module.to_text(obj))
    assert module.size_of(module.sample_free(rng=1, ceiling=100)) <= 100


@pytest.mark.parametrize("colours", [3, "size"])
def test_coloured_objects_and_their_profiles_have_the_shapes_as_written(colours):
    module = module_from(bsc.compile(bsc.parse(NOTES), colours=colours))
    system = written_system(bsc.parse(NOTES), 200)
    for seed, size in enumerate([5, 9, 30, 200]):
        profile = module.sample_profile(size, rng=seed)
        assert len(profile.partition) == size
        for obj in (module.sample(size, rng=seed), profile.colour(rng=seed)):
            normal_form(system, system.start, obj)
            assert module.size_of(obj) == size


def test_prefixes_have_the_shapes_as_written():
    text = NOTES.replace("(item | mark)", "(item | mark) item")
    module = module_from(bsc.compile(bsc.parse(text), infinite=True, survival=0.3))
    system, ended = written_system(bsc.parse(text)), 0
    for seed in range(60):
        prefix = module.sample_prefix(4, rng=seed, surviving=seed < 20, max_atoms=3000)
        assert module.size_of(prefix.object) == prefix.size
        assert repr(prefix.object).count("None") == prefix.frontier
        assert not re.search(r"'(#0|\w+_(\d|rest))", repr(prefix.object))
        if not prefix.frontier:
            ended += bool(normal_form(system, system.start, prefix.object))
    assert 10 < ended <= 40
    normal_form(system, system.start, module.sample(12, rng=1))


def test_a_saved_object_opens(tmp_path, capsys):
    obj = sampler(False).from_json(SAVED)
    assert (sampler(False).size_of(obj), sampler(False).to_text(obj)) == (7, "(#\ngo#\n)")
    grammar, saved, picture = (tmp_path / name for name in ("g.lark", "o.json", "o.svg"))
    grammar.write_text(NOTES)
    saved.write_text(SAVED)
    assert main(["draw", str(grammar), "--object", str(saved), "-o", str(picture)]) == 0
    assert "notes" in picture.read_text()
    assert main(["sample", str(grammar), "--cover", "--seed", "1"]) == 0
    texts = [
        sampler(False).to_text(sampler(False).from_json(line))
        for line in capsys.readouterr().out.splitlines()
    ]
    assert set("".join(texts)) >= set("go(!?);#\n")


def test_a_space_that_only_the_text_needs_is_not_in_the_object():
    text = 'start: type N | "<" (PATH | type) ">"\ntype: "int" | "*" (N | "any")\nN: /x/\n'
    module = bsc.load(bsc.parse(text + 'PATH: /[^>]+/\n%ignore " "'))
    # The object as version 0.1.0 gave it, when it wrote "intx".
    obj = ("start", ("type", "int"), ("N",))
    assert obj in {module.sample(2, rng=seed) for seed in range(9)}
    assert module.to_text(obj) == "int x"
