from collections.abc import Callable
from typing import TypeAlias

from qforder.kernels.powering import Powering

_Form: TypeAlias = tuple[int, int, int]
_Matrix: TypeAlias = tuple[tuple[int, int], tuple[int, int]]

MAX_BITS: int

class LimbArithmetic(Powering):
    def __init__(self, D: int, reduce: Callable[[int, _Form], _Form]) -> None: ...

def common_steps(interval: _Matrix, /) -> _Matrix: ...
def partial_euclid(R0: int, R1: int, bound: int, /) -> tuple[int, int, int, int]: ...
