"""The flat shell triangle: DKT bending (Batoz, Bathe and Ho 1980) and the optimal membrane."""

import numpy as np

from fem.arrays import Flags, Floats, transposed, unit
from fem.elements.membrane import optimal_triangle
from fem.elements.section import plane_stress
from fem.errors import SolverError

_MIDSIDES = (np.eye(3) + np.roll(np.eye(3), 1, axis=1)) / 2
_NEXT = [1, 2, 0]
_MEMBRANE = np.array([0, 1, 5, 6, 7, 11, 12, 13, 17])
_BENDING = np.array([2, 3, 4, 8, 9, 10, 14, 15, 16])

# Dunavant's (1985) six-point rule, exact for the square of a quadratic slope.
_POINTS = np.concatenate(
    [a + (1 - 3 * a) * np.eye(3) for a in (0.445948490915965, 0.091576213509771)]
)
_WEIGHTS = np.repeat([0.223381589678011, 0.109951743655322], 3)


def _nodal_slopes(edges: Floats, bulging: Flags) -> Floats:
    """∇w at the corners and midsides from (w, θx, θy) at the corners: (cell, 6, 2, 9)."""
    corner = np.zeros((3, 2, 9))
    for i in range(3):
        corner[i, 0, 3 * i + 2], corner[i, 1, 3 * i + 1] = -1, 1
    deflection = np.eye(9)[::3]
    length = np.linalg.norm(edges, axis=-1)[..., None, None]
    tangent = edges[..., None] / length
    mean = (corner + corner[_NEXT]) / 2
    # Along an edge w is cubic; across it the slope is linear. Beside a quadrilateral both slopes
    # are linear, as that neighbour's are, and its shear stiffness ties them to w.
    chord = (deflection[_NEXT] - deflection)[:, None] / length
    midside = mean + 1.5 * bulging[..., None, None] * tangent * (chord - transposed(tangent) @ mean)
    return np.concatenate([np.broadcast_to(corner, midside.shape), midside], axis=1)


def _bending(nodal_slopes: Floats, slopes: Floats, area: Floats, sections: Floats) -> Floats:
    thickness, modulus, poisson = sections.T
    at = _MIDSIDES[None, :, :, None]
    corner = (4 * at - 1) * slopes[:, None]
    midside = 4 * (at * slopes[:, None, _NEXT] + at[:, :, _NEXT] * slopes[:, None])
    rates = np.einsum("cgna,cnbu->abcgu", np.concatenate([corner, midside], axis=2), nodal_slopes)
    curvature = np.stack([rates[0, 0], rates[1, 1], rates[0, 1] + rates[1, 0]], axis=2)
    law = plane_stress(modulus * thickness**3 / 12 * area / 3, poisson)
    return (transposed(curvature) @ law[:, None] @ curvature).sum(axis=1)


def _unit_geometric(nodal_slopes: Floats, slopes: Floats) -> Floats:
    """Geometric stiffness for each area under unit N11, N22 and N12: (cell, 3, 18, 18).

    The deflection enters through DKT's own quadratic slopes, the rest linearly.
    """
    shapes = np.hstack([_POINTS * (2 * _POINTS - 1), 4 * _POINTS * _POINTS[:, _NEXT]])
    gradient = np.zeros((len(slopes), 2, len(_WEIGHTS) + 2, 18))
    gradient[:, :, 2:, _BENDING] = np.einsum(
        "gn,cnau->cagu", shapes * np.sqrt(_WEIGHTS)[:, None], nodal_slopes
    )
    gradient[:, :, 0, 0::6] = gradient[:, :, 1, 1::6] = transposed(slopes)
    x, y = gradient[:, 0], gradient[:, 1]
    mixed = transposed(x) @ y
    return np.stack([transposed(x) @ x, transposed(y) @ y, mixed + transposed(mixed)], axis=1)


def stiffness(xyz: Floats, sections: Floats, bulging: Flags) -> tuple[Floats, Floats, Floats]:
    """In global axes: the stiffness, the matrix that recovers the membrane forces, and the
    geometric stiffness under a unit value of each of those forces."""
    sides = xyz[:, _NEXT] - xyz
    normal: Floats = np.cross(sides[:, 0], sides[:, 1])
    area = np.linalg.norm(normal, axis=1) / 2
    if not (area > 1e-12 * (sides**2).sum(axis=(1, 2))).all():
        raise SolverError("the mesh has a collapsed triangle. Refine it.")
    first, normal = unit(sides[:, 0]), unit(normal)
    axes = np.stack([first, np.cross(normal, first), normal], axis=1)
    edges = sides @ transposed(axes[:, :2])
    opposite = edges[:, _NEXT]
    slopes = np.stack([-opposite[..., 1], opposite[..., 0]], axis=-1) / (2 * area[:, None, None])

    nodal_slopes = _nodal_slopes(edges, bulging)
    membrane, forces = optimal_triangle(edges, slopes, area, sections, bulging)
    matrix = np.zeros((len(xyz), 18, 18))
    matrix[:, _MEMBRANE[:, None], _MEMBRANE] = membrane
    matrix[:, _BENDING[:, None], _BENDING] = _bending(nodal_slopes, slopes, area, sections)
    rotation = np.einsum("ab,cij->caibj", np.eye(6), axes).reshape(-1, 18, 18)
    geometric = _unit_geometric(nodal_slopes, slopes) * area[:, None, None, None]
    return (
        transposed(rotation) @ matrix @ rotation,
        forces @ rotation[:, _MEMBRANE],
        transposed(rotation)[:, None] @ geometric @ rotation[:, None],
    )
