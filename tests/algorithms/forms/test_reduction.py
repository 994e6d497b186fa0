import random
from itertools import product

import gmpy2
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from qforder.algorithms.arithmetic import euclid
from qforder.algorithms.forms import reduction
from qforder.algorithms.forms.basics import discriminant, transform
from qforder.algorithms.forms.reduction import cycle, is_reduced, reduce, reduce_with_matrix, root_of
from tests.support.arithmetic import (
    SMALL_DISCRIMINANTS,
    awkward_forms,
    is_usable,
    scrambled,
    small_forms,
    walked,
)


def checked(form):
    """Return the reduction of a form, once its matrix has proved it right."""
    root = root_of(discriminant(form))
    reduced, M = reduce_with_matrix(form, root)
    (p, q), (r, s) = M
    assert is_reduced(reduced, root)
    assert p * s - q * r == 1
    assert transform(form, M) == reduced == reduce(form, root)
    assert {type(x) for x in (*reduced, p, q, r, s)} == {int}
    return reduced


def test_every_small_form(pari):
    for form in product(range(-9, 10), repeat=3):
        D = discriminant(form)
        if is_usable(D):
            assert checked(form) == walked(form)
            if D < 0 < form[0]:
                assert pari.Qfb(*checked(form)) == pari.qfbred(pari.Qfb(*form))


@pytest.mark.parametrize("D", SMALL_DISCRIMINANTS)
def test_long_coefficients_of_small_discriminants(D):
    rng = random.Random(D)
    for form, bits in product(small_forms(D), [10, 28, 29, 30, 31, 100]):
        assert checked(scrambled(rng, form, bits)) in (cycle(form, root_of(D)) if D > 0 else [form])


@settings(max_examples=200)
@given(
    st.integers(0, 2**32),
    st.integers(5, 300),
    st.sampled_from([-1, 1]),
    st.sampled_from([0, 5, 11, 12, 13, 30, 700]),
    st.sampled_from([0, 3, 200]),
    st.sampled_from([1, -1, 6, -(2**70)]),
)
def test_kernels_and_python_give_one_answer(seed, bits, sign, scramble, quotient_bits, content):
    rng = random.Random(seed)
    form = scrambled(rng, rng.choice(awkward_forms(rng, bits, sign)[1]), scramble, quotient_bits)
    form = tuple(content * x for x in form[:: rng.choice([1, -1])])
    reduced = checked(form)
    if sign < 0:
        assert reduced == walked(form)
    root = root_of(discriminant(form))
    expected = reduce_with_matrix(form, root)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(euclid, "_base_case", lambda: (euclid.plain_euclid, 1200))
        patch.setattr(reduction, "_word_kernel", lambda: None)
        assert reduce_with_matrix(form, root) == expected


@pytest.mark.parametrize("start", [(2, 1, 3), (3, 13, -5)])
def test_huge_coefficients_take_few_single_steps(start, monkeypatch):
    steps = []
    rho = reduction.rho
    monkeypatch.setattr(reduction, "rho", lambda *arguments: steps.append(None) or rho(*arguments))
    p, q, s = (int(gmpy2.fib(100_000 + i)) for i in (1, 0, -1))
    root = root_of(discriminant(start))
    assert checked(transform(start, ((p, q), (q, s)))) in (cycle(start, root) if root else [start])
    assert len(steps) < 10
