"""Comparability graphs, bipartite ones included: longest paths, and Dilworth's theorem by flow."""

from __future__ import annotations

from functools import cached_property

from .bitgraph import BitGraph, bits, lowest, mask_of
from .solver import Colors

__all__ = ["Poset", "later_neighbors", "support"]


def later_neighbors(graph: BitGraph, order: list[int]) -> list[int]:
    """Return, for each vertex, its neighbours that come after it."""
    rows, seen = [0] * graph.n, 0
    for v in reversed(order):
        rows[v] = graph.neighbors(v) & seen
        seen |= 1 << v
    return rows


def support(weights: list[int]) -> int:
    """Return the vertices of positive weight."""
    return mask_of([v for v, weight in enumerate(weights) if weight])


class Poset:
    """A solver for a graph whose edges are directed transitively along ``order``."""

    def __init__(self, graph: BitGraph, order: list[int]) -> None:
        self.order = order
        self.above = later_neighbors(graph, order)

    @cached_property
    def _steps(self) -> list[list[int]]:
        """For each vertex, a few above it such that all the others lie above one of those."""
        steps: list[list[int]] = []
        for rest in self.above:
            steps.append([])
            while rest:
                u = lowest(rest) if len(steps[-1]) % 2 else rest.bit_length() - 1
                steps[-1].append(u)
                rest ^= rest & self.above[u] | 1 << u
        return steps

    def _heights(self, weights: list[int]) -> list[int]:
        """The weight of a heaviest chain that starts at each vertex."""
        heights = [0] * len(weights)
        for v in reversed(self.order):
            heights[v] = weights[v] + max(map(heights.__getitem__, self._steps[v]), default=0)
        return heights

    def clique(self, weights: list[int]) -> list[int]:
        heights, chain, candidates = self._heights(weights), [], self.order
        while candidates:
            chain.append(max(candidates, key=heights.__getitem__))
            candidates = self._steps[chain[-1]]
        return chain

    def coloring(self, weights: list[int]) -> Colors:
        return [list(range(h - w, h)) for h, w in zip(self._heights(weights), weights)]

    def stable_set(self, weights: list[int]) -> list[int]:
        return _Chains(self.above, weights).maximize()

    def clique_cover(self, weights: list[int]) -> Colors:
        chains = _Chains(self.above, weights)
        chains.maximize()
        colors: Colors = [[] for _ in weights]
        handed, count = [0] * len(weights), 0
        for v in self.order:
            for u, amount in chains.into[v].items():
                colors[v] += colors[u][handed[u] : handed[u] + amount]
                handed[u] += amount
            colors[v] += range(count, count + chains.starting[v])
            count += chains.starting[v]
        return colors


class _Chains:
    """
    Chains that cover each vertex as often as it weighs, merged by Dinic's maximum flow.

    ``into[v][u]`` chains step from u to v; ``starting[v]`` start at v, and ``ending[v]`` end there.
    """

    def __init__(self, above: list[int], weights: list[int]) -> None:
        self.above = above
        self.live = support(weights)
        self.starting, self.ending = list(weights), list(weights)
        self.into: list[dict[int, int]] = [{} for _ in weights]

    def maximize(self) -> list[int]:
        """Merge chains until they are fewest, and return the antichain that proves it."""
        while True:
            sources = [u for u, amount in enumerate(self.ending) if amount]
            level, heads, unseen = self._levels(sources)
            if not any(self.starting[v] for v in bits(self.live & ~unseen)):
                return [v for v in bits(unseen) if v in level]
            for u in sources:
                self._push(u, level, heads)

    def _levels(self, layer: list[int]) -> tuple[dict[int, int], list[int], int]:
        """The level of each tail reached, the heads at each level, and the heads not reached."""
        level, unseen = dict.fromkeys(layer, 0), self.live
        heads: list[int] = []
        while layer:
            reached = 0
            for u in layer:
                reached |= self.above[u]
            heads.append(reached & unseen)
            unseen &= ~reached
            layer = []
            for v in bits(heads[-1]):
                for u in self.into[v]:
                    if u not in level:
                        level[u] = len(heads)
                        layer.append(u)
        return level, heads, unseen

    def _push(self, source: int, level: dict[int, int], heads: list[int]) -> None:
        """Augment from ``source`` along the levels while that is possible, pruning dead ends."""
        tails: list[int] = [source]
        path: list[int] = []
        while tails and self.ending[source]:
            depth = len(path)
            options = self.above[tails[-1]] & heads[depth]
            if not options:
                level[tails.pop()] = -1
                del path[-1:]
                continue
            v = lowest(options)
            if self.starting[v]:
                self._augment(tails, [*path, v])
                tails, path = [source], []
                continue
            for u in self.into[v]:
                if level[u] == depth + 1:
                    tails.append(u)
                    path.append(v)
                    break
            else:
                heads[depth] ^= 1 << v

    def _augment(self, tails: list[int], heads: list[int]) -> None:
        undone = list(zip(tails[1:], heads))
        amount = min(
            self.ending[tails[0]], self.starting[heads[-1]], *(self.into[v][u] for u, v in undone)
        )
        self.ending[tails[0]] -= amount
        self.starting[heads[-1]] -= amount
        for u, v in zip(tails, heads):
            self.into[v][u] = self.into[v].get(u, 0) + amount
        for u, v in undone:
            self.into[v][u] -= amount
            if not self.into[v][u]:
                del self.into[v][u]
