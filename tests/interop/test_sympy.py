"""Conversions to and from SymPy."""

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from sympy import I, Matrix, Poly, Rational, sqrt, symbols, sympify

from qforder import BinaryForm, ClassGroup, QuadraticField, QuadraticNumber, QuadraticOrder, solve_pell

x, y, u, v = symbols("x y u v")
small = st.integers(-9, 9)


@given(small, small, small)
def test_forms(a, b, c):
    f, polynomial = BinaryForm(a, b, c), a * x**2 + b * x * y + c * y**2
    assert sympify(f) == f.to_sympy() == polynomial
    assert BinaryForm(Poly(polynomial, x, y)) == f
    assert BinaryForm(Poly(polynomial, y, x)) == BinaryForm(c, b, a)
    assert not any(f) or BinaryForm(polynomial) == f


def test_other_symbols_and_unexpanded_polynomials():
    f = BinaryForm(2, 1, 3)
    assert f.to_sympy(u, v) == 2 * u**2 + u * v + 3 * v**2
    assert BinaryForm(f.to_sympy(u, v)) == f
    assert BinaryForm((x + y) * (x - 2 * y)) == BinaryForm(1, -1, -2)
    assert (BinaryForm(3 * y**2), BinaryForm(3 * u**2)) == (BinaryForm(0, 0, 3), BinaryForm(3, 0, 0))
    G = ClassGroup(-23)
    assert G(sympify(G(f))) == G(f)


def test_matrices():
    f = BinaryForm(33, 43, 15)
    g, M = f.reduced_form(transformation=True)
    assert Matrix(M).det() == 1
    assert f.transform(Matrix(M)) == f.transform(sympy.ImmutableMatrix(M)) == g
    assert f.to_sympy(*(Matrix(M) * Matrix([x, y]))).expand() == sympify(g)


@given(st.sampled_from([-3, -4, -20, -23, -300, 5, 8, 12, 45, 180]), small, small, st.integers(1, 6))
def test_numbers(D, a, b, n):
    O = QuadraticOrder(D)
    z, expression = O(a, b) / n, (a + b * (D % 2 + sqrt(D)) / 2) / n
    assert sympify(z) == expression.expand()
    assert O.number_field()(expression) == z == expression
    assert (sympy.Integer(2) * z, Rational(1, 2) + z) == (2 * sympify(z), sympify(z) + Rational(1, 2))
    assert (z * sympy.Integer(2), z * x) == (2 * z, sympify(z) * x)


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        (sympy.GoldenRatio, (5, 1, 1, 2)),
        (I, (-1, 0, 1)),
        (-sqrt(-5) / 3, (-5, 0, -1, 3)),
        (1 / (1 + sqrt(2)), (2, -1, 1)),
        ((1 + sqrt(-3)) ** -2, (-3, -1, -1, 8)),
        (sqrt(Rational(-2, 3)), (-6, 0, 1, 3)),
        (sqrt(3 + 2 * sqrt(2)), (2, 1, 1)),
        ((sqrt(2) + sqrt(3)) ** 2, (6, 5, 2)),
        (sympy.Mul(sqrt(2), I, I, sqrt(3), evaluate=False), (6, 0, -1)),
        (sympy.AlgebraicNumber(sqrt(2), [3, 1]), (2, 1, 3)),
        (sqrt(2 * 1000003**2) + sqrt(2), (2, 0, 1000004)),
    ],
)
def test_expressions(expression, expected):
    z = QuadraticNumber(expression)
    assert z == QuadraticNumber(*expected)
    assert abs(complex(z) - complex(expression)) < 1e-6


def test_long_and_compact_numbers():
    O = QuadraticOrder(4 * (10**9 + 7))
    unit = O.fundamental_unit()
    assert O(sympify(O.fundamental_unit(compact=True))) == unit


def test_latex():
    assert sympy.latex([QuadraticOrder(8).gen()]) == r"\left[ \sqrt{2}\right]"


def test_subclasses_are_recognised():
    class Mine(Poly):
        pass

    assert BinaryForm(Mine(x**2 + 5 * y**2)) == BinaryForm(1, 0, 5)


@pytest.mark.parametrize(
    "expression",
    [
        sympy.pi,
        sqrt(2) + sqrt(3),
        sympy.cbrt(2),
        1.5 * sqrt(2),
        sympy.oo,
        sympy.nan,
        x,
        sqrt(I),
        (sqrt(2) + sqrt(3)) ** 10**5,
    ],
)
def test_other_expressions_are_no_numbers(expression):
    with pytest.raises(TypeError):
        QuadraticNumber(expression)
    assert expression not in QuadraticField(2)
    assert QuadraticOrder(8).gen() != expression


@pytest.mark.parametrize(
    "expression",
    [
        x**2 + y,
        x**2 + x + 1,
        x**2 + y**2 + u**2,
        x**2 / 2 + y**2,
        1.0 * x * y,
        x / y,
        sympy.sin(x) * y,
        x**10**12,
        (x + y) ** 10**6,
    ],
)
def test_other_expressions_are_no_forms(expression):
    with pytest.raises(TypeError):
        BinaryForm(expression)


def test_what_has_no_counterpart():
    O = QuadraticOrder(-20)
    for value in O, O.ideal(2), O.class_group(), solve_pell(2):
        with pytest.raises(TypeError, match="no counterpart"):
            value.to_sympy()
        with pytest.raises(sympy.SympifyError):
            sympify(value)
        assert sympy.Integer(2) != value
    assert sympy.Integer(2) * O.ideal(3) == O.ideal(6)
    for call in lambda: O.gen().to_sympy(x), lambda: BinaryForm(1, 0, 1).to_sympy("x", "y"):
        with pytest.raises(TypeError, match="symbols"):
            call()
