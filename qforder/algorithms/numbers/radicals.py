"""Square roots of different integers in one field, related without factoring them."""

from __future__ import annotations

from math import gcd, prod

from qforder.algorithms.arithmetic.modular import floor_sqrt, is_square
from qforder.algorithms.arithmetic.primes import primes_up_to
from qforder.algorithms.numbers.arithmetic import lowest_terms
from qforder.algorithms.types import Number

SMALL_PRIMES = primes_up_to(255)
_PRIMORIAL = prod(SMALL_PRIMES)


def remove_small_squares(n: int) -> tuple[int, int]:
    """Return (d, k) with n = d·k² ≠ 0 and d divisible by the square of none of the small primes."""
    k = 1
    g = _PRIMORIAL
    while (g := gcd(g, n // gcd(n, g))) > 1:
        n //= g * g
        k *= g
    return n, k


def same_field(D: int, E: int) -> bool:
    return D == E or is_square(D * E)


def common_discriminant(D: int, E: int) -> int:
    """Return the discriminant of the least order that contains two orders of one field."""
    return gcd(D, E) if D > 0 else -gcd(D, E)


def relative_conductor(D: int, E: int) -> int | None:
    """Return f with D = f²E, which is the index of the order of D in that of E; None if it is not inside."""
    return floor_sqrt(D // E) if D % E == 0 and is_square(D // E) else None


def rewrite(s: Number, D: int, E: int) -> Number:
    """Return on √E a number given on √D, in the same field or rational."""
    x, y, z = s
    if D == E or y == 0:
        return s
    return lowest_terms(x * abs(E), y * floor_sqrt(D * E), z * abs(E))


def invariants(D: int, s: Number) -> tuple[int, int, int, int]:
    """Return four integers that determine the number and do not depend on the D that it is written on.

    They are the fractions r and t·|t|·D of s = r + t√D, together with the sign of D.
    """
    x, y, z = s
    g, square = gcd(x, z), y * abs(y) * D
    h = gcd(square, z * z)
    return x // g, z // g, square // h, z * z // h * (-1 if y and D < 0 else 1)
