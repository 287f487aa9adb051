"""The part of a girder's shear force that its web carries."""

import numpy as np

from corruweb.modelling.restraint import Y
from corruweb.modelling.structure import Structure
from fem.arrays import Floats
from fem.mesh import Block
from fem.statics import cell_forces


def web_shear_share(structure: Structure, displacements: Floats) -> float | None:
    """The mean over the middle half of the first shear span; None for a panel.

    The web's nodal forces work on a virtual slip that grows evenly along the web. That averages
    the shear over whole cells, and is exact for the discrete model.
    """
    if structure.case.girder is None:
        return None
    layout, lattice = structure.layout, structure.layout.lattice
    first, last = lattice.columns_at(lattice.sections[1] * np.array([0.25, 0.75]))
    last = max(last, first + structure.density.order)
    (block,) = layout.mesh.blocks
    slip = np.full(len(layout.mesh.points), np.nan)
    slip[layout.web[first : last + 1]] = lattice.stations[first : last + 1, None]
    inside = ~np.isnan(slip[block.cells]).any(axis=1)
    cells = Block(block.cells[inside], block.parts[inside])
    work = np.sum(cell_forces(structure.model, cells, displacements)[..., Y] * slip[cells.cells])
    return float(-work / (lattice.stations[last] - lattice.stations[first]) / structure.shear)
