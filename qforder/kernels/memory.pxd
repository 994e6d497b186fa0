"""Allocation for other kernels to cimport."""

from libc.stdlib cimport calloc


cdef inline void* allocate(size_t count, size_t size) except NULL:
    """Return zeroed memory for that many items, which may be none, or raise MemoryError."""
    cdef void* memory = calloc(count + 1, size)
    if memory == NULL:
        raise MemoryError
    return memory
