"""Pell's equation and factoring against SymPy, and the time for a prime of 100 digits."""

import signal
from math import isqrt
from statistics import median

import sympy
from sympy.solvers.diophantine.diophantine import diop_DN

from benchmarks.harness import compare, load_pari, start, timed
from qforder import BinaryForm, factor_by_forms, solve_pell

PATIENCE = 1  # seconds after which diop_DN is stopped, which can only lower the ratio


def radicands(rng, count):
    return [d for d in (rng.randrange(10**9, 10**10) for _ in range(count)) if isqrt(d) ** 2 != d]


def fundamental_solution(d):
    return [next((x, y) for x, y in solve_pell(d) if y > 0)]


def classes(equation):
    return solve_pell(*equation).representatives()


def sympy_classes(equation):
    """Return the equation and SymPy's solutions, or None for them once its time is up."""

    def stop(*_):
        raise TimeoutError

    signal.signal(signal.SIGVTALRM, stop)
    signal.setitimer(signal.ITIMER_VIRTUAL, PATIENCE)
    try:
        return equation, diop_DN(*equation)
    except TimeoutError:
        return equation, None
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)


def same_classes(ours, answer):
    equation, theirs = answer
    S = solve_pell(*equation)
    if theirs is None:
        return all(pair in S for pair in ours)
    # SymPy may list one class twice, so only each of its solutions is matched with one of ours.
    return bool(ours) == bool(theirs) and all(any(S.are_equivalent(s, t) for s in ours) for t in theirs)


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
        compare(label, equations, classes, sympy_classes, 10, same_classes)

    compare("Pell, N = 1, 10 digits", radicands(rng, 61), fundamental_solution, lambda d: diop_DN(d, 1), 10)
    compare_classes("Pell, N = -1, 10 digits", [(d, -1) for d in radicands(rng, 21)])
    compare_classes("Pell, random |N| < 1000", [(d, rng.randrange(-999, 1000)) for d in radicands(rng, 11)])
    compare_classes("Pell, solvable N", solvable_equations(rng, 11))

    def prime(digits):
        return int(pari.nextprime(rng.randrange(32 * 10 ** (digits - 2), 10**digits)))

    for algorithm in None, "squfof":
        compare(
            f"18-digit semiprimes, {algorithm or 'default'}",
            [prime(9) * prime(9) for _ in range(31)],
            lambda n, algorithm=algorithm: factor_by_forms(n, algorithm=algorithm),
            sympy.factorint,
            1,
        )

    f = BinaryForm(1, 0, 1)
    primes = [p for p in (prime(100) for _ in range(40)) if p % 4 == 1]
    seconds = median(timed(f.solve_integer, p)[0] for p in primes)
    print(f"{'x^2 + y^2 = proven prime, 100 digits':<40} qforder {seconds * 1e3:10.4f} ms")


if __name__ == "__main__":
    main()
