"""The sieve's settings for each size. They decide its speed, and never whether its answer is right."""

from __future__ import annotations

from bisect import bisect_right
from math import log2
from typing import NamedTuple

from qforder.algorithms.arithmetic.modular import kronecker
from qforder.algorithms.arithmetic.primes import primes_up_to


class Parameters(NamedTuple):
    primes: int  # in the factor base
    length: int  # of the interval of x
    smallest: int  # the least prime to sieve with
    large: int  # a large prime is at most this many times the last prime of the base
    slack: float  # bits, besides a large prime, that the sieved primes may leave of a value
    factor: int  # the primes of a leading coefficient stay below about this
    flips: int  # a family has at most 2^flips polynomials
    surplus: float  # relations to collect for each prime of the base


# By the bits of D. The number of primes is interpolated, and the rest comes from the row at or below.
_TABLE = {
    0: Parameters(24, 256, 3, 1, 20, 60, 3, 1.5),
    24: Parameters(30, 512, 3, 1, 4, 60, 3, 1.5),
    40: Parameters(48, 1024, 3, 1, 6, 100, 3, 1.3),
    56: Parameters(76, 2048, 5, 6, 4, 150, 3, 1.3),
    72: Parameters(136, 8192, 11, 8, 4, 250, 4, 1.2),
    92: Parameters(250, 16384, 23, 20, 6, 400, 5, 1.1),
    112: Parameters(400, 16384, 31, 24, 6, 500, 6, 1.1),
    128: Parameters(580, 32768, 37, 30, 6, 700, 7, 1.1),
    156: Parameters(1000, 32768, 71, 80, 12, 1000, 8, 1.2),
    188: Parameters(1900, 32768, 101, 300, 17, 1500, 9, 1.2),
    220: Parameters(3900, 65536, 151, 600, 22, 2000, 9, 1.2),
    250: Parameters(7000, 131072, 201, 800, 24, 3000, 9, 1.2),
    300: Parameters(13000, 262144, 251, 1000, 27, 4000, 8, 1.2),
    370: Parameters(24000, 524288, 251, 1000, 30, 4000, 7, 1.2),
}
_BITS = list(_TABLE)
_SMALL_PRIMES = [(p, log2(p) / p) for p in primes_up_to(100)]


def choose(D: int, attempt: int) -> Parameters:
    """Return the settings. Each further attempt, after the polynomials ran out, asks for more of all."""
    # Small split primes take bits off every value; a discriminant that lacks them acts like a longer one.
    bits = max(D.bit_length() - 2 * sum(kronecker(D, p) * weight for p, weight in _SMALL_PRIMES), 0)
    row = bisect_right(_BITS, bits) - 1
    chosen = _TABLE[_BITS[row]]
    primes = float(chosen.primes)
    if row + 1 < len(_BITS):
        low, high = _BITS[row : row + 2]
        primes *= (_TABLE[high].primes / primes) ** ((bits - low) / (high - low))
    return chosen._replace(
        primes=int(primes * 1.5**attempt),
        length=max(chosen.length, min(chosen.length << attempt, 1 << 15)),
        slack=chosen.slack + attempt,
    )
