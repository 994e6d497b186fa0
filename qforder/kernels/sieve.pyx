# cython: boundscheck=False, wraparound=False, cdivision=True
"""The self-initialising sieve on one family of forms (a, b, c), which share a.

With B = 2ax + b, the value g = ax² + bx + c has 4ag = B² − D. No long integer is divided: the roots tell
which primes divide g, a float bounds what is left, and below 2^62 arithmetic modulo 2^64 gives it exactly.

Safe range: |D| < 2^900, odd a < 2^480, primes below 2^30, under 30 terms, an interval of at most 2^24.
"""

from libc.math cimport fabs, log2
from libc.stdint cimport int32_t, int64_t, uint8_t, uint32_t, uint64_t
from libc.stdlib cimport abs, free, realloc
from libc.string cimport memcpy, memset

from qforder.kernels.memory cimport allocate

cdef enum:
    BLOCK = 32768  # bytes sieved at a time: the first-level cache
    BLOCKED_BELOW = 8192  # larger primes hit a block so seldom that they cross the whole interval at once
    CHUNK = 256  # positions that share a threshold
    SPARE = 64  # bytes past the interval, which take the hits that miss it
    LANES = 4  # arrays over the primes are padded to a multiple of this, for the compiler's vector code
    MAX_TERMS = 30
    MAX_LIMBS = 16
    MAX_FACTORS = 1024  # more than the prime factors of any a·g in the safe range
    HEADER = 4  # words before the factors of a relation: their count, the signs in b, x, the large prime

cdef struct Base:
    int size
    int padded
    int first  # the primes before this one are not sieved with
    int blocked  # the primes before this one go block by block
    int length  # x runs over [−length/2, length/2)
    int parity  # D mod 2
    double D
    double scale  # sieve units to a bit
    uint64_t constant  # (parity − D)/4 mod 2^64
    uint32_t* primes
    uint32_t* middles  # the b of each prime form
    uint32_t* inverses  # 1/p mod 2^32
    uint32_t* limits  # p divides n < 2^32 exactly when n·inverse ≤ limit
    uint32_t* hits  # how often a root is sure to fall in a block, or in the interval
    uint8_t* logs

cdef struct Long:
    int size
    uint32_t limbs[MAX_LIMBS]
    uint64_t low
    double value

cdef struct Family:
    Long a
    Long offset
    Long terms[MAX_TERMS]
    int own[MAX_TERMS]  # the index of the prime of a that goes with each term
    int count
    int flips
    uint64_t large_bound
    double slack  # bits of a value that the sieved primes may leave over
    uint64_t a_inverse  # mod 2^64
    # b = offset + Σ ±term, where a bit of `signs` stands for a minus.
    uint32_t signs
    uint64_t half  # (b − parity)/2 mod 2^64
    # Positions modulo p where B ≡ +middle and B ≡ −middle, and how a change of sign moves them.
    uint32_t* plus
    uint32_t* minus
    uint32_t* shifts
    uint32_t* next_plus
    uint32_t* next_minus
    uint8_t* logs  # 0 for the primes of 2a, which have no roots
    uint8_t* starts
    uint8_t* sieve
    int32_t* found
    size_t used
    size_t room


cdef int to_long(Long* out, object n) except -1:
    if n < 0 or n.bit_length() > 32 * MAX_LIMBS:
        raise OverflowError("a coefficient is outside the sieve's range")
    out.low, out.value, out.size = n & 0xFFFFFFFFFFFFFFFF, n, 0
    while n:
        out.limbs[out.size] = n & 0xFFFFFFFF
        out.size += 1
        n >>= 32
    return 0


cdef inline uint64_t long_modulo(const Long* n, uint64_t p) noexcept nogil:
    cdef uint64_t r = 0
    cdef int i
    if n.size <= 2:
        return n.low % p
    for i in range(n.size - 1, -1, -1):
        r = (r << 32 | n.limbs[i]) % p
    return r


cdef inline uint64_t word_inverse(uint64_t n) noexcept nogil:
    """Return 1/n mod 2^64 for odd n: each of Newton's steps doubles the 5 bits of the first guess."""
    cdef uint64_t x = 3 * n ^ 2
    for _ in range(4):
        x *= 2 - n * x
    return x


