"""The group law on reduced primitive forms of one discriminant, which is not a square.

Forms are positive definite or indefinite. Results are reduced and keep the proper class.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Protocol

from qforder.algorithms.forms import composition, reduction
from qforder.algorithms.types import Form


class Arithmetic(Protocol):
    def compose(self, f: Form, g: Form, /) -> Form: ...

    def inverse(self, f: Form, /) -> Form: ...

    def power(self, f: Form, n: int, /) -> Form: ...

    def power_product(self, forms: Sequence[Form], exponents: Sequence[int], /) -> Form: ...


class PythonArithmetic:
    def __init__(self, D: int) -> None:
        self._root = reduction.root_of(D)
        self._one = reduction.principal_form(D)

    def compose(self, f: Form, g: Form, /) -> Form:
        return reduction.reduce(composition.compose(f, g)[0], self._root)

    def inverse(self, f: Form, /) -> Form:
        return reduction.reduce((f[0], -f[1], f[2]), self._root)

    def power(self, f: Form, n: int, /) -> Form:
        return self.power_product([f], [n])

    def power_product(self, forms: Sequence[Form], exponents: Sequence[int], /) -> Form:
        terms = [(f, n) if n >= 0 else (self.inverse(f), -n) for f, n in zip(forms, exponents, strict=True)]
        result = self._one
        for bit in reversed(range(max((n.bit_length() for _, n in terms), default=0))):
            result = self.compose(result, result)
            for f, n in terms:
                if n >> bit & 1:
                    result = self.compose(result, f)
        return result


def arithmetic_for(D: int) -> Arithmetic:
    """Return the fastest arithmetic for the discriminant D."""
    return PythonArithmetic(D)
