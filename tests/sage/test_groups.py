"""Class groups as Sage parents."""

import pickle

import pytest
from sage.categories.groups import Groups
from sage.groups import generic
from sage.misc.misc_c import prod
from sage.misc.randstate import set_random_seed
from sage.misc.sage_unittest import TestSuite as Suite
from sage.quadratic_forms.binary_qf import BinaryQF
from sage.rings.integer_ring import ZZ
from sage.structure.parent import Parent

from qforder import ClassGroup, FormClass

GROUPS = [
    ClassGroup(-3),
    ClassGroup(-3299),
    ClassGroup(-4 * 15**2),
    ClassGroup(5),
    ClassGroup(136),
    ClassGroup(136, narrow=True),
    ClassGroup(229 * 49, narrow=True),
    ClassGroup(-47, algorithm="pari"),
    ClassGroup(-15015).sylow_subgroup(2),
]


@pytest.mark.parametrize("G", GROUPS, ids=repr)
def test_a_true_parent(G):
    S = G.to_sage()
    assert isinstance(S, Parent)
    assert S in Groups().Finite().Commutative()
    assert S is G._sage_() is pickle.loads(pickle.dumps(S))
    Suite(S).run(raise_on_failure=True)
    Suite(S.an_element()).run(raise_on_failure=True)
    assert (S.cardinality(), S.invariants(), S.exponent()) == (G.order(), G.invariants(), G.exponent())
    assert len(set(S)) == len(S.list()) == G.order()
    for g in G:
        s = S(g)
        assert (s in S, g in S, S(s.form())) == (True, True, s)
        assert FormClass(g.parent(), s) == g
        assert g.to_sage() == s
        assert prod(map(pow, S.gens(), s.exponents()), S.one()) == s


@pytest.mark.parametrize("G", GROUPS, ids=repr)
def test_generic_group_functions(G):
    S = G.to_sage()
    g, n = S.an_element(), S.exponent()
    assert generic.order_from_multiple(g, S.order(), operation="*") == g.order() == n
    assert generic.order_from_bounds(g, (ZZ(1), 2 * n), operation="*") == n
    assert generic.multiple(g, ZZ(-5), operation="*") == g**-5 == ~g / g**4
    assert generic.discrete_log(g ** (n - 1), g) == (g ** (n - 1)).log(g) == n - 1
    assert generic.bsgs(g, g ** (n - 1), (ZZ(0), n - 1)) == n - 1
    assert g ** ZZ(10**30 * n) == S.one() == S(1)


def test_large_groups():
    G = ClassGroup(-(10**20 + 39))
    Suite(G.to_sage()).run(raise_on_failure=True)
    unfactored = ClassGroup(-3 * (2**521 - 1) * (2**607 - 1) * 5 * 7 * 11)
    g = unfactored(unfactored.quadratic_order().prime_form(3)).to_sage()
    assert (g * g).is_one()
    assert g.parent()._repr_().startswith("Class group of discriminant -")


def test_subgroups_and_other_algorithms_coerce():
    G = ClassGroup(-3299)
    S, T = G.to_sage(), ClassGroup(-3299, algorithm="shanks").to_sage()
    H = S.subgroup([S.gen(0) ** 3])
    assert (H.gen() * S.gen(1)).parent() is S
    assert T(S.gen()) * S.gen() == S.gen() ** 2
    assert S.gen() not in H
    with pytest.raises(ValueError, match="not in this subgroup"):
        H(S.gen())
    with pytest.raises(TypeError):
        S.gen() * ClassGroup(-23).to_sage().gen()
    with pytest.raises(ValueError, match="discriminant"):
        S(BinaryQF(1, 0, 1))
    assert ClassGroup(S) is G
    assert S(S.gen().ideal()) == S.gen()


def test_random_elements_follow_sages_seed():
    S, draws = ClassGroup(-3299).to_sage(), []
    for _ in range(2):
        set_random_seed(1)
        draws.append([S.random_element() for _ in range(5)])
    assert draws[0] == draws[1]
    assert len(set(draws[0])) > 1
