"""The examples of doc/cli.rst print what the page shows. A ``cat`` there supplies the file that it shows."""

import doctest
import io
import re
import shlex
import textwrap
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path

import pytest

from qforder.cli import main

PAGE = (Path(__file__).parents[2] / "doc" / "cli.rst").read_text(encoding="utf-8")
BLOCKS = [textwrap.dedent(block) for block in re.findall(r"code-block:: console\n\n((?:   .*\n|\n)+)", PAGE)]


def test_every_example_is_found():
    assert sum(block.count("$ qforder") for block in BLOCKS) == PAGE.count("$ qforder") > 0


@pytest.mark.parametrize("block", BLOCKS, ids=lambda block: block.split("\n")[0][2:])
def test_example(block, tmp_path, monkeypatch):
    for word, library in ("--out", "pyarrow"), ("qforder check", "cypari2"), ("qforder plot", "matplotlib"):
        if word in block:
            pytest.importorskip(library)
    monkeypatch.chdir(tmp_path)
    for example in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
        command, _, shown = example.partition("\n")
        program, *words = shlex.split(command)
        if program == "cat":
            Path(words[0]).write_text(shown, encoding="utf-8")
            continue
        with redirect_stdout(io.StringIO()) as screen, redirect_stderr(screen):
            status = main(words)
        printed = screen.getvalue().strip()
        assert doctest.OutputChecker().check_output(shown.strip(), printed, doctest.ELLIPSIS), printed
        assert (status != 0) == ("qforder: " in shown)
