"""Static condensation of each cell's interior degrees of freedom (dofs).

The sparse factorisation then sees only the cells' boundaries. The whole matrix is L S Lᵀ, where
S holds signs. They are all positive in buckling; a tangent beyond a peak has negative ones.
"""

from collections.abc import Callable, Sequence

import numpy as np

from fem.arrays import Flags, Floats, Ints, chunks, sum_at, transposed
from fem.factorisation import CellMatrices, Factor, Plan
from fem.factorisation.steps import inverse_cholesky
from fem.repeats import SharedMatrices, distinct_rows


class Condensation:
    """Gives the condensed matrices of a block's cells, and keeps their interiors' factors.

    `matrices` lists each cell's `boundary` dofs first. `constrained` is (cell, interior dof).
    Cells with the same number in `alike` have the same matrix, which is condensed once.
    `indefinite` gives L⁻¹ and S of a batch of matrices, where Cholesky's method may not apply.
    """

    def __init__(
        self,
        matrices: CellMatrices,
        boundary: int,
        constrained: Flags,
        alike: Ints,
        indefinite: Callable[[Floats], tuple[Floats, Floats]] | None = None,
    ) -> None:
        self._matrices, self._boundary = matrices, boundary
        self._constrained, self._indefinite = constrained, indefinite
        self._shared: Floats | None = None
        cells, interior = constrained.shape
        first, self.kind = distinct_rows(np.column_stack([alike, np.packbits(constrained, axis=1)]))
        if interior and len(first) > 0.7 * cells:  # too few repeats to repay storing them
            first = self.kind = np.arange(cells)
        self.inverse = np.empty((len(first), interior, interior))
        self.coupling = np.empty((len(first), interior, boundary))
        self.signs = np.ones((len(first), interior))
        if interior and len(first) < cells:
            shared = np.empty((len(first), boundary, boundary))
            for some in chunks(len(first), (boundary + interior) ** 2):
                shared[some] = self(first[some])
            self._shared = shared

    def __call__(self, cells: Ints) -> Floats:
        kinds, edge = self.kind[cells], self._boundary
        if self._shared is not None:
            return self._shared[kinds]
        matrices = self._matrices(cells)
        if edge == matrices.shape[1]:
            return matrices
        # A constrained interior dof is uncoupled. Neither a load nor the geometric stiffness
        # reaches it, so its unit diagonal makes no false mode.
        cell, dof = np.nonzero(self._constrained[cells])
        if len(cell):
            matrices[cell, edge + dof] = matrices[cell, :, edge + dof] = 0
            matrices[cell, edge + dof, edge + dof] = 1
        if self._indefinite:
            inverse, self.signs[kinds] = self._indefinite(matrices[:, edge:, edge:])
        else:
            inverse = inverse_cholesky(matrices[:, edge:, edge:])
        coupling = inverse @ matrices[:, edge:, :edge]
        self.inverse[kinds], self.coupling[kinds] = inverse, coupling
        signed = self.signs[kinds, :, None] * coupling if self._indefinite else coupling
        condensed = transposed(coupling) @ signed
        return np.subtract(matrices[:, :edge, :edge], condensed, out=condensed)


class Equations:
    """Numbers the dofs: the boundaries' as `plan` does, one spare, then each block's interiors.

    Each of `dofs` is a block's (cell, dof) arrays for the boundary and for the interior, as
    positions in a flat (node, 6) array. Constrained dofs all point at the spare equation.
    """

    def __init__(self, plan: Plan, dofs: Sequence[tuple[Ints, Ints]], constrained: Flags) -> None:
        self.plan, self.constrained = plan, constrained.ravel()
        self.numbers = numbers = np.where(plan.numbers < 0, plan.size, plan.numbers)
        self.size = plan.size + 1
        self.interiors: list[tuple[int, slice, Ints]] = []
        for block, (boundary, interior) in enumerate(dofs):
            if interior.size:
                span = slice(self.size, self.size + interior.size)
                self.interiors.append((block, span, numbers[boundary]))
                numbers[interior.ravel()] = np.arange(span.start, span.stop)
                self.size = span.stop
        numbers[self.constrained] = plan.size


class CondensedFactor:
    """The factor of the whole matrix, from that of the `boundaries` and those of the interiors."""

    def __init__(
        self, equations: Equations, condensations: Sequence[Condensation], boundaries: Factor
    ) -> None:
        self._equations, self.boundaries = equations, boundaries
        self._interiors = []
        for block, span, numbers in equations.interiors:
            own = condensations[block]
            inverse, coupling = (SharedMatrices(m, own.kind) for m in (own.inverse, own.coupling))
            signs = own.signs[own.kind] if own.signs.min() < 0 else 1.0
            self._interiors.append((span, numbers, inverse, coupling, signs))

    def forward(self, load: Floats) -> Floats:
        """S L⁻¹ f, by equation, from a flat (node, 6) load."""
        vector, spare = np.zeros(self._equations.size), self._equations.plan.size
        vector[self._equations.numbers] = load
        vector[spare] = 0
        for span, numbers, inverse, coupling, signs in self._interiors:
            interior = signs * inverse.times(vector[span].reshape(len(numbers), -1))
            vector[span] = interior.ravel()
            passed_on = coupling.times(interior, transpose=True)
            vector[:spare] -= sum_at(numbers, passed_on, spare + 1)[:spare]
        self.boundaries.forward(vector[:spare])
        return vector

    def backward(self, vector: Floats) -> Floats:
        """L⁻ᵀ y, as flat (node, 6) displacements that are zero where constrained."""
        vector, spare = vector.copy(), self._equations.plan.size
        vector[spare] = 0
        self.boundaries.backward(vector[:spare])
        for span, numbers, inverse, coupling, signs in self._interiors:
            interior = vector[span].reshape(len(numbers), -1)
            interior = interior - signs * coupling.times(vector[numbers])
            vector[span] = inverse.times(interior, transpose=True).ravel()
        return vector[self._equations.numbers]

    def solve(self, load: Floats) -> Floats:
        return self.backward(self.forward(load))
