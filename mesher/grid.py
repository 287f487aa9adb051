"""Gmsh's transfinite mesh of a rectangle: the parametric plane of every plate."""

from functools import lru_cache
from typing import Any

import numpy as np

from fem.arrays import Ints
from mesher.gmsh_session import private_model
from mesher.shapes import GmshError


@lru_cache(maxsize=32)
def grid_cells(columns: int, rows: int, order: int, triangles: bool) -> Ints:
    """The cells of a lattice of (columns·order + 1, rows·order + 1) nodes, as flat indices.

    Cells come column by column, and like cells list their nodes alike.
    """
    with private_model() as gmsh:
        _mesh_rectangle(gmsh, columns, rows, triangles)
        if order > 1:
            gmsh.model.mesh.setOrder(order)
        tags, coordinates, _ = gmsh.model.mesh.getNodes(returnParametricCoord=False)
        _, (cell_tags,), (cell_nodes,) = gmsh.model.mesh.getElements(2)
    if len(cell_tags) != columns * rows * (2 if triangles else 1):
        raise GmshError("Gmsh did not give a mapped mesh. Reset its options, or finalize it.")
    lattice = np.zeros((int(tags.max()) + 1, 2), dtype=np.intp)
    lattice[tags] = np.rint(coordinates.reshape(-1, 3)[:, :2] * order)
    across, up = lattice[cell_nodes.reshape(len(cell_tags), -1)].transpose(2, 0, 1)
    nodes = across * (rows * order + 1) + up
    cells = np.take_along_axis(nodes, _node_order(across, up, triangles), axis=1)
    cells = cells[np.lexsort((across.sum(axis=1), up.min(axis=1), across.min(axis=1)))]
    cells.flags.writeable = False
    return cells


def _mesh_rectangle(gmsh: Any, columns: int, rows: int, triangles: bool) -> None:
    geo = gmsh.model.geo
    corners = [geo.addPoint(x, y, 0) for x, y in ((0, 0), (columns, 0), (columns, rows), (0, rows))]
    sides = [geo.addLine(corners[k], corners[(k + 1) % 4]) for k in range(4)]
    surface = geo.addPlaneSurface([geo.addCurveLoop(sides)])
    for side, count in zip(sides, (columns, rows, columns, rows), strict=True):
        geo.mesh.setTransfiniteCurve(side, count + 1)
    # Diagonals that all lean one way would favour one direction of shear.
    geo.mesh.setTransfiniteSurface(surface, "AlternateLeft", corners)
    if not triangles:
        geo.mesh.setRecombine(2, surface)
    geo.synchronize()
    gmsh.model.mesh.generate(2)


def _node_order(across: Ints, up: Ints, triangles: bool) -> Ints:
    """Anticlockwise around a triangle; row by row in a quadrilateral."""
    if not triangles:
        return np.argsort(up * (across.max() + 1) + across, axis=1)
    arms = [3 * axis - axis.sum(axis=1, keepdims=True) for axis in (up, across)]
    return np.argsort(np.arctan2(*arms), axis=1)
