"""Rigid-body motions, and whether the supports stop them."""

import numpy as np

from fem.arrays import Floats
from fem.errors import UnstableModelError
from fem.model import Model

_MOTIONS = ("slide along x", "slide along y", "slide along z",
            "rotate about x", "rotate about y", "rotate about z")  # fmt: skip


def rigid_body_motions(points: Floats) -> Floats:
    """Six motions as (motion, node, 6), each moving the farthest node by about 1."""
    arms = points - points.mean(axis=0)
    size = np.abs(arms).max()
    motions = np.zeros((6, len(points), 6))
    for axis, direction in enumerate(np.eye(3)):
        motions[axis, :, :3] = direction
        motions[3 + axis, :, :3] = np.cross(direction, arms) / size
        motions[3 + axis, :, 3:] = direction / size
    return motions


def require_supported(model: Model) -> None:
    """Rounding can let a singular matrix factorise, so test the supports themselves."""
    motions = rigid_body_motions(model.mesh.points)
    motions[:, :, 3:] /= motions[3, 0, 3]
    stopped = np.array([model.to_nodal(motion)[model.constrained] for motion in motions])
    strengths, directions = np.linalg.eigh(stopped @ stopped.T)
    if strengths[0] <= 1e-13 * strengths[-1]:
        motion = _MOTIONS[int(np.abs(directions[:, 0]).argmax())]
        raise UnstableModelError(
            f"the model is not supported: it is free to {motion}. Constrain that motion."
        )
