"""Multifrontal Cholesky factorisation (Duff and Reid 1983) on a nested dissection."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.linalg import blas, lapack

from fem.arrays import Flags, Floats, Ints
from fem.factorisation.dense import require_definite
from fem.factorisation.dissection import Piece, pieces
from fem.factorisation.interface import CellMatrices, number_in_order

_LEAF_UNKNOWNS = 560
_Run = tuple[slice, slice]


@dataclass(frozen=True, eq=False)
class Front:
    """`cells` lists a leaf's (block, cells, places in the front). `runs` says, for each of the
    two fronts below a join, which stretches of its boundary go where."""

    pivots: slice
    boundary: Ints
    cells: list[tuple[int, Ints, Ints]]
    runs: list[list[_Run]]

    @property
    def rank(self) -> int:
        return self.pivots.stop - self.pivots.start


def _runs(places: Ints) -> list[_Run]:
    ends = [*(np.flatnonzero(places[1:] - places[:-1] != 1) + 1).tolist(), len(places)]
    return [
        (slice(start, end), slice(int(places[start]), int(places[start]) + end - start))
        for start, end in zip([0, *ends], ends, strict=False)
        if end > start
    ]


def _elimination_order(points: Floats, tree: list[Piece]) -> Ints:
    """Within a piece, nodes follow one another along their line, which keeps the runs long."""
    nodes = np.concatenate([piece.eliminated for piece in tree])
    owner = np.repeat(np.arange(len(tree)), [len(piece.eliminated) for piece in tree])
    x, y, z = np.round(points[nodes] / np.ptp(points), 9).T
    return nodes[np.lexsort((z, y, x, owner))]


class NestedFactor:
    def __init__(self, steps: list[tuple[slice, Ints, Floats, Floats]]) -> None:
        self._steps = steps

    def forward(self, vector: Floats) -> None:
        for pivots, boundary, inverse, below in self._steps:
            own = vector[pivots]
            blas.dtpmv(len(own), inverse, own, 1, 0, 1, 0, 0, 1)
            vector[boundary] -= below.dot(own)

    def backward(self, vector: Floats) -> None:
        for pivots, boundary, inverse, below in reversed(self._steps):
            own = vector[pivots]
            own -= vector[boundary].dot(below)
            blas.dtpmv(len(own), inverse, own, 1, 0, 1, 1, 0, 1)


class NestedPlan:
    def __init__(
        self, points: Floats, cells: Sequence[Ints], unknowns: Sequence[Ints], active: Flags
    ) -> None:
        leaf_size = max(3, _LEAF_UNKNOWNS // max(block.shape[1] for block in unknowns))
        tree = pieces(points, list(cells), leaf_size)
        self.numbers = number_in_order(_elimination_order(points, tree), active)
        self.size = int(active.sum())
        self.fronts: list[Front] = []
        by_node, done = self.numbers.reshape(-1, 6), 0
        starts = np.cumsum([0, *map(len, unknowns)])
        place = np.zeros(self.size + 1, int)
        waiting: list[Ints] = []
        for piece in tree:
            rank = int(np.count_nonzero(active[piece.eliminated]))
            boundary = np.sort(by_node[piece.boundary][active[piece.boundary]])
            place[done : done + rank] = np.arange(rank)
            place[boundary] = np.arange(rank, rank + len(boundary))
            place[-1] = rank + len(boundary)  # held unknowns land in a spare row and column
            front = Front(slice(done, done + rank), boundary, [], [])
            if piece.cells is None:
                front.runs.extend(_runs(place[waiting.pop()]) for _ in range(2))
            else:
                for block, start in enumerate(starts[:-1]):
                    own = piece.cells[(piece.cells >= start) & (piece.cells < starts[block + 1])]
                    if len(own):
                        equations = self.numbers[unknowns[block][own - start]]
                        front.cells.append((block, own - start, place[equations]))
            self.fronts.append(front)
            waiting.append(boundary)
            done += rank

    def factorise(self, matrices: Sequence[CellMatrices]) -> NestedFactor:
        steps = []
        updates: list[Floats] = []
        for front in self.fronts:
            rank, dense = front.rank, assembled(front, matrices, updates)
            if rank == 0:
                updates.append(dense)
                continue
            lower, status = lapack.dpotrf(dense[:rank, :rank], lower=True, clean=False)
            require_definite(status)
            inverse, _ = lapack.dtrtri(lower, lower=True, overwrite_c=True)
            below, update = dense[rank:, :rank].copy("F"), dense[rank:, rank:].copy("F")
            if len(below):
                blas.dtrmm(1.0, inverse, below, side=1, lower=True, trans_a=1, overwrite_b=True)
                blas.dsyrk(-1.0, below, 1.0, update, lower=True, overwrite_c=True)
            updates.append(update)
            steps.append((front.pivots, front.boundary, lapack.dtrttp(inverse, "L")[0], below))
        return NestedFactor(steps)


def assembled(front: Front, matrices: Sequence[CellMatrices], updates: list[Floats]) -> Floats:
    """The front's matrix. Only its lower triangle counts."""
    size = front.rank + len(front.boundary)
    flat = np.zeros((size + 1) ** 2)
    for block, cells, places in front.cells:
        targets = places[:, :, None] * (size + 1) + places[:, None, :]
        np.add.at(flat, targets.ravel(), matrices[block](cells).ravel())
    dense = flat.reshape(size + 1, size + 1).T[:size, :size]
    for runs in front.runs:
        update = updates.pop()
        for index, (from_columns, to_columns) in enumerate(runs):
            for from_rows, to_rows in runs[index:]:
                part = dense[to_rows, to_columns]
                part += update[from_rows, from_columns]
    return dense
