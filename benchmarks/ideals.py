"""Products of two small ideals against Sage's. Run it where the ``sage`` extra is installed."""

import random
from importlib import import_module
from math import gcd

from benchmarks import harness
from qforder import Ideal, QuadraticOrder

BATCHES = 9
PRODUCTS = 10  # in a batch, so that the clock's own cost does not count


def random_ideal(O: QuadraticOrder, rng: random.Random, common_factor: int) -> Ideal:
    while not (found := O.ideals_of_norm(common_factor * rng.randrange(2, 1000 // common_factor))):
        pass
    return rng.choice(found)


def compare_products(rng: random.Random, d: int, f: int, target: float, *, shared: bool) -> None:
    """Time I * J; with ``shared`` the two norms have a common factor, which is qforder's slower case."""
    K = import_module("sage.rings.number_field.number_field").QuadraticField(d, "a")
    O = QuadraticOrder.from_radicand(d, conductor=f)
    # The field's ideals multiply in PARI. They are far faster than those of Sage's maximal order.
    ring = K if f == 1 else K.order_of_conductor(f)
    theta = f * ((1 + K.gen()) / 2 if d % 4 == 1 else K.gen())

    def in_sage(I: Ideal):
        ideal = ring.ideal([x + y * theta for x, y in (O.coordinates(z, basis="theta") for z in I.basis())])
        ideal.norm()  # Sage finds the Hermite form on first use; qforder has it already
        return ideal

    def batch():
        pairs = []
        while len(pairs) < PRODUCTS:
            I, J = (random_ideal(O, rng, 6 if shared else 1) for _ in range(2))
            if shared or gcd(I.norm(), J.norm()) == 1:
                pairs.append((I, J))
        return pairs, [(in_sage(I), in_sage(J)) for I, J in pairs]

    harness.compare(
        f"{PRODUCTS} products, D = {O.discriminant()}, {'shared' if shared else 'coprime'} norms",
        (batch() for _ in range(BATCHES)),
        lambda pairs: [I * J for I, J in pairs[0]],
        lambda pairs: [I * J for I, J in pairs[1]],
        target,
        agree=lambda ours, theirs: list(map(in_sage, ours)) == theirs,
    )


def main() -> None:
    rng = harness.start(__doc__)
    for package in "passagemath_pari", "passagemath_modules", "passagemath_flint":
        import_module(package)
    for f, target in (1, 15), (6, 200):
        for d in -23, 73:
            for shared in False, True:
                compare_products(rng, d, f, target, shared=shared)


if __name__ == "__main__":
    main()
