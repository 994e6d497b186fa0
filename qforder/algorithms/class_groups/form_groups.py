"""Classes of forms as a `Group`, for the generic algorithms."""

from __future__ import annotations

from collections.abc import Sequence
from math import sqrt

from qforder import kernels
from qforder.algorithms.forms.arithmetic import arithmetic_for
from qforder.algorithms.forms.reduction import principal_form
from qforder.algorithms.groups.group import DictTable, Group, ScanTable, Table
from qforder.algorithms.real.infrastructure import Infrastructure
from qforder.algorithms.real.windows import windows_for
from qforder.algorithms.types import Form

# What a giant step costs, in units of distance covered by baby steps.
_GIANT_COST = 25
_MOST_WINDOWS = 2e7  # their total length in one table


class FormGroup(Group[Form]):
    """The group law on reduced forms. As it stands it is the class group of D < 0, with one form a class."""

    def __init__(self, D: int) -> None:
        self.D = D
        self.one = principal_form(D)
        self._arithmetic = arithmetic_for(D)

    def multiply(self, x: Form, y: Form, /) -> Form:
        return self._arithmetic.compose(x, y)

    def power(self, x: Form, n: int, /) -> Form:
        return self._arithmetic.power(x, n)

    def product(self, elements: Sequence[Form], exponents: Sequence[int], /) -> Form:
        return self._arithmetic.power_product(elements, exponents)

    def element(self, form: Form) -> Form:
        """Return the element for a reduced form."""
        return form

    def table(self, entries: int, lookups: int) -> Table[Form]:
        if kernels.compiled("steps"):
            from qforder.kernels import steps

            if self.D.bit_length() <= steps.BITS:
                return steps.FormTable(self.D, entries)
        return DictTable(self.multiply)


class LabelledGroup(FormGroup):
    """Real classes, wide or narrow, when every reduced form has been labelled with one form of its class."""

    def __init__(self, D: int, labels: dict[Form, Form]) -> None:
        super().__init__(D)
        self._labels = labels
        self.one = labels[self.one]

    def element(self, form: Form) -> Form:
        return self._labels[form]

    def multiply(self, x: Form, y: Form, /) -> Form:
        return self._labels[super().multiply(x, y)]

    def power(self, x: Form, n: int, /) -> Form:
        return self._labels[super().power(x, n)]

    def table(self, entries: int, lookups: int) -> Table[Form]:
        return DictTable(self.multiply)


class CycleGroup(FormGroup):
    """The wide class group of a real order, in which any form of a cycle stands for its class."""

    def __init__(self, infrastructure: Infrastructure) -> None:
        super().__init__(infrastructure.D)
        self._infrastructure = infrastructure

    def is_one(self, x: Form) -> bool:
        return self._infrastructure.is_principal(x)

    def table(self, entries: int, lookups: int) -> Table[Form]:
        cycle = self._infrastructure
        balanced = min(sqrt(_GIANT_COST * cycle.regulator * lookups / entries), _MOST_WINDOWS / entries)
        length = max(balanced, 12 * cycle.margin)
        # Windows cost their length once an entry and a turn of giant steps once a look-up. A scan needs no
        # new window, but a turn with the principal window's longer steps for each entry and look-up.
        windows = entries * min(length, cycle.regulator) + lookups * _GIANT_COST * cycle.regulator / length
        scan = entries * lookups * _GIANT_COST * (8 + cycle.regulator / (2 * cycle.window))
        return ScanTable(self) if scan < windows else _WindowTable(self, cycle, length, entries)


class _WindowTable:
    """Each entry is a window on its cycle, and a look-up takes giant steps once round its own."""

    def __init__(self, group: CycleGroup, cycle: Infrastructure, length: float, entries: int) -> None:
        self._group, self._length, self._margin = group, length, cycle.margin
        self._windows = windows_for(cycle.D, entries * min(length, cycle.regulator + 8))
        self._size = 0
        scratch = windows_for(cycle.D, min(length, cycle.regulator))
        closed, stride, advance = scratch.lay(cycle.one, length, cycle.margin + 1, -1)
        if closed:  # every cycle is as short: store each one whole
            self._length = cycle.reach
        self._giant = (stride, advance, 0 if closed else cycle.reach)

    def insert(self, start: Form, step: Form, count: int, /) -> None:
        for number in range(self._size, self._size + count):
            self._windows.lay(start, self._length, self._margin, number)
            start = self._group.multiply(start, step)
        self._size += count

    def find(self, start: Form, step: Form, count: int, /) -> tuple[int, int] | None:
        for i in range(count):
            if match := self._windows.seek(start, *self._giant, self._margin, False):
                return i, int(match[1])
            start = self._group.multiply(start, step)
        return None
