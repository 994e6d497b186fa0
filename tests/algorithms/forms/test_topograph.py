from itertools import product
from math import gcd, isqrt

import pytest

from qforder import BinaryForm
from qforder.algorithms.forms.topograph import branches, edge_of, reverse, river


def form_of(edge):
    left, right, ahead = edge
    return BinaryForm(left, ahead - left - right, right)


def test_steps_are_the_generators_of_the_modular_group():
    for coefficients in product(range(-3, 4), repeat=3):
        f, edge = BinaryForm(coefficients), edge_of(coefficients)
        assert form_of(edge) == f
        assert form_of(reverse(edge)) == f.transform(((0, -1), (1, 0)))
        assert [form_of(e) for e in branches(edge)] == [
            f.transform(((1, 1), (0, 1))),
            f.transform(((1, 0), (1, 1))),
        ]


@pytest.mark.parametrize("D", [D for D in range(4, 150) if D % 4 < 2])
def test_the_river_is_every_form_of_the_proper_class_with_a_positive_and_c_negative(D):
    straddling = [
        BinaryForm(a, b, (b * b - D) // (4 * a))
        for b in range(-isqrt(D), isqrt(D) + 1)
        for a in range(1, D)
        if b * b < D and (b * b - D) % (4 * a) == 0
    ]
    for f in {g.reduced_form() for g in straddling}:
        forms = [form_of(edge) for edge in river(tuple(f))]
        assert sorted(forms) == sorted(g for g in straddling if g.is_equivalent(f))


def test_a_river_between_lakes_starts_and_ends_at_zero():
    edges = list(river((3, 7, 0)))
    assert (reverse(edges[0])[2], edges[-1][2]) == (0, 0)
    assert all(gcd(*edge) == 1 and edge[2] for edge in edges[:-1])
