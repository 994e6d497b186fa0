"""The manual's table of PARI's calls beside ours."""

import pytest

from qforder import BinaryForm, ClassGroup, QuadraticOrder


@pytest.mark.parametrize("f", [BinaryForm(33, 43, 15), BinaryForm(1, 7, -6)])
def test_forms(pari, f):
    D, M = f.discriminant(), ((2, 1), (5, 3))
    G = ClassGroup(D, narrow=True)
    assert pari.poldisc(f) == D
    assert pari.qfeval(f, pari.matrix(2, 2, [*M[0], *M[1]])) == pari(f.transform(M))
    reduced, matrix = pari.qfbredsl2(f)
    assert f.transform(matrix) == BinaryForm(reduced)
    assert D < 0 or pari.qfbred(f, 1) == pari(f.rho())
    assert pari.qfbcompraw(f, f).qfbred() == pari(f * f).qfbred()
    assert (G(pari(f) * pari(f)), G(pari(f) ** 5)) == (G(f) * G(f), G(f) ** 5)
    assert pari.qfbprimeform(D, 3) == pari(QuadraticOrder(D).prime_form(3))
    m = f(2, 4)
    assert f(*pari.qfbsolve(f, m, 2)) == f(*f.solve_integer(m)) == m
    assert all(tuple(map(int, pair)) in f.solutions(m) for pair in pari.qfbsolve(f, m, 3))


def test_orders_and_ideals(pari):
    O = QuadraticOrder(136)
    K, I = pari.bnfinit(pari.quadpoly(136)), O.ideal(30, O(2, 1))
    assert (pari.quadgen(136), pari.quadunit(136)) == (pari(O.gen()), pari(O.fundamental_unit()))
    assert pari.quadunitindex(136, 7) == QuadraticOrder(136 * 49).unit_index()
    assert float(pari.quadregulator(136)) == pytest.approx(float(O.regulator()))
    assert pari.idealhnf(K, 30, O(2, 1).to_pari(K)) == pari(I)
    assert {(O.ideal(P), int(e)) for P, e in zip(*pari.idealfactor(K, I), strict=True)} == set(I.factor())
    for P in O.primes_above(2) + O.primes_above(3):
        assert tuple(pari.bnfisprincipal(K, P, 0)) == O.class_group()(P).exponents()
    assert set(map(O.ideal, pari.bnfisintnorm(K, -9))) == set(map(O.ideal, O.elements_of_norm(-9)))
