"""The class group and units of a maximal order, from relations.

Why the result is right under GRH. Every relation is exact, so the presented group maps onto the span of
the resolved primes, and its unit is a power of the fundamental one. Every other prime below the generating
bound is written over the resolved ones, so that span is the class group. Then h'·R' is a multiple of h·R;
both lie in an interval whose ends differ by less than a factor of 2; so they are equal.
"""

from __future__ import annotations

from fractions import Fraction
from functools import cached_property

from qforder.algorithms.arithmetic.modular import kronecker
from qforder.algorithms.arithmetic.primes import primes_up_to
from qforder.algorithms.class_groups.estimate import enclose
from qforder.algorithms.class_groups.generation import generating_bound
from qforder.algorithms.forms import reduction
from qforder.algorithms.forms.arithmetic import arithmetic_for
from qforder.algorithms.forms.basics import prime_form
from qforder.algorithms.real.power_product import norm_sign
from qforder.algorithms.sieve import parameters
from qforder.algorithms.sieve.descent import Descent, Expression
from qforder.algorithms.sieve.distances import generator_at, scaled_distances
from qforder.algorithms.sieve.factor_base import FactorBase
from qforder.algorithms.sieve.polynomials import Polynomials
from qforder.algorithms.sieve.presentation import Presentation, Shortfall
from qforder.algorithms.sieve.relations import Collection
from qforder.algorithms.sieve.stages import Runner
from qforder.algorithms.types import Form, PowerProduct

_ROUNDS = 6  # of collecting more relations over one base, before a larger base is taken
_DESCENT_STEPS = 1000  # after which a prime is thought to lie outside the span
_ATTEMPTS = 12


def solve(D: int, runner: Runner) -> SieveField:
    """Return the class group of a fundamental discriminant, with the units if it is positive."""
    estimate, bound = enclose(D, 1.99), generating_bound(D)
    for attempt in range(_ATTEMPTS):
        settings = parameters.choose(D, attempt)
        base = FactorBase(D, settings.primes)
        polynomials = Polynomials(base, settings)
        relations = Collection(polynomials)
        goal = int(settings.primes * settings.surplus) + 16
        for effort in range(_ROUNDS):
            more = relations.gather(goal, runner)
            try:
                presentation = Presentation(base, relations, estimate, effort, runner)
            except Shortfall:
                pass
            else:
                descent = Descent(polynomials, presentation.resolved)
                if _generates(base, presentation.resolved, descent, bound, runner):
                    return SieveField(base, presentation, descent)
            if not more:
                break
            goal = len(relations.factors) * (9 + effort) // 8 + 8
    raise ArithmeticError("the sieve cannot match the analytic estimate: is the discriminant fundamental?")


def _generates(base: FactorBase, resolved: list[bool], descent: Descent, bound: int, runner: Runner) -> bool:
    """Return whether every prime below the bound was found in the span of the resolved ones."""
    known = {p for p, inside in zip(base.primes, resolved, strict=True) if inside}
    others = [p for p in primes_up_to(bound - 1) if p not in known and kronecker(base.D, p) >= 0]
    with runner.track("Checking the generators", len(others)) as update:
        for done, p in enumerate(others):
            form = prime_form(base.D, p)
            if form is None or descent.express(form, _DESCENT_STEPS) is None:
                return False
            update(done + 1)
    return True


class SieveField:
    """The `Field`, its `Structure` and its `Units` in one. It never changes, but for caches."""

    proven = False

    def __init__(self, base: FactorBase, presentation: Presentation, descent: Descent) -> None:
        self._D, self._base, self._presentation, self._descent = base.D, base, presentation, descent
        self.invariants = presentation.invariants

    @property
    def structure(self) -> SieveField:
        return self

    @property
    def units(self) -> SieveField | None:
        return self if self._D > 0 else None

    @cached_property
    def generators(self) -> tuple[Form, ...]:
        root, arithmetic = reduction.root_of(self._D), arithmetic_for(self._D)
        return tuple(
            arithmetic.power_product(
                [reduction.reduce(self._base.form(j), root) for j in v], list(v.values())
            )
            for v in self._presentation.generators
        )

    def log(self, form: Form) -> tuple[int, ...]:
        return self._presentation.log(self._express(form).primes) if self.invariants else ()

    @cached_property
    def norm(self) -> int:
        return norm_sign(self._D, self._unit)

    def unit(self) -> PowerProduct:
        return list(self._unit)

    @cached_property
    def _unit(self) -> PowerProduct:
        return generator_at(self._D, reduction.principal_form(self._D), self._presentation.regulator)

    def is_principal(self, form: Form) -> bool:
        return not any(self.log(form))

    def generator(self, form: Form) -> PowerProduct | None:
        distance = self.distance(form)
        return None if distance is None else generator_at(self._D, form, distance)

    def distance(self, form: Form) -> Fraction | None:
        """Return the distance of least size from the order to a form's ideal, or None if it is not principal."""
        primes, numbers = self._express(form)
        if any(self._presentation.log(primes)):
            return None
        total = self._presentation.distance(primes) + Fraction(
            int(sum(scaled_distances(self._D, numbers, 64))), 2**64
        )
        R = self._presentation.regulator
        return total - round(total / R) * R

    def _express(self, form: Form) -> Expression:
        expression = self._descent.express(form)
        assert expression is not None  # the search has no limit
        return expression
