"""A shape's mesh, with what is needed to find one's way around it."""

from dataclasses import dataclass

from fem.arrays import Ints
from fem.mesh import Mesh
from mesher.attachments import Attachments
from mesher.density import Density
from mesher.outstand import Outstand
from mesher.patchwork import Patchwork
from mesher.shapes import WEB, Shape
from mesher.web_lattice import WebLattice


@dataclass(frozen=True, eq=False)
class Layout:
    """`web` holds the web's nodes as (column, row). Its cells come first, column by column.

    `outstanding` has the part and the nodes (along, across) of every other plate, from the web
    outwards. The mesh's lines are the web's `top`, `bottom`, `start`, `end` and `fold_lines`,
    and on a girder its `load` line.
    """

    mesh: Mesh
    lattice: WebLattice
    web: Ints
    outstanding: tuple[tuple[str, Ints], ...]

    @property
    def rib_columns(self) -> Ints:
        return self.lattice.columns_at(self.lattice.ribs)

    @property
    def ledge_rows(self) -> list[int]:
        return sorted({self.lattice.row_at(ledge.level) for ledge in self.lattice.shape.ledges})


def mesh_shape(shape: Shape, density: Density) -> Layout:
    lattice, patchwork = WebLattice(shape, density), Patchwork(density)
    plan, _, unrolled = lattice.placed
    web = patchwork.add(WEB, lattice.lifted(plan[:, None], lattice.levels, unrolled.real[:, None]))
    outstanding = []
    for side in (1, -1) if shape.flanges or shape.ribs or shape.ledges else ():
        outstanding += Attachments(patchwork, Outstand(lattice, side), web).outstanding
    lines = {"bottom": web[:, 0], "top": web[:, -1], "start": web[0], "end": web[-1]}
    lines["fold_lines"] = web[lattice.columns_at(lattice.fold_lines)]
    if shape.flanges:
        lines["load"] = web[lattice.columns_at(lattice.sections[1])]
    return Layout(patchwork.mesh(lines), lattice, web, tuple(outstanding))
