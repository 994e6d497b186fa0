"""The equation f(x, y) = m for a primitive indefinite form f = (a, b, c) and m ≠ 0.

A solution is a number β = ax + (b − √D)y/2 of norm am, and its orbit is β times the units of norm 1. The
orbit that belongs to g = (m, B, ·) consists of the generators of ideal(f)·conjugate(ideal(g)) whose norm
has the sign of am. They stay power products, and one is written out only when it is the next to be listed.

Along an orbit x and y have the shape Aεⁿ + Bε⁻ⁿ, so max(|x|, |y|) is strictly convex in n: it falls to the
smallest solution, and rises from there both ways.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import cached_property
from heapq import merge
from operator import itemgetter
from typing import Protocol, TypeAlias

from gmpy2 import mpz

from qforder.algorithms.arithmetic.modular import floor_sqrt
from qforder.algorithms.equations.automorphs import fundamental_automorph
from qforder.algorithms.equations.leading_forms import leading_forms
from qforder.algorithms.equations.points import Point, image, rank, size, upper
from qforder.algorithms.forms.basics import discriminant, matrix_inverse
from qforder.algorithms.forms.composition import compose
from qforder.algorithms.real import power_product
from qforder.algorithms.real.infrastructure import Infrastructure
from qforder.algorithms.types import Factorization, Form, Matrix, PowerProduct
from qforder.limits import check_limit

# A solution with its sort key, which starts with its bit length. Or ((n,), None): a promise that the
# rest of this orbit has at least n bits, which lets smaller solutions go first before any is written out.
_Entry: TypeAlias = tuple[tuple[int, ...], Point | None]

# Logarithms are integers, in units of 2^−_PLACES, and off by less than 2 units.
_PLACES = 48
_LARGE = 10**14  # up to this discriminant the unit costs no more than a millisecond or two
_SHORT_BITS = 1 << 15  # a solution this long is written out sooner than a shorter one is searched for


class RealOrder(Protocol):
    """What the equation needs to know of the order of its discriminant."""

    def unit(self) -> PowerProduct:
        """Return the fundamental unit, above 1."""

    def is_principal(self, form: Form, narrow: bool) -> bool: ...

    def generator(self, form: Form, narrow: bool) -> PowerProduct | None:
        """Return a generator of the ideal [|a|, (−b + √D)/2], if `narrow` one of norm a."""

    def nearby(self) -> Infrastructure:
        """Return the start of the principal cycle, which is cheap at every size."""


class IndefiniteSolutions:
    def __init__(
        self, form: Form, m: int, factors: Callable[[], Factorization], primitive: bool, order: RealOrder
    ) -> None:
        self._form, self._m, self._factors, self._primitive = form, m, factors, primitive
        self._order = order
        self._units = _Units(form, order)
        self._found: list[_Orbit] | None = None

    def _quotients(self) -> Iterator[tuple[int, int, Form]]:
        """Yield (j, d, h) for each candidate g for m/j²: its β would generate d·ideal(h)."""
        D = discriminant(self._form)
        for j, (a, b, c) in leading_forms(D, self._m, self._factors(), self._primitive):
            h, d = compose(self._form, (a, -b, c))
            yield j, d, h

    def _search(self) -> Iterator[_Orbit]:
        for j, d, h in self._quotients():
            if h[0] == 1:  # the candidate is the form itself, so the solution is (j, 0)
                yield _Orbit(self._form, self._m, self._units, (j, 0))
            elif (product := self._order.generator(h, True)) is not None:
                yield _Orbit(self._form, self._m, self._units, [*product, ((j * d, 0, 1), 1)])

    def _orbits(self) -> list[_Orbit]:
        if self._found is None:
            self._found = list(self._search())
        return self._found

    def is_empty(self) -> bool:
        if self._found is not None:
            return not self._found
        return not any(h[0] == 1 or self._order.is_principal(h, True) for _, _, h in self._quotients())

    def is_finite(self) -> bool:
        return self.is_empty()

    def one(self) -> Point | None:
        best = None
        for orbit in self._search():
            if best is None or orbit.least_bits < best.least_bits:
                best = orbit
            if best.least_bits <= _SHORT_BITS + self._m.bit_length():
                break
        return None if best is None else _plain(best.smallest())

    def representatives(self) -> list[Point]:
        # The longest goes first, so that one past the limit on digits is refused before any work is done.
        orbits = sorted(self._orbits(), key=lambda orbit: -orbit.least_bits)
        return sorted((_plain(orbit.smallest()) for orbit in orbits), key=rank)

    def ascending(self, bound: int | None) -> Iterator[Point]:
        for key, point in merge(*(orbit.entries() for orbit in self._orbits()), key=itemgetter(0)):
            if bound is not None and key > (bound.bit_length(), bound + 1):
                return
            if point is not None:
                yield _plain(point)


class _Units:
    """The least unit ε > 1 of norm 1, in the three shapes that orbits use; each is found when first asked."""

    def __init__(self, form: Form, order: RealOrder) -> None:
        self._form, self._order = form, order
        self.D = discriminant(form)

    @cached_property
    def product(self) -> PowerProduct:
        unit = self._order.unit()
        return unit if power_product.norm_sign(self.D, unit) > 0 else power_product.raised(unit, 2)

    @cached_property
    def logarithm(self) -> int:
        return _logarithm(self.D, self.product)

    def lower_bounds(self) -> Iterator[int]:
        """Yield lower bounds for ln ε, the cheap one first: short solutions need no unit of a large order."""
        if self.D > _LARGE and not (start := self._order.nearby()).closed:
            yield int(start.window / 2) << _PLACES
        yield self.logarithm - 2

    @cached_property
    def automorphs(self) -> tuple[Matrix, Matrix]:
        """The matrices of ε and 1/ε."""
        M = fundamental_automorph(self._form, self._order.unit())
        return M, matrix_inverse(M)


class _Orbit:
    """One orbit, given by any of its numbers β as a power product, or by its smallest point.

    Every point in it has a coordinate of at least `least_bits` bits.
    """

    def __init__(self, form: Form, m: int, units: _Units, member: PowerProduct | Point) -> None:
        self._form, self._m, self._units = form, m, units
        self._smallest: Point | None = None
        self.least_bits = 0
        if isinstance(member, tuple):
            self._smallest = member
        else:
            self._centre(member)

    def _centre(self, beta: PowerProduct) -> None:
        """Multiply β by the power of ε that makes it closest in size to its conjugate."""
        a, b, _ = self._form
        D, norm = self._units.D, abs(a * self._m)
        log_norm = _logarithm(D, [((norm, 0, 1), 1)])
        self._beta, n = beta, 0
        # The skew is ln|β/conjugate(β)|, to 6 units. A factor ε raises it by 2 ln ε.
        skew = 2 * _logarithm(D, beta) - log_norm
        if abs(skew) > next(self._units.lower_bounds()):
            log_unit = self._units.logarithm
            while abs(skew) > log_unit + 32:
                n += (skew + log_unit) // (2 * log_unit)
                self._beta = beta + power_product.raised(self._units.product, -n)
                skew = 2 * _logarithm(D, self._beta) - log_norm
        # Throughout the orbit, β or its conjugate is at least √norm·exp(gap/2), and at most height·size.
        gap = abs(skew) - 100
        height = abs(a) + abs(b) + floor_sqrt(D) + 1
        self.least_bits = _bits_below(gap) // 2 + (norm.bit_length() - 1) // 2 - height.bit_length()

    def _gaps(self, point: Point) -> Iterator[int]:
        """Yield lower bounds, above the point's own, for the bit length of the rest of its orbit.

        If (t + u√D)/2 takes it to another point, their determinant is mu; and |u|√D ≥ ε − 1/ε ≥ ε/2.
        """
        own = size(point).bit_length()
        for log_unit in self._units.lower_bounds():
            log_u = _bits_below(log_unit) - self._units.D.bit_length() // 2 - 2
            if (bits := log_u + self._m.bit_length() - 2 - own) > own:
                yield bits

    def smallest(self) -> Point:
        if self._smallest is None:
            a, b, _ = self._form
            instead = "ask only whether there is a solution, or for those up to a bound"
            digits = self.least_bits * 30103 // 100000
            check_limit("number_digits", digits, "writing out the next solution", instead)
            u, v, z = power_product.expand(self._units.D, self._beta)
            point = upper((mpz(u) + b * mpz(v)) // (a * z), -2 * mpz(v) // z)
            if not any(self._gaps(point)):
                for M in self._units.automorphs:
                    while rank(neighbour := image(M, point)) < rank(point):
                        point = neighbour
            self._smallest = point
        return self._smallest

    def entries(self) -> Iterator[_Entry]:
        yield (self.least_bits,), None
        point = self.smallest()
        yield _entry(point)
        for bits in self._gaps(point):
            yield (bits,), None
        yield from merge(*(_ray(M, point) for M in self._units.automorphs), key=itemgetter(0))


def _ray(M: Matrix, point: Point) -> Iterator[_Entry]:
    point = mpz(point[0]), mpz(point[1])
    while True:
        point = image(M, point)
        yield _entry(point)


def _entry(point: Point) -> _Entry:
    key = rank(point)
    return (key[0].bit_length(), *key), point


def _plain(point: Point) -> Point:
    return int(point[0]), int(point[1])


def _logarithm(D: int, product: PowerProduct) -> int:
    return power_product.fixed_logarithm(D, product, _PLACES)


def _bits_below(log: int) -> int:
    """Return an n with 2ⁿ ≤ exp(log); the constant is just below 1/ln 2."""
    return log * 1442695040888963 // (10**15 << _PLACES) if log >= 0 else -1
