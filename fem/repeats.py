"""Finds the cells that repeat, so that each distinct one is computed once."""

import numpy as np

from fem.arrays import Floats, Ints, transposed

# Not a round number, so that round dimensions do not fall on a rounding boundary.
_RESOLUTION = np.pi * 1e-10


def distinct_rows(rows: np.ndarray) -> tuple[Ints, Ints]:
    """The first of each distinct row, and which of those each row equals."""
    rows = np.ascontiguousarray(rows)
    whole = rows.view(np.dtype((np.void, rows.shape[1] * rows.itemsize))).ravel()
    _, first, kind = np.unique(whole, return_index=True, return_inverse=True)
    return first, kind


def distinct_cells(xyz: Floats, axes: Floats | None, labels: Ints) -> tuple[Ints, Ints]:
    """Cells are alike if their labels match, and their shapes seen from their nodes' axes."""
    arms = xyz[:, 1:] - xyz[:, :1]
    arms = arms / np.abs(arms).max(axis=(1, 2)).min()
    if axes is not None:
        arms = np.hstack([arms, axes.reshape(len(xyz), -1, 3)]) @ transposed(axes[:, 0, 0])
    shape = np.rint(arms.reshape(len(xyz), -1) / _RESOLUTION).astype(np.int64)
    return distinct_rows(np.hstack([shape, labels]))
