"""
The other tools, each at its best.

A tool outside Sage gets the graph in its own format before the clock starts.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from sage_perfcol.compat import Graph

__all__ = ["as_igraph", "as_networkx", "cliquer_dsatur_sat"]


def as_networkx(G: Graph, weights: dict[Any, int] | None = None) -> Any:
    """Return the NetworkX graph, with the vertex attribute ``weight`` if there are weights."""
    import networkx

    H = networkx.Graph()
    H.add_nodes_from(G)
    H.add_edges_from(G.edge_iterator(labels=False))
    networkx.set_node_attributes(H, weights or {}, "weight")
    return H


def as_igraph(G: Graph) -> tuple[Graph, list[Any], Any]:
    """Return the Sage graph, its vertices, and the igraph graph on their positions."""
    import igraph
    import pysat.solvers  # noqa: F401  (loaded before the clock starts)

    labels = list(G)
    index = {v: i for i, v in enumerate(labels)}
    edges = [(index[u], index[v]) for u, v in G.edge_iterator(labels=False)]
    return G, labels, igraph.Graph(len(labels), edges)


def cliquer_dsatur_sat(prepared: tuple[Graph, list[Any], Any]) -> tuple[list[list[Any]], list[Any]]:
    """Take Cliquer's clique and igraph's DSATUR colouring; if they differ in size, ask CaDiCaL."""
    G, labels, H = prepared
    clique = G.clique_maximum()
    colors = H.vertex_coloring_greedy(method="dsatur")
    if len(set(colors)) > len(clique):
        colors = _pinned_sat(len(labels), H.get_edgelist(), [labels.index(v) for v in clique])
    classes: dict[int, list[Any]] = {}
    for v, color in zip(labels, colors):
        classes.setdefault(color, []).append(v)
    return list(classes.values()), clique


def _pinned_sat(n: int, edges: Iterable[tuple[int, int]], clique: list[int]) -> list[int]:
    """Return a colouring with one colour for each vertex of the clique."""
    from pysat.solvers import Cadical195

    k = len(clique)
    with Cadical195() as solver:
        add = solver.add_clause
        for color, v in enumerate(clique):
            add([v * k + color + 1])
        for v in range(n):
            add(range(v * k + 1, v * k + k + 1))
        for u, v in edges:
            for c in range(1, k + 1):
                add((-u * k - c, -v * k - c))
        if not solver.solve():
            raise ValueError("no colouring meets the clique")
        model = solver.get_model()
    return [next(c for c in range(k) if model[v * k + c] > 0) for v in range(n)]
