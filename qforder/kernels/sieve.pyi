from collections.abc import Sequence

class Sieve:
    def __init__(
        self, D: int, primes: Sequence[int], middles: Sequence[int], length: int, smallest: int
    ) -> None: ...
    def run(
        self,
        a: int,
        offset: int,
        terms: Sequence[int],
        own: Sequence[int],
        flips: int,
        large_bound: int,
        slack: float,
    ) -> list[tuple[int, int, bytes]]: ...
