"""All but the last few steps of a long reduction at once, in subquadratic time.

A step to the right neighbour takes the root τ = (−b + √D)/2a to −1/τ − t. While |a| > √|D|, t is the integer
nearest the real part of −1/τ, or the mean of the two real roots. Take an interval that holds both roots or,
for D < 0, whose disc does. As long as its two ends agree on t, that t is the form's. So the steps are the
common part of two nearest-integer continued fractions, and the half-gcd of Knuth and Schönhage finds them:
the interval, rounded outward to half its precision, decides about the first half.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from typing import TypeAlias

from gmpy2 import isqrt, mpz

from qforder.algorithms.forms.basics import IDENTITY, matrix_inverse, matrix_product
from qforder.algorithms.types import Form, Matrix
from qforder.kernels import compiled

# ((m, n), (d, e)) runs from m/d up to n/e. Its ends are columns, and its denominators have one sign.
_Interval: TypeAlias = Matrix

# With fewer bits than this between √|D| and a, single steps are faster.
_WORTHWHILE_BITS = 24


def shortcut(form: Form) -> Matrix:
    """Return the product of the first steps from a normalized, unreduced form of gmpy2 integers."""
    a, b, c = form
    radius = isqrt(abs(b * b - 4 * a * c)) + 1
    precision = a.bit_length() - radius.bit_length()
    if precision < _WORTHWHILE_BITS:
        return IDENTITY
    centre = -b if a > 0 else b
    return _expand(((centre - radius, centre + radius), (2 * abs(a), 2 * abs(a))), precision)


def common_steps(interval: _Interval) -> Matrix:
    """Return the product of all the steps that the ends of an interval share, one at a time."""
    (m, n), (d, e) = interval
    p, q, r, s = 1, 0, 0, 1
    while (t := _common_step(m, n, d, e)) is not None:
        m, n, d, e = -d - t * m, -e - t * n, m, n
        p, q, r, s = q, q * t - p, s, s * t - r
    return (p, q), (r, s)


def _common_step(m: int, n: int, d: int, e: int) -> int | None:
    """Return the t for which x -> −1/x − t takes the whole interval inside (−1/2, 1/2), if there is one."""
    if m == 0 or (m > 0) != (n > 0):
        return None
    t = (m - 2 * d) // (2 * m)
    return t if 2 * abs(d + t * m) < abs(m) and 2 * abs(e + t * n) < abs(n) else None


@cache
def _base_case() -> tuple[Callable[[_Interval], Matrix], int]:
    """Return the fastest quadratic method, and the precision up to which it beats the recursion."""
    if compiled("limb_forms"):
        from qforder.kernels import limb_forms

        return limb_forms.common_steps, 3000
    return common_steps, 1200


def _expand(interval: _Interval, precision: int) -> Matrix:
    """Return the product of nearly all common steps of an interval in (−1, 1), about 2^−precision wide."""
    quadratic, longest = _base_case()
    if precision <= longest:
        (m, n), (d, e) = _rounded(interval, precision + 8)
        (p, q), (r, s) = quadratic(((int(m), int(n)), (int(d), int(e))))
        return (mpz(p), mpz(q)), (mpz(r), mpz(s))
    M = IDENTITY
    # Steps whose matrix has entries of k bits widen the interval by 2k bits.
    while (left := precision - 2 * M[1][1].bit_length()) > 16:
        kept = min(left, precision // 2 + 16)
        steps = _expand(_rounded(interval, kept + 8), kept)
        (m, n), (d, e) = matrix_product(matrix_inverse(steps), interval)
        t = _common_step(m, n, d, e)  # a t too long for the rounded interval is found here
        if t is None:
            return matrix_product(M, steps)
        interval = (-d - t * m, -e - t * n), (m, n)
        M = matrix_product(M, matrix_product(steps, ((0, -1), (1, t))))
    return M


def _rounded(interval: _Interval, bits: int) -> _Interval:
    """Round an interval in (−1, 1) outward, to denominators of that many bits."""
    (m, n), (d, e) = interval
    if d < 0:
        m, n, d, e = -m, -n, -d, -e
    shift = min(d.bit_length(), e.bit_length()) - bits
    if shift <= 0:
        return (m, n), (d, e)
    return ((m >> shift) - 1, (n >> shift) + 2), (d >> shift, e >> shift)
