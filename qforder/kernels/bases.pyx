# cython: cdivision=True
"""A basis of the class group of −2^40 < D < 0: the very one that algorithms/groups/basis.py finds.

At this size a group takes microseconds, and in Python the calls between the steps would cost most of it.
"""

from libc.stdint cimport int64_t, uint32_t, uint64_t
from libc.string cimport memset

from qforder.kernels.sylow cimport (
    GROUP_BITS, Law, Sylow, inconsistent, next_prime_form, same, sylow_add
)
from qforder.kernels.words cimport (
    Context, Form, compose, context_init, floor_sqrt, from_form, inverse, magnitude, power
)

BITS = GROUP_BITS

cdef enum:
    SLOT_BITS = 9
    MOST_BABY_STEPS = 255
    MOST_PRIMES = 10  # of a number below 2^32


cdef inline uint64_t* slot_for(uint64_t* slots, const Form* f, uint64_t* key) noexcept:
    """A slot holds (a, |b|) of x^j, so that it also stands for x^−j, then j, then whether b < 0."""
    key[0] = <uint64_t>f.a << 20 | magnitude(f.b)
    cdef uint64_t i = key[0] * 0x9E3779B97F4A7C15ULL >> (64 - SLOT_BITS)
    while slots[i] and slots[i] >> 9 != key[0]:
        i = (i + 1) & ((1 << SLOT_BITS) - 1)
    return &slots[i]


cdef int64_t multiple_near(const Context* context, Form x, int64_t centre, int64_t spread, int64_t bound) except -1:
    """Return some n > 0 with x^n = 1, by giant steps outwards from the centre."""
    cdef uint64_t slots[1 << SLOT_BITS]
    cdef uint64_t key
    cdef uint64_t* slot
    cdef int64_t width = min(floor_sqrt(spread) + 1, <int64_t>MOST_BABY_STEPS), j, n, offset = 0
    cdef Form baby = context.one
    cdef Form giants[2]
    cdef Form strides[2]
    cdef int side
    memset(slots, 0, sizeof(slots))
    for j in range(width + 1):
        slot = slot_for(slots, &baby, &key)
        if slot[0]:
            return j + (slot[0] >> 1 & 255)
        if j and (baby.b == 0 or baby.b == baby.a or baby.a == baby.c):  # its own inverse
            return 2 * j
        slot[0] = key << 9 | j << 1 | (baby.b < 0)
        compose(context, &baby, &baby, &x, NULL)
    power(context, &strides[0], &x, 2 * width + 1)
    inverse(context, &strides[1], &strides[0])
    power(context, &giants[0], &x, centre)
    giants[1] = giants[0]
    while centre + offset - width <= bound or centre - offset + width > 0:
        for side in range(2):
            slot = slot_for(slots, &giants[side], &key)
            j = slot[0] >> 1 & 255
            n = centre + (-offset if side else offset) + (-j if (slot[0] & 1) == (giants[side].b < 0) else j)
            if slot[0] and n > 0:
                return n
            compose(context, &giants[side], &giants[side], &strides[side], NULL)
        offset += 2 * width + 1
    return inconsistent()


cdef uint64_t projector(uint64_t n, uint64_t q) noexcept:
    """Return the exponent that is 1 modulo q and 0 modulo n/q, for a prime power q exactly dividing n."""
    cdef int64_t r0 = q, r1 = n // q % q, u0 = 0, u1 = 1
    while r1 > 1:
        r0, r1, u0, u1 = r1, r0 % r1, u1, u0 - r0 // r1 * u1
    return n // q * (u1 + q if u1 < 0 else u1)


def basis(int64_t D, int64_t centre, int64_t spread, int64_t bound):
    """Return the invariants and generators of a group whose order is in (bound/2, bound].

    A spread of 0 says that the order is the bound itself.
    """
    if not (0 < -D < <int64_t>1 << GROUP_BITS and 0 <= centre <= bound < 1 << 26 and 0 <= spread):
        raise OverflowError("the discriminant or the bound is outside the range of the kernel")
    cdef Law law
    cdef Sylow sylows[MOST_PRIMES]
    cdef Sylow* S
    cdef Form x, y
    cdef uint32_t prime = 1, size = 1, exponent = 1, multiple, rest, p, q
    cdef int count = 0, i
    context_init(&law.context, D)
    law.settle = NULL
    while 2 * size <= bound:
        next_prime_form(&law.context, &x, &prime)
        multiple = bound
        if spread:
            power(&law.context, &y, &x, exponent)
            multiple = exponent * multiple_near(&law.context, y, centre // size, spread // size, bound // size)
        rest, p = multiple, 1
        while rest > 1:
            p = p + 1 + (p > 2) if p * p < rest else rest
            q = 1
            while rest % p == 0:
                rest, q = rest // p, q * p
            if q == 1 or <int64_t>size * p > bound or (not spread and bound // size % p):
                continue
            power(&law.context, &y, &x, projector(multiple, q))
            if same(&y, &law.context.one):
                continue
            i = 0
            while i < count and sylows[i].p != p:
                i += 1
            S = &sylows[i]
            if i == count:
                S.p, S.span, S.rank, count = p, 1, 0, count + 1
            size //= S.span
            exponent //= S.orders[highest(S)] if S.rank else 1
            sylow_add(&law, S, y, q)
            size *= S.span
            exponent *= S.orders[highest(S)]
    return joined(&law.context, sylows, count)


cdef int highest(const Sylow* S) noexcept:
    cdef int best = 0, i
    for i in range(S.rank):
        if S.orders[i] > S.orders[best]:
            best = i
    return best


cdef tuple joined(const Context* context, Sylow* sylows, int count):
    """Multiply the highest elements of all the bases, then the next highest, and so on. This uses them up."""
    cdef Form generator
    cdef uint32_t order
    cdef int i, j
    invariants, generators = [], []
    while True:
        generator, order = context.one, 1
        for i in range(count):
            j = highest(&sylows[i])
            if sylows[i].orders[j] > 1:
                compose(context, &generator, &generator, &sylows[i].elements[j], NULL)
                order *= sylows[i].orders[j]
                sylows[i].orders[j] = 1
        if order == 1:
            return tuple(invariants), tuple(generators)
        invariants.append(order)
        generators.append(from_form(&generator))
