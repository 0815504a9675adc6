"""A random functional graph, up to renaming, as a networkx graph."""

from collections.abc import Sequence
from typing import Any

import bsc
import networkx
from bsc.catalogue import examples

# Graph = MSet(Cyc(Tree)), and Tree = Z * MSet(Tree).
graphs = bsc.load(bsc.parse(examples()["functional_graphs"]))


def as_networkx(obj: Any) -> Any:
    """Each node has one edge, to its image."""
    graph = networkx.DiGraph()

    # Equal subtrees may be one shared tuple, but fold visits every occurrence.
    def tree(children: Sequence[int]) -> int:
        root = len(graph)
        graph.add_node(root)
        graph.add_edges_from((child, root) for child in children)
        return root

    def close_cycles(cycles: Sequence[Sequence[int]]) -> None:
        for roots in cycles:
            networkx.add_cycle(graph, roots)

    graphs.fold(obj, {"Tree": tree, "Graph": close_cycles})
    return graph


if __name__ == "__main__":
    graph = as_networkx(graphs.sample(500, rng=1))
    print(graph, "and cycles of lengths", sorted(map(len, networkx.simple_cycles(graph))))
