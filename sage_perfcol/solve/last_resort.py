"""Colouring a perfect graph that no rule takes apart. It is complete, and exponential at worst."""

from __future__ import annotations

from ..core.bitgraph import BitGraph, bits, lowest, mask_of, popcount
from ..core.events import reached
from ..core.heuristic import Heuristic
from ..core.recursion import Call
from ..core.trigraph import BitTrigraph
from ..twojoin.coloring import color_classes, largest_clique
from ..twojoin.pieces import Strategy
from .coloring import Classes, color, effort
from .search import Search

__all__ = ["color_hard"]


def color_hard(graph: BitGraph, strategy: Strategy, search: Search) -> Call[Classes]:
    """
    Return an optimal colouring, or raise ``Imperfect``. ``search`` looks for a reason to.

    After local search, the graph is made smaller and goes back to the engine: by dropping vertices
    that can be coloured afterwards or else, as in 8.1, a stable set that meets all largest cliques.
    """
    guess, tree = Heuristic(graph), strategy.plant(BitTrigraph(graph))
    if guess.clique_size < guess.colors:
        guess.clique = mask_of(largest_clique(tree, range(graph.n)))
    if guess.improve(8 * effort(graph)):
        return guess.classes()
    search.advance(8 * effort(graph))
    left, dropped = _kernel(graph, guess.clique_size)
    classes = []
    if dropped:
        reached("engine: low degree and dominated vertices")
    else:
        reached("engine: one class from queries")
        stable = next(color_classes(tree, bits(guess.clique)))
        left ^= stable
        classes.append(stable)
    rest, vertices = graph.induced(left), bits(left)
    for members in (yield color(rest, Heuristic(rest), strategy)):
        classes.append(mask_of(vertices[v] for v in members))
    classes += [0] * (guess.clique_size - len(classes))
    for v in reversed(dropped):
        near = graph.neighbors(v)
        classes[next(c for c, members in enumerate(classes) if not members & near)] |= 1 << v
    return [bits(members) for members in classes]


def _kernel(graph: BitGraph, k: int) -> tuple[int, list[int]]:
    """
    Drop vertices with fewer than k neighbours, or with a non-neighbour that has all of theirs.

    Return what is left, and the dropped vertices, which in reverse order each find a free colour.
    """
    left = pending = graph.vertices
    dropped = []
    while pending:
        v = lowest(pending)
        pending ^= 1 << v
        near = graph.neighbors(v) & left
        if popcount(near) < k or graph.common_neighbors(near) & left != 1 << v:
            left ^= 1 << v
            pending |= near
            dropped.append(v)
    return left, dropped
