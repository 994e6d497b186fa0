"""Forms up to a common factor of their coefficients."""

from __future__ import annotations

from math import gcd

from qforder.algorithms.types import Form


def primitive_part(form: Form) -> Form:
    """Return a form other than 0 divided by its content."""
    a, b, c = form
    content = gcd(a, b, c)
    return a // content, b // content, c // content