cdef inline uint32_t inverse_modulo(uint32_t n, uint32_t p) noexcept nogil:
    cdef uint32_t m = p, q
    cdef int32_t x = 1, y = 0
    while n > 1:
        q = m // n
        m, n = n, m - q * n
        x, y = y - <int32_t>q * x, x
    return x if x > 0 else x + <int32_t>p


cdef void start_family(const Base* base, Family* family) noexcept nogil:
    """Find the roots of the first polynomial, their shifts, and the thresholds."""
    cdef int i, j
    cdef uint64_t p, a, inverse, b, term, centre
    cdef double x, size, start, a_value = family.a.value
    for j in range(base.size):
        p = base.primes[j]
        a = long_modulo(&family.a, p)
        if p == 2 or a == 0:
            continue
        family.logs[j] = base.logs[j]
        inverse = inverse_modulo(a, p)
        b = long_modulo(&family.offset, p)
        for i in range(family.count):
            term = long_modulo(&family.terms[i], p)
            b += term
            if i < family.flips:
                family.shifts[<size_t>i * base.padded + j] = term * inverse % p
        inverse = (inverse + (p if inverse & 1 else 0)) >> 1
        centre = (base.length >> 1) + (p - b % p) * inverse
        term = base.middles[j] * inverse
        family.plus[j] = (centre + term) % p
        family.minus[j] = (centre + p * p - term) % p
    for i in range(base.length // CHUNK):
        x = a_value * (2 * i * CHUNK - base.length)
        size = fabs(x * x - base.D)
        x += a_value * 2 * CHUNK
        size = max(size, fabs(x * x - base.D))
        start = 128 - base.scale * (log2(size / (4 * a_value)) - family.slack)
        family.starts[i] = <uint8_t>min(max(start, 0), 128)


cdef void flip(const Base* base, Family* family, int i) noexcept nogil:
    """Change the sign of one term of b. The roots are moved in local copies, which cannot overlap."""
    cdef int32_t p[LANES]
    cdef int32_t step[LANES]
    cdef int32_t plus[LANES]
    cdef int32_t minus[LANES]
    cdef size_t j = 0, k, size = base.padded
    family.signs ^= 1u << i
    cdef int32_t down = -<int32_t>(family.signs >> i & 1)
    family.half += -family.terms[i].low if down else family.terms[i].low
    while j < size:
        memcpy(p, base.primes + j, sizeof(p))
        memcpy(step, family.shifts + i * size + j, sizeof(p))
        memcpy(plus, family.plus + j, sizeof(p))
        memcpy(minus, family.minus + j, sizeof(p))
        for k in range(LANES):
            step[k] = (p[k] & down) + (step[k] ^ down) - down  # p − shift for a new minus, else the shift
            plus[k] -= step[k]
            minus[k] -= step[k]
            plus[k] += p[k] & plus[k] >> 31
            minus[k] += p[k] & minus[k] >> 31
        memcpy(family.plus + j, plus, sizeof(p))
        memcpy(family.minus + j, minus, sizeof(p))
        j += LANES


cdef void sieve_interval(const Base* base, Family* family) noexcept nogil:
    """Add up logarithms. Each loop's length depends on the prime alone, so that its end is predicted."""
    cdef size_t length = base.length, block = min(base.length, BLOCK), start = 0, p, r, s, spare
    cdef const uint32_t* primes = base.primes
    cdef const uint32_t* hits = base.hits
    cdef const uint8_t* logs = family.logs
    cdef uint32_t* plus = family.next_plus
    cdef uint32_t* minus = family.next_minus
    cdef uint8_t* sieve
    cdef uint8_t weight
    cdef size_t i, j, blocked = base.blocked, size = base.size
    memcpy(plus, family.plus, 4 * blocked)
    memcpy(minus, family.minus, 4 * blocked)
    while start < length:
        sieve = family.sieve + start
        for i in range(block // CHUNK):
            memset(sieve + i * CHUNK, family.starts[start // CHUNK + i], CHUNK)
        for j in range(<size_t>base.first, blocked):
            p, r, s, weight = primes[j], plus[j], minus[j], logs[j]
            for _ in range(hits[j]):
                sieve[r] += weight
                sieve[s] += weight
                r, s = r + p, s + p
            # What spills into the next block is wiped when that block starts.
            sieve[r] += weight
            sieve[s] += weight
            plus[j] = r - block + (p if r < block else 0)
            minus[j] = s - block + (p if s < block else 0)
        start += block
    sieve, plus, minus = family.sieve, family.plus, family.minus
    for j in range(blocked, size):
        p, r, s, weight = primes[j], plus[j], minus[j], logs[j]
        for _ in range(hits[j]):
            sieve[r] += weight
            sieve[s] += weight
            r, s = r + p, s + p
        spare = length + (j & (SPARE - 1))
        sieve[min(r, spare)] += weight
        sieve[min(s, spare)] += weight


cdef int try_position(const Base* base, Family* family, uint32_t position) noexcept nogil:
    """Record the relation at a position if there is one. Return −1 if memory runs out."""
    cdef const uint32_t* primes = base.primes
    cdef const uint32_t* inverses = base.inverses
    cdef const uint32_t* limits = base.limits
    cdef const uint32_t* plus = family.plus
    cdef const uint32_t* minus = family.minus
    cdef int32_t* grown
    if family.used + HEADER + MAX_FACTORS > family.room:
        family.room = 2 * family.room + HEADER + MAX_FACTORS
        grown = <int32_t*>realloc(family.found, 4 * family.room)
        if grown == NULL:
            return -1
        family.found = grown
    cdef int32_t* header = family.found + family.used
    cdef int32_t* factors = header + HEADER
    cdef Py_ssize_t i, j
    cdef int count = 0, x = <int>position - (base.length >> 1)
    cdef uint32_t top
    cdef uint64_t p, product = 1
    cdef double divisor = 4 * family.a.value
    for j in range(base.size):
        top = position + primes[j]
        if min((top - plus[j]) * inverses[j], (top - minus[j]) * inverses[j]) <= limits[j] and family.logs[j]:
            factors[count] = j + 1 if (top - plus[j]) * inverses[j] <= limits[j] else -j - 1
            count += 1
            product *= primes[j]
            divisor *= primes[j]
    # `reach` bounds every partial sum of B, so the few dozen roundings move B² − D by less than the margin.
    cdef double B = 2 * family.a.value * x + family.offset.value
    cdef double reach = 2 * family.a.value * fabs(x) + family.offset.value
    for i in range(family.count):
        B += -family.terms[i].value if family.signs >> i & 1 else family.terms[i].value
        reach += family.terms[i].value
    if fabs(B * B - base.D) + 1e-13 * (reach * reach + fabs(base.D)) > 4e18 * divisor:
        return 0
    cdef uint64_t beta = family.a.low * <uint64_t><int64_t>x + family.half  # (B − parity)/2
    cdef uint64_t rest = (beta * (beta + base.parity) + base.constant) * family.a_inverse * word_inverse(product)
    if <int64_t>rest < 0:
        rest = -rest
    for i in range(count):
        p = primes[abs(factors[i]) - 1]
        while rest % p == 0:
            rest //= p
            factors[count] = factors[i]
            count += 1
    while rest & 1 == 0:  # then 2 is not inert, so it is the first prime
        rest >>= 1
        factors[count] = -1 if base.parity & beta else 1
        count += 1
    for i in range(family.count):
        j = family.own[i]
        while True:
            factors[count] = -j - 1 if family.signs >> i & 1 else j + 1
            count += 1
            if rest % primes[j]:
                break
            rest //= primes[j]
    if rest <= family.large_bound:
        header[0], header[1], header[2], header[3] = count, family.signs, x, rest
        family.used += HEADER + count
    return 0


cdef int run_family(const Base* base, Family* family) noexcept nogil:
    cdef uint32_t number, position, start
    cdef uint64_t words[8]
    cdef uint64_t union
    cdef int i
    start_family(base, family)
    for number in range(1u << family.flips):
        if number:  # Gray's code: one sign changes at a time
            i = 0
            while not number >> i & 1:
                i += 1
            flip(base, family, i)
        sieve_interval(base, family)
        start = 0
        while start < <uint32_t>base.length:
            memcpy(words, family.sieve + start, 64)
            union = words[0] | words[1] | words[2] | words[3] | words[4] | words[5] | words[6] | words[7]
            if union & 0x8080808080808080ULL:
                for position in range(start, start + 64):
                    if family.sieve[position] & 128 and try_position(base, family, position) < 0:
                        return -1
            start += 64
    return 0


cdef list read_relations(Family* family, object a, object offset, object terms):
    cdef list relations = []
    cdef size_t at = 0
    cdef int32_t* header
    cdef int i, signs = -1
    b = None
    while at < family.used:
        header = family.found + at
        at += HEADER + header[0]
        if header[1] != signs:
            signs, b = header[1], offset
            for i in range(family.count):
                b = b - terms[i] if signs >> i & 1 else b + terms[i]
        B, large = a * (2 * header[2]) + b, <object>header[3]
        if 2 * <int64_t>(B % large) > header[3]:  # conjugate, so that equal large primes are equal ideals
            B = -B
            for i in range(header[0]):
                header[HEADER + i] = -header[HEADER + i]
        relations.append((B, large, (<char*>(header + HEADER))[: 4 * header[0]]))
    return relations


cdef class Sieve:
    """The factor base of one discriminant. It never changes, so threads may share it."""

    cdef Base base

    def __cinit__(self, D, primes, middles, int length, int smallest):
        cdef Base* base = &self.base
        cdef int j, size = len(primes)
        cdef uint32_t p, block = min(length, BLOCK)
        if D.bit_length() > 900 or not 0 < length <= 1 << 24 or block % CHUNK or length % block:
            raise OverflowError("the discriminant or the interval is outside the sieve's range")
        base.size, base.length = size, length
        base.D, base.parity = D, D & 1
        base.constant = -(D >> 2) & 0xFFFFFFFFFFFFFFFF
        base.scale = min(2.0, 100.0 / (D.bit_length() / 2 + log2(length)))
        base.padded = (size + LANES - 1) // LANES * LANES
        base.primes = <uint32_t*>allocate(5 * base.padded, 4)
        base.middles, base.inverses = base.primes + base.padded, base.primes + 2 * base.padded
        base.limits, base.hits = base.primes + 3 * base.padded, base.primes + 4 * base.padded
        base.logs = <uint8_t*>allocate(size, 1)
        for j in range(size):
            p = base.primes[j] = primes[j]
            if not 1 < p < 1 << 30:
                raise OverflowError("a prime is outside the sieve's range")
            base.middles[j], base.inverses[j], base.limits[j] = middles[j], word_inverse(p), 0xFFFFFFFFu // p
            # The two roots of a ramified prime coincide, and share its logarithm.
            base.logs[j] = max(1, <int>(base.scale * log2(p) / (1 if base.middles[j] % p else 2) + 0.5))
            if p < <uint32_t>smallest:
                base.first = j + 1
            if p < max(<uint32_t>smallest, min(block, BLOCKED_BELOW)):
                base.blocked = j + 1
            base.hits[j] = (block if j < base.blocked else length) // p

    def __dealloc__(self):
        free(self.base.primes)
        free(self.base.logs)

    def run(self, a, offset, terms, own, int flips, int large_bound, double slack):
        """Sieve the 2^flips forms with b = offset + Σ ±term, and return the relations (B, large, factors)."""
        cdef Family family
        cdef const Base* base = &self.base
        cdef size_t size = base.padded
        cdef int i, status
        if not 0 <= flips <= len(terms) < MAX_TERMS or a & 1 == 0 or a.bit_length() > 480:
            raise OverflowError("the family is outside the sieve's range")
        memset(&family, 0, sizeof(Family))
        family.count, family.flips, family.large_bound, family.slack = len(terms), flips, large_bound, slack
        to_long(&family.a, a)
        to_long(&family.offset, offset)
        for i in range(family.count):
            to_long(&family.terms[i], terms[i])
            family.own[i] = own[i]
            if not 0 <= family.own[i] < base.size:
                raise IndexError("a prime of the family is not in the factor base")
        family.a_inverse = word_inverse(family.a.low)
        family.half = (offset + sum(terms)) >> 1 & 0xFFFFFFFFFFFFFFFF
        try:
            family.plus = <uint32_t*>allocate((4 + flips) * size, 4)
            family.minus, family.next_plus = family.plus + size, family.plus + 2 * size
            family.next_minus, family.shifts = family.plus + 3 * size, family.plus + 4 * size
            family.logs = <uint8_t*>allocate(size + base.length // CHUNK, 1)
            family.starts = family.logs + size
            spill = base.primes[base.blocked - 1] if base.blocked else 0
            family.sieve = <uint8_t*>allocate(base.length + spill + SPARE, 1)
            with nogil:
                status = run_family(base, &family)
            if status < 0:
                raise MemoryError
            return read_relations(&family, a, offset, terms)
        finally:
            free(family.plus)
            free(family.logs)
            free(family.sieve)
            free(family.found)
