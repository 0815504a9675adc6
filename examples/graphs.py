"""The catalogue's graphs, as graphs of networkx."""

from itertools import count, pairwise
from typing import Any

import bsc
import networkx
from bsc.catalogue import examples

bracelets, cacti, outerplanar, networks, phylogenies = (
    bsc.load(bsc.parse(examples()[name]))
    for name in (
        "bracelets",
        "cacti",
        "outerplanar_graphs",
        "series_parallel_networks",
        "phylogenies",
    )
)


def bracelet_graph(bracelet: Any) -> networkx.Graph:
    graph = networkx.cycle_graph(len(bracelet[1]))
    networkx.set_node_attributes(graph, dict(enumerate(bracelet[1])), "bead")
    return graph


def cactus_graph(cactus: Any) -> networkx.Graph:
    """The root is the greatest vertex."""
    graph, numbers = networkx.Graph(), count()

    def vertex(blocks: tuple[tuple[int, ...], ...]) -> int:
        graph.add_node(own := next(numbers))
        for others in blocks:
            networkx.add_cycle(graph, [own, *others])
        return own

    cacti.fold(cactus, {"Cactus": vertex})
    return graph


def outerplanar_graph(obj: Any) -> networkx.Graph:
    """Its vertices are the labels."""
    graph = networkx.Graph()

    def vertex(label: int, blocks: tuple[list[int], ...]) -> int:
        graph.add_node(label)
        graph.add_edges_from((label, other) for neighbours in blocks for other in neighbours)
        return label

    def polygon(ends: tuple[int, int], first: Any, rest: Any) -> list[int]:
        neighbours = [min(ends), *(middle for middle, _ in rest), max(ends)]
        paths = list(zip(pairwise(neighbours), [first, *(path for _, path in rest)], strict=True))
        for (start, end), (_, edge, further) in paths:
            vertices = [start, *(middle for middle, _ in further), end]
            for (left, right), own in zip(
                pairwise(vertices), [edge, *(e for _, e in further)], strict=True
            ):
                graph.add_edge(left, right)
                if own[0] == "chord":  # a further face runs between the same two vertices
                    _, before, middle, (_, after, more) = own
                    paths.append(((left, right), ("Path", before, ((middle, after), *more))))
        return neighbours

    outerplanar.fold(obj, {"Graph": vertex, "bridge": lambda other: [other], "polygon": polygon})
    return graph


def network_graph(network: Any) -> networkx.MultiGraph:
    """Its poles are 0 and 1, and each resistor is an edge."""
    graph, numbers, pending = networkx.MultiGraph(), count(2), [(network, 0, 1)]
    for (tag, *fields), start, end in pending:
        if tag == "Series":
            joints = pairwise([start, *(next(numbers) for _ in fields[0][1:]), end])
            pending += [(part, *ends) for part, ends in zip(fields[0], joints, strict=True)]
        elif tag == "Parallel":
            pending += [(part, start, end) for part in fields[0]]
        elif fields and isinstance(fields[-1], tuple):
            pending.append((fields[-1], start, end))
        else:
            graph.add_edge(start, end)
    return graph


def phylogeny_graph(tree: Any) -> networkx.Graph:
    """The leaves are the labels, and the inner nodes are numbered on from those."""
    return networkx.Graph(phylogenies.to_edges(tree, by_labels=True))


if __name__ == "__main__":
    print(bracelet_graph(bracelets.sample(100)))
    print(cactus_graph(cacti.sample(100)))
    print(outerplanar_graph(outerplanar.sample(100)))
    print(network_graph(networks.sample(100)))
    print(phylogeny_graph(phylogenies.sample(100)))
