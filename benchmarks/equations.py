"""Pell's equation and factoring against SymPy, and a definite equation against PARI."""

from math import isqrt

import sympy
from sympy.solvers.diophantine.diophantine import diop_DN

from benchmarks.harness import compare, load_pari, start
from qforder import BinaryForm, factor_by_forms, solve_pell


def radicands(rng, count):
    return [d for d in (rng.randrange(10**9, 10**10) for _ in range(count)) if isqrt(d) ** 2 != d]


def fundamental_solution(d):
    return [next((x, y) for x, y in solve_pell(d) if y > 0)]


def classes(equation):
    return solve_pell(*equation).representatives()


def same_classes(equation):
    """Return a test that two lists meet the same classes of solutions."""

    def agree(ours, theirs):
        S = solve_pell(*equation)
        theirs = [(int(x), int(y)) for x, y in theirs]
        # SymPy may give one of two conjugate classes, and one class twice.
        theirs += [(-x, y) for x, y in theirs]
        return all(any(S.are_equivalent(s, t) for s in ours) for t in theirs) and bool(ours) == bool(theirs)

    return agree


def solvable_equations(rng, count):
    """Return (d, N) with a small N that the principal cycle represents, anywhere along its length."""
    equations = []
    for d in radicands(rng, count):
        cycle = BinaryForm(1, 0, -d).reduced_form().cycle()
        equations.append((d, rng.choice([a for a, _, _ in cycle if abs(a) > 1])))
    return equations


def main():
    rng = start(__doc__)
    pari = load_pari()
    print("SymPy", sympy.__version__)
    fundamental_solution(10**9 + 9), factor_by_forms(10**18 + 1), diop_DN(61, 1)  # load the modules

    def compare_classes(label, equations):
        def agree(ours, theirs):
            return same_classes(theirs[0])(ours, theirs[1])

        compare(label, equations, classes, lambda equation: (equation, diop_DN(*equation)), 10, agree)

    compare("Pell, N = 1, 10 digits", radicands(rng, 61), fundamental_solution, lambda d: diop_DN(d, 1), 10)
    compare_classes("Pell, N = -1, 10 digits", [(d, -1) for d in radicands(rng, 21)])
    compare_classes("Pell, random |N| < 1000", [(d, rng.randrange(-999, 1000)) for d in radicands(rng, 9)])
    compare_classes("Pell, solvable N", solvable_equations(rng, 9))

    def prime(digits):
        return int(pari.nextprime(rng.randrange(32 * 10 ** (digits - 2), 10**digits)))

    for algorithm in None, "squfof":
        compare(
            f"18-digit semiprimes, {algorithm or 'default'}",
            [prime(9) * prime(9) for _ in range(41)],
            lambda n, algorithm=algorithm: factor_by_forms(n, algorithm=algorithm),
            sympy.factorint,
            1,
        )

    f = BinaryForm(1, 0, 1)
    primes = [p for p in (prime(100) for _ in range(40)) if p % 4 == 1]
    compare(
        "x^2 + y^2 = 100-digit prime (PARI)",
        primes,
        f.solve_integer,
        lambda p: pari.qfbsolve(pari.Qfb(1, 0, 1), p),
        0,
        lambda ours, theirs: sorted(map(abs, ours)) == sorted(abs(int(x)) for x in theirs),
    )


if __name__ == "__main__":
    main()
