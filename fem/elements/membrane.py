"""Membranes that bend well in their own plane, as the folds of a web must."""

import numpy as np

from fem.arrays import Flags, Floats, transposed
from fem.elements import lagrange
from fem.elements.section import plane_stress
from fem.elements.surface import Surface

# Felippa (2003), the optimal triangle: β1 to β9 at corner 1, and the weight of the edge bulge.
_BETAS = np.array([[1.0, 2, 1], [0, 1, -1], [-1, -1, -2]])
_BULGE = 1.5


def spin_rates(slopes: Floats, axes: Floats) -> Floats:
    """The membrane's own rotation (v,x − u,y)/2 for each nodal translation."""
    return (slopes[0][..., None] * axes[1] - slopes[1][..., None] * axes[0]) / 2


def incompatible_rates(surface: Surface) -> Floats:
    """Strains (cell, 9, point, 4) of the modes 1 − r² and 1 − s² of a four-node cell.

    They use the centre's Jacobian, so that the patch test holds (Taylor et al. 1976).
    """
    rule = surface.rule
    centre = lagrange.square_basis(1, np.zeros(1))[1][:, None] @ surface.xyz
    covariant = centre[:, :, 0].swapaxes(0, 1)
    dual = np.linalg.solve(covariant @ transposed(covariant), covariant)
    scale = surface.area.mean(axis=1, keepdims=True) / surface.area
    gradients = (rule.points * scale[..., None])[..., None] * dual[:, None]
    slopes = np.einsum("cgmk,icgk->icgm", gradients, surface.axes)[..., None]
    moves = np.einsum("cmk,icgk->icgm", covariant, surface.axes)[..., None, :]
    local = np.stack(
        [slopes[0] * moves[0], slopes[1] * moves[1], slopes[0] * moves[1] + slopes[1] * moves[0]],
        axis=2,
    ).reshape(-1, 4, 3, 4)
    rates = np.zeros((len(local), 9, 4, 4))
    rates[:, :3] = np.linalg.solve(surface.strain_map(), local).swapaxes(1, 2)
    rates[:, 8] = (slopes[0] * moves[1] - slopes[1] * moves[0]).reshape(-1, 4, 4) / 2
    return rates


def optimal_triangle(
    edges: Floats, slopes: Floats, area: Floats, sections: Floats, bulging: Flags
) -> tuple[Floats, Floats]:
    """Stiffness on (u, v, θ_normal) at each corner, and the mean membrane forces they cause.

    Edge i runs from corner i to the next. An edge beside a quadrilateral must not be
    `bulging`: that neighbour's edge stays straight.
    """
    thickness, modulus, poisson = sections.T
    law = plane_stress(modulus * thickness, poisson)
    along_x, along_y = edges[..., 0], edges[..., 1]
    mean: Floats = np.zeros((len(edges), 3, 3, 3))
    mean[:, 0, :, 0] = mean[:, 2, :, 1] = slopes[..., 0]
    mean[:, 1, :, 1] = mean[:, 2, :, 0] = slopes[..., 1]
    bulge = np.stack([along_y**2, along_x**2, -2 * along_x * along_y], axis=1)
    bulge *= (_BULGE * bulging / (12 * area[:, None]))[:, None]
    mean[..., 2] = np.roll(bulge, 1, axis=2) - bulge
    mean = mean.reshape(-1, 3, 9)

    # Each corner's rotation less the membrane's own: the drilling dof is tied to that.
    mismatch = np.zeros((len(edges), 3, 3, 3))
    mismatch[..., 0] = slopes[:, None, :, 1] / 2
    mismatch[..., 1] = -slopes[:, None, :, 0] / 2
    mismatch[..., 2] = np.eye(3)
    gauges = np.stack([along_x**2, along_y**2, along_x * along_y], axis=-1)
    corners = np.stack([np.roll(_BETAS, (i, i), axis=(0, 1)) for i in range(3)])
    midsides = (corners + np.roll(corners, -1, axis=0)) / 2
    higher = np.linalg.inv(gauges)[:, None] @ midsides @ mismatch.reshape(-1, 1, 3, 9)
    beta_0 = np.maximum((1 - 4 * poisson**2) / 2, 0.01)
    energy = (transposed(higher) @ law[:, None] @ higher).sum(axis=1)
    matrix = area[:, None, None] * (
        transposed(mean) @ law @ mean + (beta_0 * area**2 / 3)[:, None, None] * energy
    )
    return matrix, law @ mean
