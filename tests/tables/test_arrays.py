import subprocess
import sys

import numpy as np
import pytest

from qforder import LimitError, class_numbers, kernels_available

needs_kernels = pytest.mark.skipif(not kernels_available(), reason="too long on the Python paths")


@needs_kernels
def test_the_sum_down_to_a_million(pari):
    h = class_numbers(-(10**6), 0)
    assert h.dtype == np.int64
    assert h.sum() == 145043935
    for D in range(-(10**6), 0, 997):
        assert int(h[D + 10**6]) == (pari.qfbclassno(D) if D % 4 < 2 else 0)


@pytest.mark.parametrize(
    ("start", "length"),
    [
        (-500, 1000),
        (-4, 2),
        (0, 2),
        (-(10**7), 300),
        (10**7 - 150, 300),
        (-(10**9), 12),
        (10**9, 12),
        (-(10**11) - 4, 9),
        (10**11 - 4, 9),
        (-(10**13), 5),
        (2**64 - 2, 4),
    ],
)
def test_windows_equal_pari(pari, start, length):
    span = range(start, start + length)
    expected = [pari.quadclassunit(D)[0] if D % 4 < 2 and not pari.issquare(D) else 0 for D in span]
    assert class_numbers(start, start + length).tolist() == expected


def test_empty_ranges_and_foreign_integers():
    assert class_numbers(5, 5).shape == class_numbers(5, -5).shape == (0,)
    assert class_numbers(np.int32(-23), np.int64(-22)).tolist() == [3]


@pytest.mark.parametrize("bad", [-1e6, "-100", None, True])
def test_bad_bounds(bad):
    with pytest.raises(TypeError, match="start must be an integer"):
        class_numbers(bad, 0)


def test_limits():
    with pytest.raises(LimitError, match="array_length"):
        class_numbers(-(10**15), 0)
    with pytest.raises(LimitError, match=r"proof_digits.*use tabulate"):
        class_numbers(-(10**30 + 59), -(10**30 + 58))
    with pytest.raises(ValueError, match="64 bits"):
        class_numbers(10**40, 10**40 + 9)


def test_importing_the_tables_loads_no_heavy_library():
    code = "import sys, qforder.tables; print({'numpy', 'pyarrow', 'rich', 'subprocess'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "set()\n"
