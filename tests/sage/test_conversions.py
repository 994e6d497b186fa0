"""Conversions to and from Sage, checked by computing on both sides."""

import operator
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import pytest
from sage.matrix.constructor import matrix
from sage.misc.latex import latex
from sage.quadratic_forms.binary_qf import BinaryQF
from sage.quadratic_forms.bqf_class_group import BQFClassGroup
from sage.quadratic_forms.quadratic_form import QuadraticForm
from sage.rings.cc import CC
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ
from sage.rings.number_field import number_field
from sage.rings.number_field.number_field import CyclotomicField, NumberField
from sage.rings.qqbar import AA, QQbar
from sage.rings.rational_field import QQ
from sage.rings.real_mpfr import RR

from qforder import BinaryForm, ClassGroup, Ideal, QuadraticField, QuadraticNumber, QuadraticOrder, solve_pell

x = QQ["x"].gen()
FIELDS = [
    number_field.QuadraticField(-5),
    number_field.QuadraticField(-1, "i"),
    number_field.QuadraticField(180, "r"),
    number_field.QuadraticField(QQ(2) / 3, "q"),
    NumberField(x**2 + 3 * x + 8, "t"),
    NumberField(3 * x**2 + x - 5, "b"),
    NumberField(-(x**2) + 10, "m"),
    NumberField(x**2 - x / 3 - 1, "c", embedding=RR(-0.8)),
    NumberField(x**2 + 23, "s", embedding=CC(0, -4.8)),
    CyclotomicField(3),
]
each_field = pytest.mark.parametrize("K", FIELDS, ids=lambda K: K.variable_name())


def test_integers_and_rationals():
    O = QuadraticOrder(ZZ(-23))
    assert O is QuadraticOrder(QQ(-23)) is QuadraticOrder(-23)
    assert O.number_field()(QQ(1) / 2) == Fraction(1, 2)
    assert type(O.discriminant()) is int
    f = BinaryForm(ZZ(2), ZZ(1), ZZ(3))
    assert f.form_class() ** ZZ(2) == ~f.form_class()
    assert f.transform(matrix(ZZ, [[1, 2], [0, 1]])) == f.transform(((1, 2), (0, 1)))
    for bad in RR(5), QQ(5) / 2:
        with pytest.raises(TypeError):
            QuadraticOrder(bad)


@pytest.mark.parametrize("theirs", [ZZ(3), QQ(3) / 2])
def test_a_sage_literal_on_the_left_gives_our_object(theirs):
    O = QuadraticOrder(20)
    z, I, ours = O(1, 1), O.ideal(2), Fraction(int(theirs.numerator()), int(theirs.denominator()))
    results = [theirs + z, theirs - z, theirs * z, theirs / z, z * theirs]
    assert results == [ours + z, ours - z, ours * z, ours / z, z * ours]
    assert all(type(result) is QuadraticNumber for result in results)
    assert type(theirs * I) is Ideal
    assert (theirs * I, theirs / I) == (ours * I, ours / I)
    assert (theirs * O.fundamental_unit(compact=True)).expand() == ours * O(2, 1)
    assert (theirs == z * 0 + ours, theirs == z, theirs < z) == (True, False, True)
    total = theirs
    total += z
    assert type(total) is QuadraticNumber
    for other in O, I, O.class_group(), O.principal_form(), solve_pell(2):
        assert theirs != other
    assert operator.mul(theirs, z) == ours * z  # a Sage number, since Sage is not asked by an operator


def test_forms():
    X, Y = ZZ["X, Y"].gens()
    for coefficients in (2, 1, 3), (-2, 1, -3), (1, 3, 2), (0, 0, 0), (10**5000, -1, 7):
        f = BinaryForm(coefficients)
        theirs = f.to_sage()
        assert theirs == f._sage_() == BinaryQF(*coefficients)
        assert (
            BinaryForm(theirs) == BinaryForm(theirs(X, Y)) == BinaryForm(QuadraticForm(ZZ, 2, list(f))) == f
        )

    class Mine(BinaryQF):
        pass

    assert BinaryForm(Mine(2, 1, 3)) == BinaryForm(2, 1, 3)
    assert ClassGroup(BQFClassGroup(-23)) is ClassGroup(-23)
    assert ClassGroup(-23)(BinaryQF(2, 1, 3).form_class()) == BinaryForm(2, 1, 3).form_class()


@each_field
def test_numbers(K):
    assert QuadraticField(K).discriminant() == K.discriminant()
    assert QuadraticField(K).to_sage(K) is K
    s, t = 2 + 3 * K.gen() / 7, K.gen() - 5
    z, w = QuadraticNumber(s), QuadraticNumber(t)
    assert (z.norm(), z.trace()) == (Fraction(str(s.norm())), Fraction(str(s.trace())))
    assert (z.to_sage(K), (z / w).to_sage(K)) == (s, s / t)
    assert z == s
    assert s == z
    assert QuadraticNumber(z.to_sage()) == QuadraticNumber(z._sage_()) == z
    if K.gen_embedding() is not None:
        assert abs(complex(z) - complex(CC(s))) < 1e-9
        assert K(z) == s
    else:
        roots = [complex(r) for r in K.polynomial().roots(CC, multiplicities=False)]
        assert abs(complex(QuadraticNumber(K.gen())) - max(roots, key=lambda r: (r.imag, r.real))) < 1e-9


