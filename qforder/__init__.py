"""Binary quadratic forms, quadratic orders, their ideals and their class groups.

The names listed here are the public interface. Submodules are inner layout and may change.
"""

from qforder.class_group import ClassGroup
from qforder.form import BinaryForm
from qforder.form_class import FormClass
from qforder.kernels import kernels_available
from qforder.limits import LimitError
from qforder.options import set_options
from qforder.order import QuadraticOrder, is_discriminant, is_fundamental_discriminant
from qforder.subgroup import ClassSubgroup
from qforder.version import __version__

__all__ = [
    "BinaryForm",
    "ClassGroup",
    "ClassSubgroup",
    "FormClass",
    "LimitError",
    "QuadraticOrder",
    "__version__",
    "is_discriminant",
    "is_fundamental_discriminant",
    "kernels_available",
    "set_options",
]
