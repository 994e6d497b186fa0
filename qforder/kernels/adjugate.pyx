# cython: boundscheck=False, wraparound=False, cdivision=True
"""The determinant and products with the adjugate, modulo one prime, from one LU decomposition.

FLINT would decompose once for each of them, holding the GIL and deaf to Ctrl-C.

Safe range: p < 2^56 and at most 2^16 columns, so that a whole inner product fits 128 bits.
"""

from cpython.exc cimport PyErr_CheckSignals
from libc.stdint cimport int32_t, int64_t, uint64_t
from libc.stdlib cimport free
from libc.string cimport memcpy

from qforder.kernels.memory cimport allocate
from qforder.kernels.words cimport uint128 as wide

cdef extern from "words.h" nogil:
    wide divide "qf_divide"(wide x, uint64_t m, uint64_t* remainder)

cdef enum:
    WORK_BETWEEN_CHECKS = 1 << 25
    BATCH = 8  # rows that are cleared together


cdef inline uint64_t modulo(wide x, uint64_t p) noexcept nogil:
    cdef uint64_t remainder = 0
    divide(x, p, &remainder)
    return remainder


cdef inline uint64_t minus_product(
    uint64_t start, const uint64_t* x, const uint64_t* y, int size, uint64_t p
) noexcept nogil:
    """Return start − x·y mod p."""
    cdef wide even = p - start, odd = 0
    cdef const uint64_t* end = x + (size & ~3)
    while x != end:
        even += <wide>x[0] * y[0]
        odd += <wide>x[1] * y[1]
        even += <wide>x[2] * y[2]
        odd += <wide>x[3] * y[3]
        x, y = x + 4, y + 4
    end += size & 3
    while x != end:
        even += <wide>x[0] * y[0]
        x, y = x + 1, y + 1
    start = modulo(even + odd, p)
    return p - start if start else 0


cdef uint64_t inverse_modulo(uint64_t n, uint64_t p) noexcept nogil:
    cdef uint64_t m = p, q
    cdef int64_t x = 1, y = 0
    while n > 1:
        q = m // n
        m, n = n, m - q * n
        x, y = y - <int64_t>q * x, x
    return x if x > 0 else x + <int64_t>p


