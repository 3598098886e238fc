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
from .coloring import Classes, color, effort
from .strategy import Engine

__all__ = ["default_coloring", "heaviest_set"]


def default_coloring(graph: BitGraph) -> tuple[Classes, list[int]]:
    """Return a colouring and a clique of one size. Only an imperfect graph raises ``Imperfect``."""
    guess = Heuristic(graph)
    try:
        classes = run(color(graph, guess, Engine(refute=True)))
    except Imperfect:
        if not _meet_anyway(graph, guess):
            raise
        reached("engine: imperfect, but a colouring meets a clique")
        classes = guess.classes()
    return classes, bits(guess.clique)


def _meet_anyway(graph: BitGraph, guess: Heuristic) -> bool:
    """Make a last, bounded attempt on an imperfect graph, where the question is NP-hard."""
    budget = min(graph.n, 16) * effort(graph) // 4
    larger, _ = heaviest_clique(graph, [1] * graph.n, guess.clique_size, guess.colors, budget)
    if larger:
        guess.clique = mask_of(larger)
    return guess.improve(budget)


def heaviest_set(graph: BitGraph, weights: list[int], clique: bool) -> list[int]:
    """Return a heaviest clique or stable set of any graph. Weights below 1 are left out."""
    live = [v for v, weight in enumerate(weights) if weight > 0]
    pairs = graph.n * (graph.n - 1) // 2
    if 5 * (graph.size() if clique else pairs - graph.size()) <= 3 * pairs:
        # Where cliques are small, a short branch and bound often beats the decomposition.
        side = (graph if clique else graph.complement()).induced(mask_of(live))
        found, finished = heaviest_clique(side, [weights[v] for v in live], budget=4 * effort(side))
        if finished:
            return sorted(live[v] for v in found or ())
    query = Query({v: weights[v] for v in live}, {}, clique)
    return sorted(run(Engine(refute=False).plant(BitTrigraph(graph)).heaviest(query))[1])
