"""A case as a finite-element model."""

from dataclasses import dataclass

import numpy as np

from corruweb.case.material import Material
from corruweb.case.model import Case
from fem.arrays import Ints
from fem.model import Model
from mesher.density import Density
from mesher.layout import Layout


@dataclass(frozen=True, eq=False, kw_only=True)
class Structure:
    """`load` is the whole reference load and `shear` the shear force V that it causes, in N.

    The load acts downwards along the mesh's line `loaded_line`. `materials` follows the mesh's
    `part_names`, as the model's sections do.
    """

    case: Case
    density: Density
    model: Model
    shear: float
    load: float
    loaded_line: str
    materials: tuple[Material, ...]
    layout: Layout

    def folds(self) -> dict[str, Ints]:
        """The cells of each fold of the web, named as in `flat_1`, `inclined_2`, `flat_3`."""
        lattice = self.layout.lattice
        in_column = (len(lattice.rows) - 1) * (2 if self.density.triangles else 1)
        middles = (lattice.edges[1:] + lattice.edges[:-1]) / 2
        bounds = np.searchsorted(middles, [0, *lattice.fold_lines, lattice.trace.end]) * in_column
        kinds = ("flat", "inclined") if len(lattice.trace.wave.flat_middles) else ("fold", "fold")
        return {
            f"{kinds[index % 2]}_{index + 1}": np.arange(bounds[index], bounds[index + 1])
            for index in range(len(bounds) - 1)
            if bounds[index + 1] > bounds[index]
        }
