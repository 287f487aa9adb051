"""The part of a girder's shear force that its web carries."""

import numpy as np

from corruweb.model.structure import Structure
from corruweb.model.supports import Y
from fem.arrays import Floats
from fem.mesh import Block
from fem.statics import cell_forces


def web_shear_share(structure: Structure, displacements: Floats) -> float | None:
    """The mean over the middle half of the first shear span; None for a panel.

    The web's nodal forces work on a virtual slip that grows evenly from 0 to 1 over that length.
    This needs no stresses, and is in equilibrium on any mesh.
    """
    if structure.case.girder is None:
        return None
    named = structure.named
    span = named.stations[named.nodes("load")[0]]
    slip = np.full(len(named.mesh.points), np.nan)
    slip[named.nodes("web")] = np.clip(2 * named.stations / span - 0.5, 0, 1)
    (block,) = named.mesh.blocks
    sheared = np.ptp(slip[block.cells], axis=1) > 0  # NaN, so False, off the web
    cells = Block(block.cells[sheared], block.parts[sheared])
    work = np.sum(cell_forces(structure.model, cells, displacements)[..., Y] * slip[cells.cells])
    return float(-work / structure.load.shear)
