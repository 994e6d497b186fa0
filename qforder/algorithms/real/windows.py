"""Stretches of cycles laid down by baby steps, and giant steps that look for them.

Forms are keyed by their ideals, (|a|, b). Only every SPACING-th form of a window is stored, so a look-up
tries that many neighbours in a row.
"""

from __future__ import annotations

from fractions import Fraction
from typing import TYPE_CHECKING

from qforder import kernels
from qforder.algorithms.forms.arithmetic import arithmetic_for
from qforder.algorithms.forms.reduction import rho
from qforder.algorithms.real.distance import Ruler
from qforder.algorithms.types import Form

if TYPE_CHECKING:
    from qforder.kernels import steps

SPACING = 8


class Windows:
    def __init__(self, D: int) -> None:
        self._ruler = Ruler(D)
        self._arithmetic = arithmetic_for(D)
        self._stored: dict[tuple[int, int], tuple[int, float]] = {}

    def lay(self, form: Form, length: float, margin: float, label: int) -> tuple[bool, Form, float]:
        """Store the stretch of that length from a reduced form, under the label, or if it is −1 by distance.

        If the cycle closes first, return True, the form at which it does, and its length. Otherwise return
        False, and the last stored form that is at least ``margin`` short of the end, with its distance.
        """
        origin = (abs(form[0]), form[1])
        distance = Fraction(0)  # an exact sum of the rounded steps
        mark = (form, 0.0)
        while True:
            value = float(distance) if label < 0 else label
            self._stored.setdefault((abs(form[0]), form[1]), (form[0], value))
            if distance >= length:
                return False, *mark
            if distance <= length - margin:
                mark = (form, float(distance))
            block = 0.0
            for _ in range(SPACING):
                block += self._ruler.step(form)
                form, _ = rho(form, self._ruler.root)
                if (abs(form[0]), form[1]) == origin:
                    return True, form, float(distance) + block
            distance += Fraction(block)

    def seek(
        self, form: Form, stride: Form, advance: float, reach: float, margin: float, mirrored: bool
    ) -> tuple[float, float, bool] | None:
        """Multiply by the principal ``stride``, at distance ``advance``, until a window or ``reach`` is met.

        Return the distance covered, the value stored where it ends, and whether the signs of a differ there.
        If ``mirrored``, the principal window also stands for its reflection, at negative distances.
        """
        distance = Fraction(0)
        while True:
            row = [form]
            for _ in range(SPACING):
                a, b, c = row[-1]
                if (abs(a), b) in self._stored:
                    stored, value = self._stored[abs(a), b]
                    return float(distance) + sum(map(self._ruler.step, row[:-1])), value, stored != a
                if mirrored and (abs(c), b) in self._stored:
                    # If (c, b, a) is at distance d, the right neighbour of (a, b, c) is at −d.
                    stored, value = self._stored[abs(c), b]
                    return float(distance) + sum(map(self._ruler.step, row)), -value, stored != c
                row.append(rho(row[-1], self._ruler.root)[0])
            if distance >= reach:
                return None
            form, shift = self._arithmetic.compose_with_distance(form, stride)
            if abs(shift) >= margin:
                raise ArithmeticError("a giant step strayed past its margin")
            distance += Fraction(advance + shift)


def windows_for(D: int, length: float) -> Windows | steps.Windows:
    """Return the fastest empty table for windows of about that total length."""
    if kernels.compiled("steps"):
        from qforder.kernels import steps

        if D.bit_length() <= steps.BITS:
            return steps.Windows(D, int(length / SPACING))
    return Windows(D)
