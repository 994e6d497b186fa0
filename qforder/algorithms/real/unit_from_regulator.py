"""The compact unit that belongs to a regulator of any size, known from elsewhere."""

from __future__ import annotations

from qforder.algorithms.forms.reduction import principal_form
from qforder.algorithms.numbers.arithmetic import conjugate, lowest_terms
from qforder.algorithms.real.distance import Ruler
from qforder.algorithms.real.power_product import fixed_logarithm
from qforder.algorithms.types import Number, PowerProduct

# Two units are at least 0.48 apart, so at most one lies this close to a given distance.
_SLACK = 0.1


def unit_from_regulator(D: int, regulator: int, places: int) -> PowerProduct:
    """Return a unit whose logarithm is within 1/10 of regulator/2^places, or raise ``ArithmeticError``.

    The path doubles its way round the principal cycle. Unlike `distance.generator_near` it keeps its position
    in fixed point, with more places than doublings, since a float cannot tell neighbours apart past 2^40.
    The multipliers are exact and the path ends on the order itself, so the result is a unit.
    """
    doublings = (regulator >> places + 4).bit_length()
    prec = places + doublings + 32
    regulator <<= prec - places

    def distance(number: Number) -> int:
        return fixed_logarithm(D, [(number, 1), (conjugate(number), -1)], prec - 1)

    ruler, form, position = Ruler(D), principal_form(D), 0
    product = []
    for level in range(doublings, -1, -1):
        form, _, number = ruler.compose(form, form)
        position *= 2
        gap = ((regulator >> level) - position - distance(number)) / (1 << prec)
        while gap < _SLACK:
            form, step, number = ruler.move(form, number, False)
            gap -= step
        while gap > _SLACK or (gap > -_SLACK and abs(form[0]) != 1):
            form, step, number = ruler.move(form, number, True)
            gap -= step
        number = lowest_terms(*number)
        position += distance(number)
        product.append((number, 1 << level))
    if abs(form[0]) != 1 or abs(gap) > _SLACK:
        raise ArithmeticError("no unit has the given regulator as its logarithm")
    return product
