"""Integer factorization on FLINT, within the limit ``factor_digits``."""

from __future__ import annotations

from math import prod

from qforder.algorithms.types import Factorization


def factor(n: int) -> Factorization:
    """Return the factorization of |n|, for n ≠ 0."""
    from flint import fmpz

    return {int(p): e for p, e in sorted(fmpz(abs(n)).factor())}


def expand(factors: Factorization) -> int:
    return prod(p**e for p, e in factors.items())


def divisors(factors: Factorization) -> list[int]:
    """Return the positive divisors in increasing order."""
    result = [1]
    for p, e in factors.items():
        result = [d * p**k for d in result for k in range(e + 1)]
    return sorted(result)
