"""Power products in a normal form, and their exact norms."""

from __future__ import annotations

from collections.abc import Iterable
from math import gcd, log10, prod

import gmpy2

from qforder.algorithms.arithmetic.modular import remove
from qforder.algorithms.numbers.arithmetic import ONE, lowest_terms, norm
from qforder.algorithms.real.power_product import norm_sign
from qforder.algorithms.types import Number, PowerProduct
from qforder.limits import check_limit


def collect(product: Iterable[tuple[Number, int]]) -> PowerProduct:
    """Return the product with each number once and in lowest terms, and no factor that is 1."""
    exponents: dict[Number, int] = {}
    for number, e in product:
        number = lowest_terms(*number)
        exponents[number] = exponents.get(number, 0) + e
    return [(number, e) for number, e in exponents.items() if e and number != ONE]


def _coprime_powers(powers: list[tuple[int, int]]) -> dict[int, int]:
    """Rewrite a product of powers of positive integers on pairwise coprime bases, by factor refinement."""
    bases: dict[int, int] = {}
    while powers:
        n, e = powers.pop()
        if n == 1 or e == 0:
            continue
        shared = next((m for m in bases if gcd(m, n) > 1), None)
        if shared is None:
            bases[n] = e
            continue
        g, k = gcd(shared, n), bases.pop(shared)
        (n, i), (m, j) = remove(n, g), remove(shared, g)
        powers += [(n, e), (m, k), (g, i * e + j * k)]
    return bases


def exact_norm(D: int, product: PowerProduct) -> tuple[int, int]:
    """Return the norm's numerator and denominator, at a cost that depends on their size, not the value's."""
    powers = []
    for number, e in product:
        n, d = norm(D, number)
        powers += [(abs(n), e), (d, -e)]
    bases = _coprime_powers(powers)
    digits = sum(abs(e) * int(1000 * log10(n)) for n, e in bases.items()) // 1000
    check_limit("number_digits", digits, "writing this norm out in full")
    top, bottom = (int(prod(gmpy2.mpz(n) ** (s * e) for n, e in bases.items() if s * e > 0)) for s in (1, -1))
    return norm_sign(D, product) * top, bottom
