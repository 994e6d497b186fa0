"""Lists of primes, and primality."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator
from functools import cache
from itertools import compress, count
from math import isqrt

from qforder.integers import describe, digit_count
from qforder.limits import check_limit

# Past here even one primality test is too slow for a quick refusal.
PRIMALITY_DIGITS = 3000


@cache
def _primes_below_power_of_two(bits: int) -> tuple[int, ...]:
    n = 1 << bits
    sieve = bytearray([0, 0]) + bytearray([1]) * (n - 2)
    for p in range(2, isqrt(n) + 1):
        if sieve[p]:
            sieve[p * p :: p] = bytes(len(range(p * p, n, p)))
    return tuple(compress(range(n), sieve))


def primes_up_to(bound: int) -> tuple[int, ...]:
    """Return the primes p ≤ bound."""
    primes = _primes_below_power_of_two(max(bound.bit_length(), 8))
    return primes[: bisect_right(primes, bound)]


def all_primes() -> Iterator[int]:
    """Yield 2, 3, 5, ... without end."""
    done = 0
    for bits in count(8, 2):
        primes = _primes_below_power_of_two(bits)
        yield from primes[done:]
        done = len(primes)


def is_prime(n: int) -> bool:
    """Return whether n is prime: by proof up to 100 digits, and by the Baillie–PSW test above."""
    if n < 2:
        return False
    if n.bit_length() > 1000:  # the test is one call that Ctrl-C cannot stop
        if any(n % p == 0 for p in primes_up_to(1000)):
            return False
        check_limit("prime_digits", digit_count(n), lambda: f"testing whether {describe(n)} is prime")
    if n < 1 << 64 or n >= 10**100:  # below 2^64 that test is known to have no exception
        import gmpy2

        return bool(gmpy2.is_strong_bpsw_prp(n))
    from flint import fmpz

    return bool(fmpz(n).is_prime())
