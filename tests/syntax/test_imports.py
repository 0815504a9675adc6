"""Grammars that are spread over several files."""

import bsc
import pytest
from bsc import limits
from bsc.errors import BscError
from derivations import derived, saved
from lark import Lark


def test_lark_imports_rules_templates_and_terminals(tmp_path):
    path = saved(
        tmp_path,
        main_lark='start: item | two{X} | N\nX: "x"\n%import .parts.words (item, two)\n'
        '%import .parts.digits.D -> N\n%extend item: "e"',
        **{
            "parts/words_lark": 'item: X | two{inner}\ninner: "i" | D\nX: "y"\ntwo{a}: a a\n'
            "%import .digits.D\n%ignore X",
            "parts/digits_lark": 'D: "0" | "1"',
        },
    )
    found = derived(bsc.read(path), 2)
    assert found == sorted([*(a + b for a in "i01" for b in "i01"), "y", "e", "xx", "0", "1"])
    parser = Lark.open(path)
    for text in found:
        parser.parse(text)


def test_lark_imports_rules_from_its_libraries():
    assert derived("start: comp_op\n%import python.comp_op", 1) == ["<", ">"]


def test_antlr_finds_its_lexer_and_its_imports(tmp_path):
    path = saved(
        tmp_path,
        P_g4="parser grammar P; options { tokenVocab = L; } import Base; s : '+' x; y : A;",
        Base_g4="parser grammar Base; x : y | B; y : C;",
        L_g4="lexer grammar L; import M; PLUS : '+'; A : 'a';",
        M_g4="lexer grammar M; A : 'x'; B : [ab]; C : 'c';",
    )
    grammar = bsc.read(path)
    assert derived(grammar, 2) == ["+a", "+b"]
    assert sorted(each.name for each in grammar.imported) == ["Base.g4", "L.g4", "M.g4"]


def test_the_header_keeps_the_imported_files(tmp_path, cli):
    path = saved(tmp_path, a_lark="start: item+\n%import .b.item", b_lark='\nitem: "x" | "\\\\"\n')
    module = tmp_path / "a.py"
    assert cli("compile", path, "-o", module).status == 0
    source = module.read_text(encoding="utf-8")
    for file in tmp_path.glob("*.lark"):
        file.unlink()
    assert cli("regenerate", "--check", module) == (0, "", "")
    module.write_text(source.replace('item: "x"', 'item: "changed"', 1), encoding="utf-8")
    assert cli("regenerate", module).status == 0
    assert module.read_text(encoding="utf-8").count('"changed"') > 1


def test_an_imported_file_is_not_overwritten(tmp_path, cli):
    path = saved(tmp_path, a_lark="start: item+\n%import .b.item", b_lark='item: "x"')
    assert "imported grammar itself" in cli("compile", path, "-o", tmp_path / "b.lark").err


@pytest.mark.parametrize(
    ("files", "cause", "where"),
    [
        ({"P_g4": "parser grammar P;\noptions {tokenVocab=L;}"}, "cannot find L.g4", "P.g4:2"),
        ({"P_g4": "parser grammar P; s : A;"}, "has no lexer", "P.g4:1"),
        ({"a_lark": "start: x\n%import .b.x"}, "cannot find b.lark", "a.lark:2"),
        ({"a_lark": "start: x\n%import .b.x", "b_lark": 'y: "y"'}, "b has no rule x", "a.lark:2"),
        ({"a_lark": "start: x\n%import .b.x", "b_lark": "\n\nx: y"}, "undefined rule", "b.lark:3"),
        (
            {"a_lark": "start: x\n%import .b.x", "b_lark": "x: start\n%import .a.start"},
            "a.lark imports b.lark imports a.lark",
            "b.lark:2",
        ),
    ],
)
def test_faults_in_imports(tmp_path, files, cause, where):
    with pytest.raises(BscError) as caught:
        bsc.read(saved(tmp_path, **files))
    assert cause in str(caught.value)
    assert f"{where}:" in str(caught.value)


def test_the_number_of_imports_is_limited(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "IMPORTS", 3)
    chain = {f"f{n}_lark": f"start: x\nx: y\n%import .f{n + 1}.x -> y" for n in range(5)}
    with pytest.raises(BscError, match="more than 3 times"):
        bsc.read(saved(tmp_path, **chain))


def test_read_takes_any_encoding_and_reports_a_missing_file(tmp_path):
    path = saved(tmp_path, a_lark="", b_lark="")
    path.write_bytes("start: x\r\n%import .b.x\r\n".encode("utf-16"))
    (tmp_path / "b.lark").write_bytes('x: "é"'.encode("windows-1252"))
    grammar = bsc.read(str(path))
    assert derived(grammar, 1) == ["é"]
    assert ["b.lark is not UTF-8" in warning.cause for warning in grammar.warnings] == [True]
    with pytest.raises(BscError, match="cannot read"):
        bsc.read(tmp_path / "c.lark")
