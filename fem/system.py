"""The linear equations of a supported model, and the Cholesky factorisation of K − σG."""

from collections.abc import Sequence

import numpy as np

from fem import factorisation
from fem.arrays import Flags, Floats, Ints
from fem.assembly import Elements
from fem.condensation import Condensation, CondensedFactor, Equations
from fem.factorisation.steps import NestedFactor
from fem.geometric import Stress


class System(Equations):
    """The `kept` nodes are not eliminated: a factorisation condenses the model onto them."""

    def __init__(
        self,
        points: Floats,
        blocks: Sequence[Elements],
        constrained: Flags,
        kept: Ints | None = None,
    ) -> None:
        self.blocks, kinds = blocks, [block.kind for block in blocks]
        dofs = [(b.dofs[:, : b.boundary], b.dofs[:, b.boundary :]) for b in blocks]
        boundaries = [boundary for boundary, _ in dofs]
        plan = factorisation.plan(points, boundaries, ~constrained, kinds, kept)
        super().__init__(plan, dofs, constrained)

    def factorise(self, stresses: Sequence[Stress] = (), shift: float = 0.0) -> CondensedFactor:
        """K − σG = L Lᵀ. Raises NotPositiveDefiniteError if a mode lies between 0 and σ."""
        condensations = [
            self._condensation(block, stresses[index] if shift else None, shift)
            for index, block in enumerate(self.blocks)
        ]
        boundaries = self.plan.factorise(condensations, [each.kind for each in condensations])
        return CondensedFactor(self, condensations, boundaries)

    def condensed(self, factor: CondensedFactor, equations: Ints) -> Floats:
        """The matrix that `factor` leaves on the kept nodes, with these rows and columns."""
        assert isinstance(factor.boundaries, NestedFactor)
        lower = factor.boundaries.remainder
        rows = equations - (self.plan.size - len(lower))
        return np.where(np.tri(len(lower), dtype=bool), lower, lower.T).take(rows, 0).take(rows, 1)

    def _condensation(self, block: Elements, stress: Stress | None, shift: float) -> Condensation:
        def shifted(cells: Ints) -> Floats:
            matrices = block.stiffness[block.kind[cells]]
            if stress:
                stress.subtract(shift, cells, matrices)
            return matrices

        constrained = self.constrained[block.dofs[:, block.boundary :]]
        alike = stress.like if stress else block.kind
        return Condensation(shifted, block.boundary, constrained, alike)
