"""Discriminants of quadratic orders, and their conductors."""

from __future__ import annotations

from qforder.algorithms.arithmetic.factoring import factor
from qforder.algorithms.arithmetic.modular import is_square
from qforder.algorithms.types import Factorization


def is_discriminant(D: int) -> bool:
    return D & 3 < 2 and not is_square(D)


def divides_conductor(D: int, p: int) -> bool:
    """Return whether D/p² is a discriminant too."""
    return D % (p * p) == 0 and D // (p * p) & 3 < 2


def split(D: int, factors: Factorization | None = None) -> tuple[int, int]:
    """Return (D0, f) with D = f²·D0 and D0 fundamental. ``factors`` is the factorization of |D|, if known."""
    f = 1
    for p, e in (factor(D) if factors is None else factors).items():
        if e > 1:
            f *= p ** (e // 2)
    D0 = D // (f * f)
    return (D0, f) if D0 & 3 == 1 else (4 * D0, f // 2)


def torsion_order(D: int) -> int:
    """Return the number of roots of unity in the order."""
    return 6 if D == -3 else 4 if D == -4 else 2
