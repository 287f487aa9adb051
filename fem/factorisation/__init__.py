"""Sparse Cholesky factorisations, planned once and then fed with cell matrices."""

from collections.abc import Sequence

import numpy as np

from fem.arrays import Flags, Floats, Ints
from fem.factorisation.banded import BandedPlan
from fem.factorisation.interface import CellMatrices, Factor, Plan
from fem.factorisation.nested import NestedPlan

__all__ = ["CellMatrices", "Factor", "Plan", "plan"]

# The banded solver is the faster up to this bandwidth plus two cells' dofs, as measured by
# benchmarks/factorisation.py.
WIDEST_BAND = 180
# In entries. A longer strip gains more from its repeated fronts.
LARGEST_BAND = 2e6


def plan(
    points: Floats,
    dofs: Sequence[Ints],
    free: Flags,
    kinds: Sequence[Ints],
    kept: Ints | None = None,
) -> Plan:
    """The faster factorisation for these cells.

    `dofs` has a (cell, dof) array for each block, of positions in the flat (node, 6)
    array `free`. A cell lists all six dofs of each of its nodes, in any fixed sequence.
    Cells of one kind are congruent. The `kept` nodes are not eliminated.
    """
    cells = [block[:, block[0] % 6 == 0] // 6 for block in dofs]
    present = np.zeros(len(points), bool)
    for block in cells:
        present[block] = True
    active = free.reshape(-1, 6) & present[:, None]
    if kept is None:
        banded = BandedPlan(points, cells, dofs, active)
        narrow = banded.bandwidth <= WIDEST_BAND + 2 * max(block.shape[1] for block in dofs)
        if narrow and banded.bandwidth * banded.size <= LARGEST_BAND:
            return banded
    return NestedPlan(points, cells, dofs, active, kinds, kept)
