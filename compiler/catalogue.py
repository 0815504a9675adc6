"""The example grammars that come with the package."""

from __future__ import annotations

from importlib.resources import files


def examples() -> dict[str, str]:
    """The text of each, by name."""
    paths = sorted(files("bsc.grammars").iterdir(), key=lambda path: path.name)
    return {
        path.name.removesuffix(".grammar"): path.read_text(encoding="utf-8")
        for path in paths
        if path.name.endswith(".grammar")
    }
