"""``make demo``: colour a few perfect graphs by the paper's algorithm, and show how and why."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

from . import (
    NotPerfectError,
    basic_class,
    coloring,
    perfect_graphs,
    skew_decomposition,
    two_join,
    verify,
)
from .api.skew_tree import SkewDecomposition
from .compat import Graph

__all__ = ["main"]


def _listed(vertices: Iterable[Any]) -> str:
    return " ".join(map(str, sorted(vertices)))


def _outline(G: Graph, tree: SkewDecomposition) -> Iterator[str]:
    """Yield a line for each node of the tree of section 10, indented by its depth."""
    stack = [(tree, "")]
    while stack:
        node, indent = stack.pop()
        if node.partition is not None:
            how = f"split at B = {_listed(node.partition.B)}"
        elif node.reason == "no balanced skew partition":
            piece = G.subgraph(node.vertices)
            inside = basic_class(piece) or two_join(piece) or two_join(piece.complement())
            how = f"{node.reason}; coloured by 8.1 ({str(inside).lower()})"
        else:
            how = f"leaf, {node.reason}"
        yield f"{indent}{len(node.vertices)} vertices: {how}"
        stack += [(child, indent + "  ") for child in reversed(node.children)]


def _show(name: str, G: Graph) -> None:
    print(f"{name}: {G.order()} vertices, {G.size()} edges")
    try:
        classes, clique = coloring(G, "skew", certificate=True)
    except NotPerfectError as error:
        verify.check_obstruction(G, error.obstruction)
        print(f"  Not perfect. {error.obstruction} (checked)\n")
        return
    verify.check_coloring(G, classes, clique)
    print("  Decomposition by balanced skew partitions:")
    for line in _outline(G, skew_decomposition(G)):
        print(f"    {line}")
    print(f"  {len(classes)} colours: {' | '.join(map(_listed, classes))}")
    print(f"  A clique of {len(clique)}, so no fewer will do: {_listed(clique)} (checked)\n")


def main() -> None:
    """Print the demonstration."""
    from sage.graphs.graph_generators import graphs

    grid = graphs.Grid2dGraph(3, 4)
    grid.relabel()
    _show("A 3 by 4 grid", grid)
    _show("A graph with skew partitions, but no star cutset", Graph("OJH[@?QDA{?WYEgGNADWp"))
    _show("A graph made of 2-joins", perfect_graphs.RandomNoSkewPartition(24, seed=0))
    _show("A composition of perfect graphs", perfect_graphs.RandomComposition(24, seed=0))
    _show("The Petersen graph", graphs.PetersenGraph())


if __name__ == "__main__":
    main()
