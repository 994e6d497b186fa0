"""Tables over ranges against loops over PARI, on one core: ``python -m benchmarks.tables``.

PARI runs on a random sample of each range, and its time is scaled to the whole. ``--full`` runs it on all.
"""

import statistics
import subprocess
import sys
import tempfile

import pyarrow.parquet

from benchmarks.harness import load_pari, start, timed
from qforder import class_numbers, is_discriminant, tabulate

# Linux only. The peak that getrusage reports would start at the parent's.
PEAK_MEMORY = """
import re, sys, tempfile, qforder
qforder.set_options(threads=1, progress=False)
with tempfile.TemporaryDirectory() as folder:
    qforder.tabulate(-int(sys.argv[1]), 0, folder)
print(re.search("VmHWM:(.*)kB", open("/proc/self/status").read())[1])
"""


def pari_loop(pari, rng, call, discriminants, size):
    """Return the time of a loop inside GP over all the discriminants, and its answers on the sample."""
    sample = discriminants if "--full" in sys.argv else rng.sample(discriminants, size)
    seconds, answers = timed(pari(f"v -> [{call} | D <- v]"), pari(sample))
    return seconds * len(discriminants) / len(sample), dict(zip(sample, answers, strict=True))


def report(label, ours, theirs, target=None):
    verdict = (
        "" if target is None else f"(target {target}x: {'met' if theirs >= target * ours else 'MISSED'})"
    )
    print(
        f"{label:<44} qforder {ours:8.3f} s   PARI {theirs:8.1f} s   {theirs / ours:7.1f}x   {verdict}",
        flush=True,
    )


def class_number_ranges(pari, rng):
    h = class_numbers(-(10**6), 0)
    short, long = (
        statistics.median(timed(lambda n: class_numbers(-n, 0), size)[0] for _ in range(5))
        for size in (10**6, 10**7)
    )
    discriminants = list(filter(is_discriminant, range(-(10**6), 0)))
    theirs, answers = pari_loop(pari, rng, "qfbclassno(D)", discriminants, 50_000)
    if h.sum() != 145043935 or any(int(h[D]) != answer for D, answer in answers.items()):
        raise SystemExit("the class numbers differ")
    report("class_numbers(-10**6, 0)", short, theirs, 300)
    verdict = "met" if long <= 40 * short else "MISSED"
    print(f"ten times the range takes {long:.2f} s, {long / short:.1f} times as long (at most 40: {verdict})")


def class_group_range(pari, rng, near, count, target=None):
    low = near + rng.randrange(abs(near) // 100)
    with tempfile.TemporaryDirectory() as folder:
        ours, _ = timed(lambda out: tabulate(low, low + 2 * count, out), folder)
        table = pyarrow.parquet.read_table(folder).to_pydict()
    invariants = dict(zip(table["discriminant"], table["invariants"], strict=True))
    theirs, answers = pari_loop(pari, rng, "quadclassunit(D).cyc", list(invariants), 5000)
    if any(invariants[D] != list(answer) for D, answer in answers.items()):
        raise SystemExit("the class groups differ")
    report(f"tabulate, {count} class groups near {near:.0e}", ours, theirs, target)


def memory():
    small, large = (
        int(subprocess.check_output([sys.executable, "-c", PEAK_MEMORY, str(n)])) / 1024
        for n in (10**6, 10**7)
    )
    verdict = "met" if large < 1.2 * small else "MISSED"
    print(f"peak memory of tabulate: {small:.0f} MB down to -10^6, {large:.0f} MB to -10^7 (flat: {verdict})")


def main():
    rng = start(__doc__)
    pari = load_pari()
    with tempfile.TemporaryDirectory() as folder:
        tabulate(-100, 0, folder)  # so that no import is timed
    class_number_ranges(pari, rng)
    class_group_range(pari, rng, -(10**9), 10**5, 20)
    class_group_range(pari, rng, 10**6, 10**5)
    class_group_range(pari, rng, 10**9, 2 * 10**4)
    memory()


if __name__ == "__main__":
    main()
