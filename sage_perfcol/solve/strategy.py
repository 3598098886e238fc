"""The order in which the default engine tries its rules. Each keeps perfection in both directions."""

from __future__ import annotations

from collections.abc import Iterator

from ..core.events import reached
from ..twojoin.basic import bipartite, line_graph
from ..twojoin.doubled import doubled
from ..twojoin.joins import one_join, two_join
from ..twojoin.pieces import Piece, Query, Rule, Strategy
from .classes import chordal, comparability
from .cutsets import clique_cutsets
from .searched import SMALL, Searched
from .substitution import components, modules

__all__ = ["Engine"]


class Engine(Strategy):
    """With ``refute``, an obstruction that turns up on the way ends the work by ``Obstructed``."""

    def __init__(self, refute: bool) -> None:
        super().__init__()
        self.refute = refute

    def choose(self, piece: Piece) -> Rule:
        rule = next(filter(None, self._attempts(piece)))
        reached(f"engine: {rule.title}")
        return rule

    def _attempts(self, piece: Piece) -> Iterator[Rule | None]:
        """Try the rules from the cheapest to the dearest, each on the sparser side first."""
        n = len(piece.names)
        dense = n > 4 and 4 * piece.trigraph.weak.size() > n * (n - 1)
        sides = (dense, not dense)
        for side in sides:
            for test in (bipartite, chordal, line_graph):
                yield test(piece, side)
        yield from (components(piece, side) for side in sides)
        yield modules(piece)
        yield from (comparability(piece, side) for side in sides)
        yield doubled(piece)
        leaf = Searched(piece, self.refute)
        if self.refute:
            leaf.search.advance(4 * n + n * n // 32)
        for split in (clique_cutsets, one_join, two_join):
            yield from (split(piece, side) for side in sides)
        yield leaf

    def solver(self, piece: Piece, query: Query) -> Rule:
        if len(query.weights) <= SMALL:
            return Searched(piece.part(piece.weighted(query)))
        return piece.rule
