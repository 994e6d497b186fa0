"""The generic algorithms on products of cyclic groups, whose answers are known by construction."""

import itertools
import random
from math import gcd, lcm, prod

import pytest
from flint import fmpz_mat
from hypothesis import given
from hypothesis import strategies as st

from qforder import LimitError
from qforder.algorithms.arithmetic.factoring import expand, factor
from qforder.algorithms.groups.basis import basis_below, basis_of_order
from qforder.algorithms.groups.group import Group, ScanTable
from qforder.algorithms.groups.orders import cyclic_log, multiple_near, order_dividing, terr_order
from qforder.algorithms.groups.smith import Quotient
from qforder.algorithms.groups.subgroups import Span, vector_log


class Product(Group):
    def __init__(self, *orders):
        self.orders, self.one = orders, (0,) * len(orders)

    def multiply(self, x, y):
        return tuple((a + b) % n for a, b, n in zip(x, y, self.orders, strict=True))

    def power(self, x, k):
        return tuple(a * k % n for a, n in zip(x, self.orders, strict=True))

    def stream(self, seed):
        rng = random.Random(seed)
        while True:  # small powers first make the bases swap elements
            yield self.power(tuple(map(rng.randrange, self.orders)), rng.choice([1, 2, 3, 4, 5, 6, 9]))


class Scanned(Product):
    def table(self, entries, lookups):
        return ScanTable(self)


def smith(rows):
    diagonal = fmpz_mat(rows).snf()
    return tuple(n for i in reversed(range(len(rows[0]))) if (n := int(diagonal[i, i])) > 1)


def diagonal(orders):
    return [[n * (i == j) for j in range(len(orders))] for i, n in enumerate(orders)]


orders = st.lists(st.sampled_from([1, 2, 3, 4, 5, 8, 9, 12, 25, 27, 32, 60, 101]), min_size=1, max_size=6)


def test_terr_finds_every_order_and_respects_its_bound():
    assert [terr_order(Product(n), (1 % n,), n) for n in range(1, 600)] == list(range(1, 600))
    assert terr_order(Product(1000), (1,), 500) is None


@given(st.integers(1, 3000), st.integers(0, 3000), st.integers(0, 3000))
def test_a_multiple_is_found_however_bad_the_estimate(n, centre, spread):
    multiple = multiple_near(Product(n), (1 % n,), centre, spread, 3000)
    assert multiple > 0
    assert multiple % n == 0


def test_no_multiple_is_invented():
    assert multiple_near(Product(10**6), (1,), 500, 30, 1000) is None


@given(orders, st.integers(0, 99), st.floats(1, 1.99))
def test_bases_and_logarithms(orders, seed, excess):
    group, h = Product(*orders), prod(orders)
    known = basis_of_order(group, group.stream(seed), h)
    estimated = basis_below(group, group.stream(seed), h + seed % 3, h // 50 + 1, int(h * excess))
    assert known.invariants == estimated.invariants == smith(diagonal(orders))
    assert known.generators == estimated.generators
    for x in itertools.islice(group.stream(-seed), 3):
        assert group.product(known.generators, known.log(x)) == x
        order = lcm(*(n // gcd(a, n) for a, n in zip(x, orders, strict=True)))
        assert expand(order_dividing(group, x, factor(h))) == order
        assert cyclic_log(group, group.power(x, seed), x, factor(h), factor(h)) == (seed % order, order)
        assert vector_log(orders, group.power(x, seed), x) == seed % order


@pytest.mark.parametrize(
    "group", [Product(*[2] * 14, 8), Product(*[3] * 7, 27, 9), Product(*[5] * 5, 25), Scanned(9, 3, 4, 2)]
)
def test_high_ranks(group):
    h = prod(group.orders)
    assert basis_below(group, group.stream(1), h, 1, h * 3 // 2).invariants == smith(diagonal(group.orders))


class Counted(Product):
    """A group that counts the squarings which its powers would take."""

    squarings = 0

    def power(self, x, k):
        self.squarings += k.bit_length()
        return super().power(x, k)


@pytest.mark.parametrize(
    "orders", [(2**32,), (2**33, 2**32, 4), (2**600,), (3**300, 3**70, 3), (5**90 * 2**40, 5**89 * 2**200)]
)
def test_a_logarithm_of_many_digits_takes_few_squarings_for_each(orders):
    group, h = Counted(*orders), prod(orders)
    basis = basis_of_order(group, group.stream(1), h)
    assert basis.invariants == smith(diagonal(orders))
    for x in itertools.islice(group.stream(2), 3):
        group.squarings = 0
        exponents = basis.log(x)
        assert group.squarings < 40 * h.bit_length()
        assert group.product(basis.generators, exponents) == x


def test_what_is_no_power_has_no_logarithm():
    assert cyclic_log(Product(4, 2), (0, 1), (1, 0), {2: 2}, [2]) is None
    assert vector_log((4, 2), (0, 1), (1, 1)) is None


def test_a_hopeless_search_is_refused():
    with pytest.raises(LimitError, match="search_digits"):
        Product(2**127 - 1).torsion_logarithm([(1,)], 2**127 - 1)


@given(st.integers(1, 4), st.integers(1, 720), st.randoms(use_true_random=False))
def test_quotient_against_flint(columns, modulus, rng):
    rows = [
        [rng.choice([0, 2, 6, rng.randrange(-50, 50)]) for _ in range(columns)]
        for _ in range(rng.randrange(6))
    ]
    quotient = Quotient(rows, columns, modulus)
    assert quotient.invariants == smith(rows + diagonal([modulus] * columns))
    assert not any(any(quotient.log(row)) for row in rows)
    assert [list(quotient.log(g)) for g in quotient.generators] == diagonal([1] * len(quotient.invariants))


@given(st.sampled_from([(12, 6, 2), (9, 3), (8, 4, 2), (30,)]), st.integers(0, 3), st.integers(0, 999))
def test_span_against_closure(orders, count, seed):
    group = Product(*orders)
    vectors = list(itertools.islice(group.stream(seed), count))
    closure = {group.one}
    for v in vectors:
        closure = {group.multiply(x, group.power(v, k)) for x in closure for k in range(orders[0])}
    span = Span(orders, vectors)
    assert prod(span.invariants) == len(closure)
    for x in itertools.product(*map(range, orders)):
        log = span.log(x)
        assert (log is not None) == (x in closure)
        assert log is None or group.product(span.generators, log) == x
