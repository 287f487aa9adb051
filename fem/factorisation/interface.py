"""What every factorisation offers."""

from collections.abc import Callable, Sequence
from typing import Protocol

import numpy as np

from fem.arrays import Flags, Floats, Ints

# The matrices (cell, dof, dof) of the listed cells. No cell is asked for twice.
CellMatrices = Callable[[Ints], Floats]


class Factor(Protocol):
    """A = L Lᵀ. Both methods work in place on a contiguous vector."""

    def forward(self, vector: Floats) -> None:
        """Multiply by L⁻¹."""

    def backward(self, vector: Floats) -> None:
        """Multiply by L⁻ᵀ."""


class Plan(Protocol):
    """An elimination order. `numbers` gives each entry of a flat (node, 6) array its
    equation, or -1 where it has none."""

    size: int
    numbers: Ints

    def factorise(self, matrices: Sequence[CellMatrices], kinds: Sequence[Ints]) -> Factor:
        """A block's cells of one kind have the same matrix. Raises NotPositiveDefiniteError."""


def number_in_order(nodes: Ints, active: Flags) -> Ints:
    """Equation numbers for the active dofs, node by node in the order given."""
    numbers = np.full(active.shape, -1)
    chosen = active[nodes]
    numbers[nodes] = np.where(chosen, np.cumsum(chosen).reshape(chosen.shape) - 1, -1)
    return numbers.ravel()
