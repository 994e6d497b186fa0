"""What all mathematical objects share: immutability in copies, notebook display, and the way to other systems.

The conversions live above the objects, in ``qforder.interop``, and load on first use.
"""

from __future__ import annotations

from importlib import import_module
from typing import Any, TypeVar

_Self = TypeVar("_Self")
_SYSTEMS = {"cypari2": "pari", "sage": "sage", "sympy": "sympy"}


def _converter(system: str) -> Any:
    return import_module(f"qforder.interop.{system}")


def from_foreign(value: Any) -> Any:
    """Return the qforder object, int or Fraction for a PARI, Sage or SymPy object, and others unchanged."""
    system = _SYSTEMS.get(type(value).__module__.partition(".")[0])
    return value if system is None else _converter(system).convert_from(value)


class MathObject:
    """An immutable object that other systems can take in."""

    __slots__ = ()

    def _latex_(self) -> str:
        raise NotImplementedError

    def _repr_latex_(self) -> str:
        return f"$\\displaystyle {self._latex_()}$"

    def __copy__(self: _Self) -> _Self:
        return self

    def __deepcopy__(self: _Self, memo: object) -> _Self:
        return self

    def to_pari(self) -> Any:
        """Return the PARI counterpart, as a cypari2 object."""
        return _converter("pari").convert_to(self)

    def to_sage(self) -> Any:
        """Return the Sage counterpart."""
        return _converter("sage").convert_to(self)

    def to_sympy(self) -> Any:
        """Return the SymPy counterpart."""
        return _converter("sympy").convert_to(self)

    def __pari__(self) -> Any:
        return self.to_pari()

    def _sage_(self) -> Any:
        return self.to_sage()

    def _sympy_(self) -> Any:
        return self.to_sympy()
