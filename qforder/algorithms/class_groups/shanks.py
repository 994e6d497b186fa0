"""The class group of a maximal order by Shanks's baby steps and giant steps.

Under GRH a short Euler product confines h to an interval whose ends differ by less than a factor 2. Prime
forms are added to the Sylow bases until no proper multiple of the order of their span is in the interval.
That span is then the whole group, whatever its rank; no bound on the generators is needed.
"""

from __future__ import annotations

from collections.abc import Iterator
from math import log, prod, sqrt

from qforder.algorithms.class_groups.estimate import enclose
from qforder.algorithms.class_groups.form_groups import BasisStructure, CycleGroup, FormGroup
from qforder.algorithms.class_groups.model import Structure
from qforder.algorithms.forms.basics import prime_forms
from qforder.algorithms.forms.reduction import reduce, root_of
from qforder.algorithms.groups.basis import basis_below, basis_of_order
from qforder.algorithms.real.infrastructure import Infrastructure
from qforder.algorithms.types import Form


def candidates(D: int) -> Iterator[Form]:
    """Yield reduced forms that generate the class group, wide or narrow, of any order."""
    root = root_of(D)
    return (reduce(form, root) for form in prime_forms(D))


def structure(D: int, cycle: Infrastructure | None) -> Structure:
    """Return the wide class group of a fundamental D, under GRH; ``cycle`` is for D > 0."""
    regulator = 1.0 if cycle is None else cycle.regulator
    # The giant steps cover about h/√(x ln x), so x near h^(2/5) balances them against the product.
    terms = int(6 * (sqrt(abs(D)) / regulator) ** 0.4)
    low, centre, high = (value / regulator for value in enclose(D, 1.9, terms))
    spread = int(centre / sqrt((terms + 32) * log(terms + 32))) + 1
    group = FormGroup(D) if cycle is None else CycleGroup(cycle)
    basis = basis_below(group, candidates(D), int(centre), spread, int(high * (1 + 2.0**-30)))
    if prod(basis.invariants) < low * (1 - 2.0**-30):
        raise ArithmeticError(f"the class number of {D} is outside the interval that GRH gives")
    return BasisStructure(group, basis, proven=False)


def structure_of_order(group: FormGroup, h: int) -> Structure:
    """Return the structure of a group of classes whose order h is proven."""
    basis = basis_of_order(group, map(group.element, candidates(group.D)), h)
    return BasisStructure(group, basis, proven=True)
