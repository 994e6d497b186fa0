"""Binary quadratic forms, quadratic orders, their ideals and their class groups.

The names listed here are the public interface. Submodules are inner layout and may change.
"""

from qforder.kernels import kernels_available
from qforder.limits import LimitError
from qforder.options import set_options
from qforder.version import __version__

__all__ = ["LimitError", "__version__", "kernels_available", "set_options"]
