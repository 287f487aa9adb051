"""LAPACK's banded Cholesky factorisation: the fastest for a long, shallow strip."""

from collections.abc import Sequence
from functools import cache, cached_property

import numpy as np
from scipy.linalg import blas, lapack

from fem.arrays import Flags, Floats, Ints, chunks
from fem.factorisation.interface import CellMatrices, number_in_order
from fem.factorisation.steps import require_definite


@cache
def _lower_triangle(size: int) -> tuple[Ints, Ints, Ints]:
    rows, columns = np.tril_indices(size)
    return rows, columns, rows * size + columns


def _narrowest_order(points: Floats, cells: Sequence[Ints], nodes: Ints) -> Ints:
    """The mesh's own order, or a sweep along x or y."""

    def spread(order: Ints) -> int:
        rank = np.zeros(len(points), int)
        rank[order] = np.arange(len(order))
        return max(np.ptp(rank[block.T], axis=0).max() for block in cells)

    x, y, z = np.round(points[nodes] / np.ptp(points), 9).T
    return min(nodes, nodes[np.lexsort((z, y, x))], nodes[np.lexsort((z, x, y))], key=spread)


class BandedFactor:
    def __init__(self, band: Floats) -> None:
        self._band, status = lapack.dpbtrf(band, lower=True, overwrite_ab=True)
        require_definite(status)

    def forward(self, vector: Floats) -> None:
        blas.dtbsv(len(self._band) - 1, self._band, vector, lower=True, overwrite_x=True)

    def backward(self, vector: Floats) -> None:
        blas.dtbsv(len(self._band) - 1, self._band, vector, lower=True, trans=1, overwrite_x=True)


class BandedPlan:
    def __init__(
        self, points: Floats, cells: Sequence[Ints], dofs: Sequence[Ints], active: Flags
    ) -> None:
        nodes = np.unique(np.concatenate([block.ravel() for block in cells]))
        self.numbers = number_in_order(_narrowest_order(points, cells, nodes), active)
        self.size = int(active.sum())
        self._equations = [self.numbers[block] for block in dofs]
        spans = (b.max(axis=1) - np.where(b < 0, self.size, b).min(axis=1) for b in self._equations)
        self.bandwidth = max(int(span.max(initial=0)) for span in spans)

    @cached_property
    def _targets(self) -> list[tuple[int, Ints, Ints, Ints]]:
        """For each batch: its block, its cells, the entries to take and where they go."""
        batches = []
        spare = self.size * (self.bandwidth + 1)
        for block, equations in enumerate(self._equations):
            rows, columns, entries = _lower_triangle(equations.shape[1])
            # A constrained dof lands beyond the band, and is clipped into one spare entry.
            equations = np.where(equations < 0, spare, equations)
            for some in chunks(len(equations), 3 * equations.shape[1] ** 2):
                one, other = equations[some].take(rows, 1), equations[some].take(columns, 1)
                targets = np.minimum(one, other)
                targets *= self.bandwidth
                targets += np.maximum(one, other, out=one)
                np.minimum(targets, spare, out=targets)
                batches.append((block, np.arange(some.start, some.stop), entries, targets.ravel()))
        return batches

    def factorise(self, matrices: Sequence[CellMatrices], kinds: Sequence[Ints]) -> BandedFactor:
        band = np.zeros(self.size * (self.bandwidth + 1) + 1)
        for block, cells, entries, targets in self._targets:
            values = matrices[block](cells).reshape(len(cells), -1).take(entries, axis=1)
            np.add.at(band, targets, values.ravel())
        return BandedFactor(band[:-1].reshape(self.size, -1).T)
