# cython: cdivision=True
"""Class groups of many discriminants, unconditionally, from the counts of `qforder.kernels.counts`.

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

from qforder.kernels.words cimport Context, Form, bit_length, compose, context_init, magnitude, power, reduce, rho

BOUND = 2**38

cdef enum:
    MAX_RANK = 26  # a group of order below 2^25 has fewer invariants
    STRIDE = 8  # one form in STRIDE of each cycle is marked
    LABEL_BITS = 26
    BATCH = 16  # discriminants between two checks for Ctrl-C


cdef struct Group:
    Context context
    Form *socle  # room for the elements of order p of any subgroup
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


cdef int inconsistent() except -1 with gil:
    raise ArithmeticError("the count does not belong to the discriminant")


cdef int next_prime_form(const Context *context, Form *f, uint32_t *last) except -1 nogil:
    """Set f to the reduced primitive form of the next prime after last[0] that has one.

    Every class holds such forms without end (Weber), and in practice a few dozen primes are enough.
    """
    cdef int64_t D = <int64_t>context.D
    cdef uint32_t p = last[0], d, b, r
    while p < 1 << 24:
        p += 1 + (p > 2)
        d = 3
        while d * d <= p and p % d:
            d += 2
        if d * d <= p:
            continue
        b = D & 1
        r = ((b - D) // 4 % p + p) % p  # (b² − D)/4 mod p
        while r and b <= p:
            r += b + 1
            r -= p if r >= p else 0
            b += 2
        if b <= p and (b % p or (<int64_t>b * b - D) // 4 // p % p):
            f.a, f.b, last[0] = p, b, p
            reduce(context, f)
            return 0
    return inconsistent()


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
        rho(&G.context, &f)
    return -1


cdef int add_class(Group *G, const Form *start, Row *row) except -1 nogil:
    """Walk the cycle of a new class. The first is the principal one, which gives the unit.

    The unit is the product of (b + √D)/2|a| over the cycle. Each factor takes four roundings and any two
    neighbours multiply to more than 2, so the relative error of the regulator is below 2·10^−15.
    """
    cdef Form f = start[0]
    cdef uint64_t key, steps = 0, half_root = G.context.root // 2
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
            unit *= (f.b + G.context.sqrt_D) / <double>(2 * <int64_t>magnitude(f.a))
            if unit > 1e250:
                unit, exponent = ldexp(unit, -800), exponent + 800
        rho(&G.context, &f)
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
    add_class(G, &G.context.one, row)
    while G.ideals < row.count:
        next_prime_form(&G.context, &generator, &p)
        leader, size = generator, G.classes
        while label_of(G, leader) < 0:
            for i in range(size):
                compose(&G.context, &f, &leader, &G.first[i], NULL)
                add_class(G, &f, row)
            compose(&G.context, &leader, &leader, &generator, NULL)
    return 0


# The group law, with one form for each class.

cdef inline int settle(const Group *G, Form *f) except -1 nogil:
    cdef int64_t label
    if G.context.root:
        label = label_of(G, f[0])
        if label < 0:
            return inconsistent()
        f[0] = G.first[label >> 1]
        if G.narrow and label & 1:
            f.a, f.c = -f.a, -f.c
    return 0


cdef int multiply(const Group *G, Form *out, const Form *f, const Form *g) except -1 nogil:
    compose(&G.context, out, f, g, NULL)
    return settle(G, out)


cdef int raise_to(const Group *G, Form *out, const Form *f, uint64_t n) except -1 nogil:
    power(&G.context, out, f, n)
    return settle(G, out)


cdef inline bint same(const Form *f, const Form *g) noexcept nogil:
    return f.a == g.a and f.b == g.b


cdef int sylow(Group *G, uint32_t h, uint32_t p, uint32_t size, Invariants *result) except -1 nogil:
    """Find the invariants, in no order, of the Sylow p-subgroup, which has the given size.

    Elements are independent exactly when their powers of order p, their tips, are. A new element x whose tip
    is independent joins the basis. Otherwise its tip is a product of tips: if one of these belongs to an
    element of lower order, x takes its place; if not, dividing x by those elements lowers its order.
    """
    cdef Form basis[MAX_RANK]
    cdef Form tips[MAX_RANK]
    cdef Form x, y, tip
    cdef uint32_t *orders = result.orders
    cdef uint32_t span = 1, prime = 1, order, listed = 1, index, rest
    cdef int rank = 0, tabled = 0, i, lowest
    # socle[Σ cᵢ·pⁱ] = Π tips[i]^cᵢ over i < tabled, which makes `listed` entries.
    G.socle[0] = G.context.one
    while span < size:
        next_prime_form(&G.context, &x, &prime)
        raise_to(G, &x, &x, h // size)
        while not same(&x, &G.context.one):
            y, order = x, 1
            while not same(&y, &G.context.one):
                if order == size:
                    return inconsistent()
                tip = y
                raise_to(G, &y, &y, p)
                order *= p
            if order == size:
                result.rank, orders[0] = 1, size
                return 0
            while tabled < rank:
                for index in range(listed, listed * p):
                    multiply(G, &G.socle[index], &G.socle[index - listed], &tips[tabled])
                tabled, listed = tabled + 1, listed * p
            index = 0
            while index < listed and not same(&G.socle[index], &tip):
                index += 1
            if index == listed:
                basis[rank], tips[rank], orders[rank] = x, tip, order
                rank, span = rank + 1, span * order
                break
            lowest, rest = -1, index
            for i in range(rank):
                if rest % p and (lowest < 0 or orders[i] < orders[lowest]):
                    lowest = i
                rest //= p
            if orders[lowest] < order:
                span = span // orders[lowest] * order
                basis[lowest], tips[lowest], orders[lowest] = x, tip, order
                while tabled > lowest:
                    tabled, listed = tabled - 1, listed // p
                break
            if order == p:
                break
            for i in range(rank):
                if index % p:
                    power(&G.context, &y, &basis[i], (p - index % p) * (orders[i] // order))
                    multiply(G, &x, &x, &y)
                index //= p
    result.rank = rank
    return 0 if span == size else inconsistent()


cdef int find_invariants(Group *G, uint32_t h, Invariants *result) except -1 nogil:
    cdef Invariants part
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
            sylow(G, h, p, size, &part)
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
    context_init(&G.context, row.D)
    if row.D < 0:
        return find_invariants(G, row.count, &row.wide)
    walk_all_cycles(G, row)
    G.narrow = False
    find_invariants(G, G.classes, &row.wide)
    if row.norm < 0:
        row.narrow = row.wide
        return 0
    G.narrow = True
    return find_invariants(G, 2 * G.classes, &row.narrow)


cdef tuple as_tuple(const Invariants *invariants):
    return tuple([invariants.orders[i] for i in range(invariants.rank)])


def class_groups(list discriminants, list counts):
    """Return (invariants, narrow invariants, unit norm, regulator) for each discriminant and its count.

    The last two are None and 1 for D < 0.
    """
    cdef Py_ssize_t total = len(discriminants), done, size, i
    if not total:
        return []
    if len(counts) != total or max(map(abs, discriminants)) >= BOUND or not 0 < min(counts) <= max(counts) < 2**24:
        raise OverflowError("a discriminant or a count is outside the range of the kernel")
    cdef size_t most = max(counts)
    cdef Row rows[BATCH]
    cdef Group G
    # A count is at least the class number. A cycle with k ideals of small norm has at most 2k forms, hence
    # at most k marks, and the table has room for 3/2 of the count.
    G.socle = <Form *>malloc(2 * most * sizeof(Form))
    G.first = <Form *>malloc(most * sizeof(Form))
    G.marks = <uint64_t *>malloc((3 * most + 2) * sizeof(uint64_t))
    results = []
    try:
        if G.socle == NULL or G.first == NULL or G.marks == NULL:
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
        free(G.socle)
        free(G.first)
        free(G.marks)
    return results
