"""Reduction of forms that split into linear factors: those whose discriminant is a square n² ≥ 0.

Each proper class has one reduced form: (a, n, 0) with 0 ≤ a < n (Gauss), or (a, 0, 0) for n = 0.
"""

from __future__ import annotations

from math import gcd

from qforder.algorithms.forms.basics import IDENTITY, matrix_product, transform, with_first_column
from qforder.algorithms.types import Form, Matrix


def is_reduced(form: Form) -> bool:
    a, b, c = form
    return c == 0 and (b == 0 or 0 <= a < b)


def reduce_with_matrix(form: Form, n: int) -> tuple[Form, Matrix]:
    """Return the reduced form, and a matrix of determinant 1 that takes the given form to it."""
    if is_reduced(form):
        return form, IDENTITY
    a, b, c = form
    # The second column is the zero of the form that makes b = +n. One of its two expressions is not 0/0.
    q, s = (n - b, 2 * a) if a or n != b else (-c, b)
    g = gcd(q, s)
    (_, p), (_, r) = with_first_column(q // g, s // g)
    M = (-p, q // g), (-r, s // g)
    if n:
        M = matrix_product(M, ((1, 0), (-(transform(form, M)[0] // n), 1)))
    return transform(form, M), M


def with_leading_term(form: Form) -> Form:
    """Return a form with a ≠ 0 that is properly equivalent to a form other than 0."""
    a, b, c = form
    return form if a else (c, -b, 0) if c else (b, b, 0)
