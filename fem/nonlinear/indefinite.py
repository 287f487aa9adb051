"""A factorisation for tangents that may be indefinite, which counts their negative eigenvalues.

Each pivot block A, first a cell's interior and then a front of the nested dissection, is written
as A⁻¹ = Wᵀ S W with signs S: by Cholesky where that works, and else from its eigenvalues.
By Sylvester's law of inertia, the negative signs count the whole matrix's.
"""

from collections.abc import Sequence

import numpy as np
from scipy.linalg import blas, eigh, lapack

from fem.arrays import Flags, Floats, Ints
from fem.condensation import Condensation, CondensedFactor, Equations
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


def _interior_factors(matrices: Floats) -> tuple[Floats, Floats]:
    inverses, signs = np.empty(matrices.shape), np.empty(matrices.shape[:2])
    for index, matrix in enumerate(matrices):
        inverses[index], signs[index], _, _ = _eliminate(matrix.T, len(matrix))
    return inverses, signs


class TangentEquations(Equations):
    """Each of `blocks` is its cells' nodes, boundary first, and the count of boundary nodes."""

    plan: NestedPlan

    def __init__(
        self, points: Floats, blocks: Sequence[tuple[Ints, int]], constrained: Flags
    ) -> None:
        self.dofs: list[tuple[Ints, Ints]] = []
        nodes = [cells[:, :count] for cells, count in blocks]
        active = np.zeros(constrained.shape, bool)
        for cells, count in blocks:
            dofs = (6 * cells[..., None] + np.arange(6)).reshape(len(cells), -1)
            self.dofs.append((dofs[:, : 6 * count], dofs[:, 6 * count :]))
            active[cells[:, :count]] = True
        boundaries = [boundary for boundary, _ in self.dofs]
        plan = NestedPlan(points, nodes, boundaries, active & ~constrained)
        super().__init__(plan, self.dofs, constrained)


class _Fronts:
    """The factor of the cells' boundaries, front by front."""

    def __init__(self, plan: NestedPlan, matrices: Sequence[CellMatrices]) -> None:
        self.steps = []
        updates: list[Floats] = []
        for front in plan.fronts:
            update = assembled(front, matrices, updates)
            if front.rank:
                inverse, signs, coupling, update = _eliminate(update, front.rank)
                self.steps.append((front.pivots, front.boundary, inverse, signs, coupling))
            updates.append(update)

    def forward(self, vector: Floats) -> None:
        for pivots, boundary, inverse, signs, coupling in self.steps:
            vector[pivots] = own = signs * inverse.dot(vector[pivots])
            vector[boundary] -= coupling.dot(own)

    def backward(self, vector: Floats) -> None:
        for pivots, boundary, inverse, signs, coupling in reversed(self.steps):
            vector[pivots] = (vector[pivots] - signs * vector[boundary].dot(coupling)).dot(inverse)


class Tangent(CondensedFactor):
    """A factorised tangent. `negatives` is the number of its negative eigenvalues."""

    def __init__(self, equations: TangentEquations, matrices: Sequence[CellMatrices]) -> None:
        condensations = []
        for block, (boundary, interior) in zip(matrices, equations.dofs, strict=True):
            constrained, all_differ = equations.constrained[interior], np.arange(len(interior))
            condensations.append(
                Condensation(block, boundary.shape[1], constrained, all_differ, _interior_factors)
            )
        fronts = _Fronts(equations.plan, condensations)
        super().__init__(equations, condensations, fronts)
        every = [block.signs for block in condensations] + [step[3] for step in fronts.steps]
        self.negatives = sum(int((signs < 0).sum()) for signs in every)
