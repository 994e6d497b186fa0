import random

import gmpy2
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from qforder.algorithms.arithmetic import euclid
from qforder.algorithms.arithmetic.euclid import partial_euclid, plain_euclid


def test_plain_division():
    # 89, 55, 34, 21, 13, 8, where 13 = 2·89 − 3·55 and 8 = −3·89 + 5·55.
    assert plain_euclid(89, 55, 12) == plain_euclid(89, 55, 8) == (13, 8, -3, 5)
    assert plain_euclid(89, 55, 55) == (89, 55, 0, 1)
    assert plain_euclid(12, 8, 0) == (4, 0, -1, 3)


@settings(max_examples=200)
@given(st.integers(0, 2**32), st.sampled_from([0, 1, 4, 70, 500]), st.integers(0, 600))
def test_the_recursion_stops_where_plain_division_does(seed, quotient_bits, gcd_bits):
    rng = random.Random(seed)
    remainders = [0, rng.getrandbits(gcd_bits) + 1]
    length = rng.randrange(2000)
    while len(remainders) < 4 or remainders[-1].bit_length() < length:
        q = rng.getrandbits(rng.randint(0, quotient_bits)) + 1
        remainders.append(q * remainders[-1] + remainders[-2])
    a, b, near = remainders[-1], remainders[-2], rng.choice(remainders)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(euclid, "_base_case", lambda: (plain_euclid, 200))
        for bound in 0, near, max(near - 1, 0):
            assert partial_euclid(a, b, bound) == plain_euclid(a, b, bound)


@pytest.mark.parametrize("bits", [1200, 1201, 30_000, 30_001])
def test_both_sides_of_the_base_case(bits):
    rng = random.Random(bits)
    a, b = rng.getrandbits(bits) | 1 << bits - 1, rng.getrandbits(bits - 1)
    found = partial_euclid(a, b, 1 << bits // 2)
    assert found == plain_euclid(a, b, 1 << bits // 2)
    assert {type(x) for x in found} == {int}


def test_the_longest_run_of_quotients():
    def fibonacci(n):
        return int(gmpy2.fib(n))

    n, k = 200_000, 90_000
    found = partial_euclid(fibonacci(n + 1), fibonacci(n), fibonacci(n - k))
    assert found == (fibonacci(n - k + 1), fibonacci(n - k), -fibonacci(k), fibonacci(k + 1))
