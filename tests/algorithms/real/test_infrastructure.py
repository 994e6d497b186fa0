import random
from itertools import islice

import pytest

from qforder.algorithms.class_groups import count
from qforder.algorithms.class_groups.form_groups import CycleGroup, _WindowTable
from qforder.algorithms.class_groups.shanks import candidates
from qforder.algorithms.real import infrastructure, power_product
from qforder.algorithms.real.infrastructure import Infrastructure
from tests.support.oracle import discriminants, random_discriminant


def test_regulators_on_both_sides_of_one_two_and_three_windows(pari):
    seen = set()
    for D in discriminants(4 * 10**7, 4 * 10**7 + 500):
        cycle = Infrastructure(D)
        regulator = float(pari.quadregulator(D))
        assert cycle.regulator == pytest.approx(regulator, rel=2**-42)
        assert cycle.norm == pari.quadunitnorm(D)
        seen.add(int(2 * regulator / cycle.window))
    assert seen >= set(range(8))


@pytest.mark.parametrize("D", [5, 8, 12, 136, 1345, 3061, 10**7 + 13, 3 * 10**7 + 1, 4 * 7777781])
def test_principal_forms_are_those_of_the_principal_cycle(D, monkeypatch):
    monkeypatch.setattr(infrastructure, "_SHORTEST_WINDOW", 1.0)
    cycle, rng = Infrastructure(D), random.Random(D)
    for narrow in False, True:
        labels = count.class_labels(D, narrow)
        assert all(
            cycle.is_principal(f, narrow) == (label == labels[cycle.one]) for f, label in labels.items()
        )
    for a, b, c in rng.choices([f for f in labels if cycle.is_principal(f)], k=20):
        x, y, z = power_product.expand(D, cycle.generator((a, b, c)))
        assert abs(x * x - D * y * y) == abs(a) * z * z
        assert (x + b * y) % (a * z) == 0  # it lies in [a, (−b + √D)/2], whose norm it has
        assert 2 * y % z == 0


@pytest.mark.parametrize("D", [10**10 + 1, 10**10 + 17, 10**10 + 9996, 3 * 10**9 + 40])
def test_window_tables_find_the_class_and_no_other(D):
    labels = count.class_labels(D, False)
    cycle = Infrastructure(D)
    group = CycleGroup(cycle)
    g = next(candidates(D))
    table = _WindowTable(group, cycle, 12 * cycle.margin, 3)
    table.insert(group.one, g, 3)
    inside = [labels[group.power(g, j)] for j in range(3)]
    for form in [*islice(candidates(D), 30), group.power(g, 2)]:
        match = table.find(form, g, 1)
        assert (match is not None) == (labels[form] in inside)
        assert match is None or inside[match[1]] == labels[form]


def test_python_windows_past_the_kernels_range():
    n = 10**40 + 3
    cycle = Infrastructure(n * n + 4, short=True)
    assert cycle.closed
    assert cycle.norm == -1
    assert power_product.expand(cycle.D, cycle.unit()) in [(n, 1, 2), (-n, -1, 2)]


def test_large_regulators(pari):
    rng = random.Random(8)
    for digits in 12, 15, 18, 20:
        D = random_discriminant(rng, digits, 1)
        assert Infrastructure(D).regulator == pytest.approx(float(pari.quadclassunit(D)[3]), rel=2**-42)
