"""Class numbers and conductors of a whole window of discriminants at once."""

from __future__ import annotations

from array import array
from collections.abc import Iterator
from math import gcd, isqrt

from qforder.kernels import compiled

COUNT_BOUND = 2**40  # the safe range of kernels/range_counts


def window_length(size: int) -> int:
    """Return how many integers to count at once near ±size.

    Each window costs about size/6 steps before it counts anything, so windows grow with the size. The
    shortest keeps its counters in the second-level cache.
    """
    return 1 << min(max((size >> 11).bit_length(), 17), 22)


def windows(start: int, stop: int, cuts: tuple[int, ...] = ()) -> Iterator[tuple[int, int]]:
    """Cut range(start, stop) into windows on one side of 0 and of each cut. The number 0 is left out."""
    while start < stop:
        end = min(stop, start + window_length(abs(start)), *(cut for cut in (0, 1, *cuts) if cut > start))
        if start:
            yield start, end
        start = end


def counting_pays(start: int, stop: int) -> bool:
    """Return whether counting a window is faster than proving its class numbers one at a time.

    The window's set-up grows as its size, and one proof as the square root of that, plus a constant.
    """
    size = max(-start, stop)
    return size < COUNT_BOUND and size <= (stop - start) * (10**5 + 5 * isqrt(size))


def imaginary_class_numbers(start: int, stop: int) -> array[int]:
    """Return h(D) for D in a window with stop ≤ 0, and 0 for a number that is not a discriminant.

    This is Buell's method: for each a and b, the reduced forms (a, ±b, c) lie 4a apart in the window.
    """
    if compiled("range_counts"):
        from qforder.kernels.range_counts import count_forms

        return array("q", count_forms(start, stop))
    counts = array("q", [0]) * (stop - start)
    for a in range(1, isqrt(-start // 3) + 1):
        for b in range(a + 1):
            content = gcd(a, b)
            for c in range(max(a, (b * b - stop) // (4 * a) + 1), (b * b - start) // (4 * a) + 1):
                if content == 1 or gcd(content, c) == 1:
                    counts[b * b - 4 * a * c - start] += 2 if 0 < b < a < c else 1
    return counts


def conductors(start: int, stop: int) -> array[int]:
    """Return the conductor of each D in a window, and 0 for a number that is not a discriminant."""
    found = array("q", [0]) * (stop - start)
    for f in range(1, isqrt(max(-start, stop)) + 1):
        # D = f²·d with d ≡ 0 or 1 mod 4. The largest such f is written last.
        step = 4 * f * f
        for residue in 0, f * f:
            for i in range((residue - start) % step, stop - start, step):
                found[i] = f
    for root in range(isqrt(max(start, 0)), isqrt(max(stop, 0)) + 1):
        if start <= root * root < stop:
            found[root * root - start] = 0
    return found
