"""Binary quadratic forms, quadratic orders, their ideals and their class groups.

The names listed here are the public interface. Submodules are inner layout and may change.
"""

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
