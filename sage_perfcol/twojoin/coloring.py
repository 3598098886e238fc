"""8.1: colouring a Berge graph that has no balanced skew partition."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator

from ..core.bitgraph import BitGraph, bits, lowest, mask_of
from ..core.events import reached
from ..core.failures import Imperfect, Undecomposable
from ..core.recursion import run
from ..core.trigraph import BitTrigraph
from .basic import basic
from .joins import two_join
from .pieces import Piece, Query, Rule, Strategy

__all__ = ["TwoJoinStrategy", "color_classes", "largest_clique", "two_join_coloring"]


class TwoJoinStrategy(Strategy):
    """The decomposition theorem: a piece is basic, or has a 2-join or a complement 2-join."""

    def choose(self, piece: Piece) -> Rule:
        leaf = basic(piece)
        if leaf:
            reached(f"8.1: {leaf.title}")
            return leaf
        join = two_join(piece, False) or two_join(piece, True)
        if join is None:
            raise Undecomposable
        reached(f"8.1: {join.parity} {'complement ' * join.complemented}2-join")
        return join


def largest_clique(tree: Piece, among: Iterable[int]) -> list[int]:
    """Return a largest clique among the given vertices."""
    return run(tree.heaviest(Query(dict.fromkeys(among, 1), {}, True)))[1]


def color_classes(tree: Piece, clique: list[int]) -> Iterator[int]:
    """
    Yield the classes of an optimal colouring, from weighted queries alone.

    ``clique`` is a largest one. A heaviest stable set, with each vertex weighing as many of the
    collected cliques as hold it, meets them all in a perfect graph. It is a class once it lowers
    the clique number. The cliques collected for one class are linearly independent, so there are at
    most n of them.
    """
    graph = tree.trigraph.strong
    left = graph.vertices
    while left:
        counts: Counter[int] = Counter()
        size, collected = len(clique), 0
        while len(clique) == size:
            counts.update(clique)
            collected += 1
            value, chosen = run(tree.heaviest(Query(counts, {}, False)))
            if value < collected:
                raise Imperfect
            stable = _maximal(graph, mask_of(chosen), left)
            clique = largest_clique(tree, bits(left & ~stable))
        left &= ~stable
        yield stable


def _maximal(graph: BitGraph, stable: int, within: int) -> int:
    """Extend a stable set as far as it goes, which only saves rounds."""
    free = within & ~stable & ~graph.neighborhood(stable)
    while free:
        v = lowest(free)
        stable |= 1 << v
        free &= ~(graph.neighbors(v) | 1 << v)
    return stable


def two_join_coloring(graph: BitGraph) -> tuple[list[int], int]:
    """
    8.1: return the classes of an optimal colouring, and a clique that meets them all.

    This follows the method of Chudnovsky, Trotignon, Trunck and Vušković. It may raise
    ``Undecomposable`` or ``Imperfect``, but not on a Berge graph with no balanced skew partition.
    """
    tree = TwoJoinStrategy().plant(BitTrigraph(graph))
    clique = largest_clique(tree, range(graph.n))
    return list(color_classes(tree, clique)), mask_of(clique)
