from math import gcd, isqrt

import pytest

from qforder.algorithms.class_groups import ranges

kernel = pytest.importorskip("qforder.kernels.range_counts")


def counts(start, stop):
    return memoryview(kernel.count_forms(start, stop)).cast("q").tolist()


def small_ideals(D):
    return sum(
        (b * b - D) % (4 * a) == 0 and gcd(a, b, (b * b - D) // (4 * a)) == 1
        for a in range(1, isqrt(D) // 2 + 1)
        for b in range(1 - a, a + 1)
    )


@pytest.mark.parametrize(("start", "stop"), [(-3000, 0), (-200_003, -199_000), (-4, -3), (-2, 0), (-7, -7)])
def test_definite_counts_equal_the_python_path(start, stop, monkeypatch):
    monkeypatch.setattr(ranges, "compiled", lambda name: False)
    assert counts(start, stop) == ranges.imaginary_class_numbers(start, stop).tolist()


@pytest.mark.parametrize(("start", "stop"), [(1, 1000), (20_001, 20_100)])
def test_indefinite_counts_equal_a_search(start, stop):
    for D, count in enumerate(counts(start, stop), start):
        if isqrt(D) ** 2 != D:
            assert count == small_ideals(D), D


@pytest.mark.parametrize("start", [-400, 1])
def test_every_short_window_is_a_slice_of_a_long_one(start):
    whole = counts(start, start + 400)
    for i in range(400):
        for j in range(i, min(i + 9, 401)):
            assert counts(start + i, start + j) == whole[i:j]


@pytest.mark.slow
def test_a_window_past_32_bits(pari):
    start = -(2**32) - 100
    expected = [pari.qfbclassno(D) if D % 4 < 2 else 0 for D in range(start, start + 200)]
    assert counts(start, start + 200) == expected


@pytest.mark.sweep
def test_the_edge_of_the_safe_range(pari):
    D = 1 - kernel.BOUND
    assert counts(D, D + 1) == [pari.quadclassunit(D)[0]]


def test_windows_outside_the_safe_range_are_refused():
    assert ranges.COUNT_BOUND == kernel.BOUND
    for window in (-kernel.BOUND - 1, -kernel.BOUND), (kernel.BOUND, kernel.BOUND + 2), (-4, 5), (9, 5):
        with pytest.raises(OverflowError):
            kernel.count_forms(*window)
