# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True
"""
The loops of sections 3 and 5 over the anticomponents of common neighbourhoods.

A trigraph comes as its two extreme realizations. Common neighbours and anticomponents are taken in
``strong``, and paths and components in ``weak``.
"""

cimport cython
from cpython.exc cimport PyErr_CheckSignals

from sage_perfcol.core.bitgraph cimport *


@cython.final
cdef class Scan:
    """
    Visits each pair ``u < v`` that is not an edge of ``edges``, and each anticomponent ``part`` of
    its common neighbourhood. ``seen`` and ``left`` are scratch sets.
    """

    def __cinit__(self, BitGraph strong not None, BitGraph edges not None):
        self.strong, self.edges, self.n, self.W = strong, edges, strong.n, strong.W
        self.arena = Arena()
        self.part = self.arena.words(4 * self.W)
        self.waiting = self.part + self.W
        self.seen = self.waiting + self.W
        self.left = self.seen + self.W
        self.queue = self.arena.ints(self.n)

    cdef int advance(self) except -1:
        """Move to the next anticomponent, and return whether there is one."""
        cdef int start = first(self.waiting, self.W)
        while start < 0:
            self.v += 1
            if self.v >= self.n:
                PyErr_CheckSignals()
                self.u += 1
                self.v = self.u
                if self.u >= self.n:
                    return False
            elif not has(row(self.edges, self.u), self.v):
                both(self.waiting, row(self.strong, self.u), row(self.strong, self.v), self.W)
                start = first(self.waiting, self.W)
        PyErr_CheckSignals()
        self.grow(self.strong, start, self.part, self.waiting, True)
        return True

    cdef void grow(self, BitGraph g, int start, word* part, word* among, bint anti) noexcept:
        """Move from ``among`` to ``part`` the component, or anticomponent, that holds ``start``."""
        clear(part, self.W)
        add(part, start)
        drop(among, start)
        g.sweep(part, among, self.queue, anti)

    cdef void surround(self, word* cutset) noexcept:
        """Write ``part`` together with all the vertices that are complete to it."""
        cdef int i
        copy(cutset, self.strong.everything, self.W)
        for i in range(members(self.part, self.W, self.queue)):
            both(cutset, cutset, row(self.strong, self.queue[i]), self.W)
        unite(cutset, self.part, self.W)

    cdef bint separates(self, BitGraph g, const word* cutset) noexcept:
        """Whether each path of g between the nonadjacent u and v meets ``cutset``."""
        cdef int head = 0, tail = 1
        cdef word* near
        without(self.left, g.everything, cutset, self.W)
        drop(self.left, self.u)
        both(self.seen, row(g, self.v), self.left, self.W)
        self.queue[0] = self.u
        while head < tail:
            near = row(g, self.queue[head])
            if first_both(near, self.seen, self.W) >= 0:
                return False
            head += 1
            tail += members_both(near, self.left, self.W, self.queue + tail)
            subtract(self.left, near, self.W)
        return True

    cdef bint disconnects(self, BitGraph g, const word* cutset) noexcept:
        """Whether g without ``cutset`` has several components."""
        without(self.left, g.everything, cutset, self.W)
        cdef int start = first(self.left, self.W)
        if start >= 0:
            self.grow(g, start, self.seen, self.left, False)
        return first(self.left, self.W) >= 0


def first_t_cutset(BitGraph weak not None, BitGraph strong not None):
    """Return the T-cutset that 5.2 finds, or ``None``."""
    cdef Scan scan = Scan(strong, weak)
    cdef word* cutset = scan.arena.words(scan.W)
    while scan.advance():
        scan.surround(cutset)
        drop(cutset, scan.u)
        drop(cutset, scan.v)
        if first_without(cutset, scan.part, scan.W) >= 0 and scan.separates(weak, cutset):
            return to_mask(cutset, scan.W)
    return None


def square_cutsets(BitGraph weak not None, BitGraph strong not None):
    """
    Yield ``(B, a, c)`` for each cutset B that is made of an anticomponent of the common neighbours
    of a and c, with at least two vertices, and all that is complete to it.
    """
    cdef Scan scan = Scan(strong, strong)
    cdef word* cutset = scan.arena.words(scan.W)
    while scan.advance():
        if count(scan.part, scan.W) > 1:
            scan.surround(cutset)
            if scan.disconnects(weak, cutset):
                yield to_mask(cutset, scan.W), scan.u, scan.v
