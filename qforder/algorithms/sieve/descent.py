"""Writing any ideal over the resolved primes of the base, by one more relation.

Random primes are multiplied in until the reduced ideal's norm is smooth but for a factor u that is small
enough to be part of a leading coefficient. The sieve then finds a smooth value of such a polynomial.
"""

from __future__ import annotations

from itertools import count
from math import prod
from random import Random
from typing import NamedTuple

from gmpy2 import gcd, mpz

from qforder.algorithms.forms import composition, reduction
from qforder.algorithms.real.distance import reduce_with_multiplier
from qforder.algorithms.sieve.factor_base import unpack
from qforder.algorithms.sieve.polynomials import Polynomials
from qforder.algorithms.sieve.presentation import Vector
from qforder.algorithms.types import Form

_FAMILIES = 6  # tried for one u, each twice the size of the last


class Expression(NamedTuple):
    """Up to a rational number, the ideal is the product of the primes and of the numbers x + y√D."""

    primes: Vector
    numbers: list[tuple[int, int]]


class Descent:
    def __init__(self, polynomials: Polynomials, resolved: list[bool]) -> None:
        self._polynomials, self._base, self._resolved = polynomials, polynomials.base, resolved
        self._places = [j for j, known in enumerate(resolved) if known]
        self._product = prod((self._base.primes[j] for j in self._places), start=mpz(1))
        self._root = reduction.root_of(self._base.D)

    def express(self, form: Form, most: int | None = None) -> Expression | None:
        """Return an expression that depends on the form alone, or None after ``most`` steps without one."""
        rng = Random(form[0])
        factors: list[int] = []
        numbers: list[tuple[int, int]] = []
        for step in count() if most is None else range(most if self._places else 0):
            a, b = abs(form[0]), form[1]
            u = self._rough_part(a)
            # The bound on u gives way slowly, for the small discriminants that have few reduced ideals.
            if u == 1 or (u & 1 and u <= self._polynomials.target << min(step // 32, 16)):
                found = self._through(u, b, rng) if u > 1 else ([], [])
                if found is not None:
                    return Expression(
                        _collect(factors + found[0] + self._factors(a // u, b)), numbers + found[1]
                    )
            j = rng.choice(self._places)
            form, (x, y, _) = reduce_with_multiplier(
                composition.compose(form, self._base.form(j))[0], self._root
            )
            factors.append(-j - 1)
            numbers.append((x, -y))
        return None

    def _rough_part(self, a: int) -> int:
        common = gcd(a, self._product)
        while common > 1:
            a //= common
            common = gcd(a, common)
        return int(a)

    def _factors(self, a: int, b: int) -> list[int]:
        """Return the factors of the ideal [a, (−b + √D)/2], whose norm is smooth."""
        factors = []
        for j, p in enumerate(self._base.primes):
            if a == 1:
                break
            while a % p == 0:
                a //= p
                factors.append(self._base.factor_at(j, b))
        return factors

    def _through(self, u: int, b: int, rng: Random) -> tuple[list[int], list[tuple[int, int]]] | None:
        """Sieve for the factors and the number that make up the ideal [u, (−b + √D)/2]."""
        least = max(self._base.D.bit_length() - 100, 0) // 20
        for flips in range(least, least + (_FAMILIES if self._polynomials.target > 2 * u else 1)):
            for B, _, packed in self._polynomials.relations_through(u, b, rng, flips):
                factors = unpack(packed)
                if all(self._resolved[abs(factor) - 1] for factor in factors):
                    return [-factor for factor in factors], [(-B, 1)]
        return None


def _collect(factors: list[int]) -> Vector:
    vector: Vector = {}
    for factor in factors:
        j = abs(factor) - 1
        vector[j] = vector.get(j, 0) + (1 if factor > 0 else -1)
    return vector
