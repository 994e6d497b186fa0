from math import gcd, isqrt

import pytest
from hypothesis import given
from hypothesis import strategies as st

from qforder import LimitError, set_options
from qforder.algorithms.arithmetic.discriminants import is_discriminant
from qforder.algorithms.forms.enumeration import check_length, reduced_forms


def brute_force(D):
    bound = isqrt(abs(D))
    forms = [
        (a, b, (b * b - D) // (4 * a))
        for a in range(-bound, bound + 1)
        for b in range(-bound, bound + 1)
        if a and (b * b - D) % (4 * a) == 0
    ]
    if D < 0:
        return [(a, b, c) for a, b, c in forms if -a < b <= a <= c and (b >= 0 or a < c)]
    return [(a, b, c) for a, b, c in forms if b > 0 and (2 * abs(a) - b) ** 2 < D < (2 * abs(a) + b) ** 2]


def check(D):
    expected = brute_force(D)
    assert reduced_forms(D, primitive=False) == expected
    assert reduced_forms(D) == [form for form in expected if gcd(*form) == 1]


def test_small_discriminants():
    for D in filter(is_discriminant, range(-600, 600)):
        check(D)


@given(st.integers(-60, 60).filter(is_discriminant), st.integers(1, 18))
def test_conductors(D, f):
    check(D * f * f)


@pytest.mark.parametrize("D", [-(10**17) - 3, 10**15 + 1, -(2**2047) + 1, 2**20001], ids=range(4))
def test_long_lists_are_refused(D):
    with pytest.raises(LimitError, match="list_length"):
        reduced_forms(D)


def test_short_lists_meet_the_limit_exactly():
    with set_options(limits={"list_length": 7}):
        assert len(reduced_forms(-71)) == 7
        with pytest.raises(LimitError, match="needs 8"):
            reduced_forms(-95)


@pytest.mark.parametrize("D", [-3234846615, 10**9 + 9, -4 * 30030**2, 5 * 2**26])
def test_the_estimate_of_the_length_is_close(D):
    length = len(reduced_forms(D))
    with set_options(limits={"list_length": length * 11 // 10}):
        check_length(D)
    with set_options(limits={"list_length": length * 9 // 10}), pytest.raises(LimitError):
        check_length(D)


def test_a_long_list_is_sorted():
    forms = reduced_forms(10**9 + 9)
    assert len(forms) > 10**4
    assert forms == sorted(set(forms))