def test_the_default_field_is_sages_own():
    assert QuadraticOrder(-300).gen().to_sage() == 5 * number_field.QuadraticField(-3).gen()
    assert QuadraticOrder(-20).to_sage() is number_field.QuadraticField(-5).maximal_order()
    unit = QuadraticOrder(4 * (10**9 + 7)).fundamental_unit(compact=True)
    assert unit.to_sage().norm() == 1
    assert QuadraticNumber(unit.to_sage()) == unit.expand()


def test_algebraic_numbers():
    assert QuadraticNumber((1 - AA(5).sqrt()) / 2) == QuadraticNumber(5, 1, -1, 2)
    assert QuadraticNumber(QQbar(-5).sqrt() + 1) == QuadraticNumber(-5, 1, 1)
    assert QuadraticNumber(10**40 - AA(2).sqrt() / 10**40) == QuadraticNumber(2, 10**80, -1, 10**40)
    assert QuadraticField(5)(AA(4).sqrt()) == 2
    assert (AA(QuadraticNumber(5, 0, -1)), QQbar(QuadraticNumber(-5, 0, 1))) == (
        -AA(5).sqrt(),
        QQbar(-5).sqrt(),
    )


@each_field
def test_orders_and_ideals(K):
    for f in 1, 6:
        theirs = K.order([f * z for z in K.integral_basis()])
        O = QuadraticOrder(theirs)
        assert (O.discriminant(), O.conductor()) == (theirs.discriminant(), f)
        assert O.to_sage(K) == theirs
        assert QuadraticOrder(O.to_sage()) is O
        assert QuadraticNumber(theirs.gen(1)).parent() is O
        ideals = [I for n in range(1, 8) for I in O.ideals_of_norm(n)]
        for I in ideals:
            assert Ideal(I.to_sage(K)) == Ideal(I.to_sage()) == O.ideal(I.to_sage(K)) == I
            assert I.to_sage(K).norm() == I.norm()
            assert Ideal(I.to_sage(K) * ideals[-1].to_sage(K)) == I * ideals[-1]
    O = QuadraticOrder(K)
    assert O.is_maximal()
    assert {Ideal(P) for P in K.primes_above(7)} == set(O.primes_above(7))
    assert Ideal(K.ideal(K.gen() / 6)).to_sage(K) == K.ideal(K.gen() / 6)
    assert [O.class_group()(c).order() for c in K.class_group()] == [c.order() for c in K.class_group()]


def test_latex():
    O = QuadraticOrder(-20)
    for value in O, O.gen(), O.ideal(2), O.principal_form(), O.class_group(), O.class_group().one():
        assert latex(value) == value._latex_()


def test_the_back_end_runs_on_sages_pari():
    assert QuadraticOrder(-3299 * 4).class_number(algorithm="pari", proof=True) == 81


def test_what_has_no_counterpart():
    O, K, cubic = QuadraticOrder(-12), FIELDS[0], NumberField(x**3 - 2, "c")
    refusals = [
        (TypeError, "no counterpart", solve_pell(2).to_sage),
        (ValueError, "fractional", (O.ideal(1) / 2).to_sage),
        (ValueError, "its own field", lambda: O.to_sage(K)),
        (ValueError, "is not in", lambda: O.gen().to_sage(K)),
        (TypeError, "not a Sage number field", lambda: O.to_sage("a")),
        (TypeError, "a field is for", lambda: O.principal_form().to_sage(K)),
        (ValueError, "degree 2", lambda: QuadraticOrder(cubic)),
        (ValueError, "degree 2", lambda: QuadraticOrder(cubic.maximal_order())),
        (ValueError, "degree 2", lambda: QuadraticNumber(cubic.gen())),
        (ValueError, "degree 2", lambda: QuadraticField(K.extension(x**2 - 2, "d"))),
        (ValueError, "degree 3", lambda: QuadraticNumber(AA(2) ** QQ((1, 3)))),
        (ValueError, "zero ideal", lambda: Ideal(K.ideal(0))),
        (TypeError, "not a form", lambda: BinaryForm(2 * x**2 + x + 3)),
        (TypeError, "not a form", lambda: BinaryForm(GF(5)["u, v"].gen() ** 2)),
        (ValueError, "no binary form", lambda: BinaryForm(QuadraticForm(ZZ, 3, range(6)))),
    ]
    for error, text, call in refusals:
        with pytest.raises(error, match=text):
            call()
    with ThreadPoolExecutor(1) as pool:
        assert "main thread" in str(pool.submit(O.to_sage).exception())


def test_sage_is_started_on_first_use():
    code = "import qforder; print(qforder.QuadraticOrder(-20).primes_above(2)[0].to_sage())"
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, timeout=300)
    assert (done.stdout, done.stderr) == ("Fractional ideal (2, a + 1)\n", "")
