"""A factorisation for tangents that may be indefinite, which counts their negative eigenvalues.

Each pivot block A, first a cell's inside and then a front of the nested dissection, is written
as A⁻¹ = Wᵀ S W with signs S: by Cholesky where that works, and else from its eigenvalues.
By Sylvester's law of inertia, the negative signs count the whole matrix's.
"""

from collections.abc import Sequence

import numpy as np
from scipy.linalg import blas, eigh, lapack

from fem.arrays import Flags, Floats, Ints, transposed
from fem.factorisation import CellMatrices
from fem.factorisation.nested import NestedPlan, assembled


def _eliminate(matrix: Floats, rank: int) -> tuple[Floats, Floats, Floats, Floats]:
    """W, S, the coupling B·Wᵀ and the Schur complement. Only lower triangles count."""
    below, rest = matrix[rank:, :rank], matrix[rank:, rank:]
    lower, status = lapack.dpotrf(matrix[:rank, :rank], lower=True)
    if status == 0:
        inverse, signs = lapack.dtrtri(lower, lower=True, overwrite_c=True)[0], np.ones(rank)
    else:
        scale = np.abs(matrix.diagonal()[:rank]) ** -0.5
        scaled = np.nan_to_num(matrix[:rank, :rank] * scale * scale[:, None])
        values, vectors = eigh(scaled, driver="evd", check_finite=False)
        inverse, signs = (vectors * scale[:, None] / np.sqrt(np.abs(values))).T, np.sign(values)
    coupling = (inverse @ below.T).T
    if len(rest):
        rest = blas.dsyrk(-1.0, coupling, 1.0, rest, lower=True)
        if signs.min() < 0:
            rest = blas.dsyrk(2.0, coupling[:, signs < 0], 1.0, rest, lower=True, overwrite_c=True)
    return inverse, signs, coupling, rest


class Equations:
    """The elimination order of a supported mesh.

    `blocks` lists, for each block, its cells' nodes with the rim first, and the rim's count.
    """

    def __init__(self, points: Floats, blocks: Sequence[tuple[Ints, int]], held: Flags) -> None:
        self.held = held.ravel()
        self.rims, self.insides = [], []
        active = np.zeros(held.shape, bool)
        for cells, rim in blocks:
            unknowns = (6 * cells[..., None] + np.arange(6)).reshape(len(cells), -1)
            self.rims.append(unknowns[:, : 6 * rim])
            self.insides.append(unknowns[:, 6 * rim :])
            active[cells[:, :rim]] = True
        rim_nodes = [cells[:, :rim] for cells, rim in blocks]
        self.plan = NestedPlan(points, rim_nodes, self.rims, active & ~held)
        self.numbered = np.flatnonzero(self.plan.numbers >= 0)
        self.numbered = self.numbered[self.plan.numbers[self.numbered].argsort()]


class _Insides:
    """Condenses a block's cells as the fronts ask for them, and keeps their factors."""

    def __init__(self, matrices: CellMatrices, rims: Ints, insides: Ints, held: Flags) -> None:
        self._matrices, self._rims, self._insides, self._held = matrices, rims, insides, held
        cells, inner = insides.shape
        self._inverse = np.empty((cells, inner, inner))
        self._coupling = np.empty((cells, inner, rims.shape[1]))
        self.signs = np.ones((cells, inner))

    def __call__(self, cells: Ints) -> Floats:
        matrices, rim = self._matrices(cells), self._rims.shape[1]
        if rim == matrices.shape[1]:
            return matrices
        # A held inner unknown is cut loose, and never loaded.
        index, held = np.nonzero(self._held[self._insides[cells]])
        if len(index):
            matrices[index, rim + held] = matrices[index, :, rim + held] = 0
            matrices[index, rim + held, rim + held] = 1
        for cell, matrix in zip(cells, matrices[:, rim:, rim:], strict=True):
            self._inverse[cell], self.signs[cell], _, _ = _eliminate(matrix.T, len(matrix))
        self._coupling[cells] = coupling = self._inverse[cells] @ matrices[:, rim:, :rim]
        condensed = transposed(coupling) @ (self.signs[cells, :, None] * coupling)
        return np.subtract(matrices[:, :rim, :rim], condensed, out=condensed)

    def forward(self, values: Floats) -> Floats:
        inner = self.signs[..., None] * (self._inverse @ values[self._insides][..., None])
        passed_on = transposed(inner) @ self._coupling
        values -= np.bincount(self._rims.ravel(), passed_on.ravel(), len(values))
        return inner

    def backward(self, values: Floats, inner: Floats) -> None:
        inner = inner - self.signs[..., None] * (self._coupling @ values[self._rims][..., None])
        values[self._insides] = (transposed(inner) @ self._inverse)[:, 0]


class Tangent:
    """A factorised tangent. `negatives` is the number of its negative eigenvalues."""

    def __init__(self, equations: Equations, matrices: Sequence[CellMatrices]) -> None:
        self._equations = equations
        blocks = zip(matrices, equations.rims, equations.insides, strict=True)
        self._insides = [_Insides(*block, equations.held) for block in blocks]
        self._steps = []
        updates: list[Floats] = []
        for front in equations.plan.fronts:
            update = assembled(front, self._insides, updates)
            if front.rank:
                inverse, signs, coupling, update = _eliminate(update, front.rank)
                self._steps.append((front.pivots, front.boundary, inverse, signs, coupling))
            updates.append(update)
        every = [block.signs for block in self._insides] + [step[3] for step in self._steps]
        self.negatives = sum(int((signs < 0).sum()) for signs in every)

    def solve(self, load: Floats) -> Floats:
        """Both are flat (node, 6) arrays in the nodes' own axes, and zero where held."""
        values = np.where(self._equations.held, 0.0, load)
        inners = [block.forward(values) for block in self._insides]
        vector = values[self._equations.numbered]
        for pivots, boundary, inverse, signs, coupling in self._steps:
            vector[pivots] = own = signs * inverse.dot(vector[pivots])
            vector[boundary] -= coupling.dot(own)
        for pivots, boundary, inverse, signs, coupling in reversed(self._steps):
            vector[pivots] = (vector[pivots] - signs * vector[boundary].dot(coupling)).dot(inverse)
        values[:] = 0
        values[self._equations.numbered] = vector
        for block, inner in zip(self._insides, inners, strict=True):
            block.backward(values, inner)
        return values
