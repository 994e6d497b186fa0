import json

import pytest

from qforder.cli import main


@pytest.fixture
def run(capsys):
    def run(line, status=0):
        assert main(line.split()) == status
        return capsys.readouterr()

    return run


def test_solve_lists_a_finite_set(run):
    assert run("solve 2 1 2 17").out == "4 solutions:\n(-3, 1)\n(3, -1)\n(-1, 3)\n(1, -3)\n"
    assert json.loads(run("solve -2 0 -1 -16 --json").out) == {
        "form": [-2, 0, -1],
        "m": -16,
        "solvable": True,
        "finite": True,
        "representatives": [[0, 4]],
        "solutions": [[0, 4], [0, -4]],
    }
    assert run("solve 2 0 1 16 --primitive").out == "no solution\n"


def test_solve_gives_the_classes_of_an_infinite_set(run):
    lines = run("solve 55 315 451 -3971").out.splitlines()
    assert lines[0] == "infinitely many solutions, in 6 classes; the smallest of each:"
    assert lines[7:] == ["automorph: ((-156, -451), (55, 159))"]


def test_solve_samples_infinitely_many_classes(run):
    record = json.loads(run("solve 1 0 -1 0 --json").out)
    assert record["finite"] is False
    assert [abs(x) for x, _ in record["solutions"]] == [0, 1, 1, 1, 1, 2, 2, 2, 2, 3]


def test_bound_and_count(run):
    assert run("pell 2 --bound 3").out.splitlines()[1:] == list(
        map(str, [(1, 0), (-1, 0), (3, 2), (-3, -2), (-3, 2), (3, -2)])
    )
    assert json.loads(run("pell 2 --count 3 --json").out)["solutions"] == [[1, 0], [-1, 0], [3, 2]]
    assert json.loads(run("pell 2 --count 10^30 --bound 2 --json").out)["solutions"] == [[1, 0], [-1, 0]]


def test_pell(run):
    assert run("pell 61").out.endswith("fundamental solution for N = 1: (1766319049, 226153980)\n")
    record = json.loads(run("pell 61 -1 --json").out)
    assert record["representatives"] == [[29718, 3805]]
    assert record["fundamental_solution"] == [1766319049, 226153980]
    assert run("pell 34 -1").out == "no solution\n"
    assert run("pell 4").out == "2 solutions:\n(1, 0)\n(-1, 0)\n"
    assert "automorph" in run("pell 0").out


def test_a_solution_past_pythons_cap_on_digits(run):
    for option in "", "--json":
        assert len(run(f"pell 10^9+7 {option}").out) > 2 * 6300


def test_a_unit_past_the_limit(run):
    assert "--limit number_digits=none" in run("pell 10^9+7 --limit number_digits=100", 3).err
    printed = run("pell 10^9+7 4 --limit number_digits=100")
    assert "(2, 0)" in printed.out
    assert "left out" in printed.err


def test_solvable(run):
    assert run("pell 10^18+9 -1 --solvable").out == "solvable\n"
    assert run("pell 34 -1 --solvable", 1).out == "no solution\n"


def test_given_primes(run):
    line = "solve 1 0 1 (10^99+289)*(10^100+949) --prime 10^99+289"
    assert run(f"{line} --prime 10^100+949").out.startswith("16 solutions")
    assert "factorization" in run(line, 2).err


def test_factor(run):
    assert run("factor 1 360 2^67-1").out.splitlines() == [
        "1 = 1",
        "360 = 2^3 * 3^2 * 5",
        "147573952589676412927 = 193707721 * 761838257287",
    ]
    assert json.loads(run("factor 12 --algorithm classno --json").out) == {
        "n": 12,
        "factors": [[2, 2], [3, 1]],
    }


@pytest.mark.parametrize(
    "line",
    [
        "solve 1 0 1",
        "solve 1 0 1 2.5",
        "solve 1 0 1 5 --count -1",
        "solve 1 0 1 5 --bound -1",
        "solve 1 0 1 5 --prime 1",
        "pell x",
        "factor 0",
        "factor -6",
        "factor 6 --algorithm rho",
    ],
)
def test_bad_arguments_get_one_line(run, line):
    printed = run(line, 2)
    assert (printed.out, printed.err.count("\n")) == ("", 1)
