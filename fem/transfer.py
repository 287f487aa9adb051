"""Carries a field, such as a mode or an imperfection, to another mesh of the same surface."""

import numpy as np

from fem.arrays import Complexes, Floats, transposed
from fem.elements.lagrange import line_basis, square_basis
from fem.mesh import Mesh
from fem.model import Model

_STATIONS = np.linspace(-0.98, 0.98, 17)


def interpolate(values: Floats, source: Mesh, target: Mesh) -> Floats:
    """Nodal `values` on a `target` mesh that has the same cells at another order."""
    result = np.zeros((len(target.points), values.shape[1]), values.dtype)
    for old, new in zip(source.blocks, target.blocks, strict=True):
        weights, _ = square_basis(old.order, np.linspace(-1, 1, new.order + 1))
        result[new.cells] = weights @ values[old.cells]
    return result


def repeated(model: Model, shape: Complexes, phase: float, periods: int, points: Floats) -> Floats:
    """A mode (node, 6) of an endless shell, at the nodes of a mesh that is `periods` long."""
    from scipy.spatial import KDTree

    assert model.period
    turn, places, values = model.period.rotation, [model.mesh.points], [shape]
    step = np.exp(1j * phase) * np.kron(np.diag([model.period.mirror, 1]), turn).T
    for _ in range(periods - 1):
        places.append(model.period.advanced(places[-1]))
        values.append(values[-1] @ step)
    return np.concatenate(values).real[KDTree(np.concatenate(places)).query(points)[1]]


def sampled_at(mesh: Mesh, values: Floats, points: Floats) -> Floats:
    """Nodal `values` (node, k) of a mesh of one block, at points that lie on it."""
    from scipy.spatial import KDTree

    (block,) = mesh.blocks
    xyz, count = mesh.points[block.cells], len(_STATIONS)
    samples = square_basis(block.order, _STATIONS)[0] @ xyz
    nearest = KDTree(samples.reshape(-1, 3)).query(points)[1]
    cell, row, column = np.unravel_index(nearest, (len(xyz), count, count))
    place = _STATIONS[np.column_stack([column, row])]
    for _ in range(3):  # Gauss-Newton steps from the nearest sample
        (n_r, slope_r), (n_s, slope_s) = (line_basis(block.order, at) for at in place.T)
        pairs = np.array([n_s, n_s, slope_s]), np.array([n_r, slope_r, n_r])
        basis = np.einsum("api,apj->paij", *pairs).reshape(len(points), 3, -1)
        here, tangents = np.split(basis @ xyz[cell], [1], axis=1)
        gaps = tangents @ transposed(points[:, None] - here)
        place += np.linalg.solve(tangents @ transposed(tangents), gaps)[..., 0]
    return np.einsum("pn,pnk->pk", basis[:, 0], values[block.cells[cell]])
