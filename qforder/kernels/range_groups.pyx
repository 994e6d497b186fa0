# cython: cdivision=True
"""Class groups of many discriminants, unconditionally, from the counts of `qforder.kernels.range_counts`.

For D < 0 the count is the class number. For D > 0 it is the number of invertible primitive ideals of norm
below √D/2. These are all reduced and every cycle holds one, so when the cycles walked so far hold that many,
they are all the cycles. In both cases the order of the group is then known, and a basis of a Sylow subgroup
is complete as soon as the orders of its elements multiply to the right power.

Safe for |D| < 2^38: a reduced indefinite form then has |a|, b < 2^19, and every count is below 2^24.
"""

from cpython.exc cimport PyErr_CheckSignals
from libc.math cimport ldexp, log
from libc.stdint cimport int64_t, uint32_t, uint64_t
from libc.stdlib cimport free, malloc
from libc.string cimport memset

from qforder.kernels.sylow cimport MAX_RANK, Law, Sylow, inconsistent, next_prime_form, raise_to, sylow_add
from qforder.kernels.words cimport Form, bit_length, compose, context_init, magnitude, rho

BOUND = 2**38

cdef enum:
    STRIDE = 8  # one form in STRIDE of each cycle is marked
    LABEL_BITS = 26
    BATCH = 16  # discriminants between two checks for Ctrl-C


cdef struct Group:
    Law law  # first, so that `settle` can find the rest
    # The rest is for D > 0.
    bint narrow
    int64_t classes, ideals  # how many wide classes, and how many ideals of small norm, have been met
    Form *first  # the form that stands for each wide class
    uint64_t *marks  # a hash table of (|a|, b, label); the label is 2·class + [sign of a differs from first's]
    int mark_bits


cdef struct Invariants:
    int rank
    uint32_t orders[MAX_RANK]


cdef struct Row:
    int64_t D, count
    Invariants wide, narrow
    int norm
    double regulator


# The cycles of a real order.

cdef inline uint64_t *slot_of(const Group *G, const Form *f, uint64_t *key) noexcept nogil:
    """Return the slot that holds the mark of the ideal of f, or else the empty one where it belongs."""
    key[0] = magnitude(f.a) << 19 | <uint64_t>f.b
    cdef uint64_t i = key[0] * 0x9E3779B97F4A7C15ULL >> (64 - G.mark_bits)
    while G.marks[i] and G.marks[i] >> LABEL_BITS != key[0]:
        i = (i + 1) & ((1ULL << G.mark_bits) - 1)
    return &G.marks[i]


cdef int64_t label_of(const Group *G, Form f) noexcept nogil:
    """Return the label of the narrow class of a reduced form, or −1 if its cycle has not been walked."""
    cdef uint64_t key, mark
    for _ in range(STRIDE):
        mark = slot_of(G, &f, &key)[0]
        if mark:
            return (mark & ((1ULL << LABEL_BITS) - 1)) ^ (f.a < 0)
        rho(&G.law.context, &f)
    return -1


cdef int add_class(Group *G, const Form *start, Row *row) except -1 nogil:
    """Walk the cycle of a new class. The first is the principal one, which gives the unit.

    The unit is the product of (b + √D)/2|a| over the cycle. Each factor takes four roundings and any two
    neighbours multiply to more than 2, so the relative error of the regulator is below 2·10^−15.
    """
    cdef Form f = start[0]
    cdef uint64_t key, steps = 0, half_root = G.law.context.root // 2
    cdef uint64_t *slot
    cdef int64_t ideals = G.ideals, exponent = 0
    cdef double unit = 1
    cdef bint principal = G.classes == 0
    while True:
        ideals += magnitude(f.a) <= half_root
        if ideals > row.count:
            return inconsistent()
        if steps % STRIDE == 0:
            slot = slot_of(G, &f, &key)
            slot[0] = key << LABEL_BITS | <uint64_t>(2 * G.classes + (f.a < 0))
        if principal:
            unit *= (f.b + G.law.context.sqrt_D) / <double>(2 * <int64_t>magnitude(f.a))
            if unit > 1e250:
                unit, exponent = ldexp(unit, -800), exponent + 800
        rho(&G.law.context, &f)
        steps += 1
        if f.b == start.b and magnitude(f.a) == magnitude(start.a):
            break
    if principal:
        row.norm = -1 if steps % 2 else 1
        row.regulator = log(unit) + exponent * log(2)
    G.first[G.classes] = start[0]
    G.classes += 1
    G.ideals = ideals
    return 0


