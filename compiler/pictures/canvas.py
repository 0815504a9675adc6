"""A matplotlib figure, from its making to the bytes of its file."""

from __future__ import annotations

import warnings
from collections.abc import Callable
from io import BytesIO
from pathlib import PurePath
from typing import TYPE_CHECKING

from ..errors import error

if TYPE_CHECKING:
    from matplotlib.figure import Figure

INK, ACCENT, PAPER = "#24405e", "#d1495b", "#e9f0f7"

# Text stays text in SVG, and the same picture has the same bytes.
_STYLE = {"svg.fonttype": "none", "svg.hashsalt": "bsc", "figure.dpi": 110}


def picture_format(path: str) -> str:
    """The format that a file's name asks for. Fails early if no picture can be made."""
    suffix = PurePath(path).suffix.lower()
    if suffix not in (".png", ".svg"):
        raise error(f"cannot tell the picture format of {path}", "end its name in .svg or .png")
    try:
        import matplotlib  # noqa: F401
    except ImportError:
        raise error(
            "pictures need matplotlib, which is not installed",
            "pip install matplotlib, or install bsc with its extra [plot]",
        ) from None
    return suffix[1:]


def render(paint: Callable[[Figure], None], form: str) -> bytes:
    from matplotlib import style
    from matplotlib.figure import Figure

    file = BytesIO()
    # The user's own settings are left out: with text.usetex, captions would be run as TeX.
    with style.context(["default", _STYLE]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure = Figure()
        paint(figure)
        figure.savefig(file, format=form, metadata={"Date": None} if form == "svg" else None)
    return file.getvalue()
