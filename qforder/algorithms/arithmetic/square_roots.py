"""Square roots modulo prime powers, and the forms with a given first coefficient."""

from __future__ import annotations

from math import prod

from qforder.algorithms.arithmetic.modular import kronecker, remove, sqrt_mod_prime
from qforder.algorithms.types import Factorization
from qforder.integers import describe
from qforder.limits import check_limit


def roots_mod_prime_power(n: int, p: int, k: int) -> tuple[list[int], int]:
    """Return (roots, q) such that x² ≡ n mod p^k exactly when x mod q is among the roots.

    There are at most two roots. The modulus q divides p^k, and 2^(k−1) if p = 2 and k ≥ 2.
    """
    n %= p**k
    if n == 0:
        return [0], p ** ((k + 1) // 2)
    unit, v = remove(n, p)
    if v % 2:
        return [], 1
    k -= v
    if p == 2:
        if unit % 8 != 1:  # unit < 2^k, so this is also the condition for k = 1 and 2
            return [], 1
        # r is a root mod 2^j, and Newton's step makes it one mod 2^(2j−2).
        r, j = 1, 3
        while j < k:
            j = 2 * j - 2
            r = (r + (unit - r * r) // 2 * pow(r, -1, 1 << j)) % (1 << j)
        q = 1 << max(k - 1, 1)
    else:
        if kronecker(unit, p) < 0:
            return [], 1
        r, j, q = sqrt_mod_prime(unit, p), 1, p**k
        while j < k:
            j *= 2
            r = (r + (unit - r * r) * pow(2 * r, -1, p**j)) % p**j
    scale = p ** (v // 2)
    return sorted({r % q * scale, -r % q * scale}), q * scale


def middle_coefficients(D: int, a: int, factors: Factorization) -> list[int]:
    """Return, sorted, all b in [0, 2|a|) with b² ≡ D mod 4a, given the factorization of |a| ≠ 0."""
    local = [roots_mod_prime_power(D, 2, factors.get(2, 0) + 2)]
    local += [roots_mod_prime_power(D, p, e) for p, e in factors.items() if p != 2]
    count = prod(len(roots) for roots, _ in local) * (2 * abs(a) // prod(q for _, q in local))
    if count == 0:
        return []
    check_limit(
        "list_length", count, lambda: f"listing the square roots of {describe(D)} modulo 4·{describe(a)}"
    )
    found, modulus = local[0]
    for roots, q in local[1:]:
        inverse = pow(modulus, -1, q)
        found = [b + modulus * ((r - b) * inverse % q) for b in found for r in roots]
        modulus *= q
    found.sort()
    return [start + b for start in range(0, 2 * abs(a), modulus) for b in found]
