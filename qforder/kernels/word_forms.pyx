"""The arithmetic of words.pxd for Python, for |D| < 2^118, and the reduction of forms below 2^60."""

cimport cython
from cpython.mem cimport PyMem_Free, PyMem_Malloc
from libc.stdint cimport int64_t

from qforder.kernels cimport words
from qforder.kernels.powering cimport Powering
from qforder.kernels.words cimport Context, Form, from_form, from_int128, int128, magnitude, to_int128


cdef extern from *:
    bint multiply_overflows "__builtin_mul_overflow"(int128 x, int128 y, int128* product)
    bint subtract_overflows "__builtin_sub_overflow"(int128 x, int128 y, int128* difference)

MAX_BITS = words.WORD_BITS


@cython.final
cdef class WordArithmetic(Powering):
    cdef Context context

    def __cinit__(self, D, reduce):
        if D.bit_length() > words.WORD_BITS:
            raise OverflowError("the discriminant is too long for word-size forms")
        cdef int128 value = to_int128(D)
        cdef int128 root = words.floor_sqrt(value) if value > 0 else 0
        if value & 2 or root * root == value:
            raise ValueError("the discriminant must be 0 or 1 mod 4, and not a square")
        self.D, self.reduce, self.cost = D, reduce, 150
        words.context_init(&self.context, value)

    def compose(self, f, g, /):
        cdef Form[2] work
        return self.compose_in(work, f, g)

    cdef void* open(self, Py_ssize_t slots) except NULL:
        cdef void* work = PyMem_Malloc(slots * sizeof(Form))
        if work == NULL:
            raise MemoryError
        return work

    cdef void close(self, void* work) noexcept:
        PyMem_Free(work)

    cdef int load(self, void* work, Py_ssize_t slot, object form) except -1:
        cdef Form* f = <Form*>work + slot
        cdef int64_t root = self.context.root
        cdef int128 product
        a, b, c = form
        if not (fits(a, &f.a) and fits(b, &f.b)):
            return 0
        try:
            f.c = to_int128(c)
        except OverflowError:
            return 0
        if multiply_overflows(4 * f.a, f.c, &product) or product != <int128>f.b * f.b - self.context.D:
            return 0
        return is_reduced(f.a, f.b, f.c, root)

    cdef tuple read(self, void* work, Py_ssize_t slot):
        return from_form(<Form*>work + slot)

    cdef void set_one(self, void* work, Py_ssize_t out) noexcept nogil:
        (<Form*>work)[out] = self.context.one

    cdef void invert(self, void* work, Py_ssize_t out, Py_ssize_t f) noexcept nogil:
        words.inverse(&self.context, <Form*>work + out, <Form*>work + f)

    cdef void multiply(
        self, void* work, Py_ssize_t out, Py_ssize_t f, Py_ssize_t g, double* shift
    ) noexcept nogil:
        words.compose(&self.context, <Form*>work + out, <Form*>work + f, <Form*>work + g, shift)


cdef inline int fits(object n, int64_t* word) except -1:
    """Store n and return 1 if |n| < 2^60."""
    cdef int overflow
    word[0] = words.PyLong_AsLongLongAndOverflow(n, &overflow)
    return not overflow and magnitude(word[0]) >> 60 == 0


cdef inline bint is_reduced(int64_t a, int64_t b, int128 c, int64_t root) noexcept:
    if root:
        return 0 < b <= root and root - b < 2 * <int64_t>magnitude(a) <= root + b
    return -a < b <= a <= c and (b >= 0 or a < c)


@cython.cdivision(True)
def reduce(form, root, bint with_matrix, /):
    """Reduce step by step, as algorithms/forms/reduction.py does. Return None unless all is below 2^60."""
    cdef int64_t a, b, last, radix, top, middle, t, sign = 1
    cdef int128 c, p, q, r, s, new_q, new_s
    first, second, third = form
    if not (fits(first, &a) and fits(second, &b) and fits(third, &last) and fits(root, &radix)):
        return None
    if a == 0 or last == 0:
        return None
    if radix == 0 and a < 0:
        a, b, last, sign = -a, -b, -last, -1
    # The loop turns a form by (0, −1; 1, 0) and then normalizes it, so the first turn is undone here.
    a, b, c = last, -b, a
    p, q, r, s = 0, 1, -1, 0
    while True:
        # A normalized form that is not reduced has |c| ≤ max(|a|, √D), unless the root is wrong.
        if c == 0 or c >> 61 != c >> 127:
            return None
        last, a = a, <int64_t>c
        top = max(radix, <int64_t>magnitude(a))
        middle = top - <int64_t>words.residue(top + b, 2 * magnitude(a))
        t = (middle + b) // (2 * a)
        b, c = middle, last + <int128>t * ((middle - b) >> 1)
        if with_matrix:
            if multiply_overflows(q, t, &new_q) or subtract_overflows(new_q, p, &new_q):
                return None
            if multiply_overflows(s, t, &new_s) or subtract_overflows(new_s, r, &new_s):
                return None
            p, q, r, s = q, new_q, s, new_s
        if is_reduced(a, b, c, radix):
            break
        if radix == 0 and c < 0:
            return None
    reduced = sign * a, sign * b, from_int128(sign * c)
    if with_matrix:
        return reduced, ((from_int128(p), from_int128(q)), (from_int128(r), from_int128(s)))
    return reduced
