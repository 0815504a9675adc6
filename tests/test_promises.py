"""What users stored with version 0.1.0 (commit 26d75ea), and what their programs call.

The files in released/ were written by that version, and are never to be changed.
"""

import inspect
import json
import runpy
import shutil

import bsc
import pytest
from bsc.arguments import build_parser
from support import ROOT

FOLDER = ROOT / "tests" / "released"
RECORDED = json.loads((FOLDER / "recorded.json").read_text(encoding="utf-8"))


def keeps_parameters(function, released):
    """The old ones in their order, and no new one that a caller must give."""
    now = inspect.signature(function).parameters
    added = [each for name, each in now.items() if name not in released]
    optional = all(each.default is not each.empty for each in added)
    return optional and [name for name in now if name in released] == released


@pytest.mark.parametrize("name", RECORDED["grammars"])
def test_a_grammar_file_means_what_it_did(cli, name):
    counted = cli("count", FOLDER / name, "--json", "--up-to", 8)
    assert json.loads(counted.out) == RECORDED["grammars"][name]["counts"]


@pytest.mark.parametrize("name", RECORDED["grammars"])
def test_a_module_is_regenerated_and_reads_its_old_objects(cli, tmp_path, name):
    path, recorded = tmp_path / "sampler.py", RECORDED["grammars"][name]
    shutil.copy(FOLDER / f"{name}.header", path)
    grammar_and_command = path.read_text(encoding="utf-8").partition("\n\nYou may")[0]
    assert cli("regenerate", path).status == 0
    kept = path.read_text(encoding="utf-8").replace(f"bsc {bsc.__version__} ", "bsc 0.1.0 ")
    assert kept.partition("\n")[2].startswith(grammar_and_command)
    sampler = runpy.run_path(path)
    assert json.dumps(sampler["DEFAULT_SIZE"]) == json.dumps(recorded["default_size"])
    for function in recorded["functions"].split():
        assert function in sampler["__all__"]
        assert keeps_parameters(sampler[function], RECORDED["module"][function])
    for results in recorded["objects"]:
        obj = sampler["from_json"](results["json"])
        assert sampler["to_json"](obj) == results["json"]
        for reader in results.keys() - {"json"}:
            assert json.loads(json.dumps(sampler[reader](obj))) == results[reader], reader


def test_the_functions_and_flags_are_all_there():
    for name, parameters in RECORDED["bsc"].items():
        assert keeps_parameters(getattr(bsc, name), parameters), name
    commands = build_parser()._subparsers._group_actions[0].choices
    for command, flags in RECORDED["flags"].items():
        assert set(flags.split()) <= set(commands[command]._option_string_actions)
