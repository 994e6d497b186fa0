"""The plain values that algorithms exchange."""

from typing import TypeAlias

# ax² + bxy + cy². Its ideal is [|a|, (−b + √D)/2].
Form: TypeAlias = tuple[int, int, int]
# By rows; it acts on forms on the right.
Matrix: TypeAlias = tuple[tuple[int, int], tuple[int, int]]
# (x, y, z) is (x + y√D)/z with z > 0, for the discriminant D at hand.
Number: TypeAlias = tuple[int, int, int]
# The product of number ** exponent over the pairs. It stays short when its value is far too long to write.
PowerProduct: TypeAlias = list[tuple[Number, int]]
# {prime: exponent}, with the primes increasing.
Factorization: TypeAlias = dict[int, int]
