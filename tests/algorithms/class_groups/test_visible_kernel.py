from math import gcd

import gmpy2
import pytest

from qforder import ClassGroup
from qforder.algorithms.arithmetic.factoring import expand
from qforder.algorithms.class_groups.visible_kernel import VisibleKernel, is_visible


@pytest.mark.parametrize("larger", [-3, -4, -7, -12, -16, -27, -20, -175, -343, -500])
def test_against_a_list_of_powers(larger):
    for f in 2, 3, 4, 5, 6, 7, 9, 10, 25:
        D = larger * f * f
        G = ClassGroup(D)
        for b in range(D // f**2 % 2, min(2 * f, 12), 2):
            base = (f * f, f * b, (b * b - larger) // 4)
            assert is_visible(D, base) == (larger < -4)
            if gcd(*base) == 1 and larger < -4:
                kernel, g = VisibleKernel(D, base), G(base)
                powers = {g**n: n for n in range(g.order())}
                assert [kernel.log(x._form) for x in G] == [powers.get(x) for x in G]
                if g._form == base:
                    assert expand(kernel.order()) == len(powers)


@pytest.mark.parametrize("k", [1, 3])
def test_the_subgroup_of_castagnos_and_laguillaumie(k):
    q = 2**150 - 3
    p = 2**1279 - 1
    assert p * q % 4 == 3
    G = ClassGroup(-p * q * q ** (2 * k))
    f = G(q ** (2 * k), q**k, (1 + p * q) // 4)
    message = 3**700 % q**k
    assert (f.order(), (f**q).order(), (f**message).log(f)) == (q**k, q ** (k - 1), message)
    other = G(
        next(G.quadratic_order().prime_form(n) for n in (2, 3, 5, 7, 11) if gmpy2.kronecker(-p * q, n) > 0)
    )
    with pytest.raises(ValueError, match="not a power"):
        (f * other).log(f)
