"""A shape's mesh, with what is needed to find one's way around it."""

from dataclasses import dataclass

import numpy as np

from fem.arrays import Ints
from fem.mesh import Mesh
from mesher.density import Density
from mesher.patchwork import Patchwork
from mesher.shapes import WEB, Shape
from mesher.web_lattice import WebLattice


@dataclass(frozen=True, eq=False)
class Layout:
    """`web` holds the web's nodes as (column, row). Its cells come first, column by column."""

    mesh: Mesh
    lattice: WebLattice
    web: Ints


def mesh_shape(shape: Shape, density: Density) -> Layout:
    lattice, patchwork = WebLattice(shape, density), Patchwork(density)
    plan = lattice.trace.place(lattice.stations).points
    web = patchwork.add(WEB, lattice.lifted(plan[:, None], lattice.levels))
    lines = {"bottom": web[:, 0], "top": web[:, -1], "start": web[0], "end": web[-1]}
    lines["fold_lines"] = web[lattice.columns_at(lattice.fold_lines)]
    return Layout(patchwork.mesh(lines), lattice, web)


def count_shape(shape: Shape, density: Density) -> tuple[int, int]:
    from dataclasses import replace

    wavelength = getattr(shape.profile, "wavelength", shape.length)
    scale = max(1.0, shape.length / (1000 * wavelength))
    lattice = WebLattice(replace(shape, length=shape.length / scale), density)
    section = (len(lattice.rows) - 1) * (2 if density.triangles else 1)
    columns = np.sum(lattice.counts) * scale + (2 if density.end_layer else 0)
    return int(columns * section), section
