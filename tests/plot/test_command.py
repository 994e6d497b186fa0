import json
import sys

import pytest

from qforder.cli import main


@pytest.mark.parametrize(
    ("words", "name", "start", "title"),
    [
        ("forms -56 --no-labels", "a.png", b"\x89PNG", "4 reduced forms"),
        ("forms 136", "a.pdf", b"%PDF", "4 cycles"),
        ("topograph 1 0 -7 --depth 1", "a.SVG", b"<?xml", "period 7"),
        ("class-numbers -10^2 0 --fundamental", "a.eps", b"%!PS", "31 quadratic fields"),
    ],
)
def test_saves_the_picture(words, name, start, title, tmp_path, capsys, pyplot):
    path = tmp_path / name
    assert main(["plot", *words.split(), "--out", str(path), "--json"]) == 0
    assert path.read_bytes().startswith(start)
    output = json.loads(capsys.readouterr().out)
    assert output["file"] == str(path)
    assert title in output["title"]
    assert not pyplot.get_fignums()


@pytest.mark.parametrize(
    ("words", "status", "message"),
    [
        ("forms -56", 2, "--out"),
        ("forms -56 -o a.doc", 2, ".png"),
        ("forms -56 1 -o a.png", 2, "takes D"),
        ("forms 0 -o a.png", 2, "square"),
        ("forms -56 --depth 0 -o a.png", 2, "option of topograph"),
        ("forms -10^40 -o a.png", 3, "--limit picture_digits=none"),
        ("forms -4 -o missing/a.png", 1, "missing"),
    ],
)
def test_failures_are_one_line(words, status, message, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["plot", *words.split()]) == status
    (line,) = capsys.readouterr().err.splitlines()
    assert message in line
    assert not list(tmp_path.iterdir())


def test_missing_matplotlib(tmp_path, monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    assert main(["plot", "forms", "-4", "-o", str(tmp_path / "a.png")]) == 1
    assert "extra 'plot'" in capsys.readouterr().err
