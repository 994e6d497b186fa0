from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from qforder.algorithms.class_groups import ranges


@pytest.mark.parametrize(
    ("start", "stop"), [(-2000, 0), (1, 2000), (10**8 - 50, 10**8 + 50), (-(2**30), 9 - 2**30)]
)
def test_conductors(pari, start, stop):
    expected = [
        pari.coredisc(D, 1)[1] if D % 4 < 2 and not pari.issquare(D) else 0 for D in range(start, stop)
    ]
    assert ranges.conductors(start, stop).tolist() == expected


def test_the_python_count_equals_pari(pari, monkeypatch):
    monkeypatch.setattr(ranges, "compiled", lambda name: False)
    expected = [pari.qfbclassno(D) if D % 4 < 2 else 0 for D in range(-1500, -2)]
    assert ranges.imaginary_class_numbers(-1500, -2).tolist() == expected


@given(st.integers(-(10**6), 10**6), st.integers(0, 10**6), st.integers(-(10**6), 10**6))
def test_windows_cover_the_range_but_for_zero(start, length, cut):
    stop = start + length
    windows = list(ranges.windows(start, stop, (cut,)))
    assert sum(high - low for low, high in windows) == length - (start <= 0 < stop)
    assert all(start <= low < high <= stop for low, high in windows)
    assert not any(low <= 0 < high or low < cut < high for low, high in windows)
    assert all(left[1] <= right[0] for left, right in pairwise(windows))
