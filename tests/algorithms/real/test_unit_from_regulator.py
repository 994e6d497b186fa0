import pytest

from qforder.algorithms.real import power_product
from qforder.algorithms.real.unit_from_regulator import unit_from_regulator
from tests.support.oracle import discriminants


def test_small_units_are_those_of_quadunit(pari):
    for D in discriminants(5, 400):
        regulator = int((pari.quadregulator(D) * 2**20).floor())
        x, y, z = power_product.expand(D, unit_from_regulator(D, regulator, 20))
        assert (abs(x) + abs(y) * (2 * pari.quadgen(D) - D % 2)) / z == pari.quadunit(D)
        assert x * y > 0


def test_a_wrong_regulator_is_refused(pari):
    with pytest.raises(ArithmeticError, match="no unit"):
        unit_from_regulator(376, int(((pari.quadregulator(376) + 1) * 2**20).floor()), 20)
