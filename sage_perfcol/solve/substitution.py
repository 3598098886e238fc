"""The rules for disconnected pieces and for modules. Both keep perfection in both directions."""

from __future__ import annotations

from collections.abc import Sequence

from ..core.bitgraph import lowest, popcount
from ..core.recursion import Call
from ..core.refinement import module_layers, modules_avoiding
from ..twojoin.pieces import Best, Cover, Piece, Query, Rule

__all__ = ["components", "heaviest_of", "modules"]


def components(piece: Piece, complemented: bool) -> Rule | None:
    """
    Return the rule if this side of the piece is disconnected.

    If one component is nearly all of a large graph, the rule for modules does better: it takes a
    long chain of such steps at once.
    """
    trigraph = piece.trigraph
    parts = trigraph.anticomponents() if complemented else trigraph.components()
    if len(parts) < 2:
        return None
    if trigraph.n > 200 and trigraph.is_graph() and 10 * max(map(popcount, parts)) > 9 * trigraph.n:
        return None
    return _Components(piece, complemented, parts)


def heaviest_of(pieces: Sequence[Piece], query: Query) -> Call[Best]:
    """Return the heaviest of the sets that lie within one piece."""
    best: Best = 0, []
    for piece in pieces:
        if sum(query.only(piece.names).weights.values()) > best[0]:
            best = max(best, (yield piece.heaviest(query)))
    return best


class _Components(Rule):
    name = "components"

    def __init__(self, piece: Piece, complemented: bool, parts: list[int]) -> None:
        self.complemented = complemented
        self.children = [piece.part(part) for part in parts]

    def heaviest(self, query: Query) -> Call[Best]:
        if not self.is_direct(query):
            return (yield heaviest_of(self.children, query))
        total, chosen = 0, []
        for child in self.children:
            value, names = yield child.heaviest(query)
            total += value
            chosen += names
        return total, chosen

    def cover(self, query: Query) -> Call[Cover]:
        total, colors = 0, {}
        for child in self.children:
            count, own = yield child.cover(query)
            if self.is_direct(query):
                own = {v: [c + total for c in held] for v, held in own.items()}
                count += total
            colors.update(own)
            total = max(total, count)
        return total, colors


def modules(piece: Piece) -> Rule | None:
    """
    Return the rule if the piece has a proper module; with markers, one that has none of them.

    The modules that miss a vertex v are found by refinement, and then those that hold it.
    """
    trigraph = piece.trigraph
    marked = trigraph.undecided_vertices()
    # A pivot that has nothing to do with the order of the vertices keeps the tree shallow.
    v = trigraph.n * 2654435761 % 4294967291 % trigraph.n
    steps = [(part, lowest(part)) for part in modules_avoiding(trigraph.strong, marked or 1 << v)]
    rest = trigraph.vertices
    for part, kept in steps:
        rest ^= part ^ 1 << kept
    if not marked:
        for layer in module_layers(trigraph.strong, v, rest)[:-1]:
            steps.append((layer | 1 << v, v))
            rest ^= layer
    return _Modules(piece, steps, rest) if steps else None


class _Modules(Rule):
    """Each module in turn shrinks to one vertex, which weighs what the module is worth."""

    name = "modules"

    def __init__(self, piece: Piece, steps: list[tuple[int, int]], rest: int) -> None:
        self.kept = [piece.names[kept] for _, kept in steps]
        self.children = [piece.part(part) for part, _ in steps] + [piece.part(rest)]

    def witness(self) -> object:
        return tuple(self.kept)

    def heaviest(self, query: Query) -> Call[Best]:
        query, inside = query.reweighted(()), []
        for child, kept in zip(self.children, self.kept):
            value, names = yield child.heaviest(query)
            inside.append((kept, names))
            if value:
                query.weights[kept] = value
        value, names = yield self.children[-1].heaviest(query)
        chosen = set(names)
        for kept, names in reversed(inside):
            if kept in chosen:
                chosen.remove(kept)
                chosen.update(names)
        return value, sorted(chosen)

    def cover(self, query: Query) -> Call[Cover]:
        query, inside = query.reweighted(()), []
        for child, kept in zip(self.children, self.kept):
            count, own = yield child.cover(query)
            if count:
                query.weights[kept] = count
                inside.append((kept, own))
        count, colors = yield self.children[-1].cover(query)
        for kept, own in reversed(inside):
            palette = colors.pop(kept)
            colors.update((v, [palette[c] for c in held]) for v, held in own.items())
        return count, colors
