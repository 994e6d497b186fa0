"""Continued fractions of rational and real quadratic numbers."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from qforder.algorithms.arithmetic.modular import floor_sqrt
from qforder.algorithms.types import Form


class PQaStep(NamedTuple):
    """The complete quotient (P + √d)/Q, its floor a, the convergent A/B, and G = Q₀A − P₀B."""

    d: int
    P: int
    Q: int
    a: int
    A: int
    B: int
    G: int


def rational_quotients(n: int, d: int) -> list[int]:
    quotients = []
    while d:
        quotients.append(n // d)
        n, d = d, n % d
    return quotients


def _start(form: Form) -> tuple[int, int, int]:
    """Return (d, P, Q) with Q | d − P² such that (P + √d)/Q is the first root of the form."""
    a, b, c = form
    return (b * b - 4 * a * c, -b, 2 * a) if b % 2 else (b * b // 4 - a * c, -b // 2, a)


def _complete_quotients(d: int, P: int, Q: int) -> Iterator[tuple[int, int, int]]:
    root = floor_sqrt(d)
    while True:
        a = (P + root + (Q < 0)) // Q
        yield P, Q, a
        P = a * Q - P
        Q = (d - P * P) // Q


def pqa(form: Form) -> Iterator[PQaStep]:
    """Yield without end the steps of the PQa algorithm on the first root of an indefinite form."""
    d, P0, Q0 = _start(form)
    A, previous_A, B, previous_B = 1, 0, 0, 1
    for P, Q, a in _complete_quotients(d, P0, Q0):
        A, previous_A, B, previous_B = a * A + previous_A, A, a * B + previous_B, B
        yield PQaStep(d, P, Q, a, A, B, Q0 * A - P0 * B)


def periodic_quotients(form: Form) -> tuple[list[int], list[int]]:
    """Return the shortest preperiod and period of the first root of an indefinite form."""
    d, P0, Q0 = _start(form)
    root = floor_sqrt(d)
    preperiod: list[int] = []
    period: list[int] = []
    first = None
    for P, Q, a in _complete_quotients(d, P0, Q0):
        if (P, Q) == first:
            break
        # Galois: the period starts at the first quotient above 1 whose conjugate is between −1 and 0.
        if first is None and 0 < P <= root and root - P < Q <= root + P:
            first = P, Q
        (preperiod if first is None else period).append(a)
    return preperiod, period
