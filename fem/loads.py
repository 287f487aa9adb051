"""Consistent nodal forces of distributed loads."""

import numpy as np

from fem.arrays import Floats, Ints, sum_at_nodes
from fem.elements import lagrange


def line_shares(points: Floats, edges: Ints) -> Floats:
    """Each node's share of a load spread evenly along a line. The shares sum to 1."""
    order = edges.shape[1] - 1
    stations, weights = lagrange.gauss(order + 1)
    values, slopes = lagrange.line_basis(order, stations)
    lengths = np.linalg.norm(slopes @ points[edges], axis=-1) * weights
    shares = sum_at_nodes(edges, (lengths @ values)[..., None], len(points))[:, 0]
    return shares / shares.sum()
