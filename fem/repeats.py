"""Finds the cells that repeat, so that each distinct one is computed once."""

import numpy as np

from fem.arrays import Floats, Ints, transposed

# Not a round number, so that round dimensions do not fall on a rounding boundary.
_RESOLUTION = np.pi * 1e-10
_COMMON = 8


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


def nearly_equal_rows(rows: Floats, labels: Ints, tolerance: float) -> Ints:
    """For each row, one of the same label within `tolerance` of it in every entry."""
    order = np.lexsort((rows @ np.random.default_rng(0).standard_normal(rows.shape[1]), labels))
    steps = np.abs(np.diff(rows[order], axis=0)).max(axis=1, initial=0)
    breaks = np.flatnonzero((steps > tolerance) | (np.diff(labels[order]) != 0)) + 1
    ends = np.concatenate([[0], breaks, [len(rows)]])
    stand_in = np.empty_like(order)
    stand_in[order] = order[np.repeat((ends[:-1] + ends[1:]) // 2, np.diff(ends))]
    # A run of small steps can drift far.
    drifted = np.flatnonzero(np.abs(rows - rows[stand_in]).max(axis=1) > tolerance)
    stand_in[drifted] = drifted
    return stand_in


def members(kind: Ints) -> list[Ints]:
    """The positions of each kind."""
    return np.split(np.argsort(kind, kind="stable"), np.cumsum(np.bincount(kind))[:-1])


class SharedMatrices:
    """A matrix for each cell, given by kind. A common kind's cells take one matrix product."""

    def __init__(self, matrices: Floats, kind: Ints) -> None:
        is_common = np.bincount(kind) >= _COMMON
        self._common = [(matrices[k], np.flatnonzero(kind == k)) for k in np.flatnonzero(is_common)]
        self._rare = np.flatnonzero(~is_common[kind])
        in_order = np.array_equal(kind[self._rare], np.arange(len(matrices)))
        self._rare_matrices = matrices if in_order else matrices[kind[self._rare]]

    def times(self, vectors: Floats, *, transpose: bool = False) -> Floats:
        rare = self._rare_matrices if transpose else transposed(self._rare_matrices)
        if not self._common:
            return (vectors[:, None] @ rare)[:, 0]
        result = np.empty((len(vectors), rare.shape[2]))
        result[self._rare] = (vectors[self._rare, None] @ rare)[:, 0]
        for matrix, cells in self._common:
            result[cells] = vectors[cells] @ (matrix if transpose else matrix.T)
        return result
