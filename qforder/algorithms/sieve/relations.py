"""Collecting relations: dropping repeats, and pairing those that share a large prime."""

from __future__ import annotations

import struct
import sys
from collections.abc import Callable, Iterator
from contextlib import closing
from math import sqrt

from qforder.algorithms.sieve.factor_base import Relation
from qforder.algorithms.sieve.polynomials import Polynomials
from qforder.algorithms.sieve.stages import Runner

_HEAVY_BITS = 120
_BUNDLED_BITS, _BUNDLE = 160, 5  # from there on a job has several families, so that threads seldom wait
# So many in a row with nothing new mean that the polynomials have run out. Those of a heavy discriminant
# never do, though from about 90 digits on most families yield nothing.
_BARREN_FAMILIES = 24
_HEADER = struct.Struct("<BHI")  # bytes of B, number of factors, large prime


class Collection:
    """The rows of the relation matrix. Each is a quotient of two numbers (−B + √D)/2.

    ``factors`` has the two lists of factors for each row, and ``numbers`` the two B. There B = 0 may also
    stand for 1: either way the number is at distance 0.
    """

    def __init__(self, polynomials: Polynomials) -> None:
        self._polynomials = polynomials
        self._base = base = polynomials.base
        self.heavy = base.D.bit_length() >= _HEAVY_BITS
        self._bundle = _BUNDLE if base.D.bit_length() >= _BUNDLED_BITS else 1
        self.factors = [(struct.pack("2i", j + 1, j + 1), b"") for j in base.ramified]  # 𝔭² = (p)
        self.numbers = [(0, 0)] * len(self.factors)
        self._seen: set[int] = set()
        self.first_with: dict[int, tuple[int, bytes]] = {1: (0, b"")}  # B and factors, by large prime
        self._jobs = self._paired = 0

    def gather(self, goal: int, runner: Runner) -> bool:
        """Sieve until there are ``goal`` rows. Return False if the polynomials run out first."""
        barren = 0
        with (
            runner.track("Sieving for relations", None) as update,
            closing(runner.results(self, self._jobs)) as results,
        ):
            while len(self.factors) < goal and barren < _BARREN_FAMILIES:
                before = len(self._seen)
                self._add(next(results))
                barren = barren + 1 if len(self._seen) == before and not self.heavy else 0
                update(self._jobs, self._jobs_for(goal))
        return len(self.factors) >= goal

    def _add(self, relations: list[Relation]) -> None:
        self._jobs += 1
        seen, first_with = self._seen, self.first_with
        for B, large, factors in relations:
            if abs(B) not in seen:
                seen.add(abs(B))
                if first := first_with.get(large):
                    self.factors.append((factors, first[1]))
                    self.numbers.append((B, first[0]))
                    self._paired += large > 1
                else:
                    first_with[large] = (B, factors)

    def _jobs_for(self, goal: int) -> float | None:
        """Estimate the jobs needed: full relations grow linearly, and pairs about quadratically."""
        full = len(self.factors) - self._paired
        if full <= len(self._base.ramified):
            return None
        return self._jobs * max(2 * goal / (full + sqrt(full * full + 4 * self._paired * goal)), 1)

    def identity(self) -> Iterator[bytes]:
        yield f"relations {sys.byteorder} {self._bundle} {tuple(self._polynomials.parameters)}".encode()

    def work(self, number: int, poll: Callable[[], object], /) -> list[Relation]:
        families = range(number * self._bundle, (number + 1) * self._bundle)
        return [relation for family in families for relation in self._polynomials.relations(family)]

    def encode(self, relations: list[Relation], /) -> bytes:
        parts = []
        for B, large, factors in relations:
            size = B.bit_length() // 8 + 1
            parts += [
                _HEADER.pack(size, len(factors) // 4, large),
                B.to_bytes(size, "little", signed=True),
                factors,
            ]
        return b"".join(parts)

    def decode(self, number: int, data: bytes, /) -> list[Relation] | None:
        relations, at = [], 0
        while at + _HEADER.size <= len(data):
            size, count, large = _HEADER.unpack_from(data, at)
            start = at + _HEADER.size + size
            B = int.from_bytes(data[start - size : start], "little", signed=True)
            at = start + 4 * count
            relations.append((B, large, data[start:at]))
        return relations if at == len(data) and all(map(self._base.holds, relations)) else None
