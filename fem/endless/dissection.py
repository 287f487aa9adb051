"""Condenses one period onto its two faces, by nested dissection. No phase enters here."""

from typing import NamedTuple

import numpy as np

from fem.arrays import Flags, Floats, Ints, sum_at
from fem.factorisation.steps import inverse_cholesky

_LEAF_DOFS = 250  # small cells are taken several at a time, up to this many dofs in all


class _Front(NamedTuple):
    """A dense matrix on `pivots` and then `boundary`, summed from its `cells` or, if it has none,
    from the last two fronts. `places` are their rows in it, where the last row is a spare."""

    cells: Ints
    places: list[Ints]
    pivots: Ints
    boundary: Ints


class Dissection:
    """`dofs` (cell, dof) are positions in the flat array `free`. `faces` are never eliminated."""

    def __init__(self, dofs: Ints, centres: Floats, free: Flags, faces: Ints) -> None:
        self._dofs, self._centres, self._free = dofs, centres, free
        self._uses = np.bincount(dofs.ravel(), minlength=len(free))
        self._uses[faces] = -1
        self.fronts: list[_Front] = []
        left = self._add(np.arange(len(dofs)))
        self.faces = np.searchsorted(left, faces)

    def _add(self, cells: Ints) -> Ints:
        """Plan the fronts of these cells, and return the dofs that they leave."""
        own, counts = np.unique(self._dofs[cells], return_counts=True)
        if is_leaf := len(cells) == 1 or len(cells) * self._dofs.shape[1] <= _LEAF_DOFS:
            parts = list(self._dofs[cells])
        else:
            parts = [self._add(half) for half in self._halves(cells)]
            is_left = np.isin(own, np.concatenate(parts))
            own, counts = own[is_left], counts[is_left]
        is_whole, is_free = counts == self._uses[own], self._free[own]
        pivots, boundary = own[is_whole & is_free], own[~is_whole & is_free]
        rows = np.full(len(self._free), is_free.sum())
        rows[np.concatenate([pivots, boundary])] = np.arange(is_free.sum())
        places = [rows[part] for part in parts]
        self.fronts.append(_Front(cells if is_leaf else cells[:0], places, pivots, boundary))
        return boundary

    def _halves(self, cells: Ints) -> list[Ints]:
        """Cut across the longer side, between two lines of cells."""
        ranks = [np.unique(along, return_inverse=True)[1] for along in self._centres[cells].T]
        rank = max(ranks, key=np.max)
        is_first = rank <= (rank.max() - 1) // 2
        return [cells[is_first], cells[~is_first]] if rank.any() else np.array_split(cells, 2)


class InnerFactor:
    """The Cholesky factor of all but the faces, and the matrix that is left on those.

    Building one raises NotPositiveDefiniteError if the period buckles even with its faces fixed.
    """

    def __init__(self, dissection: Dissection, matrices: Floats) -> None:
        self._steps: list[tuple[Ints, Ints, Floats, Floats]] = []
        left: list[Floats] = []
        for cells, places, pivots, boundary in dissection.fronts:
            rank, size = len(pivots), len(pivots) + len(boundary) + 1
            parts = matrices[cells] if len(cells) else [left.pop(-2), left.pop()]
            entries = np.concatenate([np.add.outer(size * rows, rows).ravel() for rows in places])
            values = np.concatenate([part.ravel() for part in parts])
            front = sum_at(entries, values, size**2).reshape(size, size)
            (inverse,) = inverse_cholesky(front[None, :rank, :rank])
            below = front[rank:-1, :rank] @ inverse.T
            left.append(front[rank:-1, rank:-1] - below @ below.T)
            self._steps.append((pivots, boundary, inverse, below))
        self.on_faces = left[0][dissection.faces][:, dissection.faces]

    def forward(self, vectors: Floats) -> None:
        """Multiply (dof, k) by L⁻¹, in place. The faces get the forces that are passed on."""
        for pivots, boundary, inverse, below in self._steps:
            vectors[pivots] = own = inverse @ vectors.take(pivots, axis=0)
            vectors[boundary] -= below @ own

    def backward(self, vectors: Floats) -> None:
        """Multiply by L⁻ᵀ, in place, once the faces hold their displacements."""
        for pivots, boundary, inverse, below in reversed(self._steps):
            own = vectors.take(pivots, axis=0) - below.T @ vectors.take(boundary, axis=0)
            vectors[pivots] = inverse.T @ own
