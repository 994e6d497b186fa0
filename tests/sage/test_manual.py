"""The manual's examples at a ``sage:`` prompt, run through Sage's preparser."""

import doctest
import re
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

import pytest
from sage.repl.preparse import preparse

DOC = Path(__file__).parents[2] / "doc"
PROMPT = re.compile(r"^( *)sage: ", re.M)
PAGES = sorted(page.name for page in DOC.glob("*.rst") if PROMPT.search(page.read_text(encoding="utf-8")))


def sage_names():
    modules = ["passagemath_pari", "passagemath_modules", "passagemath_flint"]
    names = {}
    for module in modules if find_spec(modules[0]) else ["sage.all"]:
        names |= {name: value for name, value in vars(import_module(module)).items() if name[0] != "_"}
    return names | {"__name__": "__main__"}


def test_the_pages_are_found():
    assert {"sage.rst", "coming_from.rst"} <= set(PAGES)


@pytest.mark.parametrize("page", PAGES)
def test_examples(page):
    text = (DOC / page).read_text(encoding="utf-8").replace(">>> ", "")
    test = doctest.DocTestParser().get_doctest(PROMPT.sub(r"\1>>> ", text), sage_names(), page, page, 0)
    for example in test.examples:
        example.source = preparse(example.source)
    report = []
    flags = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
    failed, attempted = doctest.DocTestRunner(optionflags=flags, verbose=False).run(test, out=report.append)
    assert attempted == len(PROMPT.findall(text))
    assert not failed, "".join(report)
