# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True
"""
The loops of sections 3, 5 and 6 over the anticomponents of common neighbourhoods.

A trigraph comes as its two extreme realizations. Common neighbours and anticomponents are taken in
``strong``, and paths and components in ``weak``.
"""

cimport cython
from cpython.exc cimport PyErr_CheckSignals
from cpython.mem cimport PyMem_Free, PyMem_Realloc

from sage_perfcol.core.bitgraph cimport *
from sage_perfcol.core.separators cimport clique_cuts


@cython.final
cdef class Scan:
    """
    Visits each pair ``u < v`` that is not an edge of ``edges``, and each anticomponent ``part`` of
    its common neighbourhood. ``seen`` and ``left`` are scratch sets.
    """

    cdef Arena arena
    cdef BitGraph strong, edges
    cdef int n, W, u, v
    cdef word *part
    cdef word *waiting
    cdef word *seen
    cdef word *left
    cdef int* queue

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
        """Whether each path of g between u and v meets ``cutset``."""
        cdef int head = 0, tail = 1
        cdef word* near
        without(self.left, g.everything, cutset, self.W)
        drop(self.left, self.u)
        self.queue[0] = self.u
        while head < tail:
            near = row(g, self.queue[head])
            if has(near, self.v):
                return False
            head += 1
            tail += members_both(near, self.left, self.W, self.queue + tail)
            subtract(self.left, near, self.W)
        return True

    cdef bint disconnects(self, BitGraph g, const word* cutset) noexcept:
        """Whether g without ``cutset`` has several components. The first is left in ``seen``."""
        without(self.left, g.everything, cutset, self.W)
        clear(self.seen, self.W)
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


cdef struct Link:
    int u, v, following


@cython.final
cdef class Levels:
    """Pairs of vertices, filed by the size of an anticomponent of their common neighbourhood."""

    cdef Arena arena
    cdef int* heads
    cdef Link* links
    cdef int n
    cdef Py_ssize_t used, capacity

    def __cinit__(self, int n):
        self.n = n
        self.arena = Arena()
        self.heads = self.arena.ints(n + 1)

    def __dealloc__(self):
        PyMem_Free(self.links)

    cdef void reset(self) noexcept:
        self.used = 0
        memset(self.heads, 0, (self.n + 1) * sizeof(int))

    cdef int file(self, int u, int v, int size) except -1:
        cdef void* larger
        self.used += 1  # Link 0 ends the lists.
        if self.used >= self.capacity:
            larger = PyMem_Realloc(self.links, 2 * self.used * sizeof(Link))
            if larger == NULL:
                raise MemoryError()
            self.links, self.capacity = <Link*>larger, 2 * self.used
        self.links[self.used] = Link(u, v, self.heads[size])
        self.heads[size] = self.used
        return 0

    cdef int join(self, BitGraph H, int size) except -1:
        """Make the pairs of one size edges of H, and return whether any was new."""
        cdef int at = self.heads[size]
        cdef bint grown = False
        cdef Link link
        while at:
            link = self.links[at]
            if not has(row(H, link.u), link.v):
                add(row(H, link.u), link.v)
                add(row(H, link.v), link.u)
                grown = True
            at = link.following
            if not at & 0xffff:
                PyErr_CheckSignals()
        return grown


cdef void overwrite(BitGraph H, BitGraph g) noexcept:
    memcpy(H.bits, g.bits, <size_t>g.n * g.W * sizeof(word))


cdef Levels by_largest(Scan scan):
    """File each nonadjacent pair by its largest anticomponent: these decide the edges from k1."""
    cdef Levels levels = Levels(scan.n)
    cdef int largest = 0
    while scan.advance():
        largest = max(largest, count(scan.part, scan.W))
        if first(scan.waiting, scan.W) < 0:
            levels.file(scan.u, scan.v, largest)
            largest = 0
    return levels


