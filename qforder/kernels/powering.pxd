cdef class Powering:
    cdef readonly object D
    cdef object reduce
    cdef double cost  # of one composition, roughly, in nanoseconds

    # A workspace holds numbered slots of forms. It belongs to one call, so threads share nothing mutable.
    cdef void* open(self, Py_ssize_t slots) except NULL
    cdef void close(self, void* work) noexcept
    cdef int load(self, void* work, Py_ssize_t slot, object form) except -1
    cdef tuple read(self, void* work, Py_ssize_t slot)
    cdef void set_one(self, void* work, Py_ssize_t out) noexcept nogil
    cdef void invert(self, void* work, Py_ssize_t out, Py_ssize_t f) noexcept nogil
    cdef void multiply(
        self, void* work, Py_ssize_t out, Py_ssize_t f, Py_ssize_t g, double* shift
    ) noexcept nogil

    cdef int load_any(self, void* work, Py_ssize_t slot, object form) except -1
    cdef tuple compose_in(self, void* work, object f, object g)
