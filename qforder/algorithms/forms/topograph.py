"""Conway's topograph: the tree whose regions are the primitive vectors, each with its value under a form.

An edge is written (left, right, ahead): the values on its two sides, and that of the region which it runs
into. The region behind it has the value 2·(left + right) − ahead.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import TypeAlias

from qforder.algorithms.forms import degenerate
from qforder.algorithms.types import Form

Edge: TypeAlias = tuple[int, int, int]


def edge_of(form: Form) -> Edge:
    """Return the edge between (1, 0) and (0, 1) that runs into (1, 1)."""
    a, b, c = form
    return a, c, a + b + c


def reverse(edge: Edge) -> Edge:
    left, right, ahead = edge
    return right, left, 2 * (left + right) - ahead


def branches(edge: Edge) -> tuple[Edge, Edge]:
    """Return the left and the right edge that go on from the end of this one."""
    left, right, ahead = edge
    return (left, ahead, 2 * (left + ahead) - right), (ahead, right, 2 * (ahead + right) - left)


def river(form: Form) -> Iterator[Edge]:
    """Yield the edges of the river, with the positive bank on the left: one period, or from lake to lake.

    The form is reduced and indefinite. If its discriminant is a square it is (a, n, 0), and a must not be 0.
    """
    a, b, c = form
    if c:
        first = edge_of(form if a > 0 else (c, -b, a))
    else:
        # The shore of the lake of (a, n, 0) has the values a + kn, and changes sign between a and a − n.
        # Seen from that lake the positive bank is on the right, so start from the mirror image's lake.
        (a, _, _), _ = degenerate.reduce_with_matrix((a, -b, 0), b)
        first = a, a - b, 4 * a - 2 * b
    edge = first
    while True:
        yield edge
        if edge[2] == 0:
            return
        edge = branches(edge)[edge[2] > 0]
        if edge == first:
            return
