"""How a girder is held. Reactions enter along the lines where the web meets its stiffeners."""

import numpy as np

from corruweb.case.girder import Girder
from corruweb.modelling.axes import centre_line_axes
from corruweb.modelling.restraint import Restraint, X, Y, Z
from mesher.layout import Layout
from mesher.shapes import BOTTOM_FLANGE, TOP_FLANGE


def girder_restraint(girder: Girder, layout: Layout) -> Restraint:
    mesh, lattice = layout.mesh, layout.lattice
    held = np.zeros((len(mesh.points), 6), dtype=bool)
    if girder.support == "cantilever":
        held[layout.web[0]] = True
        held[_at_root(layout)] = True
    else:
        ends = layout.web[[0, -1]]
        held[ends, Y] = held[ends, Z] = True
        # One node stops the sliding. It carries no force, so it need not be spread.
        held[layout.web[0, 0], X] = True
    if girder.lateral_restraint == "top-flange":
        # One edge only. Holding the whole width would stop the flange from spreading under its
        # compression, and that false transverse stress can halve the buckling load.
        front_half = next(nodes for part, nodes in layout.outstanding if part == TOP_FLANGE)
        held[front_half[:, -1], Z] = True
    elif girder.lateral_restraint == "load-point":
        held[mesh.lines["load"], Z] = True
    radius = lattice.shape.radius
    return Restraint(held, centre_line_axes(mesh.points, radius) if radius else None)


def _at_root(layout: Layout) -> list[int]:
    """The first strip of each flange, and of each ledge that starts at the root."""
    lengthwise = {TOP_FLANGE, BOTTOM_FLANGE, *(ledge.part for ledge in layout.lattice.shape.ledges)}
    strips = [nodes[0] for part, nodes in layout.outstanding if part in lengthwise]
    return [node for strip in strips if strip[0] in layout.web[0] for node in strip]
