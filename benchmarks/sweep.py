"""A search for cliffs: many grammars at many sizes, for the worst cost of an atom.

Run on its own, it prints a line for each grammar: python benchmarks/sweep.py --random 200
"""

import argparse
import gc
import signal
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count, islice
from pathlib import Path
from random import Random
from statistics import median
from time import process_time
from types import ModuleType
from typing import Any

import bsc
from bsc import explaining, pipeline
from bsc.emit import emit
from bsc.loading import module_from
from bsc.plan.model import Request
from real import real_grammars, sizes_of
from report import Table, duration

SIZES = (10, 30, 100, 300, 1_100, 3_000, 10_000, 30_000, 100_000)
# A draw is a cliff if it takes longer than this many seconds, and so many more for each atom.
FIXED, PER_ATOM = 0.1, 10e-6
_GIVE_UP = 20
_BOUNDS = ["", "", "", "", ", 2", ", 3", ", >=1", ", >=2", ", <=2", ", 1..3"]


class TooSlow(Exception):
    pass


@dataclass(frozen=True)
class Swept:
    name: str
    route: str
    # The microseconds for each atom that `bsc explain` states.
    stated: float
    first_draw: float
    # Seconds for a draw, by its size and whether that was exact. A refusal is left out.
    seconds: dict[tuple[int, bool], float]
    refused: int

    @property
    def worst(self) -> tuple[float, int]:
        """The greatest time as a share of what is allowed, and its size."""
        shares = [(t / (FIXED + PER_ATOM * n), n) for (n, _), t in self.seconds.items()]
        return max(shares, default=(0, 0))

    @property
    def per_atom(self) -> list[float]:
        """In microseconds, at the exact sizes past the tables."""
        return [1e6 * t / n for (n, exact), t in self.seconds.items() if exact and n > 1_000]


def random_text(rng: Random) -> str:
    labelled, names = rng.random() < 0.25, "ABCDEF"[: rng.choice([1, 2, 2, 3, 4, 6])]
    kinds = ["Seq", "Set", "Cyc"] if labelled else ["Seq", "Seq", "Seq", "MSet", "PSet", "Cyc"]

    def part(own: int, depth: int) -> str:
        # Later rules mostly keep to themselves, which gives several singularities.
        leaves = ["Z", "Z", "Z^2", f"Z^{rng.randint(3, 12)}", '("a" + "b")', names[own]]
        leaves += [*names[own:], *names[own + 1 :], rng.choice(names)]
        if depth > 1 or rng.random() < 0.7:
            return rng.choice(leaves)
        return f"{rng.choice(kinds)}({product(own, depth + 1)}{rng.choice(_BOUNDS)})"

    def product(own: int, depth: int) -> str:
        parts = [part(own, depth) for _ in range(rng.randint(1, 3 - min(depth, 1)))]
        return " * ".join(["Z"] * (rng.random() < 0.7) + parts)

    lines = [
        f"{name} = Z | {name.lower()}1: "
        + " | ".join(product(own, 0) for _ in range(rng.randint(1, 3)))
        for own, name in enumerate(names)
    ]
    weight = [f"@weight a1 {rng.choice([0.001, 0.02, 0.5, 1.01, 3])}"] * (rng.random() < 0.3)
    return "\n".join(["@labelled"] * labelled + lines + weight)


def random_grammars(first: int = 0) -> Iterator[tuple[str, "bsc.Grammar"]]:
    for seed in count(first):
        text = random_text(Random(seed))
        try:
            bsc.count(grammar := bsc.parse(text), 0)
        except bsc.BscError:
            continue
        yield f"{seed}: {'; '.join(text.splitlines())}", grammar


def _seconds(module: ModuleType, window: tuple[int, int], rng: Random, draws: int) -> float:
    """The mean of so many draws, or fewer if they are slow."""
    started, done = process_time(), 0
    signal.setitimer(signal.ITIMER_PROF, _GIVE_UP)
    try:
        while not done or (done < draws and process_time() - started < 0.25):
            done += 1
            module.sample(window, rng=rng)
    except TooSlow:
        pass
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
    return (process_time() - started) / done


def _stop(*_: Any) -> None:
    raise TooSlow


def swept(name: str, grammar: "bsc.Grammar") -> Swept | None:
    """None if the grammar is refused."""
    signal.signal(signal.SIGPROF, _stop)
    try:
        plan = pipeline.plan(grammar, Request())[1]
    except bsc.BscError:
        return None
    module, rng, seconds = module_from(emit(grammar, plan)), Random(1), {}
    stated = explaining.cost_of_a_draw(module_from(emit(grammar, plan)), plan)[
        "microseconds_per_atom"
    ]
    first, refused = 0.0, 0
    # The collector's walks over what the compiler has left are not the module's cost.
    gc.unfreeze()
    gc.collect()
    gc.freeze()
    for size in SIZES:
        near = [each[0] for each in sizes_of(module).between(size, size + size // 10)]
        for exact in (True, False)[: 2 if size < SIZES[-1] else 1] if near else ():
            window = (min(near),) * 2 if exact else (size - size // 10, size + size // 10)
            try:
                if size <= 1_100:  # its least sizes may need other tables than the exact one
                    first = max(
                        first, _seconds(module, (window[0], min(window[1], window[0] + 12)), rng, 1)
                    )
                seconds[min(near), exact] = _seconds(module, window, rng, 5)
            except ValueError:
                refused += 1
        if max(seconds.values(), default=0) > _GIVE_UP / 5:
            break
    return Swept(name, plan.route.title, stated, first, seconds, refused)


def sweep_table(folder: Path | None, how_many: int = 60) -> Table:
    rows = []
    families = {"random": islice(random_grammars(), how_many), "real": real_grammars(folder)}
    for family, grammars in families.items():
        if results := list(filter(None, (swept(*each) for each in grammars))):
            costs = [max(each.per_atom) for each in results if each.per_atom]
            ratios = [median(each.per_atom) / each.stated for each in results if each.per_atom]
            rows.append(
                [
                    f"{len(results)} {family}",
                    duration(median(costs) / 1e6),
                    duration(max(costs) / 1e6),
                    duration(max(each.first_draw for each in results)),
                    str(sum(each.worst[0] > 1 for each in results)),
                    str(sum(each.refused > 0 for each in results)),
                    f"{min(ratios):.1f} to {max(ratios):.1f}",
                ]
            )
    columns = [
        "grammars",
        "median cost of an atom",
        "worst",
        "slowest first draw",
        "over 0.1 s + 10 µs an atom",
        "with a size refused",
        "cost over what `explain` states",
    ]
    return Table("Sizes from 10 to 10^5", columns, rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--random", type=int, default=100, help="how many random grammars")
    parser.add_argument("--first", type=int, default=0, help="the seed of the first")
    parser.add_argument("--real", type=Path, help="the folder of the real grammars' repositories")
    options = parser.parse_args()
    grammars: Sequence[Any] = [
        *real_grammars(options.real),
        *islice(random_grammars(options.first), options.random),
    ]
    for each in filter(None, (swept(*each) for each in grammars)):
        share, size = each.worst
        costs = " ".join(f"{cost:.1f}" for cost in each.per_atom)
        print(
            f"{'CLIFF' if share > 1 else 'ok':5} {share:.2f} at {size}; first {each.first_draw:.2f} s;",
            f"µs {costs}, stated {each.stated:.1f}; refused {each.refused}; {each.route}; {each.name}",
            flush=True,
        )


if __name__ == "__main__":
    main()
