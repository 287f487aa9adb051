"""K − σG of one period, whose end moves as its start does, times a phase factor."""

import numpy as np
from scipy.linalg import blas, lapack

from fem.arrays import Complexes, Flags, Floats, transposed
from fem.assembly import Elements
from fem.endless.dissection import Dissection, InnerFactor
from fem.errors import SolverError
from fem.factorisation.steps import require_definite
from fem.geometric import Stress
from fem.model import Model


class Tying:
    """The free dofs of the `start`, those of the `end` that follow them, and their `signs`."""

    def __init__(self, model: Model, elements: Elements, constrained: Flags) -> None:
        assert model.period
        start, end, signs = model.period.start, model.period.end, _signs(model)
        self.elements, self.constrained = elements, constrained.copy()
        self.constrained[start] = self.constrained[end] = constrained[start] | constrained[end]
        on_face = ~self.constrained[start]
        if not on_face.any():
            raise SolverError("the supports constrain every node of the mesh. Refine it.")
        self.start, self.end = (
            (6 * nodes[:, None] + np.arange(6))[on_face] for nodes in (start, end)
        )
        self.signs, self.free = signs[on_face], ~self.constrained.ravel()
        faces = np.concatenate([self.start, self.end])
        self.dissection = Dissection(elements.dofs, _centres(model), self.free, faces)


def _centres(model: Model) -> Floats:
    """(cell, 2): along the shell, and up. They are rounded, so that a line of cells shares one."""
    (block,) = model.mesh.blocks
    corners = model.mesh.points[block.cells][..., :2]
    return np.round((corners.min(axis=1) + corners.max(axis=1)) / np.ptp(corners), 7)


def _signs(model: Model) -> Floats:
    """(node, 6): how each dof of the end follows the start's, each in its node's own axes."""
    assert model.period
    start, end, turn = model.period.start, model.period.end, model.period.rotation
    points = model.mesh.points
    # A mirror reverses rotations once more than it does translations.
    maps = np.broadcast_to([turn, turn * model.period.mirror], (len(end), 2, 3, 3))
    if model.axes is not None:
        maps = model.axes[end] @ maps @ transposed(model.axes[start])
    signs = np.rint(np.einsum("nkii->nki", maps))
    fits = len(start) == len(end) and np.allclose(
        model.period.advanced(points[start]), points[end], rtol=0, atol=1e-6 * np.ptp(points)
    )
    if not (fits and np.allclose(maps, signs[..., None] * np.eye(3), atol=1e-5)):
        raise SolverError("the mesh does not repeat from one wave to the next. Give a length.")
    return signs.reshape(-1, 6)


class Shifted:
    """K − σG condensed onto a face: its `own` stiffness, and its `coupling` to the next face."""

    def __init__(self, tying: Tying, stress: Stress | None = None, shift: float = 0.0) -> None:
        self.tying, self.shift, kind = tying, shift, tying.elements.kind
        matrices = tying.elements.stiffness[kind]
        if stress:
            stress.subtract(shift, np.arange(len(kind)), matrices)
        self.inner = InnerFactor(tying.dissection, matrices)
        faces, signs, count = self.inner.on_faces, tying.signs, len(tying.signs)
        self.own = faces[:count, :count] + signs[:, None] * faces[count:, count:] * signs
        self.coupling = faces[:count, count:] * signs


class PhaseFactor:
    """K − σG = L Lᴴ, where the end moves `factor` times as the start does.

    Building one raises NotPositiveDefiniteError if a mode of that phase lies between 0 and σ.
    `grounded` is a dof of the face that gets a spring to the ground.
    """

    def __init__(self, shifted: Shifted, factor: complex, grounded: int | None = None) -> None:
        self._inner, self._tying, self.shift = shifted.inner, shifted.tying, shifted.shift
        onwards = factor * shifted.coupling
        face = shifted.own + onwards + onwards.conj().T
        if grounded is not None:
            face[grounded, grounded] *= 2
        self._lower, status = lapack.zpotrf(face, lower=True)
        require_definite(status)
        self._follows = factor * shifted.tying.signs

    def forward(self, load: Complexes) -> Complexes:
        """L⁻¹ f, from the forces on one period. Both are flat (node, 6) arrays."""
        start, end = self._tying.start, self._tying.end
        vector = load * self._tying.free + 0j
        self._inner.forward(vector[:, None].view(float))
        on_face = vector[start] + self._follows.conj() * vector[end]
        vector[start], vector[end] = blas.ztrsv(self._lower, on_face, lower=True), 0
        return vector

    def backward(self, vector: Complexes) -> Complexes:
        """L⁻ᴴ y, as flat (node, 6) displacements."""
        start, end, moves = self._tying.start, self._tying.end, vector * self._tying.free
        moves[start] = blas.ztrsv(self._lower, moves[start], lower=True, trans=2)
        moves[end] = self._follows * moves[start]
        self._inner.backward(moves[:, None].view(float))
        return moves