cdef int walk_all_cycles(Group *G, Row *row) except -1 nogil:
    """Add cosets of the subgroup met so far, until the count is reached."""
    cdef Form generator, leader, f
    cdef uint32_t p = 1
    cdef int64_t size, i
    G.classes = G.ideals = 0
    G.mark_bits = bit_length(3 * row.count // 2 + 1)
    memset(G.marks, 0, sizeof(uint64_t) << G.mark_bits)
    add_class(G, &G.law.context.one, row)
    while G.ideals < row.count:
        next_prime_form(&G.law.context, &generator, &p)
        leader, size = generator, G.classes
        while label_of(G, leader) < 0:
            for i in range(size):
                compose(&G.law.context, &f, &leader, &G.first[i], NULL)
                add_class(G, &f, row)
            compose(&G.law.context, &leader, &leader, &generator, NULL)
    return 0


cdef int settle(const Law *law, Form *f) except -1 nogil:
    """Replace a form by the one that stands for its class."""
    cdef const Group *G = <const Group *>law
    cdef int64_t label = label_of(G, f[0])
    if label < 0:
        return inconsistent()
    f[0] = G.first[label >> 1]
    if G.narrow and label & 1:
        f.a, f.c = -f.a, -f.c
    return 0


# The invariants of a group of known order.

cdef int find_sylow(const Law *law, uint32_t h, uint32_t size, Sylow *S) except -1 nogil:
    """Find a basis of the Sylow subgroup of that size. This ends, as every class holds prime forms."""
    cdef Form x
    cdef uint32_t prime = 1
    S.rank, S.span = 0, 1
    while S.span < size:
        next_prime_form(&law.context, &x, &prime)
        raise_to(law, &x, &x, h // size)
        sylow_add(law, S, x, size)
    return 0 if S.span == size else inconsistent()


cdef int find_invariants(const Law *law, uint32_t h, Invariants *result) except -1 nogil:
    cdef Sylow part
    cdef uint32_t rest = h, p = 2, size
    cdef int i, j
    result.rank = h > 1
    for i in range(MAX_RANK):
        result.orders[i] = 1
    while p * p <= rest:
        size = 1
        while rest % p == 0:
            rest, size = rest // p, size * p
        if size > p:
            part.p = p
            find_sylow(law, h, size, &part)
            result.rank = max(result.rank, part.rank)
            for i in range(part.rank):
                for j in range(i + 1, part.rank):
                    if part.orders[j] > part.orders[i]:
                        part.orders[i], part.orders[j] = part.orders[j], part.orders[i]
                result.orders[i] *= part.orders[i]
        else:
            result.orders[0] *= size
        p += 1 + (p > 2)
    result.orders[0] *= rest
    return 0


cdef int solve(Group *G, Row *row) except -1 nogil:
    context_init(&G.law.context, row.D)
    G.law.settle = NULL
    if row.D < 0:
        return find_invariants(&G.law, row.count, &row.wide)
    walk_all_cycles(G, row)
    G.law.settle, G.narrow = settle, False
    find_invariants(&G.law, G.classes, &row.wide)
    if row.norm < 0:
        row.narrow = row.wide
        return 0
    G.narrow = True
    return find_invariants(&G.law, 2 * G.classes, &row.narrow)


cdef tuple as_tuple(const Invariants *invariants):
    return tuple([invariants.orders[i] for i in range(invariants.rank)])


def class_groups(list discriminants, list counts):
    """Return (invariants, narrow invariants, unit norm, regulator) for each discriminant and its count.

    The last two are None and 1 for D < 0.
    """
    cdef Py_ssize_t total = len(discriminants), done, size, i
    if not total:
        return []
    are_counts = len(counts) == total and 0 < min(counts) <= max(counts) < 2**24
    if not are_counts or max(map(abs, discriminants)) >= BOUND:
        raise OverflowError("a discriminant or a count is outside the range of the kernel")
    cdef size_t most = max(counts)
    cdef Row rows[BATCH]
    cdef Group G
    # A count is at least the class number. A cycle with k ideals of small norm has at most 2k forms, hence
    # at most k marks, and the table has room for 3/2 of the count.
    G.first = <Form *>malloc(most * sizeof(Form))
    G.marks = <uint64_t *>malloc((3 * most + 2) * sizeof(uint64_t))
    results = []
    try:
        if G.first == NULL or G.marks == NULL:
            raise MemoryError
        for done in range(0, total, BATCH):
            size = min(BATCH, total - done)
            for i in range(size):
                rows[i].D, rows[i].count = discriminants[done + i], counts[done + i]
            with nogil:
                for i in range(size):
                    solve(&G, &rows[i])
            PyErr_CheckSignals()
            for i in range(size):
                wide = as_tuple(&rows[i].wide)
                if rows[i].D < 0:
                    results.append((wide, wide, None, 1.0))
                else:
                    results.append((wide, as_tuple(&rows[i].narrow), rows[i].norm, rows[i].regulator))
    finally:
        free(G.first)
        free(G.marks)
    return results
