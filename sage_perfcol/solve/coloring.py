"""Colouring on the decomposition, after the heuristics have had their turn."""

from __future__ import annotations

from ..core.bitgraph import BitGraph, mask_of
from ..core.events import reached
from ..core.failures import Imperfect
from ..core.heuristic import Heuristic
from ..core.recursion import Call
from ..core.trigraph import BitTrigraph
from ..twojoin.pieces import Query, Strategy
from .search import glance

__all__ = ["Classes", "color", "effort"]

Classes = list[list[int]]


def effort(graph: BitGraph) -> int:
    """Return a number of matrix rows that is quick to read beside the Sage graph itself."""
    return 40 * graph.n + 6 * graph.size() // (graph.n // 64 + 8)


def color(graph: BitGraph, guess: Heuristic, strategy: Strategy) -> Call[Classes]:
    """
    Return an optimal colouring, and leave a clique of its size in ``guess``.

    Raise ``Imperfect`` as soon as the graph is seen to be imperfect.
    """
    if guess.improve(effort(graph)):
        reached("engine: heuristics")
        return guess.classes()
    trigraph = BitTrigraph(graph)
    if graph.n <= 64 and glance(trigraph, 8 * graph.n)[0]:
        raise Imperfect
    tree = strategy.plant(trigraph)
    query = Query(dict.fromkeys(range(graph.n), 1), {}, True)
    size, clique = yield tree.heaviest(query)
    guess.clique = mask_of(clique)
    if size == guess.colors:
        reached("engine: clique from the decomposition")
        return guess.classes()
    count, colors = yield tree.cover(query)
    if count != size:
        raise Imperfect
    reached("engine: colouring from the decomposition")
    classes: Classes = [[] for _ in range(count)]
    for v in range(graph.n):
        classes[colors[v][0]].append(v)
    return classes
