# cython: boundscheck=False, wraparound=False, cdivision=True
"""Structured elimination: shrink a sparse relation matrix to a small dense core with the same quotient.

Each step takes the lightest column that has an entry ±1 (Markowitz's rule), and clears it with the shortest
such row. The matrix is stored in full and only the pivot rows as lists, so a step costs the pivot's weight
for each row that it changes.

Safe range: under 2^31 rows and columns. Elimination stops before a row's length could reach 2^30.
"""

from cpython.exc cimport PyErr_CheckSignals
from libc.math cimport fabs, sqrt
from libc.stdint cimport int32_t, int64_t, uint8_t
from libc.stdlib cimport abs, free, realloc

from qforder.kernels.memory cimport allocate

cdef enum:
    # A column is OPEN, or STUCK while it has no entry ±1, until it is a PIVOT or is left with no rows: ABSENT.
    OPEN, STUCK, PIVOT, ABSENT

cdef enum:
    WORK_BETWEEN_CHECKS = 1 << 22

cdef struct Words:
    int32_t* data
    size_t size
    size_t room


cdef int reserve(Words* words, size_t more) except -1 nogil:
    cdef int32_t* grown
    if words.size + more > words.room:
        grown = <int32_t*>realloc(words.data, 8 * (words.size + more))
        if grown == NULL:
            with gil:
                raise MemoryError
        words.data, words.room = grown, 2 * (words.size + more)
    return 0


