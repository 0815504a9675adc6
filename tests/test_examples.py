"""The scripts in examples/."""

import ast
import re
import runpy
import subprocess
import sys
from collections import Counter

import alcohol_smiles
import gallery
import networkx
import networkx_graph
import pytest
import python_ast
from pak_bijection import plane_partition
from PIL import Image
from polyomino_cells import cells_of
from support import ROOT, module


def every_object(sampler, size, count):
    """All of a size, given how many there are."""
    found = {
        sampler.canonical(obj): obj for obj in sampler.sample_many(size, count=15 * count, seed=1)
    }
    assert len(found) == count
    return found.values()


@pytest.mark.parametrize(
    ("name", "output"),
    [
        ("python_ast", r"(.* = -?\d+\n){5}"),
        ("networkx_graph", r"DiGraph with 500 nodes and 500 edges .*\n"),
        ("alcohol_smiles", r"(OC[C()]+\n){5}"),
        ("dask_cluster", r"20 different trees of size 6\n"),
        ("polyomino_cells", r"(\s*\[\]){40}\n"),
        ("pak_bijection", r"[\d \n]+"),
    ],
)
def test_the_script_runs(capsys, name, output):
    runpy.run_path(str(ROOT / "examples" / f"{name}.py"), run_name="__main__")
    assert re.fullmatch(output, capsys.readouterr().out)


def test_syntax_trees_are_what_python_would_parse():
    for each in range(20):
        tree = python_ast.random_expression(25, each)
        assert ast.dump(ast.parse(ast.unparse(tree), mode="eval")) == ast.dump(tree)
        assert sum(isinstance(node, ast.expr) for node in ast.walk(tree)) == 25


def test_the_19_functional_graphs_of_size_4():
    graphs = list(map(networkx_graph.as_networkx, every_object(networkx_graph.graphs, 4, 19)))
    for index, graph in enumerate(graphs):
        assert [degree for _, degree in graph.out_degree] == [1] * 4
        assert not any(networkx.is_isomorphic(graph, other) for other in graphs[:index])


def test_the_four_butanols():
    butanols = set(map(alcohol_smiles.smiles, every_object(alcohol_smiles.alcohols, 13, 4)))
    assert butanols == {"OCCCC", "OCC(C)C", "OC(C)CC", "OC(C)(C)C"}


@pytest.mark.slow
def test_pytest_reports_a_small_text(tmp_path):
    command = [sys.executable, "-m", "pytest", "-q", ROOT / "examples" / "hypothesis_strategy.py"]
    done = subprocess.run(command, capture_output=True, text=True, cwd=tmp_path, check=False)
    assert done.returncode == 1 and """text='{"":-1}'""" in done.stdout


@pytest.mark.slow
def test_atheris_finds_the_crash(tmp_path):
    pytest.importorskip("atheris")
    command = [sys.executable, ROOT / "examples" / "atheris_target.py", "-seed=1", "-runs=50000"]
    done = subprocess.run(command, capture_output=True, text=True, cwd=tmp_path, check=False)
    assert done.returncode and "math domain error" in done.stdout + done.stderr


@pytest.mark.parametrize(("size", "count"), [(1, 1), (3, 6), (5, 61), (6, 196)])
def test_polyominoes_are_valid_and_distinct(size, count):
    shapes = {frozenset(cells_of(obj)) for obj in every_object(module("polyominoes"), size, count)}
    assert len(shapes) == count
    for cells in shapes:
        assert len(cells) == size and min(cells) == (0, 0)
        grid = networkx.grid_2d_graph(range(size), range(-size, size))
        assert networkx.is_connected(grid.subgraph(cells))
        bottoms = Counter(x for x, y in cells if (x, y - 1) not in cells)
        assert set(bottoms.values()) == {1}


@pytest.mark.parametrize(("size", "count"), [(0, 1), (4, 13), (5, 24), (8, 160)])
def test_plane_partitions_are_valid_and_distinct(size, count):
    found = every_object(module("plane_partitions"), size, count)
    heaps = [plane_partition(cells) for _, cells in found]
    assert len(set(map(str, heaps))) == count
    for rows in heaps:
        assert sum(map(sum, rows)) == size
        for i, row in enumerate(rows):
            assert row == sorted(row, reverse=True) and row[-1] > 0
            assert not i or all(rows[i - 1][j] >= height for j, height in enumerate(row))


@pytest.mark.slow
def test_the_gallery_makes_the_pictures_that_its_page_shows(tmp_path, monkeypatch):
    smaller = gallery.COMMANDS["large_tree"].replace("1e5", "1000")
    monkeypatch.setitem(gallery.COMMANDS, "large_tree", smaller)
    gallery.make_gallery(tmp_path)
    shown = re.findall(r"\(gallery/(.*?)\)", (ROOT / "docs/gallery.md").read_text(encoding="utf-8"))
    assert sorted(shown) == sorted(path.name for path in tmp_path.iterdir())
    for name in shown:
        assert (ROOT / "docs/gallery" / name).stat().st_size < 200_000
        assert Image.open(tmp_path / name).convert("L").getextrema()[0] < 128
