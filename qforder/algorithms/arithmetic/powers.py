"""Perfect powers."""

from __future__ import annotations

import gmpy2

from qforder.algorithms.arithmetic.primes import all_primes


def perfect_power(n: int) -> tuple[int, int]:
    """Return (m, k) with n = m^k and k as large as can be, for n > 1."""
    exponent = 1
    while gmpy2.is_power(n):
        roots = ((gmpy2.iroot(n, k), k) for k in all_primes())
        n, k = next((int(root), k) for (root, exact), k in roots if exact)
        exponent *= k
    return n, exponent
