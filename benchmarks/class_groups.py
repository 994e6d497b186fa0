"""Class groups and class numbers of 6 to 18 digits beside PARI, and the peak memory at 18 digits."""

import subprocess
import sys

from benchmarks.harness import compare, fundamental_discriminants, load_pari, start
from qforder import QuadraticOrder

# VmHWM starts afresh in a new program, while getrusage would carry over this process's peak.
MEMORY = """
import re, sys, qforder
for D in sys.argv[1:]:
    qforder.QuadraticOrder(int(D)).class_group().gens()
print(int(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1]) // 1024)
"""


def class_group(D):
    """All that quadclassunit gives: the class number, the invariants, generators and the regulator."""
    order = QuadraticOrder(D)
    group = order.class_group()
    group.gens()
    if D > 0:
        order.regulator()
    return group.invariants()


def main():
    rng = start(__doc__)
    pari = load_pari()
    for D in (-4000003, 4000033, -(10**10) - 19, 10**10 + 33):  # load the kernels and FLINT
        class_group(D)
    for digits, count in (6, 300), (10, 300), (14, 200), (18, 100):
        for sign, target in (-1, 3), (1, 1.5):
            compare(
                f"class group, D {'<' if sign < 0 else '>'} 0, {digits} digits",
                fundamental_discriminants(pari, rng, digits, sign, count),
                class_group,
                pari.quadclassunit,
                target,
                lambda ours, theirs: list(ours) == list(theirs[1]),
            )
        compare(
            f"class number, D < 0, {digits} digits",
            fundamental_discriminants(pari, rng, digits, -1, count),
            lambda D: QuadraticOrder(D).class_number(),
            pari.qfbclassno,
            1,
        )
    if sys.platform == "linux":
        inputs = [D for sign in (-1, 1) for D in fundamental_discriminants(pari, rng, 18, sign, 50)]
        peak = subprocess.check_output([sys.executable, "-c", MEMORY, *map(str, inputs)], text=True)
        print(f"peak memory of a process that does 100 groups of 18 digits: {peak.strip()} MB (target 200)")


if __name__ == "__main__":
    main()