cdef class Elimination:
    """The rows are differences of two factor lists, in which ±(j + 1) stands for ±1 in column j."""

    cdef readonly list core  # the columns that are left
    cdef readonly list rows  # (squared length, number, entries in those columns) of the rows that are left
    cdef readonly list resolved  # whether each column is in the core or was expressed in it
    cdef int width, height
    cdef bint record
    cdef int32_t* matrix
    cdef int32_t* counts
    cdef int32_t* alive
    cdef int32_t* holders
    cdef int64_t* norms
    cdef uint8_t* states
    cdef double total  # of the norms
    cdef size_t work
    # For each pivot: the pairs (column, entry) off the pivot, then their count, the row, the column, the entry.
    cdef Words pivots
    cdef Words steps  # (row, pivot row, multiplier) for each subtraction
    cdef Py_ssize_t given

    def __cinit__(self, list rows, int columns, double limit, bint record):
        cdef int i, j, more = 1
        self.width, self.height, self.given, self.record = columns, len(rows), len(rows), record
        self.matrix = <int32_t*>allocate(<size_t>columns * self.height, 4)
        self.counts = <int32_t*>allocate(columns, 4)
        self.states = <uint8_t*>allocate(columns, 1)
        self.alive = <int32_t*>allocate(self.height, 4)
        self.holders = <int32_t*>allocate(self.height, 4)
        self.norms = <int64_t*>allocate(self.height, 8)
        for i in range(self.height):
            self.alive[i] = i
            self.load(i, rows[i][0], 1)
            self.load(i, rows[i][1], -1)
            self.total += self.norms[i]
            PyErr_CheckSignals()
        while more:
            self.work = 0
            with nogil:
                while more and self.work < WORK_BETWEEN_CHECKS:
                    more = self.step(limit)
            PyErr_CheckSignals()
        self.finish()

    def __dealloc__(self):
        free(self.matrix)
        free(self.counts)
        free(self.states)
        free(self.alive)
        free(self.holders)
        free(self.norms)
        free(self.pivots.data)
        free(self.steps.data)

    cdef inline int32_t* row(self, int i) noexcept nogil:
        return self.matrix + <size_t>i * self.width

    cdef int load(self, int i, bytes factors, int sign) except -1:
        cdef const int32_t* words = <const int32_t*><const char*>factors
        cdef int32_t* row = self.row(i)
        cdef int64_t j, old, new
        cdef Py_ssize_t k
        for k in range(len(factors) // 4):
            j = max(words[k], -<int64_t>words[k]) - 1
            if not 0 <= j < self.width:
                raise IndexError("a factor is not among the columns")
            old = row[j]
            row[j] = new = old + (sign if words[k] > 0 else -sign)
            self.counts[j] += (new != 0) - (old != 0)
            self.norms[i] += new * new - old * old
        return 0

    cdef int step(self, double limit) except -1 nogil:
        """Deal with one column. Return 0 when the rows are as long as the limit, or no column is open."""
        cdef int i, j, k, column = -1, least = self.height + 1, count = 0, best = -1
        cdef int32_t entry
        for j in range(self.width):
            if self.counts[j] < least and self.states[j] == OPEN:
                column, least = j, self.counts[j]
        if column < 0 or (least > 2 and self.total > limit * limit * self.height):
            return 0
        self.work += self.width + 4 * self.height
        k = 0
        while count < least:
            i = self.alive[k]
            k += 1
            entry = self.row(i)[column]
            if entry:
                self.holders[count] = i
                count += 1
                if abs(entry) == 1 and (best < 0 or self.norms[i] < self.norms[best]):
                    best = i
        if best >= 0:
            return self.pivot(best, column, count)
        if count > 2:
            self.states[column] = STUCK
            return 1
        # So few rows without an entry ±1 would show torsion that is likely not there: do without them.
        for k in range(count):
            self.remove(self.holders[k])
        self.states[column] = ABSENT
        return 1

    cdef int pivot(self, int source, int column, int count) except -1 nogil:
        cdef const int32_t* top = self.row(source)
        cdef int32_t* counts = self.counts
        cdef int32_t* row
        cdef int32_t* pairs
        cdef int i, j, k, t, weight = 0
        cdef int64_t multiplier, old, new, norm
        cdef double length = sqrt(<double>self.norms[source])
        for k in range(count):
            i = self.holders[k]
            if sqrt(<double>self.norms[i]) + fabs(self.row(i)[column]) * length > 1e9:
                return 0
        reserve(&self.pivots, 2 * <size_t>self.width + 4)
        reserve(&self.steps, 3 * <size_t>count)
        pairs = self.pivots.data + self.pivots.size
        for j in range(self.width):
            pairs[weight], pairs[weight + 1] = j, top[j]
            weight += 2 * (top[j] != 0) * (j != column)
        for k in range(count):
            i = self.holders[k]
            if i == source:
                continue
            row = self.row(i)
            multiplier = row[column] * top[column]
            row[column], norm = 0, -multiplier * multiplier
            for t in range(0, weight, 2):
                j = pairs[t]
                old = row[j]
                row[j] = new = old - multiplier * pairs[t + 1]
                counts[j] += (new != 0) - (old != 0)
                norm += (new - old) * (new + old)
            self.norms[i] += norm
            self.total += norm
            if self.record:
                row = self.steps.data + self.steps.size
                row[0], row[1], row[2] = i, source, multiplier
                self.steps.size += 3
        for t in range(0, weight, 2):
            self.states[pairs[t]] = OPEN
        pairs[weight], pairs[weight + 1] = weight // 2, source
        pairs[weight + 2], pairs[weight + 3] = column, top[column]
        self.pivots.size += weight + 4
        self.remove(source)
        self.states[column] = PIVOT
        self.work += <size_t>count * weight
        return 1

    cdef void remove(self, int i) noexcept nogil:
        cdef const int32_t* row = self.row(i)
        cdef int32_t* counts = self.counts
        cdef int j, k = 0
        for j in range(self.width):
            counts[j] -= row[j] != 0
        while self.alive[k] != i:
            k += 1
        self.height -= 1
        self.alive[k] = self.alive[self.height]
        self.total -= self.norms[i]

    cdef int finish(self) except -1:
        cdef int i, j, k, size = 0
        cdef size_t end = self.pivots.size
        cdef const int32_t* tail
        cdef int32_t* row
        cdef int32_t* kept = self.counts
        for j in range(self.width):
            if self.states[j] <= STUCK:
                if self.counts[j]:
                    kept[size] = j
                    size += 1
                else:
                    self.states[j] = ABSENT
        self.core, self.rows = [kept[k] for k in range(size)], []
        for k in range(self.height):
            i = self.alive[k]
            row = self.row(i)
            for j in range(size):
                row[j] = row[kept[j]]
            self.rows.append((self.norms[i], i, (<char*>row)[: 4 * size]))
        free(self.matrix)
        self.matrix = NULL
        while end:  # a pivot that leans on an absent column is absent too
            tail = self.pivots.data + end - 4
            end -= 2 * tail[0] + 4
            for k in range(tail[0]):
                if self.states[self.pivots.data[end + 2 * k]] == ABSENT:
                    self.states[tail[2]] = ABSENT
        self.resolved = [self.states[j] != ABSENT for j in range(self.width)]
        return 0

    def replay(self, values, bint absolute=False):
        """Apply the recorded row operations to one integer for each row.

        With ``absolute``, bounds on the values go in and bounds on the results come out.
        """
        cdef list result = list(values)
        cdef const int32_t* step = self.steps.data
        cdef size_t k
        cdef int multiplier
        if len(result) != self.given or not self.record:
            raise ValueError("replaying needs a recorded elimination and a value for each row")
        for k in range(self.steps.size // 3):
            multiplier = abs(step[2]) if absolute else -step[2]
            result[step[0]] = add_multiple(result[step[0]], multiplier, result[step[1]])
            step += 3
            if k & 1023 == 0:
                PyErr_CheckSignals()
        return result

    def extend(self, values, list constants=None):
        """Extend values on the core to the resolved columns, so that each pivot row sums to its constant."""
        cdef list result = [0] * self.width
        cdef size_t end = self.pivots.size
        cdef const int32_t* tail
        cdef const int32_t* pairs
        cdef int k
        if constants is not None and len(constants) != self.given:
            raise ValueError("extending needs a constant for each row")
        for column, value in zip(self.core, values, strict=True):
            result[column] = value
        while end:
            tail = self.pivots.data + end - 4
            end -= 2 * tail[0] + 4
            if self.states[tail[2]] == PIVOT:
                pairs = self.pivots.data + end
                total = 0 if constants is None else constants[tail[1]]
                for k in range(tail[0]):
                    total = add_multiple(total, -pairs[2 * k + 1], result[pairs[2 * k]])
                result[tail[2]] = total if tail[3] > 0 else -total
                PyErr_CheckSignals()
        return result


cdef inline object add_multiple(object x, int multiplier, object y):
    if multiplier == 1:
        return x + y
    return x - y if multiplier == -1 else x + multiplier * y
