"""The choice of solver for f(x, y) = m."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import cache
from math import gcd

from gmpy2 import is_strong_bpsw_prp

from qforder.algorithms.arithmetic.factoring import factor
from qforder.algorithms.arithmetic.modular import floor_sqrt, is_square, remove
from qforder.algorithms.equations.automorphs import finite_automorphs
from qforder.algorithms.equations.finite import FiniteSolutions, definite_points, split_points
from qforder.algorithms.equations.indefinite import IndefiniteSolutions
from qforder.algorithms.equations.leading_forms import is_obstructed
from qforder.algorithms.equations.lines import Multiples, ParallelLines, Plane, zero_directions
from qforder.algorithms.equations.orbits import RealOrder
from qforder.algorithms.equations.points import Point, Solutions
from qforder.algorithms.forms.basics import discriminant
from qforder.algorithms.forms.content import primitive_part
from qforder.algorithms.types import Factorization, Form


def solve(
    form: Form, m: int, primitive: bool, known: Factorization | None, order_of: Callable[[int], RealOrder]
) -> Solutions:
    """Return the solutions of form(x, y) = m, or only the coprime ones.

    `known` is the factorization of |m|, if the caller has it. `order_of` gives the order of a discriminant.
    """
    if form == (0, 0, 0):
        return Plane(primitive) if m == 0 else _listed([])
    m, remainder = divmod(m, gcd(*form))
    if remainder:
        return _listed([])
    a, b, c = form = primitive_part(form)
    D = discriminant(form)
    if m == 0:
        if is_square(D):
            return _listed(zero_directions(form)) if primitive else Multiples(zero_directions(form))
        return _listed([] if primitive else [(0, 0)])
    if D <= 0 and a + c < 0:
        form, m = (-a, -b, -c), -m
    if D <= 0 and m < 0:
        return _listed([])
    if D == 0:
        return (
            ParallelLines(zero_directions(form)[0], floor_sqrt(m), primitive) if is_square(m) else _listed([])
        )
    if is_obstructed(form, m):
        return _listed([])

    @cache
    def factors() -> Factorization:
        return factor(m) if known is None else {p: e for p in known if (e := remove(m, p)[1])}

    if D > 0 and not is_square(D):
        return IndefiniteSolutions(form, m, factors, primitive, order_of)
    search = definite_points if D < 0 else split_points

    def points() -> Iterator[Point]:
        # A solution speaks for itself. Only the claim that there are no others needs m to be proven prime.
        early = []
        if known is None and awaits_proof(abs(m)):
            early = list(search(form, m, {abs(m): 1}, primitive))
            yield from early
        yield from (point for point in search(form, m, factors(), primitive) if point not in early)

    return FiniteSolutions(points, finite_automorphs(form))


def awaits_proof(n: int) -> bool:
    """Return whether n passes the Baillie–PSW test, at a size where `is_prime` would go on to prove it."""
    return 1 << 64 < n < 10**100 and bool(is_strong_bpsw_prp(n))


def _listed(points: list[Point]) -> Solutions:
    return FiniteSolutions(lambda: points)
