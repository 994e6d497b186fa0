import pytest

from qforder.algorithms.class_groups.estimate import KERNEL_BITS, euler_sums

euler = pytest.importorskip("qforder.kernels.euler")


@pytest.mark.parametrize(
    "D", [-3, -4, 5, 8, 12, -15015, 2**63 + 1, -(2**64) - 3, 2**KERNEL_BITS - 3, 1 - 2**KERNEL_BITS]
)
@pytest.mark.parametrize("x", [2, 3, 9, 1000, 32769, 32771, 70000])
def test_sums_equal_the_python_ones(D, x):
    assert euler.euler_sums(D, x) == pytest.approx(euler_sums(D, x), abs=1e-11)


def test_too_many_terms_are_refused():
    with pytest.raises(ValueError, match="terms"):
        euler.euler_sums(-3, 2**27 + 1)
