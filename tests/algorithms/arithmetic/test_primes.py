from itertools import islice

import pytest

from qforder.algorithms.arithmetic.primes import all_primes, primes_up_to


@pytest.mark.parametrize(
    "bound", [0, 1, 2, 3, 4, 255, 256, 257, 2**20 - 1, 2**20, 2**20 + 7, 3 * 2**20 + 100]
)
def test_lists_of_primes_equal_paris(pari, bound):
    expected = tuple(map(int, pari.primes([0, bound])))
    assert primes_up_to(bound) == expected
    assert tuple(islice(all_primes(), len(expected))) == expected
