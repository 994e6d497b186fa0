from collections.abc import Callable
from typing import Literal, TypeAlias, overload

from qforder.kernels.powering import Powering

_Form: TypeAlias = tuple[int, int, int]
_Matrix: TypeAlias = tuple[tuple[int, int], tuple[int, int]]

MAX_BITS: int

class WordArithmetic(Powering):
    def __init__(self, D: int, reduce: Callable[[int, _Form], _Form]) -> None: ...

@overload
def reduce(form: _Form, root: int, with_matrix: Literal[False], /) -> _Form | None: ...
@overload
def reduce(form: _Form, root: int, with_matrix: Literal[True], /) -> tuple[_Form, _Matrix] | None: ...
