# cython: cdivision=True
"""The two sums over primes of algorithms/class_groups/estimate.py. Safe range: |D| < 2^126, x ≤ 2^27."""

from cpython.exc cimport PyErr_CheckSignals
from libc.math cimport log
from libc.stdint cimport int64_t, uint32_t
from libc.string cimport memset

from qforder.kernels.symbols cimport jacobi
from qforder.kernels.words cimport int128, residue, to_int128

cdef enum:
    BLOCK = 16384  # odd numbers sieved at a time; the first block holds every prime below √(2^27)
    MOST_SIEVING_PRIMES = 1400

cdef struct Sums:
    double S, U, ln_x
    int64_t x
    int count
    uint32_t primes[MOST_SIEVING_PRIMES]


cdef inline void add_prime(Sums* sums, int64_t p, int chi) noexcept nogil:
    cdef double ln_p = log(<double>p), weight
    cdef int64_t n = p
    cdef int k = 1, sign = chi
    while n <= sums.x:
        weight = sign / <double>(k * n)
        sums.S += weight * (sums.ln_x - k * ln_p)
        sums.U += weight * k * ln_p * (1 - <double>n / sums.x)
        n, k, sign = n * p, k + 1, sign * chi


cdef void add_block(Sums* sums, int128 D, int64_t first) noexcept nogil:
    """Add the primes among first, first + 2, ..., for odd first."""
    cdef char composite[BLOCK]
    cdef int64_t length = min(<int64_t>BLOCK, (sums.x - first) // 2 + 1), i, j, p
    memset(composite, 0, length)
    for i in range(sums.count):
        p = sums.primes[i]
        j = (p - first % p) * ((p + 1) // 2) % p
        while j < length:
            composite[j] = 1
            j += p
    for i in range(length):
        if not composite[i]:
            p = first + 2 * i
            if p * p <= sums.x:
                sums.primes[sums.count] = p
                sums.count += 1
                j = (p * p - first) // 2
                while j < length:
                    composite[j] = 1
                    j += p
            add_prime(sums, p, jacobi(residue(D, p), p))


def euler_sums(discriminant, int64_t x):
    if not 2 <= x <= 1 << 27:
        raise ValueError(f"the Euler product takes from 2 to 2^27 terms, not {x}")
    cdef int128 D = to_int128(discriminant)
    cdef int64_t first = 3
    cdef Sums sums
    sums.S, sums.U, sums.ln_x, sums.x, sums.count = 0, 0, log(<double>x), x, 0
    add_prime(&sums, 2, 0 if D & 1 == 0 else 1 if D & 7 == 1 else -1)
    while first <= x:
        if x < BLOCK:
            add_block(&sums, D, first)
        else:
            with nogil:
                add_block(&sums, D, first)
            PyErr_CheckSignals()
        first += 2 * BLOCK
    return sums.S, sums.U
