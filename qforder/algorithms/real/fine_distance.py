"""Distances to any precision: past 2^40 or so, a float cannot tell two neighbouring forms apart."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction

import gmpy2

from qforder.algorithms.real.distance import Ruler, generator_near
from qforder.algorithms.types import Form, PowerProduct

_GUARD_BITS = 64


class _FineRuler(Ruler):
    """A ruler whose distances are MPFR numbers, for use within one gmpy2 context."""

    def __init__(self, D: int) -> None:
        super().__init__(D)
        self._sqrt_D = gmpy2.sqrt(gmpy2.mpfr(D))
        self.tolerance = gmpy2.exp2(_GUARD_BITS // 2 - gmpy2.get_context().precision)

    def distance(self, x: int, y: int) -> float:
        larger = abs(x) + abs(y) * self._sqrt_D
        size: float = gmpy2.log(larger * larger / abs(x * x - self.D * y * y)) / 2
        return size if (x < 0) == (y < 0) else -size


def scaled_distances(D: int, numbers: Iterable[tuple[int, int]], precision: int) -> list[int]:
    """Return 2^precision · ½ ln|γ/γ̄| for each γ = x + y√D of under 2^32 bits, with an error below 2."""
    with gmpy2.context(precision=precision + _GUARD_BITS):
        ruler = _FineRuler(D)
        return [gmpy2.mpz(gmpy2.mul_2exp(ruler.distance(x, y), precision)) for x, y in numbers]


def generator_at(D: int, form: Form, distance: Fraction) -> PowerProduct:
    """Return the generator at that distance of a reduced form's ideal, or raise ArithmeticError."""
    with gmpy2.context(precision=int(distance).bit_length() + _GUARD_BITS):
        return generator_near(_FineRuler(D), form, gmpy2.mpfr(distance.numerator) / distance.denominator)
