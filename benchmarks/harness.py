"""What the benchmarks share: fresh seeded inputs, interleaved timing, and the report.

Run a benchmark from the project's root, on an idle machine: ``python -m benchmarks.class_groups``.
"""

import argparse
import platform
import random
import statistics
import time
from collections.abc import Callable, Iterable
from typing import Any

import qforder


def start(description: str) -> random.Random:
    """Read ``--seed``, keep qforder to one thread, print the setting, and return the random generator."""
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--seed", type=int, default=1)
    seed = parser.parse_known_args()[0].seed
    qforder.set_options(threads=1, progress=False)
    print(f"Python {platform.python_version()}, kernels: {qforder.kernels_available()}, seed {seed}")
    return random.Random(seed)


def load_pari() -> Any:
    """Return PARI on one thread, with a stack that needs no growing."""
    import cypari2

    pari = cypari2.Pari(size=2**28, sizemax=2**32)
    pari.default("debugmem", 0)
    pari.default("nbthreads", 1)
    print("PARI", ".".join(map(str, pari.version())))
    return pari


def fundamental_discriminants(pari: Any, rng: random.Random, digits: int, sign: int, count: int) -> list[int]:
    """Return distinct random fundamental discriminants. PARI picks them out, so qforder has seen none."""
    found: dict[int, None] = {}
    while len(found) < count:
        D = sign * rng.randrange(10 ** (digits - 1), 10**digits)
        if pari.isfundamental(D):
            found[D] = None
    return list(found)


def timed(job: Callable[[Any], Any], argument: Any) -> tuple[float, Any]:
    begin = time.perf_counter()
    answer = job(argument)
    return time.perf_counter() - begin, answer


def compare(
    label: str,
    inputs: Iterable[Any],
    ours: Callable[[Any], Any],
    peer: Callable[[Any], Any],
    target: float,
    agree: Callable[[Any, Any], bool] = lambda our, their: our == their,
) -> float:
    """Time both jobs in turn on each input, check the answers, and print and return the median ratio."""
    times = []
    for argument in inputs:
        our_time, our_answer = timed(ours, argument)
        peer_time, peer_answer = timed(peer, argument)
        if not agree(our_answer, peer_answer):
            raise SystemExit(f"{label}: the answers differ on {argument}")
        times.append((our_time, peer_time))
    ratio = statistics.median(peer_time / our_time for our_time, peer_time in times)
    our_median, peer_median = (statistics.median(column) for column in zip(*times, strict=True))
    print(
        f"{label:<40} qforder {our_median * 1e3:10.4f} ms   peer {peer_median * 1e3:10.4f} ms   "
        f"{ratio:7.2f}x   (target {target:g}x: {'met' if ratio >= target else 'MISSED'})",
        flush=True,
    )
    return ratio
