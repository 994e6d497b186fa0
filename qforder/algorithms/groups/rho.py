"""Pollard's rho method for logarithms in a group of prime order, which needs no table."""

from __future__ import annotations

from random import Random

from qforder.algorithms.arithmetic.modular import inverse_mod
from qforder.algorithms.groups.group import E, Group, check_search

_MULTIPLIERS = 31


def rho_log(group: Group[E], x: E, base: E, p: int) -> int:
    """Return n with base^n = x, for x in the span of a base of prime order p. Equal elements must hash alike.

    The walk is Teske's and the search for its cycle is Brent's: about 2√p steps.
    """
    check_search(p)
    rng = Random(p)
    while True:
        exponents = [(rng.randrange(p), rng.randrange(p)) for _ in range(_MULTIPLIERS)]
        steps = [group.product((base, x), pair) for pair in exponents]
        uses = _cycle(group, steps)
        # The product of the steps round the cycle is base^i·x^j = 1.
        i, j = (sum(n * pair[k] for n, pair in zip(uses, exponents, strict=True)) for k in (0, 1))
        if j % p:
            return -i * inverse_mod(j, p) % p


def _cycle(group: Group[E], steps: list[E]) -> list[int]:
    """Return how often each step is taken in one turn of the cycle that the walk falls into."""
    y, length = group.one, 1
    while True:
        mark, uses = y, [0] * _MULTIPLIERS
        for _ in range(length):
            k = hash(y) % _MULTIPLIERS
            y = group.multiply(y, steps[k])
            uses[k] += 1
            if y == mark:
                return uses
        length *= 2
