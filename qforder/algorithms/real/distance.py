"""Lenstra's distance, and the compact generator of the principal ideal at a given distance.

If ideal(g) = γ·ideal(f), then g lies ½ ln|γ/γ̄| beyond f. Composition adds distances exactly, and the
cycle of the principal ideal has the regulator as its length.
"""

from __future__ import annotations

from math import log, sqrt

from qforder.algorithms.arithmetic.modular import floor_sqrt
from qforder.algorithms.forms import composition, nucomp, reduction
from qforder.algorithms.numbers.arithmetic import lowest_terms
from qforder.algorithms.real import power_product
from qforder.algorithms.types import Form, Matrix, Number, PowerProduct

# A walk this long is cheaper than one more squaring.
_WALK = 6.0
# An ideal may lie exactly half way to a unit. Aiming this far past each goal breaks that tie.
_OFF_TIES = 0.01


def multiplier(form: Form, M: Matrix) -> Number:
    """Return γ with ideal(form·M) = γ·ideal(form), for a matrix of determinant 1 and either sign of D."""
    a, b, _ = form
    (p, _), (r, _) = M
    return (2 * a * p + b * r, r, 2 * a) if a > 0 else (-2 * a * p - b * r, -r, -2 * a)


def reduce_with_multiplier(form: Form, root: int) -> tuple[Form, Number]:
    """Return a reduced form g, and γ with ideal(g) = γ·ideal(form)."""
    reduced, M = reduction.reduce_with_matrix(form, root)
    return reduced, multiplier(form, M)


class Ruler:
    """Steps and products for one D > 0, each with its distance and its exact multiplier."""

    tolerance = 2.0**-38  # bounds the relative error of a position, with room to spare

    def __init__(self, D: int) -> None:
        self.D = D
        self.root = floor_sqrt(D)
        self._sqrt, self._float_range = (sqrt(D), 1 << 300) if D < 1 << 400 else (0.0, 0)

    def distance(self, x: int, y: int) -> float:
        """Return ½ ln|γ/γ̄| for γ = x + y√D."""
        if abs(x) + abs(y) > self._float_range:
            return nucomp.distance(self.D, x, y)
        size = log((abs(x) + abs(y) * self._sqrt) / sqrt(abs(x * x - self.D * y * y)))
        return size if (x < 0) == (y < 0) else -size

    def step(self, form: Form) -> float:
        """Return the distance from a form to its right neighbour."""
        return self.distance(form[1], 1)

    def compose(self, f: Form, g: Form) -> tuple[Form, float, Number]:
        """Return the reduced product h, its distance from the exact one, and ideal(h)/ideal(f)ideal(g)."""
        product, d = composition.compose(f, g)
        reduced, (x, y, z) = reduce_with_multiplier(product, self.root)
        return reduced, self.distance(x, y), (x, y, z * d)

    def move(self, form: Form, number: Number, forwards: bool) -> tuple[Form, float, Number]:
        """Return a neighbour of a reduced form, its distance, and the number times that step's multiplier."""
        x, y, z = number
        if forwards:
            b, t, step = form[1], 1, self.step(form)
            neighbour, _ = reduction.rho(form, self.root)
        else:
            neighbour = reduction.rho_inverse(form, self.root)
            b, t, step = neighbour[1], -1, -self.step(neighbour)
        return neighbour, step, (x * b + y * t * self.D, x * t + y * b, 2 * z * abs(form[0]))


def generator_near(ruler: Ruler, target: Form, distance: float) -> PowerProduct:
    """Return the generator of a reduced principal ideal that lies at the given distance from the order.

    The distance may be off by 2^-40 of itself plus 2^-5. The path doubles its way there. Floats only
    steer it: the multipliers are exact, and it ends on the very ideal.
    """
    doublings = max(int(abs(distance) / _WALK), 1).bit_length() - 1
    form, number = reduction.principal_form(ruler.D), (1, 0, 1)
    # Measured from this level's goal, the position stays small, so no step is lost in rounding.
    offset = -distance / 2**doublings
    product = []
    for level in range(doublings, -1, -1):
        forwards = offset < _OFF_TIES
        while (offset < _OFF_TIES) == forwards:
            form, step, number = ruler.move(form, number, forwards)
            offset += step
        if level:
            product.append((lowest_terms(*number), 1 << level))
            form, shift, number = ruler.compose(form, form)
            offset = 2 * offset + shift
    # The widest slack covers the rounding, and is far less than a regulator: the match within it is unique.
    # The true error is usually much smaller, so the search widens by stages.
    slack, widest = 0.0, abs(distance) * ruler.tolerance + 0.1
    while slack < widest:
        slack = min(4 * slack + 1, widest)
        while offset > -slack:
            form, step, number = ruler.move(form, number, False)
            offset += step
        while offset < slack:
            if offset > -slack and form[1] == target[1] and abs(form[0]) == abs(target[0]):
                return [term for term in [*product, (lowest_terms(*number), 1)] if term[0] != (1, 0, 1)]
            form, step, number = ruler.move(form, number, True)
            offset += step
    raise ArithmeticError("the ideal is not at the given distance")


def shortened(D: int, form: Form, generator: PowerProduct, unit: PowerProduct) -> PowerProduct:
    """Return the generator of a reduced ideal that is nearest to the order, given any one and the unit.

    Products from relations have huge exponents that cancel. If the result is small enough ever to be
    written out, it is rebuilt so that its partial products are small too.
    """
    square = [*power_product.raised(generator, 2), ((abs(form[0]), 0, 1), -1)]  # ±γ/γ̄
    prec = 64 + abs(power_product.fixed_logarithm(D, square, 0)).bit_length()
    distance = power_product.fixed_logarithm(D, square, prec - 1)
    turns = 0
    if unit:
        regulator = power_product.fixed_logarithm(D, unit, prec)
        turns = (2 * distance + regulator) // (2 * regulator)
        distance -= turns * regulator
    if abs(distance) >> prec < 1 << 36:
        return generator_near(Ruler(D), form, distance / (1 << prec))
    return generator + power_product.raised(unit, -turns)
