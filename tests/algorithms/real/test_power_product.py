from fractions import Fraction

import flint
import pytest
from hypothesis import given
from hypothesis import strategies as st

from qforder import LimitError
from qforder.algorithms.real import power_product
from qforder.algorithms.real.residue import residue

discriminants = st.sampled_from([-3, -4, -7, -12, -27, -64, -575, 5, 8, 12, 17, 20, 45, 72, 272])
numbers = st.tuples(st.integers(-40, 40), st.integers(-12, 12), st.integers(1, 18)).filter(
    lambda n: n[0] or n[1]
)
products = st.lists(st.tuples(numbers, st.integers(-6, 6)), max_size=4)


def value(D, product):
    X, Y = Fraction(1), Fraction(0)
    for (x, y, z), e in product:
        x, y = Fraction(x, z), Fraction(y, z)
        if e < 0:
            x, y = x / (x * x - D * y * y), -y / (x * x - D * y * y)
        for _ in range(abs(e)):
            X, Y = X * x + D * Y * y, X * y + Y * x
    return X, Y


@given(discriminants, products, st.sampled_from([0, 30, 200]))
def test_value_signs_and_logarithm(D, product, prec):
    x, y, z = power_product.expand(D, product)
    assert (Fraction(x, z), Fraction(y, z)) == value(D, product)
    assert power_product.norm_sign(D, product) * (x * x - D * y * y) > 0
    with flint.ctx.workprec(2000):
        exact = (x + y * flint.acb(D).sqrt()) / z
        assert abs(abs(exact).log() * 2**prec - power_product.fixed_logarithm(D, product, prec)) < 1
        assert power_product.logarithm(D, product, prec).contains(abs(exact).log())
        assert D < 0 or exact.real * power_product.sign(D, product) > 0


@given(discriminants, products, st.integers(-30, 30), st.integers(1, 30), st.integers(1, 2000))
def test_residue_of_an_integer_hidden_among_factors_that_cancel(D, noise, u, v, m):
    inverse = power_product.expand(D, power_product.raised(noise, -1))
    product = [*noise, ((2 * u + v * (D % 2), v, 2), 1), (inverse, 1)]
    assert residue(D, product, m) == (u % m, v % m)


@pytest.mark.parametrize(("D", "number"), [(5, (1, 0, 2)), (20, (2, 1, 4)), (-7, (1, 1, 4)), (-4, (2, 1, 4))])
def test_no_residue_for_a_pole(D, number):
    with pytest.raises(ValueError, match="not an element"):
        residue(D, [(number, 1)], 2)


@pytest.mark.parametrize(("D", "number"), [(5, (1, 1, 2)), (-4, (3, 2, 5))])
def test_a_value_too_long_to_write_is_refused(D, number):
    with pytest.raises(LimitError, match="compact=True"):
        power_product.expand(D, [(number, 10**12)])
