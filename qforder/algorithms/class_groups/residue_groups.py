"""K = (O₀/f)*/(Z/f)* for a maximal order O₀: the part that the conductor f adds to a class group."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from itertools import count

from qforder.algorithms.arithmetic.factoring import factor, multiply
from qforder.algorithms.arithmetic.modular import inverse_mod, kronecker
from qforder.algorithms.groups.group import Group
from qforder.algorithms.groups.rho import rho_log
from qforder.algorithms.real.residue import Pair, ResidueRing
from qforder.algorithms.types import Factorization

# Past this order a table of baby steps would take over 50 MB.
_TABLE_UP_TO = 10**11


class LocalGroup(Group[Pair]):
    """The factor of K at p^k. An element x + y·w is scaled to (x, 1), or if p divides y to (1, y)."""

    one = (1, 0)

    def __init__(self, D0: int, p: int, k: int) -> None:
        self.p, self._k = p, k
        self.modulus: int = p**k
        self._ring = ResidueRing(D0, self.modulus)
        self._top = p - kronecker(D0, p)
        self.order = self._top * p ** (k - 1)

    @cached_property
    def order_factors(self) -> Factorization:
        return multiply(factor(self._top), {self.p: self._k - 1})

    def scaled(self, u: Pair) -> Pair:
        x, y = u
        m = self.modulus
        return (x * inverse_mod(y, m) % m, 1) if y % self.p else (1, y * inverse_mod(x, m) % m)

    def multiply(self, x: Pair, y: Pair, /) -> Pair:
        return self.scaled(self._ring.multiply(x, y))

    def power(self, x: Pair, n: int, /) -> Pair:
        base = x if n >= 0 else self._ring.conjugate(x)  # their product is rational
        return self.scaled(self._ring.power(base, abs(n) % self.order))

    def candidates(self) -> Iterator[Pair]:
        """Yield every element in time, and generators soon."""
        for x in count():
            if self._ring.norm((x, 1)) % self.p:
                yield self.scaled((x, 1))
            yield self.scaled((1, self.p * (x + 1)))

    def torsion_logarithm(self, basis: Sequence[Pair], p: int) -> Callable[[Pair], list[int] | None]:
        if p != self.p and p > _TABLE_UP_TO:  # the Sylow subgroup is cyclic, so the one element spans it
            return lambda u: [rho_log(self, u, basis[0], p)]
        if p != self.p or p <= 3:
            return super().torsion_logarithm(basis, p)

        # The elements of order p are 1 + t√D₀ with D₀t² ≡ 0, and their t add: no search is needed.
        def slope(u: Pair) -> int:
            (x, y), m = u, self.modulus
            return y * inverse_mod(2 * x + self._ring.trace * y, m) % m * p // m

        unit = inverse_mod(slope(basis[0]), p)
        return lambda u: [slope(u) * unit % p]
