"""The default engine's answers for a whole graph."""

from __future__ import annotations

from ..core.bitgraph import BitGraph, bits, mask_of
from ..core.cliques import heaviest_clique
from ..core.events import reached
from ..core.failures import Imperfect
from ..core.heuristic import Heuristic
from ..core.recursion import run
from ..core.trigraph import BitTrigraph
from ..twojoin.pieces import Query
from .coloring import Listed, color, effort, meet
from .search import glance
from .strategy import Engine, quick_class

__all__ = ["default_coloring", "heaviest_set"]


def default_coloring(graph: BitGraph) -> tuple[Listed, list[int]]:
    """Return a colouring and a clique of one size. Only an imperfect graph raises ``Imperfect``."""
    guess = Heuristic(graph)
    try:
        classes = run(color(graph, guess, Engine(refute=True)))
    except Imperfect:
        # The question is now NP-hard, so this last attempt is bounded.
        if not meet(graph, guess, 4 * effort(graph) + 8 * min(graph.n, 64) ** 3):
            raise
        reached("engine: imperfect, but a colouring meets a clique")
        classes = guess.classes()
    return classes, bits(guess.clique)


def heaviest_set(graph: BitGraph, weights: list[int], clique: bool) -> list[int]:
    """Return a heaviest clique or stable set of any graph. Weights below 1 are left out."""
    live = {v: weight for v, weight in enumerate(weights) if weight > 0}
    tree = Engine(refute=False).plant(BitTrigraph(graph))
    found = None
    if leaf := quick_class(tree):
        tree.rule = leaf
    else:
        found = _short_search(tree.side(not clique).strong, live)
    if found is None:
        found = run(tree.heaviest(Query(live, {}, clique)))[1]
    return sorted(found)


def _short_search(graph: BitGraph, weights: dict[int, int]) -> list[int] | None:
    """Return a heaviest clique if a little search settles it, before any decomposition."""
    graph, vertices = graph.induced(mask_of(weights)), list(weights)
    if len(set(weights.values())) == 1:
        guess = Heuristic(graph)
        if meet(graph, guess, effort(graph)):
            return [vertices[v] for v in bits(guess.clique)]
    if 10 * graph.size() > 3 * graph.n**2:
        return None  # large cliques are too many to try
    # A graph whose imperfection is plain at a glance seldom decomposes, so it gets longer.
    budget = effort(graph) * (64 if glance(BitTrigraph(graph), graph.n)[0] else 2)
    found, finished = heaviest_clique(graph, list(weights.values()), budget=budget)
    return [vertices[v] for v in found or ()] if finished else None
