"""Times usainboltz. Runs in the peer's own environment."""

from collections.abc import Callable
from typing import Any

from timing import serve
from usainboltz import Atom, Generator, Grammar, MSet, RuleName, Seq, Set
from usainboltz.generator import rng_seed


def make_draw(job: dict[str, Any]) -> Callable[[], object]:
    z, tree = Atom(), RuleName("T")
    bodies = {
        "binary_trees": lambda: z + z * tree * tree,
        "unary_binary_trees": lambda: z + z * tree + z * tree * tree,
        "plane_trees": lambda: z * Seq(tree),
        "cayley_trees": lambda: z * Set(tree),
        "binary_words": lambda: Seq(z + z),
        "unordered_trees": lambda: z * MSet(tree),
        "otter_trees": lambda: z + z * MSet(tree, eq=2),
    }
    name, window = job["grammar"], tuple(job["window"])
    grammar = Grammar({tree: bodies[name]()}, labelled=name == "cayley_trees")
    if name == "binary_words":
        generator = Generator(grammar, tree, expectations={z: sum(window) // 2})
    else:
        generator = Generator(grammar, tree, singular=True)
    rng_seed(1)
    return lambda: generator.sample(window)


if __name__ == "__main__":
    serve(make_draw)
