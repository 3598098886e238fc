"""The classes that the default engine knows beyond the five basic ones."""

from __future__ import annotations

from ..core.chordal import Chordal
from ..core.recognizers import elimination_order
from ..core.refinement import transitive_order
from ..core.solver import Solver
from ..twojoin.basic import OrderedLeaf, pairs_are_flat
from ..twojoin.pieces import Piece, Rule

__all__ = ["chordal", "comparability"]


class _Chordal(OrderedLeaf):
    name = "chordal"

    def make_solver(self) -> Solver:
        return Chordal(self.trigraph.strong, self.order)


def chordal(piece: Piece, complemented: bool) -> Rule | None:
    """Return the leaf if this side of the piece is a chordal graph."""
    if not piece.trigraph.is_graph():
        return None
    order = elimination_order(piece.side(complemented).strong)
    return None if order is None else _Chordal(piece, complemented, order)


def comparability(piece: Piece, complemented: bool) -> Rule | None:
    """Return the leaf if this side of a piece with no module is a comparability graph."""
    trigraph = piece.side(complemented)
    order = transitive_order(trigraph.weak) if pairs_are_flat(trigraph) else None
    return None if order is None else OrderedLeaf(piece, complemented, order)
