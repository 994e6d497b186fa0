import random

import pytest

from qforder.algorithms.class_groups.estimate import _enclose_with, enclose
from tests.support.oracle import discriminants, random_discriminant


def analytic_value(pari, D):
    result = pari.quadclassunit(D)
    return int(result[0]) * float(result[3])


def test_the_interval_holds_the_true_value_for_any_number_of_terms(pari):
    rng = random.Random(5)
    samples = discriminants(-200, 200) + [random_discriminant(rng, 4 + i % 9, (-1) ** i) for i in range(150)]
    for D in filter(pari.isfundamental, samples):
        value = analytic_value(pari, D)
        for x in 32, 33, 500, 20000:
            low, centre, high = _enclose_with(D, x)
            assert low < value < high
            assert low < centre < high
        assert high / low < 1.06


@pytest.mark.parametrize("D", [-3, -4, 5, 8, 12, -163, -(10**20) - 39, 10**20 + 129])
def test_the_ratio_is_met(D):
    low, _, high = enclose(D, 1.05)
    assert low < high < 1.05 * low


def test_a_published_class_number():
    low, _, high = enclose(-4695204673552245130677413787157851216622805893433443043026971349460603, 1.3)
    assert low < 18410786327386854870530065299887240 < high  # Jacobson
