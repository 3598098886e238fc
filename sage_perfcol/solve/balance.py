"""
An exact test of whether a skew partition is balanced, on any trigraph.

An odd path or antipath against balance lies in one component X and one anticomponent Y. Add to
these a new vertex z, complete to Y and anticomplete to X. Then z closes such a path to an odd hole
or antihole, and each one through z arises so. On a Berge graph, recognition therefore settles the
question; only a graph with other odd holes in the way needs the full search.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice

from ..core.bitgraph import bits, popcount
from ..core.events import reached
from ..core.trigraph import BitTrigraph
from ..skew.clique_cutsets import atoms
from ..skew.odd_paths import search_odd_path
from .combining import lowered
from .recognition import find_obstruction

__all__ = ["unbalancing_path"]

#: Steps of the search that are tried before recognition.
QUICK_STEPS = 100


def unbalancing_path(t: BitTrigraph, B: int) -> list[int] | None:
    """Return an odd path with ends in B or an odd antipath with ends in A, or ``None``."""
    for X, Y in _pairs(t, B):
        path = _around_last(_with_apex(t.induced(X | Y), lowered(Y, X | Y)))
        if path:
            old = bits(X | Y)
            return [old[v] for v in path]
    return None


def _pairs(t: BitTrigraph, B: int) -> Iterator[tuple[int, int]]:
    """Each component, with the vertices of each anticomponent that a path or antipath may use."""
    parts = [part for part in t.anticomponents(B) if popcount(part) > 1]
    for X in t.components(t.vertices & ~B):
        if popcount(X) > 1:
            near = t.weak.neighborhood(X)
            for part in parts:
                # The interior of a long antipath is adjacent to an end, so it lies in ``near`` too.
                if popcount(part & near) > 1:
                    yield X, part & near


def _with_apex(t: BitTrigraph, Y: int) -> BitTrigraph:
    """Add the vertex z, as the last."""
    return BitTrigraph(t.strong.extended([Y]), None if t.is_graph() else t.weak.extended([Y]))


def _around_last(t: BitTrigraph) -> list[int] | None:
    """Return an odd hole or antihole through z, without z, or ``None``."""
    undecided = []
    for side in (t, t.complement()):
        steps = list(islice(_search(side), QUICK_STEPS))
        if steps and steps[-1]:
            return steps[-1]
        if len(steps) == QUICK_STEPS:
            undecided.append(side)
    if not undecided:
        return None
    reached("balance: recognition")
    found = find_obstruction(t)
    if found is None:
        return None
    cycle = found[1]
    if t.n - 1 in cycle:
        at = cycle.index(t.n - 1)
        return cycle[at + 1 :] + cycle[:at]
    return next(filter(None, map(_hole_around_last, undecided)), None)


def _hole_around_last(t: BitTrigraph) -> list[int] | None:
    """The full search for an odd hole through z. No hole crosses a clique cutset."""
    for atom in atoms(t):
        if atom >> (t.n - 1):
            piece = t.induced(atom)
            if atom == t.vertices or find_obstruction(piece):
                reached("balance: full search")
                if path := next(filter(None, _search(piece)), None):
                    old = bits(atom)
                    return [old[v] for v in path]
    return None


def _search(t: BitTrigraph) -> Iterator[list[int] | None]:
    """The search for an odd path between neighbours of z, through its non-neighbours."""
    z = t.n - 1
    near = t.strong.neighbors(z)
    return search_odd_path(t, near, t.vertices & ~near & ~(1 << z))
