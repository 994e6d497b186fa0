"""Orders and logarithms of the classes (f², f·b, c) of D < 0, with neither D's factors nor its class group.

Such a class becomes principal in the order of discriminant D/f², so it lies in that order's group K for the
conductor f. These are the subgroups with easy logarithms of Castagnos and Laguillaumie.
"""

from __future__ import annotations

from math import isqrt

from qforder.algorithms.arithmetic.factoring import factor, multiply
from qforder.algorithms.arithmetic.modular import is_square
from qforder.algorithms.class_groups.conductor import Conductor
from qforder.algorithms.class_groups.form_groups import FormGroup
from qforder.algorithms.forms.basics import coprime_form
from qforder.algorithms.groups.orders import order_dividing
from qforder.algorithms.real.residue import Pair
from qforder.algorithms.types import Factorization, Form


def is_visible(D: int, form: Form) -> bool:
    """Return whether a form has that shape, and the larger order has no units but ±1."""
    a, b, _ = form
    return D < -4 * a and a > 1 and is_square(a) and b % isqrt(a) == 0


class VisibleKernel:
    """The cyclic group of a primitive form that `is_visible`."""

    def __init__(self, D: int, base: Form) -> None:
        self._D, self._base = D, base
        self._conductor = Conductor(D // base[0], factor(isqrt(base[0])), None)

    def order(self) -> Factorization:
        multiple = multiply(*(local.order_factors for local in self._conductor.locals))
        return order_dividing(FormGroup(self._D), self._base, multiple)

    def log(self, form: Form) -> int | None:
        residues, base = self._residues(form), self._residues(self._base)
        return None if residues is None or base is None else self._conductor.log(residues, base)

    def _residues(self, form: Form) -> list[Pair] | None:
        generator = self._conductor.generator_above(coprime_form(form, self._conductor.f))
        return None if generator is None else self._conductor.residues(generator)
