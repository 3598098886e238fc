"""The default colouring: heuristics first, and then the decomposition."""

from __future__ import annotations

from ..core.bitgraph import BitGraph, mask_of
from ..core.cliques import heaviest_clique
from ..core.events import reached
from ..core.failures import Imperfect
from ..core.heuristic import Heuristic
from ..core.recursion import Call
from ..core.trigraph import BitTrigraph
from ..twojoin.pieces import Query, Strategy
from .search import ONE_WORD, glance

__all__ = ["Listed", "color", "effort", "meet"]

#: Colour classes as lists of vertices.
Listed = list[list[int]]


def effort(graph: BitGraph) -> int:
    """Return a number of matrix rows that is quick to read beside the Sage graph itself."""
    return 40 * graph.n + 6 * graph.size() // (graph.n // 64 + 8)


def meet(graph: BitGraph, guess: Heuristic, budget: int) -> bool:
    """Work on the clique and on the colouring in turn; return whether they have met."""
    if guess.find_transversal(budget // 2):
        return True
    guess.dsatur()
    if guess.improve(budget // 4):
        return True
    larger, _ = heaviest_clique(graph, [1] * graph.n, guess.clique_size, guess.colors, budget)
    if larger:
        guess.clique = mask_of(larger)
        guess.dsatur()
    return guess.improve(budget // 2)


def color(graph: BitGraph, guess: Heuristic, strategy: Strategy) -> Call[Listed]:
    """
    Return an optimal colouring, and leave a clique of its size in ``guess``.

    Raise ``Imperfect`` as soon as the graph is seen to be imperfect.
    """
    if meet(graph, guess, effort(graph)):
        reached("engine: heuristics")
        return guess.classes()
    trigraph = BitTrigraph(graph)
    if graph.n <= ONE_WORD and glance(trigraph, 8 * graph.n)[0]:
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
    classes: Listed = [[] for _ in range(count)]
    for v in range(graph.n):
        classes[colors[v][0]].append(v)
    return classes
