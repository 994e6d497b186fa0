import sys

import pytest

from qforder import BinaryForm
from qforder.interop import sage


def test_the_error_says_what_to_install(monkeypatch):
    for module in "sage.all", "passagemath_pari":
        monkeypatch.setitem(sys.modules, module, None)
    sage.start.cache_clear()
    with pytest.raises(ImportError, match="extra 'sage'"):
        BinaryForm(2, 1, 3).to_sage()