cdef class Decomposition:
    """A = L·U modulo p, where A is made of the first rows that are independent. For one thread's use.

    ``poll`` is called now and then, and may raise to stop the work.
    """

    cdef readonly list chosen  # the numbers of those rows
    cdef readonly uint64_t determinant  # 0 if there are fewer of them than columns
    cdef int n, rank
    cdef uint64_t p
    cdef uint64_t* lower  # by rows; its diagonal is 1
    cdef uint64_t* upper  # by columns
    cdef uint64_t* inverses  # of the pivots
    cdef uint64_t* vector
    cdef wide* sums
    cdef int* order  # the column of each pivot
    cdef object poll
    cdef size_t work

    def __cinit__(self, rows, int n, uint64_t p, poll):
        cdef bytes row
        cdef int j
        if not (0 <= n <= 1 << 16 and 1ULL << 31 < p < 1ULL << 56):
            raise OverflowError("the matrix or the prime is outside the safe range")
        self.n, self.p, self.poll, self.determinant, self.chosen = n, p, poll, 1, []
        self.lower = <uint64_t*>allocate(<size_t>n * n, 8)
        self.upper = <uint64_t*>allocate(<size_t>n * n, 8)
        self.inverses = <uint64_t*>allocate(n, 8)
        self.vector = <uint64_t*>allocate(2 * BATCH * n, 8)
        self.sums = <wide*>allocate(n, sizeof(wide))
        self.order = <int*>allocate(n, sizeof(int))
        for j in range(n):
            self.order[j] = j
        cdef list kept = list(rows)
        cdef int count, i = 0, m = len(kept)
        cdef const int32_t** pointers = <const int32_t**>allocate(m, sizeof(void*))
        cdef char* taken = NULL
        try:
            taken = <char*>allocate(m, 1)
            for j in range(m):
                row = kept[j]
                if len(row) != 4 * n:
                    raise ValueError("a row has the wrong length")
                pointers[j] = <const int32_t*><const char*>row
            while i < m and self.rank < n:
                with nogil:
                    while i < m and self.rank < n and self.work < WORK_BETWEEN_CHECKS:
                        count = min(BATCH, m - i)
                        self.add_batch(pointers + i, count, taken + i)
                        self.work += <size_t>count * n * self.rank
                        i += count
                self.check(0)
            self.chosen = [j for j in range(m) if taken[j]]
        finally:
            free(pointers)
            free(taken)
        if self.rank < n:
            self.determinant = 0

    def __dealloc__(self):
        free(self.lower)
        free(self.upper)
        free(self.inverses)
        free(self.vector)
        free(self.sums)
        free(self.order)

    cdef int check(self, size_t work) except -1:
        self.work += work
        if self.work >= WORK_BETWEEN_CHECKS:
            self.work = 0
            PyErr_CheckSignals()
            self.poll()
        return 0

    cdef void clear(self, uint64_t* vectors, int count, int start, int stop) noexcept nogil:
        """Clear vectors with the pivots from ``start`` on, in the columns before place ``stop`` in the order.

        Each vector has n entries and then room for its n multipliers. A column of U serves all the vectors
        while it is in the cache.
        """
        cdef const uint64_t* column
        cdef uint64_t* vector
        cdef size_t n = self.n
        cdef int j, k
        for k in range(start, stop):
            j, vector = self.order[k], vectors
            column = self.upper + j * n + start
            for _ in range(count):
                vector[j] = minus_product(vector[j], vector + n + start, column, min(k, self.rank) - start, self.p)
                if k < self.rank:
                    vector[n + k] = modulo(<wide>vector[j] * self.inverses[k], self.p)
                vector += 2 * n

    cdef void add_batch(self, const int32_t** rows, int count, char* taken) noexcept nogil:
        cdef int i, j, start = self.rank
        cdef size_t n = self.n
        for i in range(count):
            for j in range(self.n):
                self.vector[2 * n * i + j] = rows[i][j] + (<int64_t>self.p if rows[i][j] < 0 else 0)
        self.clear(self.vector, count, 0, self.n)
        for i in range(count):
            self.clear(self.vector + 2 * n * i, 1, start, self.n)
            taken[i] = self.add(self.vector + 2 * n * i)

    cdef bint add(self, const uint64_t* vector) noexcept nogil:
        """Make a cleared vector the next row of U, unless it is zero."""
        cdef int j, rank = self.rank, pivot = -1
        cdef uint64_t* column
        for j in range(self.n - 1, rank - 1, -1):
            self.upper[<size_t>self.order[j] * self.n + rank] = vector[self.order[j]]
            if vector[self.order[j]]:
                pivot = j
        if pivot < 0:
            return False
        if pivot != rank:
            self.order[rank], self.order[pivot] = self.order[pivot], self.order[rank]
            self.determinant = self.p - self.determinant
        column = self.upper + <size_t>self.order[rank] * self.n
        self.determinant = modulo(<wide>self.determinant * column[rank], self.p)
        self.inverses[rank] = inverse_modulo(column[rank], self.p)
        memcpy(self.lower + <size_t>rank * self.n, vector + self.n, 8 * rank)
        self.rank += 1
        return True

    cdef void substitute(self, uint64_t* x, bint upper) noexcept nogil:
        """Replace x by U⁻¹·x or by x·L⁻¹, from the last entry to the first."""
        cdef Py_ssize_t j, k
        cdef uint64_t value, p = self.p
        cdef const uint64_t* line
        cdef wide* sums = self.sums
        for k in range(self.n):
            sums[k] = x[k]
        for k in range(self.n - 1, -1, -1):
            value = modulo(sums[k], p)
            if upper:
                value = modulo(<wide>value * self.inverses[k], p)
            line = self.upper + <size_t>self.order[k] * self.n if upper else self.lower + <size_t>k * self.n
            x[k], value = value, p - value
            for j in range(k):
                sums[j] += <wide>line[j] * value

    cdef int load(self, vector) except -1:
        """Take in the vector times the determinant."""
        cdef int j = 0
        cdef object p = self.p
        if self.determinant == 0 or len(vector) != self.n:
            raise ValueError("solving needs a regular matrix and a vector of its size")
        self.check(<size_t>self.n * self.n)
        for entry in vector:
            self.vector[j] = modulo(<wide><uint64_t>(entry % p) * self.determinant, self.p)
            j += 1
        return 0

    def right(self, vector):
        """Return adj(A)·vector."""
        cdef uint64_t* x = self.vector + self.n
        cdef int k
        self.load(vector)
        with nogil:
            for k in range(self.n):
                x[k] = minus_product(self.vector[k], self.lower + <size_t>k * self.n, x, k, self.p)
            self.substitute(x, True)
            for k in range(self.n):
                self.vector[self.order[k]] = x[k]
        return [self.vector[k] for k in range(self.n)]

    def left(self, vector):
        """Return vector·adj(A)."""
        cdef uint64_t* y = self.vector + self.n
        self.load(vector)
        with nogil:
            self.clear(self.vector, 1, 0, self.n)
            self.substitute(y, False)
        return [y[k] for k in range(self.n)]
