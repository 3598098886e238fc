"""Skew partitions from the definitions alone, by trying every partition and every realization."""

from functools import cache, cached_property
from itertools import combinations

import numpy as np

from sage_perfcol import Trigraph


def members(mask):
    return [v for v in range(mask.bit_length()) if mask >> v & 1]


def mask(vertices):
    return sum(1 << int(v) for v in vertices)


def rows_of(n, edges):
    rows = [0] * n
    for u, v in edges:
        rows[u] |= 1 << int(v)
        rows[v] |= 1 << int(u)
    return tuple(rows)


def complement(rows):
    return tuple((1 << len(rows)) - 1 & ~row & ~(1 << v) for v, row in enumerate(rows))


def components(rows, within):
    parts = []
    for v in members(within):
        touched = [part for part in parts if part & rows[v]]
        parts = [part for part in parts if not part & rows[v]] + [sum(touched) | 1 << v]
    return parts


def disconnected(rows):
    """For each vertex set, whether it induces a graph with several components."""
    around = np.zeros(1, dtype=np.int32)
    for row in rows:
        around = np.concatenate([around, around | row])
    sets = np.arange(len(around), dtype=np.int32)
    reach = sets & -sets
    while not np.array_equal(grown := reach | around[reach] & sets, reach):
        reach = grown
    return reach != sets


def induced_paths(rows, start, interior):
    """Each induced path from `start` whose vertices, but for the two ends, are in `interior`."""
    stack = [([start], 1 << start)]
    while stack:
        path, blocked = stack.pop()
        for v in members(rows[path[-1]] & ~blocked):
            yield [*path, v]
            if interior >> v & 1:
                stack.append(([*path, v], blocked | rows[path[-1]]))


def has_odd_path(rows, ends):
    paths = (path for u in members(ends) for path in induced_paths(rows, u, ~ends))
    return any(len(path) in range(4, len(rows) + 1, 2) and ends >> path[-1] & 1 for path in paths)


@cache
def graph_is_balanced(rows, B):
    return not has_odd_path(rows, B) and not has_odd_path(complement(rows), 2 ** len(rows) - 1 ^ B)


@cache
def graph_is_berge(rows):
    return not any(
        len(path) >= 4 and len(path) % 2 == 0 and side[z] >> path[-1] & 1 and path[-1] > z
        for side in (rows, complement(rows))
        for z in range(len(rows))
        for u in members(side[z] >> z << z)
        for path in induced_paths(side, u, ~side[z] & -(2 << z))
    )


class Definitions:
    """A graph on range(n), with some pairs undecided, and what the definitions say about it."""

    def __init__(self, G, undecided=()):
        self.n = n = int(G.order())
        self.undecided = sorted({tuple(sorted(map(int, pair))) for pair in undecided})
        self.input = Trigraph(G, self.undecided) if self.undecided else G
        self.name = (G.graph6_string(), self.undecided)
        edges = {tuple(sorted(edge)) for edge in G.edge_iterator(labels=False)}
        self.edges = edges - set(self.undecided)
        self.strong = rows_of(n, self.edges)
        self.weak = rows_of(n, [*edges, *self.undecided])
        self.everything = (1 << n) - 1

    @cached_property
    def realizations(self):
        found = [self.strong]
        for pair in self.undecided:
            extra = rows_of(self.n, [pair])
            found += [tuple(a | b for a, b in zip(rows, extra)) for rows in found]
        return found

    @cached_property
    def skew(self):
        """The cutsets B of all skew partitions."""
        both = disconnected(self.weak)[::-1] & disconnected(complement(self.strong))
        return set(np.flatnonzero(both).tolist())

    @cached_property
    def tight(self):
        return {B for B in self.skew if not self.is_loose(B)}

    @cached_property
    def berge(self):
        return all(map(graph_is_berge, self.realizations))

    def components(self, B):
        return components(self.weak, self.everything & ~B)

    def anticomponents(self, B):
        return components(complement(self.strong), B)

    def is_loose(self, B):
        A = members(self.everything & ~B)
        return any(not Y & ~self.weak[a] for Y in self.anticomponents(B) for a in A) or any(
            not X & self.strong[b] for X in self.components(B) for b in members(B)
        )

    def is_star(self, B):
        return any(B & ~self.strong[b] == 1 << b for b in members(B))

    def is_t_cutset(self, B):
        return any(
            sum(any(not Y & ~self.strong[a] for a in members(X)) for X in self.components(B)) > 1
            for Y in self.anticomponents(B)
        )

    def is_balanced(self, B):
        return all(graph_is_balanced(rows, B) for rows in self.realizations)

    def unbalances(self, B, path):
        """Whether `path` is an odd path or antipath against balance in some realization."""
        strong, weak = self.strong, self.weak
        if not B >> path[0] & 1:
            strong, weak, B = complement(weak), complement(strong), self.everything & ~B
        return (
            len(set(path)) == len(path) >= 4
            and len(path) % 2 == 0
            and mask(path) & B == mask([path[0], path[-1]])
            and all(
                weak[u] >> v & 1 if j == i + 1 else not strong[u] >> v & 1
                for (i, u), (j, v) in combinations(enumerate(path), 2)
            )
        )
