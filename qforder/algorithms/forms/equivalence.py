"""Equivalence of indefinite forms, by way of their ideals."""

from __future__ import annotations

from qforder.algorithms.types import Form, Matrix, Number


def matrix_from_generator(f: Form, g: Form, d: int, number: Number) -> Matrix:
    """Return M with f·M = g, given a generator of the ideal of `compose`(f, opposite of g) = (h, d).

    The generator's norm must have the sign of h's first coefficient.
    """
    a, b, c = f
    x, y, z = number
    # ideal(f) = (d·number/a′)·ideal(g), so d·number = p·a + r·(b − √D)/2, where (p, r) is the first column.
    r = -2 * d * y // z
    p = d * (x + b * y) // (z * a)
    return (p, (p * (g[1] - b) - 2 * c * r) // (2 * g[0])), (r, (2 * a * p + r * (g[1] + b)) // (2 * g[0]))
