"""The tutorials' commands print what the pages say, and their Python runs."""

import doctest
import re
import shlex
import shutil

import pytest
from support import ROOT


@pytest.mark.parametrize("page", ["random-structures.md", "test-inputs.md"])
def test_a_tutorial_is_true(page, cli, tmp_path, monkeypatch):
    text = (ROOT / "docs" / page).read_text(encoding="utf-8")
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    for name, grammar in re.findall(r"as `(\S+)`:\n\n```grammar\n(.*?)```", text, re.DOTALL):
        (tmp_path / name).write_text(grammar, encoding="utf-8")
    commands = re.findall(r"^\$ bsc ([^\n]*)\n(.*?)^```", text, re.DOTALL | re.MULTILINE)
    for command, output in commands:
        assert cli(*shlex.split(command))[:2] == (command.startswith("fuzz"), output)
    examples = doctest.DocTestParser().get_doctest(text, {}, page, None, 0)
    failed, tried = doctest.DocTestRunner().run(examples)
    assert not failed and tried >= 2 and len(commands) >= 2
