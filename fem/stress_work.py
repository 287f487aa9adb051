"""Which stress drives a mode of an upright shell: the work of each part of the prestress."""

from typing import NamedTuple

import numpy as np

from fem.arrays import Floats, transposed
from fem.assembly import Elements
from fem.elements import lagrange
from fem.mesh import Block
from fem.model import Model


class StressWork(NamedTuple):
    """φᵀGφ, split by the horizontal, the vertical and the shear stress. Positive destabilises."""

    horizontal: float
    vertical: float
    shear: float


def stress_work(model: Model, block: Block, displacements: Floats, shape: Floats) -> StressWork:
    """The cells must be vertical. The static `displacements` and the mode's `shape` are global."""
    elements = Elements(Model(model.mesh, model.sections, model.constrained, model.load), block)
    xyz = model.mesh.points[block.cells]
    first, second, mixed = (
        -elements.membrane_forces(displacements.ravel()).reshape(len(xyz), 3, -1).swapaxes(0, 1)
    )
    forces = np.stack([first, mixed, mixed, second], axis=-1).reshape(*first.shape, 2, 2)
    if block.is_triangle:
        slopes = np.array([[[-1.0, 1, 0], [-1, 0, 1]]])
    else:
        slopes = lagrange.rule(block.order).slopes.swapaxes(0, 1)
    bases = slopes @ xyz[:, None]  # (cell, point, direction, xyz)
    normals = np.cross(bases[..., 0, :], bases[..., 1, :])
    areas = np.linalg.norm(normals, axis=-1)[..., None]
    level = np.cross([0, 1, 0], normals / areas)
    to_plane = np.stack([(bases * level[..., None, :]).sum(axis=-1), bases[..., 1]], axis=-1)
    frame = to_plane
    if block.is_triangle:  # its forces are not weighted, and are along and across its first side
        along = to_plane[..., 0, :] / np.linalg.norm(to_plane[..., 0, :], axis=-1, keepdims=True)
        frame = np.stack([along, along[..., ::-1] * [-1, 1]], axis=-2)
        forces *= areas[..., None] / 2
    gradients = np.linalg.solve(to_plane, slopes @ shape[block.cells][:, None, :, :3])
    work = (transposed(frame) @ forces @ frame) * (gradients @ transposed(gradients))
    (horizontal, shear), (_, vertical) = work.sum(axis=(0, 1)).tolist()
    return StressWork(horizontal, vertical, 2 * shear)
