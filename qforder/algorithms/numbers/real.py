"""Real quadratic numbers on the line, by integer arithmetic alone. Here D > 0, or the number is rational."""

from __future__ import annotations

import gmpy2

from qforder.algorithms.arithmetic.modular import floor_sqrt, is_square
from qforder.algorithms.numbers.arithmetic import norm
from qforder.algorithms.types import Number


def sign(D: int, s: Number) -> int:
    x, y, _ = s
    if (x < 0) != (y < 0) and norm(D, s)[0] < 0:
        x = y  # the terms pull apart, and the irrational one is the larger
    lead = x or y
    return (lead > 0) - (lead < 0)


def floor(D: int, s: Number) -> int:
    x, y, z = s
    root = gmpy2.isqrt(gmpy2.mpz(y) ** 2 * D)
    return int((x + (root if y >= 0 else -root - 1)) // z)


def to_float(D: int, s: Number) -> float:
    """Return the nearest float, however much the two terms cancel. D may be a square."""
    x, y, z = s
    if y == 0 or is_square(D):
        return (x + y * floor_sqrt(abs(D))) / z
    # No float, and no midpoint of two, lies strictly between consecutive multiples of 2^−k once they have
    # 55 bits or k > 1075. So the irrational s rounds as the middle of its interval does.
    k = 64
    while (n := floor(D, (x << k, y << k, z))).bit_length() < 56 and k <= 1075:
        k *= 2
    return (2 * n + 1) / (2 << k)
