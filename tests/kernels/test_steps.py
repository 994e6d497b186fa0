import random
from itertools import islice
from math import log

import pytest

from qforder.algorithms.class_groups.form_groups import FormGroup
from qforder.algorithms.class_groups.shanks import candidates
from qforder.algorithms.groups.group import DictTable
from qforder.algorithms.real.windows import Windows

steps = pytest.importorskip("qforder.kernels.steps")
EDGE = 2**steps.BITS


@pytest.mark.parametrize("D", [-3, -4, -23, -3299, -(10**9) - 7, -(2**63) - 3, -(2**64) - 7, 1 - EDGE])
def test_form_table_equals_the_dict(D):
    group, rng = FormGroup(D), random.Random(D)
    g, h = islice(candidates(D), 2)
    tables = steps.FormTable(D, 1), DictTable(group.multiply)  # the first must grow
    for table in tables:
        table.insert(group.one, g, 700)
        table.insert(h, g, 0)
        table.insert(h, g, 300)
    for start in group.one, h:
        for _ in range(10):
            walk = (
                group.multiply(start, group.power(g, -rng.randrange(10**5))),
                group.power(g, 251),
                rng.randrange(500),
            )
            assert tables[0].find(*walk) == tables[1].find(*walk)


@pytest.mark.parametrize(
    "D", [5, 8, 12, 421, 10**6 + 33, 10**9 + 9, 10**11 + 57, 2**63 + 29, 2**64 + 13, EDGE - 3, EDGE - 11]
)
@pytest.mark.parametrize("label", [-1, 7])
def test_windows_equal_the_python_ones(D, label):
    group, margin = FormGroup(D), 1.5 * log(D) + 4
    ours, theirs = steps.Windows(D, 1), Windows(D)
    closed, stride, advance = theirs.lay(group.one, 3000, margin, label)
    assert ours.lay(group.one, 3000, margin, label) == (closed, stride, pytest.approx(advance, rel=1e-13))
    forms = [*islice(candidates(D), 4), *(group.power(stride, n) for n in (-9, -1, 2, 30))]
    for form in forms:
        for mirrored in False, label < 0:
            arguments = form, stride, advance, 0 if closed else 10**5, margin, mirrored
            match = theirs.seek(*arguments)
            assert ours.seek(*arguments) == (match and (*map(pytest.approx, match[:2]), match[2]))


def test_a_giant_step_outside_its_margin_is_an_error():
    D = 10**15 + 37
    for windows in steps.Windows(D, 1), Windows(D):
        _, stride, advance = windows.lay(FormGroup(D).one, 500, 50, -1)
        with pytest.raises(ArithmeticError, match="margin"):
            windows.seek(next(candidates(D)), stride, advance, 10**5, 0.01, False)


def test_a_discriminant_past_the_safe_range_is_refused():
    with pytest.raises(OverflowError):
        steps.FormTable(-EDGE - 3, 1)
