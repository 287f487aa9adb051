"""Consistent nodal forces of distributed loads."""

import numpy as np

from fem.arrays import Floats, Ints, sum_at_nodes
from fem.elements import lagrange
from fem.elements.surface import Surface
from fem.mesh import Mesh


def line_shares(points: Floats, edges: Ints) -> Floats:
    """Each node's share of a load spread evenly along a line. The shares sum to 1."""
    order = edges.shape[1] - 1
    stations, weights = lagrange.gauss(order + 1)
    values, slopes = lagrange.line_basis(order, stations)
    lengths = np.linalg.norm(slopes @ points[edges], axis=-1) * weights
    shares = sum_at_nodes(edges, (lengths @ values)[..., None], len(points))[:, 0]
    return shares / shares.sum()


def nodal_areas(mesh: Mesh) -> Floats:
    """The force at each node under a unit load for each area."""
    total = np.zeros(len(mesh.points))
    for block in mesh.blocks:
        xyz = mesh.points[block.cells]
        if block.is_triangle:
            normals = np.cross(xyz[:, 1] - xyz[:, 0], xyz[:, 2] - xyz[:, 0])
            areas = np.repeat(np.linalg.norm(normals, axis=1)[:, None] / 6, 3, axis=1)
        else:
            surface = Surface(xyz)
            areas = surface.area @ surface.rule.values
        total += sum_at_nodes(block.cells, areas[..., None], len(total))[:, 0]
    return total
