"""Chordal graphs: one pass along an elimination order for each problem."""

from __future__ import annotations

from .bitgraph import BitGraph, bits, mask_of
from .orders import later_neighbors, support
from .solver import Colors

__all__ = ["Chordal"]


class Chordal:
    """A solver for a graph in which the later neighbours of each vertex are a clique."""

    def __init__(self, graph: BitGraph, order: list[int]) -> None:
        self.order = order
        self.later = later_neighbors(graph, order)

    def clique(self, weights: list[int]) -> list[int]:
        live = support(weights)
        cliques = (bits(self.later[v] & live | 1 << v) for v in bits(live))
        return max(cliques, key=lambda clique: sum(map(weights.__getitem__, clique)), default=[])

    def coloring(self, weights: list[int]) -> Colors:
        colors: Colors = [[] for _ in weights]
        masks = [0] * len(weights)
        for v in reversed(self.order):
            taken = 0
            for u in bits(self.later[v]):
                taken |= masks[u]
            for _ in range(weights[v]):
                free = ~taken & (taken + 1)
                taken |= free
                masks[v] |= free
            colors[v] = bits(masks[v])
        return colors

    def _dual(self, weights: list[int]) -> list[tuple[int, list[tuple[int, int]]]]:
        """
        Frank's algorithm: each vertex still short of cover gets it from its own later clique.

        Return those vertices, each with what it gives to the members of its clique.
        """
        short, live, steps = list(weights), support(weights), []
        for v in self.order:
            if short[v]:
                gifts = [(u, min(short[u], short[v])) for u in [v, *bits(self.later[v] & live)]]
                for u, amount in gifts:
                    short[u] -= amount
                live &= ~mask_of([u for u, _ in gifts if not short[u]])
                steps.append((v, gifts))
        return steps

    def stable_set(self, weights: list[int]) -> list[int]:
        chosen = 0
        for v, _ in reversed(self._dual(weights)):
            if not self.later[v] & chosen:
                chosen |= 1 << v
        return bits(chosen)

    def clique_cover(self, weights: list[int]) -> Colors:
        colors: Colors = [[] for _ in weights]
        count = 0
        for _, gifts in self._dual(weights):
            for u, amount in gifts:
                colors[u] += range(count, count + amount)
            count += gifts[0][1]
        return colors
