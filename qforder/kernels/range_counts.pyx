# cython: cdivision=True
"""Counts of forms over a whole range of discriminants, by Buell's method.

Write b = 2k + δ and q = (b² − δ)/4. The forms (a, ±b, c) have |D| = 4m − δ with m = ac − q when D < 0, and
D = 4m + δ with m ≡ q mod a when D > 0. For one a and one δ, what they add to the counters of m therefore
has period a. So the kernel builds one period and adds it along the window, several counters an instruction.
The window is the cache block: `qforder.algorithms.class_groups.ranges` cuts a range into such windows.

Safe for |D| ≤ 2^40: the work grows as |D| long before a product overflows, and a count is at most the
number of ideals of norm below √|D|, hence below √|D|·(1 + log |D|) < 2^32.
"""

from cpython.bytearray cimport PyByteArray_AS_STRING
from cpython.exc cimport PyErr_CheckSignals
from libc.math cimport sqrt
from libc.stdint cimport int64_t, uint32_t
from libc.stdlib cimport free, malloc
from libc.string cimport memset

cdef extern from *:
    """
    /* Runs of a fixed length that cannot overlap are what compilers vectorize at -O2. */
    static inline void add_counters(uint32_t *__restrict to, const uint32_t *__restrict from, int64_t n) {
        for (; n >= 16; n -= 16, to += 16, from += 16) {
            for (int i = 0; i < 4; i++) to[i] += from[i];
            for (int i = 4; i < 8; i++) to[i] += from[i];
            for (int i = 8; i < 12; i++) to[i] += from[i];
            for (int i = 12; i < 16; i++) to[i] += from[i];
        }
        for (; n >= 4; n -= 4, to += 4, from += 4)
            for (int i = 0; i < 4; i++) to[i] += from[i];
        while (n--) to[n] += from[n];
    }
    """
    void add_counters(uint32_t *to, const uint32_t *source, int64_t n) noexcept nogil

BOUND = 2**40

cdef enum:
    WORK_BETWEEN_SIGNALS = 1 << 24


cdef struct Window:
    int64_t low, high  # the values of m
    uint32_t *counters
    uint32_t *period
    int64_t work


cdef inline void add_period(Window *w, int64_t a, int64_t m) noexcept nogil:
    """Add the period to the counters from m, a multiple of a, as far as they lie in the window."""
    cdef int64_t first = max(m, w.low), last = min(m + a, w.high)
    add_counters(w.counters + (first - w.low), w.period + (first - m), last - first)


cdef void add_definite(Window *w, int64_t a, int delta) noexcept nogil:
    """Count the reduced forms (a, b, c) with b ≡ δ mod 2.

    Each b joins the period where c = a, at m = a² − q = row + r. That place rises as b falls.
    """
    cdef int64_t b = a - ((a ^ delta) & 1)
    cdef int64_t m = a * a - b * b // 4
    cdef int64_t r = m % a
    cdef int64_t row = w.low - w.low % a  # the first row not yet added
    cdef bint paired
    while b >= 0 and m < w.high:
        while row + a <= m:
            add_period(w, a, row)
            row += a
        paired = 0 < b < a
        w.period[r] += 1 + paired
        if m >= w.low:
            w.counters[m - w.low] -= paired  # (a, −b, a) is not reduced
        m += b - 1
        r += b - 1
        r -= a if r >= a else 0
        b -= 2
    while row < w.high:
        add_period(w, a, row)
        row += a


cdef void add_indefinite(Window *w, int64_t a, int delta) noexcept nogil:
    """Count the forms (a, b, ·) with −a < b ≤ a and b ≡ δ mod 2, where m ≥ a²."""
    cdef int64_t b = delta, r = 0
    cdef int64_t row = max(w.low - w.low % a, a * a)
    while b <= a:
        w.period[r] += 1 + (0 < b < a)
        r += b + 1
        r -= a if r >= a else 0
        b += 2
    while row < w.high:
        add_period(w, a, row)
        row += a


cdef int count_window(Window *w, int delta, bint real) except -1 nogil:
    """Count the forms of every m in the window, primitive or not."""
    cdef int64_t a = 1
    memset(w.counters, 0, (w.high - w.low) * sizeof(uint32_t))
    while (4 if real else 3) * a * a < 4 * w.high:
        memset(w.period, 0, a * sizeof(uint32_t))
        if real:
            add_indefinite(w, a, delta)
        else:
            add_definite(w, a, delta)
        w.work += a + w.high - w.low
        if w.work > WORK_BETWEEN_SIGNALS:
            w.work = 0
            with gil:
                PyErr_CheckSignals()
        a += 1
    return 0


cdef int moebius(int64_t n) noexcept nogil:
    cdef int sign = 1
    cdef int64_t p = 2
    while p * p <= n:
        if n % p == 0:
            n //= p
            if n % p == 0:
                return 0
            sign = -sign
        p += 1
    return -sign if n > 1 else sign


cdef int count_primitive(Window *w, int64_t start, int64_t stop, int64_t *counts) except -1 nogil:
    """The forms of content divisible by g are those of D/g², so Möbius inversion leaves the primitive ones."""
    cdef bint real = start > 0
    cdef int sign = 1 if real else -1, delta, mu
    cdef int64_t least = start if real else 1 - stop, most = stop - 1 if real else -start
    cdef int64_t g = 0, m, square
    while 3 * (g + 1) * (g + 1) <= most:
        g += 1
        square = g * g
        for delta in range(2):
            # The m with least ≤ g²·(4m + sign·δ) ≤ most.
            w.low = ((least + square - 1) // square - sign * delta + 3) // 4
            w.high = (most // square - sign * delta) // 4 + 1
            mu = moebius(g) if w.low < w.high else 0
            if mu:
                count_window(w, delta, real)
                for m in range(w.low, w.high):
                    counts[square * (4 * sign * m + delta) - start] += mu * <int64_t>w.counters[m - w.low]
    return 0


def count_forms(int64_t start, int64_t stop):
    """Return a count for each D of a window on one side of 0, as the bytes of 64-bit integers.

    It is h(D) for D < 0. For D > 0 it is the number of invertible primitive ideals of norm below √D/2, and
    means nothing if D is a square. A number that is 2 or 3 mod 4 gets 0.
    """
    if not (-BOUND <= start <= stop <= 0 or 0 < start <= stop <= BOUND + 1):
        raise OverflowError("the window is outside the range of the kernel")
    result = bytearray((stop - start) * sizeof(int64_t))
    cdef int64_t *counts = <int64_t *>PyByteArray_AS_STRING(result)
    cdef int64_t root = <int64_t>sqrt(max(-start, stop)) + 2
    cdef Window w
    w.work = 0
    w.counters = <uint32_t *>malloc(((stop - start) // 4 + 2) * sizeof(uint32_t))
    w.period = <uint32_t *>malloc(root * sizeof(uint32_t))
    try:
        if w.counters == NULL or w.period == NULL:
            raise MemoryError
        with nogil:
            count_primitive(&w, start, stop, counts)
    finally:
        free(w.counters)
        free(w.period)
    return result
