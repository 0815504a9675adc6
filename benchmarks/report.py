"""Writing the results into the docs."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from matplotlib.figure import Figure

DOCS = Path(__file__).resolve().parents[1] / "docs"
# For each class and each curve, seconds by size.
Curves = Mapping[str, Mapping[str, Mapping[int, float]]]


@dataclass(frozen=True)
class Table:
    title: str
    columns: Sequence[str]
    rows: Sequence[Sequence[str]]

    def __str__(self) -> str:
        return f"### {self.title}\n\n" + markdown([self.columns, *self.rows])


def markdown(rows: Sequence[Sequence[str]]) -> str:
    """A table, whose first row has the titles of its columns."""
    lines = [rows[0], ["---"] * len(rows[0]), *rows[1:]]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def rewrite(page: str, results: str) -> None:
    """Put new results between the marks in a page of the docs."""
    marks = "<!-- results -->", "<!-- end of results -->"
    before, _, after = re.split("|".join(marks), (DOCS / page).read_text(encoding="utf-8"))
    (DOCS / page).write_text(
        f"{before}{marks[0]}\n\n{results}\n\n{marks[1]}{after}", encoding="utf-8"
    )


def duration(seconds: float) -> str:
    seconds = float(f"{seconds:.2g}")
    unit, scale = ("s", 1) if seconds >= 1 else ("ms", 1e3) if seconds >= 1e-3 else ("µs", 1e6)
    return f"{seconds * scale:g} {unit}"


def write_tables(machine: str, tables: Sequence[Table]) -> None:
    rewrite("performance.md", "\n\n".join([machine, *(str(each) for each in tables if each.rows)]))


def write_plot(curves: Curves) -> None:
    figure = Figure(figsize=(12, 6), dpi=80, layout="constrained")
    panels = list(figure.subplots(2, 4, sharex=True, sharey=True).flat)
    for panel, (name, lines) in zip(panels, curves.items(), strict=False):
        for label, points in lines.items():
            panel.loglog(list(points), list(points.values()), marker="o", markersize=4, label=label)
        panel.set_title(name.replace("_", " "))
        panel.grid(alpha=0.3)
    panels[-1].axis("off")
    panels[-1].legend(*panels[0].get_legend_handles_labels(), loc="center", frameon=False)
    figure.supxlabel("size")
    figure.supylabel("seconds for one object")
    figure.savefig(DOCS / "performance.png")
