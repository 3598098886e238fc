# Vertex sets as arrays of W machine words, for the other kernels to cimport.
#
# Kernels take their memory from an Arena, so an exception frees it, and call PyErr_CheckSignals in
# their outer loops, so Ctrl-C and alarm() stop them.

from libc.stdint cimport uint64_t
from libc.stdlib cimport free
from libc.string cimport memcpy, memset

ctypedef uint64_t word

cdef extern from "words.h":
    int word_count(word x) noexcept nogil
    int word_lowest(word x) noexcept nogil


cdef class Arena:
    cdef void* last
    cdef void* take(self, size_t size) except NULL
    cdef word* words(self, size_t count) except NULL
    cdef int* ints(self, size_t count) except NULL


cdef class BitGraph:
    cdef readonly int n
    cdef int W
    cdef word* bits
    cdef word* everything
    cdef list _rows
    cdef long long _size
    # A sparse graph also has sorted lists: v has the neighbours targets[starts[v]:starts[v + 1]].
    # If it was read as lists, the matrix is only written once a kernel asks for a row.
    cdef int* starts
    cdef int* targets
    cdef bint unwritten
    cdef void write_matrix(self) noexcept
    cdef int make_lists(self) except -1
    cdef int load(self, word* target, object mask) except -1
    cdef void sweep(self, word* seen, word* left, int* queue, bint anti) noexcept


cdef object to_mask(const word* source, int W)


cdef inline word* row(BitGraph g, int v) noexcept:
    if g.unwritten:
        g.write_matrix()
    return g.bits + <size_t>v * g.W

cdef inline void rows_changed(BitGraph g) noexcept:
    """Forget all that was derived from the rows. A kernel that rewrites a graph calls this."""
    free(g.starts)
    g.starts, g._size, g._rows = NULL, -1, None

cdef inline bint has(const word* s, int v) noexcept nogil:
    return (s[v >> 6] >> (v & 63)) & 1

cdef inline void add(word* s, int v) noexcept nogil:
    s[v >> 6] |= (<word>1) << (v & 63)

cdef inline void drop(word* s, int v) noexcept nogil:
    s[v >> 6] &= ~((<word>1) << (v & 63))

cdef inline void clear(word* s, int W) noexcept nogil:
    memset(s, 0, W * sizeof(word))

cdef inline void copy(word* s, const word* t, int W) noexcept nogil:
    memcpy(s, t, W * sizeof(word))

cdef inline void unite(word* s, const word* t, int W) noexcept nogil:
    cdef int i
    for i in range(W):
        s[i] |= t[i]

cdef inline void subtract(word* s, const word* t, int W) noexcept nogil:
    cdef int i
    for i in range(W):
        s[i] &= ~t[i]

cdef inline void both(word* s, const word* t, const word* u, int W) noexcept nogil:
    """s = t & u"""
    cdef int i
    for i in range(W):
        s[i] = t[i] & u[i]

cdef inline void without(word* s, const word* t, const word* u, int W) noexcept nogil:
    """s = t - u"""
    cdef int i
    for i in range(W):
        s[i] = t[i] & ~u[i]

cdef inline int count(const word* s, int W) noexcept nogil:
    cdef int i, total = 0
    for i in range(W):
        if s[i]:
            total += word_count(s[i])
    return total

cdef inline int count_both(const word* s, const word* t, int W) noexcept nogil:
    cdef int i, total = 0
    for i in range(W):
        if s[i] & t[i]:
            total += word_count(s[i] & t[i])
    return total

cdef inline int first(const word* s, int W) noexcept nogil:
    """The least member, or -1."""
    cdef int i
    for i in range(W):
        if s[i]:
            return (i << 6) + word_lowest(s[i])
    return -1

cdef inline int first_both(const word* s, const word* t, int W) noexcept nogil:
    """The least member of s & t, or -1."""
    cdef int i
    for i in range(W):
        if s[i] & t[i]:
            return (i << 6) + word_lowest(s[i] & t[i])
    return -1

cdef inline int first_without(const word* s, const word* t, int W) noexcept nogil:
    """The least member of s - t, or -1."""
    cdef int i
    for i in range(W):
        if s[i] & ~t[i]:
            return (i << 6) + word_lowest(s[i] & ~t[i])
    return -1

cdef inline int spell(word x, int i, int* out, int size) noexcept nogil:
    """Append the members of the i-th word x to out[:size], and return the new size."""
    while x:
        out[size] = (i << 6) + word_lowest(x)
        size += 1
        x &= x - 1
    return size

cdef inline int members(const word* s, int W, int* out) noexcept nogil:
    """Write the members in increasing order, and return their number."""
    cdef int i, size = 0
    for i in range(W):
        size = spell(s[i], i, out, size)
    return size

cdef inline int members_both(const word* s, const word* t, int W, int* out) noexcept nogil:
    cdef int i, size = 0
    for i in range(W):
        size = spell(s[i] & t[i], i, out, size)
    return size

# The next four read the lists where there are any, and so never write the matrix.

cdef inline int neighbors_in(BitGraph g, int v, const word* s, int* out) noexcept:
    """Write the neighbours of v in s, in increasing order, and return their number."""
    if g.starts == NULL:
        return members_both(row(g, v), s, g.W, out)
    cdef int i, size = 0
    for i in range(g.starts[v], g.starts[v + 1]):
        if has(s, g.targets[i]):
            out[size] = g.targets[i]
            size += 1
    return size

cdef inline int degree_in(BitGraph g, int v, const word* s) noexcept:
    if g.starts == NULL:
        return count_both(row(g, v), s, g.W)
    cdef int i, size = 0
    for i in range(g.starts[v], g.starts[v + 1]):
        size += has(s, g.targets[i])
    return size

cdef inline bint adjacent(BitGraph g, int u, int v) noexcept:
    if not g.unwritten:
        return has(row(g, u), v)
    cdef int middle, low = g.starts[u], high = g.starts[u + 1]
    while low < high:
        middle = (low + high) >> 1
        if g.targets[middle] < v:
            low = middle + 1
        else:
            high = middle
    return low < g.starts[u + 1] and g.targets[low] == v

cdef inline bint is_complete(BitGraph g, const word* s) noexcept:
    """Whether s is a clique."""
    cdef int i, size = count(s, g.W)
    cdef word x
    for i in range(g.W):
        x = s[i]
        while x:
            if degree_in(g, (i << 6) + word_lowest(x), s) != size - 1:
                return False
            x &= x - 1
    return True

cdef inline word next_random(word* state) noexcept nogil:
    """A fixed pseudo-random sequence (splitmix64), so that equal input gives equal answers."""
    state[0] += 0x9e3779b97f4a7c15ULL
    cdef word z = state[0]
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9ULL
    z = (z ^ (z >> 27)) * 0x94d049bb133111ebULL
    return z ^ (z >> 31)
