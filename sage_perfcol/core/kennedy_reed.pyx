# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True
"""The graphs H(k1, k2, r) of section 6, and their clique cutsets."""

cimport cython
from cpython.exc cimport PyErr_CheckSignals
from cpython.mem cimport PyMem_Free, PyMem_Realloc

from sage_perfcol.core.bitgraph cimport *
from sage_perfcol.core.cutsets cimport Scan
from sage_perfcol.core.separators cimport clique_cuts

# Screening this many pairs costs about as much as one run of Tarjan's algorithm.
cdef int PATIENCE = 64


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
    memcpy(row(H, 0), row(g, 0), <size_t>g.n * g.W * sizeof(word))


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


@cython.final
cdef class Screen:
    """
    Necessary conditions for a triple (k1, k2, r) to be needed by a *lean* cutset.

    That is the B of a skew partition that is not a T-cutset, in which each component and each
    anticomponent has at least two vertices and each vertex of B has a neighbour in each component.
    With B1 and B2 its two largest anticomponents, one triple is enough for it: any r in B2, the
    highest k1 that makes B - B1 a clique of H, and then the highest k2 that makes B one.
    """

    cdef Scan scan
    cdef word* roots
    cdef word* bound
    cdef word* body
    cdef word* near
    cdef word* reach

    def __cinit__(self, Scan scan not None):
        self.scan = scan
        self.roots = scan.arena.words(5 * scan.W)
        self.bound = self.roots + scan.W
        self.body = self.bound + scan.W
        self.near = self.body + scan.W
        self.reach = self.near + scan.W
        scan.strong.load(self.roots, None)

    cdef bint retires(self, int r) noexcept:
        """
        Give up r if another root is strongly adjacent to all its other neighbours. That root lies
        in the same anticomponent of any lean cutset that holds r.
        """
        cdef Scan scan = self.scan
        cdef int i, W = scan.W
        copy(self.bound, self.roots, W)
        drop(self.bound, r)
        for i in range(members(row(scan.edges, r), W, scan.queue)):
            copy(self.near, row(scan.strong, scan.queue[i]), W)
            add(self.near, scan.queue[i])
            both(self.bound, self.bound, self.near, W)
        if first(self.bound, W) < 0:
            return False
        drop(self.roots, r)
        return True

    cdef int admits_level(self, BitGraph H, int r, Levels levels, int size, BitGraph old,
                          int patience) except -1:
        """Whether a pair of this size, not an edge of ``old``, might lie in B with r."""
        cdef int at = levels.heads[size]
        cdef Link link
        while at:
            link = levels.links[at]
            at = link.following
            if sees(H, r, link.u) and sees(H, r, link.v) and not has(row(old, link.u), link.v):
                patience -= 1
                if patience == 0 or self.admits(H, r, link.u, link.v):
                    return True
        return False

    cdef int admits(self, BitGraph H, int r, int u, int v) except -1:
        """
        Whether a lean cutset of H might hold r, u and v, and be complete to them in H.

        B lies within ``bound``. Some component of A is anticomplete to the largest connected set
        outside it, and B is the neighbourhood of that component, which lowers the bound again.
        """
        cdef int W = self.scan.W
        both(self.bound, row(H, r), row(H, u), W)
        both(self.bound, self.bound, row(H, v), W)
        add(self.bound, r)
        add(self.bound, u)
        add(self.bound, v)
        while True:
            PyErr_CheckSignals()
            without(self.near, self.bound, row(self.scan.strong, r), W)
            if count(self.near, W) < 2:  # No room for B2.
                return False
            if not self.find_body(H):
                return True
            self.find_reach(H, r, u, v)
            if first_without(self.bound, self.reach, W) < 0:
                return True
            both(self.bound, self.bound, self.reach, W)

    cdef int find_body(self, BitGraph H) noexcept:
        """Set ``body`` to a largest component of H outside ``bound``, and return its size."""
        cdef Scan scan = self.scan
        cdef int largest = 0, W = scan.W
        without(scan.left, H.everything, self.bound, W)
        while count(scan.left, W) > largest:
            scan.grow(H, first(scan.left, W), scan.seen, scan.left, False)
            if count(scan.seen, W) > largest:
                largest = count(scan.seen, W)
                copy(self.body, scan.seen, W)
        return largest

    cdef void find_reach(self, BitGraph H, int r, int u, int v) noexcept:
        """Set ``reach`` to the neighbours of all that might be a component away from ``body``."""
        cdef Scan scan = self.scan
        cdef int i, size, start, W = scan.W
        without(scan.left, H.everything, self.body, W)
        for i in range(members(self.body, W, scan.queue)):
            subtract(scan.left, row(H, scan.queue[i]), W)
        drop(scan.left, r)
        drop(scan.left, u)
        drop(scan.left, v)
        clear(self.reach, W)
        while True:
            start = first_both(scan.left, row(scan.edges, r), W)
            if start < 0:
                return
            scan.grow(scan.edges, start, scan.seen, scan.left, False)
            size = members(scan.seen, W, scan.queue)
            clear(self.near, W)
            for i in range(size):
                unite(self.near, row(scan.edges, scan.queue[i]), W)
            if size > 1 and has(self.near, u) and has(self.near, v):
                unite(self.reach, self.near, W)


cdef inline bint sees(BitGraph H, int r, int v) noexcept:
    return v == r or has(row(H, r), v)


cdef int collect(BitGraph H, dict found) except -1:
    rows_changed(H)
    for _, clique in clique_cuts(H):
        found[clique] = None
    return 0


def kennedy_reed(BitGraph weak not None, BitGraph strong not None, bint lean):
    """
    Return the cutsets that 6.4 finds in the graphs H(k1, k2, r), once each.

    Lowering k1 or k2 only adds edges, so H is built up step by step, and a step that adds nothing
    is skipped. With ``lean``, so is each triple that the ``Screen`` rules out.
    """
    cdef int k1, k2, r, n = weak.n, least = 2 if lean else 1
    cdef Scan scan = Scan(strong, weak)
    cdef Screen screen = Screen(scan)
    cdef Levels largest = by_largest(scan), holding = Levels(n)
    cdef BitGraph base = BitGraph(n), H = BitGraph(n)
    cdef char* collected = <char*>scan.arena.take(n + 1)
    cdef bint filed
    cdef dict found = {}
    for r in range(n):
        PyErr_CheckSignals()
        if lean and screen.retires(r):
            continue
        overwrite(base, weak)
        filed = False
        for k1 in range(n, least - 1, -1):
            if not largest.join(base, k1) and k1 < n:
                continue
            if lean and not screen.admits(base, r, r, r):
                continue
            if lean and k1 < n and not screen.admits_level(base, r, largest, k1, weak, -1):
                continue
            if not collected[k1]:
                collect(base, found)
                collected[k1] = True
            if not filed:
                by_holding(scan, r, holding)
                filed = True
            overwrite(H, base)
            for k2 in range(k1 - 1, least - 1, -1):
                if not holding.join(H, k2):
                    continue
                if lean and not screen.admits(H, r, r, r):
                    break
                if not lean or screen.admits_level(H, r, holding, k2, base, PATIENCE):
                    collect(H, found)
    return list(found)
