"""The equations of a supported model, and the factorisation of K − σG.

Held unknowns are eliminated. Those inside a cell are condensed cell by cell, so the sparse
factorisation sees only the cells' rims.
"""

from collections.abc import Sequence

import numpy as np

from fem import factorisation
from fem.arrays import Flags, Floats, Ints, chunks, sum_at, transposed
from fem.assembly import Elements
from fem.factorisation.dense import inverse_cholesky
from fem.geometric import Stress
from fem.repeats import SharedMatrices, distinct_rows


class _Condensation:
    """Gives the rim matrices of a block, and keeps the factors of the cells' insides.

    Cells of one `kind` have the same matrix.
    """

    def __init__(
        self, elements: Elements, held: Flags, stress: Stress | None, shift: float
    ) -> None:
        self._elements, self._held, self._stress, self._shift = elements, held, stress, shift
        self._shared: Floats | None = None
        cells, inner = held.shape
        alike = elements.kind if stress is None else stress.like
        first, self.kind = distinct_rows(np.column_stack([alike, np.packbits(held, axis=1)]))
        if inner and len(first) > 0.7 * cells:  # too few repeats to repay keeping their rims
            first = self.kind = np.arange(cells)
        self.inverse = np.empty((len(first), inner, inner))
        self.coupling = np.empty((len(first), inner, elements.rim))
        if inner and len(first) < cells:
            shared = np.empty((len(first), elements.rim, elements.rim))
            for some in chunks(len(first), elements.stiffness[0].size):
                shared[some] = self(first[some])
            self._shared = shared

    def __call__(self, cells: Ints) -> Floats:
        if self._shared is not None:
            return self._shared[self.kind[cells]]
        rim = self._elements.rim
        matrices = self._elements.stiffness[self._elements.kind[cells]]
        if self._stress is not None:
            self._stress.subtract(self._shift, cells, matrices)
        if rim == matrices.shape[1]:
            return matrices
        # A held inner unknown is cut loose. G never reaches it, so it makes no false mode.
        cell, held = np.nonzero(self._held[cells])
        if len(cell):
            matrices[cell, rim + held] = matrices[cell, :, rim + held] = 0
            matrices[cell, rim + held, rim + held] = 1
        self.inverse[self.kind[cells]] = inverse = inverse_cholesky(matrices[:, rim:, rim:])
        self.coupling[self.kind[cells]] = coupling = inverse @ matrices[:, rim:, :rim]
        condensed = transposed(coupling) @ coupling
        return np.subtract(matrices[:, :rim, :rim], condensed, out=condensed)


class System:
    """A vector of the system holds the rims' equations, then each block's inner unknowns."""

    def __init__(self, points: Floats, blocks: Sequence[Elements], held: Flags) -> None:
        self.blocks, self.held = blocks, held.ravel()
        rims = [block.unknowns[:, : block.rim] for block in blocks]
        self.plan = factorisation.plan(points, rims, ~held, [block.kind for block in blocks])
        # Held rim unknowns point at a spare entry after the rims' equations.
        numbers = np.where(self.plan.numbers < 0, self.plan.size, self.plan.numbers)
        self.size = self.plan.size + 1
        self.insides: list[tuple[int, slice, Ints]] = []
        for index, block in enumerate(blocks):
            inner = block.unknowns[:, block.rim :].ravel()
            if len(inner):
                span = slice(self.size, self.size + len(inner))
                self.insides.append((index, span, numbers[rims[index]]))
                numbers[inner] = np.arange(span.start, span.stop)
                self.size = span.stop
        numbers[self.held] = self.plan.size
        self._numbers = numbers

    def gather(self, values: Floats) -> Floats:
        """From a flat (node, 6) array to a vector of the system."""
        vector = np.zeros(self.size)
        vector[self._numbers] = values
        vector[self.plan.size] = 0
        return vector

    def spread(self, vector: Floats) -> Floats:
        return vector[self._numbers]

    def factorise(self, stresses: Sequence[Stress] = (), shift: float = 0.0) -> "Cholesky":
        """K − σG = L Lᵀ. Raises NotPositiveDefiniteError if a mode lies between 0 and σ."""
        condensations = [
            _Condensation(
                block,
                self.held[block.unknowns[:, block.rim :]],
                stresses[index] if shift else None,
                shift,
            )
            for index, block in enumerate(self.blocks)
        ]
        return Cholesky(self, condensations)


class Cholesky:
    """Loads and displacements are flat (node, 6) arrays; what lies between is the system's."""

    def __init__(self, system: System, condensations: list[_Condensation]) -> None:
        self._system = system
        self._rims = system.plan.factorise(condensations, [each.kind for each in condensations])
        self._insides = []
        for block, span, rims in system.insides:
            inside = condensations[block]
            inverse = SharedMatrices(inside.inverse, inside.kind)
            coupling = SharedMatrices(inside.coupling, inside.kind)
            self._insides.append((span, rims, inverse, coupling))

    def forward(self, load: Floats) -> Floats:
        """L⁻¹ f."""
        vector, size = self._system.gather(load), self._system.plan.size
        for span, rims, inverse, coupling in self._insides:
            inner = inverse.times(vector[span].reshape(len(rims), -1))
            vector[span] = inner.ravel()
            passed_on = coupling.times(inner, transpose=True)
            vector[:size] -= sum_at(rims, passed_on, size + 1)[:size]
        self._rims.forward(vector[:size])
        return vector

    def backward(self, vector: Floats) -> Floats:
        """L⁻ᵀ y, without the inner rotations."""
        vector, size = vector.copy(), self._system.plan.size
        vector[size] = 0
        self._rims.backward(vector[:size])
        for span, rims, inverse, coupling in self._insides:
            inner = vector[span].reshape(len(rims), -1) - coupling.times(vector[rims])
            vector[span] = inverse.times(inner, transpose=True).ravel()
        return self._system.spread(vector)
