"""A search for the odd paths that unbalance a skew partition. The problem is NP-hard."""

from __future__ import annotations

from collections.abc import Iterator

from ..core.bitgraph import BitGraph, bits, popcount
from ..core.trigraph import BitTrigraph

__all__ = ["search_odd_path"]

#: The search forgets its states when they hold about this many bits.
MEMORY = 10**9


def search_odd_path(t: BitTrigraph, ends: int, interior: int) -> Iterator[list[int] | None]:
    """
    Look for a path of odd length at least 3, induced in some realization, with its two ends in
    ``ends`` and the rest in ``interior``.

    Yield ``None`` after each step, so that the caller can pause, and lastly the path if there is
    one. What a partial path can become depends only on its parity, on the vertices that may come
    next, and on those that may come later; each such state is tried once.
    """
    tried: set[object] = set()
    stack = [([u], interior, ends & -(2 << u)) for u in reversed(bits(ends))]
    while stack:
        if len(tried) * 4 * (t.n + 500) > MEMORY:
            tried.clear()
        path, free, targets = stack.pop()
        tip = path[-1]
        onward = t.weak.neighbors(tip) & free
        free &= ~t.strong.neighbors(tip)
        targets &= ~t.strong.neighbors(tip)
        if not onward or not targets:
            continue
        parity = len(path) % 2
        for x in bits(onward):
            layers = _layers(t.weak, x, free)
            region = sum(layers)
            goals = targets & t.weak.neighborhood(region)
            if not goals:
                continue
            end = _end_of_shortest(t.weak, layers, goals, parity)
            if end:
                yield path + (t.weak.shortest_path(1 << x, end, region) or [])
                return
            region ^= 1 << x
            state = (parity, t.weak.neighbors(x) & region, t.strong.neighbors(x) & (region | goals))
            if (state, region, goals) not in tried and _has_odd_walk(t.weak, layers, goals, parity):
                tried.add((state, region, goals))
                stack.append(([*path, x], region, goals))
            yield None


def _layers(graph: BitGraph, source: int, within: int) -> list[int]:
    """The vertices at each distance from ``source``, along paths in ``within``."""
    layers, layer = [], 1 << source
    while layer:
        layers.append(layer)
        within &= ~layer
        layer = graph.neighborhood(layer) & within
    return layers


def _end_of_shortest(graph: BitGraph, layers: list[int], goals: int, parity: int) -> int:
    """The nearest goals whose first neighbours lie at a depth of the given parity, or 0."""
    for depth, layer in enumerate(layers):
        met = graph.neighborhood(layer) & goals
        if met and depth % 2 == parity:
            return met
        goals ^= met
    return 0


def _has_odd_walk(graph: BitGraph, layers: list[int], goals: int, parity: int) -> bool:
    """Whether a walk of the given parity leads from the first layer to a neighbour of a goal."""
    return bool(graph.neighborhood(sum(layers[parity::2])) & goals) or any(
        len(graph.components(layer)) < popcount(layer) for layer in layers
    )
