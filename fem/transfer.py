"""Carries a field between meshes of the same cells at different orders."""

import numpy as np

from fem.arrays import Floats
from fem.elements import lagrange
from fem.mesh import Mesh


def interpolate(values: Floats, source: Mesh, target: Mesh) -> Floats:
    result = np.zeros((len(target.points), values.shape[1]))
    for old, new in zip(source.blocks, target.blocks, strict=True):
        weights, _ = lagrange.square_basis(old.order, np.linspace(-1, 1, new.order + 1))
        result[new.cells] = weights @ values[old.cells]
    return result
