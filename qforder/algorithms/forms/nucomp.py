"""Shanks's NUCOMP: composition that reduces as it goes, so that its numbers stay near √|D|.

The composite F of f = (a1, b1, c1) and g = (a2, b2, c2), after a common factor is taken out, has
a1·F(x, y) = g(R, y) with R = a1·x + k·y. Euclid's algorithm on (a1, k), stopped halfway, gives a basis on
which R and y are both small; on that basis F is within a few steps of reduced.

The kernels follow this file step by step, so for D > 0 too they return the very same form of the cycle.
"""

from __future__ import annotations

from math import log

from qforder.algorithms.arithmetic.modular import floor_sqrt
from qforder.algorithms.forms.composition import compose
from qforder.algorithms.types import Form


def euclid_bound(D: int) -> int:
    """Return ⌊|D/4|^(1/4)⌋ + 1, the remainder at which Euclid's algorithm stops in a squaring."""
    return floor_sqrt(floor_sqrt(abs(D)) // 2) + 1


def partial_euclid(a: int, b: int, bound: int) -> tuple[int, int, int, int]:
    """Return (R0, R1, y0, y1) for a > b ≥ 0, where R1 is the first of b, a mod b, ... that is ≤ bound.

    R0 is the remainder before it. Each R is ax + by for its y and some x, and y1 > 0 exactly when the
    number of divisions was even.
    """
    y0, y1 = 0, 1
    while b > bound:
        q, r = divmod(a, b)
        a, b, y0, y1 = b, r, y1, y0 - q * y1
    return a, b, y0, y1


def nucomp(f: Form, g: Form, bound: int) -> tuple[Form, int, int]:
    """Return (h, T, y): a nearly reduced product of reduced forms, and the T and y of its `distance`."""
    if abs(f[0]) < abs(g[0]):
        f, g = g, f
    (a, b, c), d = compose(f, g)
    a1, a2 = f[0] // d, g[0] // d
    k = (b - g[1]) // (2 * a2)
    bound <<= (a1.bit_length() - a2.bit_length()) // 2  # about √(a1/a2) times more balances R with y
    if abs(a1) <= bound:
        return (a, b, c), 1, 0
    R0, R1, y0, y1 = partial_euclid(abs(a1), k, bound)
    if (y1 > 0) == (a1 > 0):
        R0, y0 = -R0, -y0  # for determinant +1
    s, m, c2 = (f[1] + g[1]) // 2, (f[1] - g[1]) // 2, g[2] * d
    M1, M2 = (a2 * R1 - m * y1) // a1, (s * R1 + c2 * y1) // a1
    N1, N2 = (a2 * R0 - m * y0) // a1, (s * R0 + c2 * y0) // a1
    h = R1 * M1 + y1 * M2, 2 * (R0 * M1 + y0 * M2) - f[1], R0 * N1 + y0 * N2
    return h, 2 * a2 * R1 + g[1] * y1, y1


def distance(D: int, T: int, y: int) -> float:
    """Return ½·ln|(T + y√D)/(T − y√D)|, with an error below 4e-16·(1 + its absolute value).

    It is Lenstra's distance from (a, b, c) to the form whose first coefficient is its value at (x, y), where
    T = 2ax + by. A step to the right neighbour has T = b and y = 1.
    """
    # The factor that would cancel is the norm over the other one. √D is taken to 64 bits past the point.
    large = (abs(T) << 64) + abs(y) * floor_sqrt(D << 128)
    top, bottom = large * large, abs(T * T - D * y * y) << 128
    excess = max(top.bit_length() - bottom.bit_length(), 0)
    size = (log(top / (bottom << excess)) + excess * log(2)) / 2
    return size if (T > 0) == (y > 0) else -size
