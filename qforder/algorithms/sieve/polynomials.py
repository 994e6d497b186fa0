"""Families of sieving polynomials: forms whose leading coefficient is a product of primes of the base.

With s primes in a there are 2^s middle coefficients, and the roots of one polynomial modulo every prime
follow from those of the last by one addition: that is the self-initialisation.
"""

from __future__ import annotations

from bisect import bisect_left
from math import ceil, isqrt, log, prod
from random import Random

from qforder.algorithms.arithmetic.modular import inverse_mod
from qforder.algorithms.sieve.factor_base import FactorBase, Relation
from qforder.algorithms.sieve.parameters import Parameters

_MOST_PRIMES = 29  # in one leading coefficient: the kernel's limit


class Polynomials:
    def __init__(self, base: FactorBase, parameters: Parameters) -> None:
        from qforder.kernels.sieve import Sieve

        D, last = base.D, base.primes[-1]
        self.base, self.parameters = base, parameters
        # This leading coefficient makes the largest value on the interval least.
        self.target = max(isqrt(2 * D if D > 0 else -D) // parameters.length, 1)
        # What is left of a value has no prime up to the last, so below its square it is prime.
        self._large = min(last * parameters.large, last * last, 2**31 - 1)
        self._indices = [j for j, p in enumerate(base.primes) if p > 2 and base.middles[j] % p]
        self._pool = [base.primes[j] for j in self._indices]
        self._sieve = Sieve(D, base.primes, base.middles, parameters.length, parameters.smallest)

    def relations(self, number: int) -> list[Relation]:
        """Return the relations, with or without a large prime, of the family of that number."""
        # For the least D > 0 only the principal form gives numbers of negative norm.
        principal = number == 0 and self.target < self.parameters.factor
        places = [] if principal else self._choose(self.target, Random(number), number, 1)
        return self._run(1, 0, places, self.parameters.flips, self._large)

    def relations_through(self, u: int, b: int, rng: Random, flips: int) -> list[Relation]:
        """Return relations that leave out one factor [u, (−b + √D)/2], for odd u, and have no large prime."""
        places = self._choose(self.target // u, rng, 0, u) if self.target > 2 * u else []
        return self._run(u, b, places, min(flips, self.parameters.flips), 1)

    def _choose(self, target: int, rng: Random, number: int, u: int) -> list[int]:
        """Return the places in the pool of primes that miss u, and whose product is near the target."""
        pool = self._pool
        count = min(max(ceil(log(target) / log(self.parameters.factor)), 1), _MOST_PRIMES, len(pool) // 2)
        # A narrow window keeps most columns sparse. It widens as its products get used up.
        width = min(3 * count + 6 + int(2 * number ** (1 / max(count - 1, 1))), len(pool))
        start = min(max(bisect_left(pool, target ** (1 / count)) - width // 2, 0), len(pool) - width)
        places = rng.sample(range(start, start + width), max(count - 1, 1))
        if count > 1:
            best = min(bisect_left(pool, target // prod(pool[k] for k in places)), len(pool) - 1)
            while best in places:
                best = (best + 1) % len(pool)
            places.append(best)
        return [k for k in places if u % pool[k]]

    def _run(self, u: int, b: int, places: list[int], flips: int, large: int) -> list[Relation]:
        base = self.base
        own = [self._indices[k] for k in places]
        cofactor = prod(self._pool[k] for k in places)
        a = u * cofactor
        # Each term is even, and is 0 modulo all of a but one prime. The offset settles u and the parity.
        terms = []
        for j in own:
            p = base.primes[j]
            rest = 2 * a // p
            terms.append(rest * (base.middles[j] * inverse_mod(rest, p) % p))
        offset = cofactor * (b * inverse_mod(cofactor, u) % u)
        if (offset - base.D) % 2:
            offset += a
        slack = self.parameters.slack + log(self._large, 2)
        # The last sign stays, for changing them all gives the conjugate polynomial.
        return self._sieve.run(a, offset, terms, own, max(min(flips, len(own) - 1), 0), large, slack)
