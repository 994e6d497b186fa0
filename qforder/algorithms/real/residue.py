"""The value of a power product modulo m, also where its factors are not prime to m."""

from __future__ import annotations

from math import gcd

from qforder.algorithms.arithmetic.discriminants import divides_conductor
from qforder.algorithms.arithmetic.factoring import factor
from qforder.algorithms.arithmetic.modular import idempotent, inverse_mod, remove
from qforder.algorithms.types import PowerProduct

# (x, y) is x + y·w, with w = (D mod 2 + √D)/2.
Pair = tuple[int, int]
_NOT_INTEGRAL = "the power product is not an element of the order, so it has no value modulo m"


class ResidueRing:
    """O/mO for the order O of discriminant D. `exact` and `norm` do not reduce modulo m."""

    def __init__(self, D: int, m: int) -> None:
        self.m, self.trace, self._constant = m, D & 1, D >> 2  # w² = trace·w + constant

    def exact(self, u: Pair, v: Pair) -> Pair:
        yy = u[1] * v[1]
        return u[0] * v[0] + yy * self._constant, u[0] * v[1] + u[1] * v[0] + yy * self.trace

    def norm(self, u: Pair) -> int:
        x, y = u
        return x * x + self.trace * x * y - self._constant * y * y

    def conjugate(self, u: Pair) -> Pair:
        return u[0] + self.trace * u[1], -u[1]

    def multiply(self, u: Pair, v: Pair) -> Pair:
        x, y = self.exact(u, v)
        return x % self.m, y % self.m

    def power(self, u: Pair, n: int) -> Pair:
        return self.product([(u, n)])

    def product(self, terms: list[tuple[Pair, int]]) -> Pair:
        """Return a product of powers, with one chain of squarings for all."""
        terms = [(u, n) if n >= 0 else (self._inverse(u), -n) for u, n in terms]
        result = (1 % self.m, 0)
        for bit in reversed(range(max((n.bit_length() for _, n in terms), default=0))):
            result = self.multiply(result, result)
            for u, n in terms:
                if n >> bit & 1:
                    result = self.multiply(result, u)
        return result

    def _inverse(self, u: Pair) -> Pair:
        return self.multiply(self.conjugate(u), (inverse_mod(self.norm(u), self.m), 0))


def residue(D: int, product: PowerProduct, m: int) -> Pair:
    """Return the value of a product, which must lie in the order, as (x, y) with 0 ≤ x, y < m."""
    shared = {p for (x, y, z), _ in product for p in factor(gcd(m, z * (x * x - D * y * y)))}
    parts, rest = [], m
    for p in shared:
        rest, k = remove(rest, p)
        parts.append((p**k, _at_prime(D, product, p, k)))
    terms = [term for (x, y, z), e in product for term in (((x - y * (D & 1), 2 * y), e), ((z, 0), -e))]
    parts.append((rest, ResidueRing(D, rest).product(terms)))
    x = y = 0
    for q, (u, v) in parts:
        weight = idempotent(m, q)
        x, y = x + u * weight, y + v * weight
    return x % m, y % m


def _at_prime(D: int, product: PowerProduct, p: int, k: int) -> Pair:
    """Return the value modulo p^k, by way of the order that is maximal at p."""
    inner, index = D, 1
    while divides_conductor(inner, p):
        inner, index = inner // (p * p), index * p
    ring = ResidueRing(inner, p**k * index)
    fractions = [((x - y * index * ring.trace, 2 * y * index), z, e) for (x, y, z), e in product]
    X, Y = ring.product(_without_poles(ring, fractions, p, ramified=inner % p == 0))
    if Y % index:
        raise ValueError(_NOT_INTEGRAL)
    y = Y // index
    return X - y * (((D & 1) - index * ring.trace) // 2), y


def _without_poles(
    ring: ResidueRing, fractions: list[tuple[Pair, int, int]], p: int, ramified: bool
) -> list[tuple[Pair, int]]:
    """Rewrite ∏ (u/z)^e so that only units at p have negative exponents.

    π has norm p·n with n prime to p. Each factor is split into a unit and powers of p, p/π̄ = π/n and
    p/π = π̄/n; the exponents of those are added up, and then p is written in the other two.
    """
    terms: list[tuple[Pair, int]] = []
    pi: Pair | None = None
    of_p = 0
    counts = [0, 0]
    for u, z, e in fractions:
        (z, down), up = remove(z, p), remove(gcd(*u), p)[1]
        u = (u[0] // p**up, u[1] // p**up)
        of_p += (up - down) * e
        while ring.norm(u) % p == 0:
            if pi is None:
                t = u[0] * inverse_mod(u[1], p) % p
                pi = (t, 1) if ring.norm((t, 1)) % (p * p) else (t + p, 1)
            x, y = ring.exact(u, ring.conjugate(pi))
            side = int(x % p != 0 or y % p != 0)
            if side:
                x, y = ring.exact(u, pi)
            u = (x // p, y // p)
            counts[side] += e
        terms += [(u, e), ((z, 0), -e)]
    if pi is None:
        poles = [((p, 0), of_p)]
    else:
        n, other = ring.norm(pi) // p, ring.conjugate(pi)
        if ramified:  # p = (π/n)² · (π̄²/p), and the last is a unit
            x, y = ring.exact(other, other)
            poles = [(pi, counts[0] + 2 * of_p)]
            terms += [((x // p, y // p), of_p), ((n, 0), -poles[0][1])]
        else:  # p = π·π̄/n
            poles = [(pi, counts[0] + of_p), (other, counts[1] + of_p)]
            terms.append(((n, 0), -sum(counts) - of_p))
    if any(e < 0 for _, e in poles):
        raise ValueError(_NOT_INTEGRAL)
    return terms + poles
