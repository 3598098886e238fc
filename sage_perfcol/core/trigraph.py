"""Trigraphs over bit matrices. A graph is a trigraph with no undecided pair."""

from __future__ import annotations

from collections.abc import Iterable

from .bitgraph import BitGraph, bits, from_rows, mask_of

__all__ = ["BitTrigraph"]


class BitTrigraph:
    """
    A trigraph on ``range(n)``, held as its two extreme realizations.

    ``strong`` has the strong edges, and ``weak`` has the undecided pairs as well. In a graph they
    are one object.
    """

    __slots__ = ("_complement", "n", "strong", "weak")

    def __init__(self, strong: BitGraph, weak: BitGraph | None = None) -> None:
        self.n = strong.n
        self.strong = strong
        self.weak = strong if weak is None or weak.size() == strong.size() else weak
        self._complement: BitTrigraph | None = None

    @classmethod
    def with_undecided(cls, graph: BitGraph, pairs: Iterable[tuple[int, int]]) -> BitTrigraph:
        """Return ``graph`` with the given pairs, edges or not, made undecided."""
        strong, weak = list(graph.rows), list(graph.rows)
        for pair in pairs:
            for u, v in (pair, pair[::-1]):
                strong[u] &= ~(1 << v)
                weak[u] |= 1 << v
        return cls(from_rows(strong), from_rows(weak))

    @property
    def vertices(self) -> int:
        """The set of all vertices."""
        return self.strong.vertices

    def is_graph(self) -> bool:
        """Return whether no pair is undecided."""
        return self.weak is self.strong

    def undecided_pairs(self) -> list[tuple[int, int]]:
        """Return the undecided pairs ``(u, v)`` with ``u < v``."""
        if self.is_graph():
            return []
        rows = enumerate(zip(self.strong.rows, self.weak.rows))
        return [(u, v) for u, (s, w) in rows if s != w for v in bits(s ^ w) if u < v]

    def undecided_vertices(self) -> int:
        """Return the vertices that are in an undecided pair."""
        return mask_of(v for ends in self.undecided_pairs() for v in ends)

    def complement(self) -> BitTrigraph:
        """Return the complement, which is built once."""
        if self._complement is None:
            weak = None if self.is_graph() else self.strong.complement()
            self._complement = BitTrigraph(self.weak.complement(), weak)
        return self._complement

    def induced(self, within: int) -> BitTrigraph:
        """Return the trigraph on ``within``, with its vertices renumbered in increasing order."""
        weak = None if self.is_graph() else self.weak.induced(within)
        return BitTrigraph(self.strong.induced(within), weak)

    def components(self, within: int | None = None) -> list[int]:
        """Return the components of ``within``; undecided pairs count as edges."""
        return self.weak.components(within)

    def anticomponents(self, within: int | None = None) -> list[int]:
        """Return the anticomponents of ``within``; undecided pairs count as non-edges."""
        return self.strong.components(within, True)
