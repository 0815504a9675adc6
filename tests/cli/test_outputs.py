"""Files of flags, and the encodings and names of output."""

import subprocess
import sys

import pytest

PNG = 'F = "\\u0089PNG"'


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "png.grammar").write_text(PNG, encoding="utf-8")
    (tmp_path / "w.grammar").write_text('W = Seq(L); L = "a" | "b" | "@"', encoding="utf-8")
    return tmp_path


@pytest.mark.parametrize(
    "line",
    [
        '--define L = "#" | "a"  # a comment',
        """--define 'L="#" | "a"'  # as a shell has it""",
        '--define=L="a"|/(?! )[ #]/',
    ],
)
def test_a_file_of_flags(cli, folder, line):
    (folder / "more").write_text('--exclude "a"\n', encoding="utf-8")
    text = f"\ufeff# for a test\r\n\r\n  --size 3\r\n{line}\r\n@more\r\n--format=text"
    (folder / "flags").write_text(text, encoding="utf-8")
    assert cli("sample", "w.grammar", "--balanced", "@flags").out == "###\n"


def test_faults_in_a_file_of_flags(cli, folder):
    assert "cannot read flags from absent" in cli("sample", "w.grammar", "@absent").err
    (folder / "flags").write_text("@flags", encoding="utf-8")
    assert "flags reads itself" in cli("sample", "w.grammar", "@flags").err


def test_a_value_may_begin_like_a_file_of_flags(cli, folder):
    assert cli("count", "w.grammar", "--exclude", "@", "--up-to", 2, "--json").out == "[1, 2, 4]\n"


def test_the_encoding_of_files_and_of_standard_output(cli, folder):
    flags = ["--format", "text", "--encoding", "latin-1"]
    assert cli("sample", "png.grammar", *flags, "--output-dir", "out").status == 0
    assert (folder / "out" / "000000.txt").read_bytes() == b"\x89PNG"
    assert cli("compile", "png.grammar", "-o", "m.py").status == 0
    done = subprocess.run([sys.executable, "m.py", *flags], capture_output=True, check=True)
    assert done.stdout == b"\x89PNG\n"


@pytest.mark.parametrize("more", [[], ["--output-dir", "out"]])
def test_a_character_that_the_encoding_lacks(cli, folder, more):
    outcome = cli("sample", "png.grammar", "--format", "text", "--encoding", "ascii", *more)
    assert outcome.status == 2 and "ascii has no character '\\x89'" in outcome.err
    assert not outcome.out and not list(folder.glob("out/*"))


def test_an_unknown_encoding(cli, folder):
    assert cli("sample", "png.grammar", "--encoding", "rot13").status == 2


def test_the_names_of_files_repeat_their_objects(cli, folder):
    command = ["sample", "w.grammar", "--size", 30, "--count", 2]
    assert cli(*command, "--output-dir", "out", "--name", "case_{seed}_{index}.sql").status == 0
    first, second = sorted(folder.glob("out/case_*.sql"))
    _, seed, index = second.stem.split("_")
    assert (
        index == "1" and cli(*command, "--seed", seed).out == first.read_text() + second.read_text()
    )


@pytest.mark.parametrize(
    ("name", "said"),
    [
        ("{size}", "only {index} and {seed}"),
        ("a.sql", "the same file"),
        ("../{index}", "not the name"),
    ],
)
def test_wrong_names(cli, folder, name, said):
    outcome = cli("sample", "w.grammar", "--count", 2, "--output-dir", "out", "--name", name)
    assert outcome.status == 2 and said in outcome.err and not (folder / "out").exists()
