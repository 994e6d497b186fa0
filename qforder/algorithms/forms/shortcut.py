"""One substitution that takes a form with huge coefficients to within a few steps of a reduced one.

With T = 2ax + by, a form has 4a·f(x, y) = T² − Dy². Euclid's algorithm on (2a, b) makes T fall as y grows;
where the two terms balance, f(x, y) is about √|D|. So reduction costs one half-gcd.
"""

from __future__ import annotations

from gmpy2 import mpz

from qforder.algorithms.arithmetic.euclid import partial_euclid
from qforder.algorithms.types import Form, Matrix

# A form whose a is fewer bits above √|D| than this is reduced faster step by step.
_WORTHWHILE_BITS = 24


def shortcut(form: Form) -> tuple[Form, Matrix] | None:
    """Return a nearly reduced form and the matrix of determinant 1 that leads to it, or None if it is near.

    The integers, in and out, are those of gmpy2.
    """
    a, b, c = form
    D = b * b - 4 * a * c
    length, target = a.bit_length(), D.bit_length() // 2
    if length < target + _WORTHWHILE_BITS:
        return None
    T0, T1, y0, y1 = map(mpz, partial_euclid(2 * abs(a), b % (2 * abs(a)), 1 << (length + target) // 2))
    if (y1 > 0) == (a > 0):
        T0, y0 = -T0, -y0
    x0, x1 = (T0 - b * y0) // (2 * a), (T1 - b * y1) // (2 * a)
    near = (
        (T1 * T1 - D * y1 * y1) // (4 * a),
        (T0 * T1 - D * y0 * y1) // (2 * a),
        (T0 * T0 - D * y0 * y0) // (4 * a),
    )
    return near, ((x1, x0), (y1, y0))
