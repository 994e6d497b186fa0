"""Binary quadratic forms, quadratic orders, their ideals and their class groups.

The names listed here, and those of ``qforder.plot``, are the public interface. Other submodules are inner
layout and may change. Each name loads on first use, so a program pays only for what it needs.
"""

from importlib import import_module as _import_module

TYPE_CHECKING = False
if TYPE_CHECKING:
    from qforder.class_group import ClassGroup
    from qforder.class_group_map import ClassGroupMap
    from qforder.classical import classical_class_number
    from qforder.compact import CompactNumber
    from qforder.factoring import factor_by_forms
    from qforder.field import QuadraticField
    from qforder.form import BinaryForm
    from qforder.form_class import FormClass
    from qforder.genus import Genus
    from qforder.ideal import Ideal
    from qforder.idoneal import euler_primality_test, is_idoneal
    from qforder.interop.check import CrossCheck, cross_check
    from qforder.kernels import kernels_available
    from qforder.limits import LimitError
    from qforder.number import QuadraticNumber
    from qforder.options import set_options
    from qforder.order import QuadraticOrder, is_discriminant, is_fundamental_discriminant
    from qforder.solutions import SolutionSet, solve_pell
    from qforder.structure import StructureRow, StructureTable
    from qforder.subgroup import ClassSubgroup
    from qforder.tables import class_numbers, tabulate
    from qforder.version import __version__

__all__ = [
    "BinaryForm",
    "ClassGroup",
    "ClassGroupMap",
    "ClassSubgroup",
    "CompactNumber",
    "CrossCheck",
    "FormClass",
    "Genus",
    "Ideal",
    "LimitError",
    "QuadraticField",
    "QuadraticNumber",
    "QuadraticOrder",
    "SolutionSet",
    "StructureRow",
    "StructureTable",
    "__version__",
    "class_numbers",
    "classical_class_number",
    "cross_check",
    "euler_primality_test",
    "factor_by_forms",
    "is_discriminant",
    "is_fundamental_discriminant",
    "is_idoneal",
    "kernels_available",
    "set_options",
    "solve_pell",
    "tabulate",
]

_HOMES = {
    "BinaryForm": "form",
    "ClassGroup": "class_group",
    "ClassGroupMap": "class_group_map",
    "ClassSubgroup": "subgroup",
    "CompactNumber": "compact",
    "CrossCheck": "interop.check",
    "FormClass": "form_class",
    "Genus": "genus",
    "Ideal": "ideal",
    "LimitError": "limits",
    "QuadraticField": "field",
    "QuadraticNumber": "number",
    "QuadraticOrder": "order",
    "SolutionSet": "solutions",
    "StructureRow": "structure",
    "StructureTable": "structure",
    "__version__": "version",
    "class_numbers": "tables",
    "classical_class_number": "classical",
    "cross_check": "interop.check",
    "euler_primality_test": "idoneal",
    "factor_by_forms": "factoring",
    "is_discriminant": "order",
    "is_fundamental_discriminant": "order",
    "is_idoneal": "idoneal",
    "kernels_available": "kernels",
    "set_options": "options",
    "solve_pell": "solutions",
    "tabulate": "tables",
}

if not TYPE_CHECKING:  # hidden from type checkers, which would otherwise accept any name

    def __getattr__(name: str) -> object:
        if name == "plot":
            return _import_module("qforder.plot")
        if name not in _HOMES:
            raise AttributeError(f"module 'qforder' has no attribute {name!r}")
        value = globals()[name] = getattr(_import_module(f"qforder.{_HOMES[name]}"), name)
        return value


def __dir__() -> list[str]:
    return [*__all__, "plot"]


del TYPE_CHECKING