cdef int by_holding(Scan scan, int r, Levels levels) except -1:
    """File each nonadjacent pair by its anticomponent that holds r: these decide those from k2."""
    cdef Arena arena = Arena()
    cdef int* near = arena.ints(scan.n)
    cdef int i, j, u, v, degree = members(row(scan.strong, r), scan.W, near)
    levels.reset()
    for i in range(degree):
        for j in range(i):
            u, v = near[i], near[j]
            if not has(row(scan.edges, u), v):
                PyErr_CheckSignals()
                both(scan.left, row(scan.strong, u), row(scan.strong, v), scan.W)
                scan.grow(scan.strong, r, scan.seen, scan.left, True)
                levels.file(u, v, count(scan.seen, scan.W))
    return 0


cdef bint may_cut_at(Scan scan, BitGraph H, int r) noexcept:
    """
    Whether a cutset of H might hold r, a vertex that is not strongly adjacent to r, and otherwise
    only neighbours of r in H. More edges away from r cannot turn False to True.
    """
    cdef int i, W = scan.W
    if first_without(row(H, r), row(scan.strong, r), W) < 0:
        return False
    copy(scan.part, row(H, r), W)
    add(scan.part, r)
    if scan.disconnects(H, scan.part):
        return True
    for i in range(members(row(H, r), W, scan.queue)):
        if first_both(row(H, scan.queue[i]), scan.seen, W) < 0:
            return True
    return False


cdef bint is_dominated(Scan scan, int r, const word* among) noexcept:
    """
    Whether some x of ``among`` is strongly adjacent to all other neighbours of r, and the pair xr
    is decided. A tight cutset that holds r then holds x in the same anticomponent.
    """
    cdef int i, W = scan.W
    without(scan.left, row(scan.edges, r), row(scan.strong, r), W)
    without(scan.left, among, scan.left, W)
    drop(scan.left, r)
    for i in range(members(row(scan.edges, r), W, scan.queue)):
        copy(scan.seen, row(scan.strong, scan.queue[i]), W)
        add(scan.seen, scan.queue[i])
        both(scan.left, scan.left, scan.seen, W)
    return first(scan.left, W) >= 0


cdef int collect(BitGraph H, dict found) except -1:
    for _, clique in clique_cuts(H):
        found[clique] = None
    return 0


def kennedy_reed(BitGraph weak not None, BitGraph strong not None, bint lean):
    """
    Return the cutsets that 6.4 finds in the graphs H(k1, k2, r), once each.

    Lowering k1 or k2 only adds edges, so H is built up step by step, and a step that adds nothing
    is skipped. With ``lean``, so are triples that a tight skew partition cannot need, and that no
    skew partition needs unless the trigraph or its complement has a star cutset.
    """
    cdef int k1, k2, r, n = weak.n, least = 2 if lean else 1
    cdef Scan scan = Scan(strong, weak)
    cdef Levels largest = by_largest(scan), holding = Levels(n)
    cdef BitGraph base = BitGraph(n), H = BitGraph(n)
    cdef char* collected = <char*>scan.arena.take(n + 1)
    cdef bint filed
    cdef dict found = {}
    cdef word* roots = scan.arena.words(scan.W)
    weak.load(roots, None)
    for r in range(n):
        PyErr_CheckSignals()
        if lean and is_dominated(scan, r, roots):
            drop(roots, r)
            continue
        overwrite(base, weak)
        filed = False
        for k1 in range(n, least - 1, -1):
            if not largest.join(base, k1) and k1 < n:
                continue
            if lean and not may_cut_at(scan, base, r):
                continue
            if not collected[k1]:
                collect(base, found)
                collected[k1] = True
            if not filed:
                by_holding(scan, r, holding)
                filed = True
            overwrite(H, base)
            for k2 in range(k1 - 1, least - 1, -1):
                if holding.join(H, k2):
                    if lean and not may_cut_at(scan, H, r):
                        break
                    collect(H, found)
    return list(found)
