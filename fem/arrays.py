"""Array aliases and the few helpers that every module needs."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.floating[Any]]
Ints = NDArray[np.integer[Any]]
# The modes of an endless shell are complex. Real arrays serve wherever these do.
Complexes = NDArray[Any]
Flags = NDArray[np.bool_]

_CACHE_ENTRIES = 250_000


def unit(vectors: Floats) -> Floats:
    return vectors / np.linalg.norm(vectors, axis=-1, keepdims=True)


def transposed(matrices: Floats) -> Floats:
    return matrices.swapaxes(-1, -2)


def chunks(count: int, entries_each: int) -> Iterator[slice]:
    """Slices of a batch, small enough for their temporaries to stay in the cache."""
    step = max(1, _CACHE_ENTRIES // max(1, entries_each))
    for start in range(0, count, step):
        yield slice(start, min(start + step, count))


def sum_at(places: Ints, values: Floats, size: int) -> Floats:
    """A vector of that size, with each value added at its place."""
    return np.asarray(np.bincount(places.ravel(), values.ravel(), size), dtype=float)


def sum_at_nodes(cells: Ints, values: Floats, node_count: int) -> Floats:
    """Add up values (cell, node of the cell, component) at the nodes."""
    width = values.shape[-1]
    places = cells[..., None] * width + np.arange(width)
    return sum_at(places, values, node_count * width).reshape(node_count, width)
