"""Euclid's algorithm stopped at a bound, in subquadratic time (the half-gcd of Knuth and Schönhage).

The leading 2k bits of a pair decide nearly all the quotients that shorten it by k bits. They are found by
recursion and applied to the whole pair at once; the last few may be wrong, and are taken back.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from typing import TypeAlias

from gmpy2 import mpz

from qforder.kernels import compiled

# (R, x, y) with R = ax + by, for the pair (a, b) at hand.
_Row: TypeAlias = tuple[int, int, int]
_Stop: TypeAlias = tuple[int, int, int, int]


def partial_euclid(a: int, b: int, bound: int) -> _Stop:
    """Return (R0, R1, y0, y1) for a > b ≥ 0, where R1 is the first of b, a mod b, ... that is ≤ bound.

    R0 is the remainder before it. Each R is ax + by for its y and some x, and y1 > 0 exactly when the
    number of divisions was even.
    """
    divide, longest = _base_case()
    if a.bit_length() <= longest:
        return divide(int(a), int(b), int(bound))
    (R0, _, y0), (R1, _, y1) = _rows(mpz(a), mpz(b), mpz(bound))
    return int(R0), int(R1), int(y0), int(y1)


def plain_euclid(a: int, b: int, bound: int) -> _Stop:
    """Return what `partial_euclid` does, one division at a time."""
    y0, y1 = 0, 1
    while b > bound:
        q, r = divmod(a, b)
        a, b, y0, y1 = b, r, y1, y0 - q * y1
    return a, b, y0, y1


@cache
def _base_case() -> tuple[Callable[[int, int, int], _Stop], int]:
    """Return the fastest quadratic method, and the length in bits up to which it beats the recursion."""
    if compiled("limb_forms"):
        from qforder.kernels import limb_forms

        return limb_forms.partial_euclid, 30_000
    return plain_euclid, 1200


def _rows(a: int, b: int, bound: int) -> tuple[_Row, _Row]:
    """Return the rows of the two remainders that `partial_euclid` stops at."""
    divide, longest = _base_case()
    rows = (a, 1, 0), (b, 0, 1)
    while (b := rows[1][0]) > bound:
        a = rows[0][0]
        length = a.bit_length()
        if length <= longest:
            R0, R1, y0, y1 = map(mpz, divide(int(a), int(b), int(bound)))
            x0, x1 = (R0 - b * y0) // a, (R1 - b * y1) // a
            return _combine(x0, y0, rows), _combine(x1, y1, rows)
        gap = length - bound.bit_length()
        kept = 2 * gap + 64 if 3 * gap < length else length // 2
        shift = length - kept
        if a >> shift > b >> shift:
            (_, x0, y0), (_, x1, y1) = _rows(a >> shift, b >> shift, max(bound >> shift, mpz(1) << kept // 2))
            first, second = _combine(x0, y0, rows), _combine(x1, y1, rows)
            # Positive quotients that lead to 0 < R1 < R0 are the true ones.
            while y0 and not (first[0] > bound and first[0] > second[0] > 0):
                q = min(abs(new) // abs(old) for old, new in ((x0, x1), (y0, y1)) if old)
                x0, y0, x1, y1 = x1 + q * x0, y1 + q * y0, x0, y0
                first, second = _combine(q, 1, (first, second)), first
            rows = first, second
        if rows[1][0] > bound:
            rows = rows[1], _combine(1, -(rows[0][0] // rows[1][0]), rows)
    return rows


def _combine(x: int, y: int, rows: tuple[_Row, _Row]) -> _Row:
    (R0, x0, y0), (R1, x1, y1) = rows
    return x * R0 + y * R1, x * x0 + y * x1, x * y0 + y * y1
