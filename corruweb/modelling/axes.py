"""Nodal axes, for supports that follow the web."""

import numpy as np

from fem.arrays import Floats
from mesher.plan import Points


def axes_along(directions: Points) -> Floats:
    """Right-handed axes (node, axis, 3): along a unit direction in plan, up, and across."""
    axes = np.zeros((len(directions), 3, 3))
    axes[:, 0, 0] = axes[:, 2, 2] = directions.real
    axes[:, 0, 2], axes[:, 2, 0] = directions.imag, -directions.imag
    axes[:, 1, 1] = 1
    return axes


def centre_line_axes(points: Floats, radius: float | None) -> Floats:
    """Tangent, vertical and radius at each node, for its translations and its rotations."""
    directions = np.ones(len(points), complex)
    if radius:
        directions = (points[:, 2] + radius) - 1j * points[:, 0]
    return np.repeat(axes_along(directions / np.abs(directions))[:, None], 2, axis=1)
