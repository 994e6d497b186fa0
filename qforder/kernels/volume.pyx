# cython: boundscheck=False, wraparound=False, cdivision=True
"""A proven upper bound on a determinant that is within a few bits of it, where Hadamard's is far off.

Gram–Schmidt in floats suggests a triangular T with ones on its diagonal that makes the rows of T·A nearly
orthogonal. However poor T is, det(T·A) = det A, so Hadamard's inequality for T·A holds. Only the product
T·A needs an error bound: each of its rows is off by at most (n + 2)·2^-53 · Σ |t|·(length of that row of A).

Safe range: at most 2^16 rows, none of them zero.
"""

from cpython.exc cimport PyErr_CheckSignals
from libc.math cimport fabs, log2, sqrt
from libc.stdint cimport int32_t
from libc.stdlib cimport free

from qforder.kernels.memory cimport allocate

cdef enum:
    WORK_BETWEEN_CHECKS = 1 << 26
    LANES = 4  # rows are padded to a multiple of this, and the compiler takes that many at once


cdef inline double dot(const double* x, const double* y, size_t size) noexcept nogil:
    cdef double s0 = 0, s1 = 0, s2 = 0, s3 = 0
    for _ in range(size // LANES):
        s0, s1, s2, s3 = s0 + x[0] * y[0], s1 + x[1] * y[1], s2 + x[2] * y[2], s3 + x[3] * y[3]
        x, y = x + LANES, y + LANES
    return (s0 + s1) + (s2 + s3)


cdef inline void add_multiple(double* x, double t, const double* y, size_t size) noexcept nogil:
    for _ in range((size + LANES - 1) // LANES):
        x[0], x[1], x[2], x[3] = x[0] + t * y[0], x[1] + t * y[1], x[2] + t * y[2], x[3] + t * y[3]
        x, y = x + LANES, y + LANES


cdef double next_row(double* A, size_t i, size_t width) noexcept nogil:
    """Fill in row i of T and of T·A, which follow A in memory, and return a bound on the latter's length."""
    cdef double* T = A + width * width
    cdef double* Q = T + width * width
    cdef double* lengths = Q + width * width
    cdef double* squares = lengths + width
    cdef double* t = T + i * width
    cdef double* q = Q + i * width
    cdef double r, size = 0
    cdef size_t j
    lengths[i] = sqrt(dot(A + i * width, A + i * width, width))
    add_multiple(q, 1, A + i * width, width)
    t[i] = 1
    for j in range(i):
        r = -dot(q, Q + j * width, width) / squares[j]
        add_multiple(q, r, Q + j * width, width)
        add_multiple(t, r, T + j * width, j + 1)
    for j in range(width):
        q[j] = 0
    for j in range(i + 1):
        add_multiple(q, t[j], A + j * width, width)
        size += fabs(t[j]) * lengths[j]
    squares[i] = dot(q, q, width)
    # 2^-52 is twice the rounding unit, which also covers the roundings in `size` and any underflow.
    return sqrt(squares[i]) * (1 + 1e-9) + (width + 2) * 2.220446049250313e-16 * size


def determinant_bits(list rows):
    """Return a float b with |det| ≤ 2^b, for a square matrix of C ints. It may be infinite or NaN."""
    cdef size_t i = 0, j, n = len(rows), width = (n + LANES - 1) // LANES * LANES, work
    cdef double bits = 0.01  # for the roundings of the sum
    cdef const int32_t* entries
    cdef bytes row
    cdef double* A = <double*>allocate(3 * width * width + 2 * width, sizeof(double))
    try:
        for row in rows:
            if <size_t>len(row) != 4 * n:
                raise ValueError("a row has the wrong length")
            entries = <const int32_t*><const char*>row
            for j in range(n):
                A[i * width + j] = entries[j]
            i += 1
        i = 0
        while i < n:
            work = 0
            with nogil:
                while i < n and work < WORK_BETWEEN_CHECKS:
                    bits += log2(next_row(A, i, width))
                    work += 4 * i * width
                    i += 1
            PyErr_CheckSignals()
        return bits
    finally:
        free(A)
