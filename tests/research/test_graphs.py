"""The catalogue's graphs, against networkx's atlas; and the formats that other tools read."""

from io import StringIO
from math import factorial
from random import Random

import bsc
import graphs
import networkx
import pytest
from Bio import Phylo
from networkx.algorithms.isomorphism import GraphMatcher
from support import grammar, module

ATLAS = [g for g in networkx.graph_atlas_g() if 0 < len(g) <= 6 and networkx.is_connected(g)]


def is_cactus(graph):
    blocks = map(graph.subgraph, networkx.biconnected_components(graph))
    return all(block.number_of_edges() <= len(block) for block in blocks)


def is_outerplanar(graph):
    return networkx.is_planar(networkx.Graph([*graph.edges, *(("apex", each) for each in graph)]))


def symmetries(graph):
    return list(GraphMatcher(graph, graph).isomorphisms_iter())


def test_counts_agree_with_the_atlas():
    cacti, outerplanar = [0] * 7, [0] * 7
    for graph in filter(is_outerplanar, ATLAS):
        size, own = len(graph), symmetries(graph)
        outerplanar[size] += size * factorial(size) // len(own)
        cacti[size] += is_cactus(graph) * len({min(each[root] for each in own) for root in graph})
    assert bsc.count(grammar("cacti"), 6) == cacti
    assert bsc.count(grammar("outerplanar_graphs"), 6) == outerplanar


def test_each_outerplanar_graph_has_one_object_for_each_root():
    listed = module("outerplanar_graphs", exact=True).objects(5)
    rooted = {
        (obj[1], frozenset(map(frozenset, graphs.outerplanar_graph(obj).edges))) for obj in listed
    }
    assert len(rooted) == 3010 and len({edges for _, edges in rooted}) == 602


def test_samples_become_graphs_of_their_kind():
    rng = Random(1)
    cactus = graphs.cactus_graph(graphs.cacti.sample(300, rng=rng))
    assert len(cactus) == 300 and networkx.is_connected(cactus) and is_cactus(cactus)
    planar = graphs.outerplanar_graph(graphs.outerplanar.sample(300, rng=rng))
    assert (
        set(planar) == set(range(1, 301))
        and networkx.is_connected(planar)
        and is_outerplanar(planar)
    )
    network = graphs.network_graph(graphs.networks.sample(300, rng=rng))
    assert (
        network.number_of_edges() == 300
        and networkx.approximation.treewidth_min_degree(networkx.Graph(network))[0] == 2
    )
    assert graphs.bracelet_graph(graphs.bracelets.sample(30, rng=rng)).number_of_edges() == 30


@pytest.mark.parametrize("size", [2, 3, 40])
def test_biopython_and_networkx_read_a_phylogeny(size):
    for seed in range(20):
        tree = graphs.phylogenies.sample(size, rng=seed)
        read = Phylo.read(StringIO(graphs.phylogenies.to_newick(tree, by_labels=True)), "newick")
        assert sorted(int(tip.name) for tip in read.get_terminals()) == list(range(1, size + 1))
        graph = graphs.phylogeny_graph(tree)
        assert networkx.is_tree(graph) and all(
            d == (1 if n <= size else 3) for n, d in graph.degree
        )
        assert size == 2 or len(read.trace("1", "2")) == networkx.shortest_path_length(graph, 1, 2)


def test_edges_by_labels():
    trees = module("cayley_trees")
    tag = trees.sample(1)[0]
    tree = (tag, 3, ((tag, 1, ((tag, 4, ()),)), (tag, 2, ())))
    assert trees.to_edges(tree, by_labels=True) == [(3, 1), (1, 4), (3, 2)]
    assert trees.to_edges(tree) == [(0, 1), (1, 2), (0, 3)]
    assert trees.to_newick(tree, by_labels=True) == "((4)1,2)3;"
    with pytest.raises(ValueError, match="no labels"):
        module("plane_trees").to_edges(("Tree", ()), by_labels=True)
