"""Subgroups of Z/n₁ × ... × Z/n_r, as lattices of exponent vectors."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from math import gcd

from qforder.algorithms.arithmetic.modular import combine_congruences, inverse_mod
from qforder.algorithms.groups.smith import Quotient


class Span:
    """The subgroup that some vectors generate, with ``generators`` of the orders ``invariants``."""

    def __init__(self, orders: Sequence[int], vectors: Iterable[Sequence[int]]) -> None:
        from flint import fmpz_mat

        rank = len(orders)
        relations = [[n * (i == j) for j in range(rank)] for i, n in enumerate(orders)]
        hermite = fmpz_mat(relations + [list(v) for v in vectors]).hnf().tolist() if rank else []
        self._basis = [[int(x) for x in row] for row in hermite[:rank]]
        rows = [self._coordinates(row) or [] for row in relations]
        self._quotient = Quotient(rows, rank, max(orders, default=1))
        self.invariants = self._quotient.invariants
        self.generators = tuple(
            tuple(
                sum(x * row[j] for x, row in zip(v, self._basis, strict=True)) % n
                for j, n in enumerate(orders)
            )
            for v in self._quotient.generators
        )

    def _coordinates(self, vector: Sequence[int]) -> list[int] | None:
        coordinates = []
        for i, row in enumerate(self._basis):
            q, r = divmod(vector[i], row[i])
            if r:
                return None
            coordinates.append(q)
            vector = [x - q * y for x, y in zip(vector, row, strict=True)]
        return coordinates

    def log(self, vector: Sequence[int]) -> tuple[int, ...] | None:
        """Return the exponents of a vector on the generators, or None if it is not in the subgroup."""
        coordinates = self._coordinates(vector)
        return None if coordinates is None else self._quotient.log(coordinates)


def kernel(images: Sequence[Sequence[int]], orders: Sequence[int]) -> list[list[int]]:
    """Return generators of the vectors v for which Σ v_i·images[i] is 0."""
    from flint import fmpz_mat

    count, rank = len(images), len(orders)
    rows = [[*image, *(int(i == j) for j in range(count))] for i, image in enumerate(images)]
    rows += [[n * (i == j) for j in range(rank + count)] for i, n in enumerate(orders)]
    # The matrix is square and regular, so the rows of its Hermite form past the rank begin with zeros.
    return [[int(x) for x in row[rank:]] for row in fmpz_mat(rows).hnf().tolist()[rank:]] if count else []


def vector_log(orders: Sequence[int], target: Sequence[int], base: Sequence[int]) -> int | None:
    """Return the least n ≥ 0 with n·base = target, or None."""
    solution = (0, 1)
    for order, x, y in zip(orders, target, base, strict=True):
        g = gcd(y, order)
        m = order // g
        joined = None if x % g else combine_congruences(*solution, x // g * inverse_mod(y // g, m), m)
        if joined is None:
            return None
        solution = joined
    return solution[0]
