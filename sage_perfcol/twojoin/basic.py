"""The five basic classes: bipartite graphs, their line graphs, the complements, and doubled."""

from __future__ import annotations

from ..core.bitgraph import bits
from ..core.matchings import LineGraph
from ..core.orders import Poset
from ..core.recognizers import bipartite_root, bipartition
from ..core.solver import Solver
from ..core.trigraph import BitTrigraph
from .doubled import doubled
from .leaves import ClassLeaf
from .pieces import Piece, Rule

__all__ = ["OrderedLeaf", "basic", "bipartite", "line_graph", "pairs_are_flat"]


class OrderedLeaf(ClassLeaf):
    """A piece whose edges are directed transitively along ``order``."""

    name = "comparability"

    def __init__(self, piece: Piece, complemented: bool, order: list[int]) -> None:
        super().__init__(piece, complemented)
        self.order = order

    def witness(self) -> object:
        return tuple(self.names[v] for v in self.order)

    def make_solver(self) -> Solver:
        order = list(self.order)
        for copy, (a, _) in enumerate(self.copied, len(order)):
            order.insert(order.index(a), copy)
        return Poset(self.with_copies(), order)


class _Bipartite(OrderedLeaf):
    """A bipartite graph is an order of height two, and its flow is the usual minimum cut."""

    name = "bipartite"

    def __init__(self, piece: Piece, complemented: bool, left: int) -> None:
        self.sides = bits(left), bits(piece.trigraph.vertices & ~left)
        super().__init__(piece, complemented, self.sides[0] + self.sides[1])

    def witness(self) -> object:
        return tuple(tuple(self.names[v] for v in side) for side in self.sides)


class _Line(ClassLeaf):
    name = "line graph of bipartite"
    adjacent_copies = True

    def __init__(self, piece: Piece, complemented: bool, ends: list[tuple[int, int]]) -> None:
        super().__init__(piece, complemented)
        self.ends = ends

    def witness(self) -> object:
        return dict(zip(self.names, self.ends))

    def make_solver(self) -> Solver:
        """The copy of a is a new edge of the root, hung on the end that b does not share."""
        ends = list(self.ends)
        for new, (a, b) in enumerate(self.copied, 1 + max(map(max, ends))):
            left, right = ends[a]
            ends.append((new, right) if left == ends[b][0] else (left, new))
        return LineGraph(ends)


def pairs_are_flat(trigraph: BitTrigraph) -> bool:
    """Return whether no undecided pair lies in a triangle."""
    near = trigraph.weak.neighbors
    return not any(near(u) & near(v) for u, v in trigraph.undecided_pairs())


def bipartite(piece: Piece, complemented: bool) -> Rule | None:
    """Return the leaf if this side of the piece is bipartite."""
    left = bipartition(piece.side(complemented).weak)
    return None if left is None else _Bipartite(piece, complemented, left)


def line_graph(piece: Piece, complemented: bool) -> Rule | None:
    """Return the leaf if this side of the piece is the line graph of a bipartite graph."""
    trigraph = piece.side(complemented)
    ends = bipartite_root(trigraph.weak)
    if ends is None or not pairs_are_flat(trigraph):
        return None
    return _Line(piece, complemented, ends)


def basic(piece: Piece) -> Rule | None:
    """Return the leaf for the first of the five classes that holds the piece."""
    return (
        bipartite(piece, False)
        or bipartite(piece, True)
        or line_graph(piece, False)
        or line_graph(piece, True)
        or doubled(piece)
    )
