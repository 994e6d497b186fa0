import math
import random

import flint
import pytest

from qforder import LimitError, kernels
from qforder.algorithms.class_groups import dirichlet

needs_kernel = pytest.mark.skipif(not kernels.compiled("series"), reason="the kernel is not built")


def truth(pari, D):
    data = pari.quadclassunit(D, precision=128)
    return int(data[0]), float(data[3]) if D > 0 else None


def fundamental_from(pari, D):
    while not pari.isfundamental(D):
        D -= 1 if D > 0 else -1
    return D


def test_small_discriminants_against_pari(pari):
    for D in range(-3000, 3001):
        if D != 1 and pari.isfundamental(D):
            R = float(pari.quadregulator(D)) if D > 0 else None
            assert dirichlet.class_number(D, R) == pari.qfbclassno(D)


@pytest.mark.parametrize("tolerance", [10, 0.25, 1e-3, 1e-7])
def test_the_error_bound_holds(pari, tolerance):
    rng = random.Random(2)
    for digits in range(2, 9):
        for sign in 1, -1:
            D = fundamental_from(pari, sign * rng.randrange(10 ** (digits - 1), 10**digits))
            h, R = truth(pari, D)
            total, error = dirichlet.enclose_series(D, tolerance)
            assert abs(total - (2 * h * R if R else h)) <= error < 1.01 * tolerance + 1e-6


def exact_weights(x):
    root = flint.arb.pi().sqrt()
    return x.erfc() + (-x * x).exp() / (root * x), root * x.erfc() / x + (x * x).expint(1)


def test_weights_meet_the_bounds_that_the_proof_uses():
    rng = random.Random(3)
    points = [10 ** rng.uniform(-10, 0) for _ in range(200)] + [rng.uniform(0, 6) for _ in range(400)]
    with flint.ctx.workprec(300):
        for x in points:
            ball = flint.arb(x)
            for name in "exp", "log", "erfc":
                assert abs(getattr(math, name)(x) / getattr(ball, name)() - 1) < 2.0**-45
            step = ball / 2**30
            rows = zip(*(exact_weights(ball + k * step) for k in (-1, 0, 1)), strict=True)
            for weight, (left, g, right) in zip(
                (dirichlet.imaginary_weight, dirichlet.real_weight), rows, strict=True
            ):
                assert abs(weight(x) - g) < 2.0**-40 * (1 + 1 / x)
                assert 0 < (left - 2 * g + right) / step**2 < 10 / x**3
                assert x < 1 or g < 2 * (-ball * ball).exp() / x


@needs_kernel
@pytest.mark.parametrize(
    "D", [-3, -4, 5, 8, -163, -999995, 10**8 + 1, -4 * (10**9 + 9), 2**62 - 3, 1 - 2**62]
)
def test_kernel_equals_python(D):
    from qforder.kernels.series import character_series

    for terms in 1, 2, 9, 25, 1000, 8192, 8193, 20000:
        for spread in 1, 7, 500:
            if terms * terms < 10 * abs(D):
                expected = dirichlet.character_series(D, terms, spread)
                assert character_series(D, terms, spread) == pytest.approx(expected, rel=1e-13)


@needs_kernel
@pytest.mark.parametrize("arguments", [(2**62, 5, 5), (-5, 5, 5), (0, 5, 5), (5, 0, 1), (5, 1, 0)])
def test_kernel_refuses_what_is_out_of_range(arguments):
    from qforder.kernels.series import character_series

    with pytest.raises(ValueError, match="range"):
        character_series(*arguments)


@needs_kernel
@pytest.mark.parametrize(
    "start",
    [
        -(10**14),
        10**14,
        9999999**2 + 4,  # the least regulator for its size
        pytest.param(-(10**16), marks=pytest.mark.slow),  # past the table of χ
        pytest.param(-(10**18), marks=pytest.mark.sweep),
        pytest.param(999999995**2 + 4, marks=pytest.mark.sweep),
    ],
)
def test_large_discriminants_against_pari(pari, start):
    D = fundamental_from(pari, start)
    h, R = truth(pari, D)
    assert dirichlet.class_number(D, R) == h


def test_a_wrong_regulator_isolates_no_integer():
    with pytest.raises(ArithmeticError, match="isolate"):
        dirichlet.class_number(5, 0.3)


def test_refusals():
    with pytest.raises(ValueError, match="needs the regulator"):
        dirichlet.class_number(5)
    with pytest.raises(LimitError, match="proof_digits"):
        dirichlet.class_number(-(10**18) - 3)
