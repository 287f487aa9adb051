"""K − σG of one period, whose end moves as its start does, times a phase factor."""

import numpy as np
from scipy.linalg import blas, lapack

from fem.arrays import Complexes, Flags, Floats, transposed
from fem.assembly import Elements
from fem.errors import SolverError
from fem.factorisation.steps import require_definite
from fem.geometric import Stress
from fem.model import Model
from fem.system import System


class Tying:
    """The equations of the `start`, those of the `end` that follow them, and their `signs`."""

    def __init__(self, model: Model, elements: Elements, constrained: Flags) -> None:
        assert model.period
        start, end, signs = model.period.start, model.period.end, _signs(model)
        self.elements, self.constrained = elements, constrained.copy()
        self.constrained[start] = self.constrained[end] = constrained[start] | constrained[end]
        on_face = ~self.constrained[start]
        if not on_face.any():
            raise SolverError("the supports constrain every node of the mesh. Refine it.")
        faces = np.concatenate([start, end])
        self.system = System(model.mesh.points, [elements], self.constrained, kept=faces)
        numbers = self.system.numbers.reshape(-1, 6)
        self.start, self.end = numbers[start][on_face], numbers[end][on_face]
        self.signs, self.axes = signs[on_face], np.nonzero(on_face)[1]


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
    """K − σG condensed onto a face: its `own` stiffness, and its `coupling` to the next face.

    Building one raises NotPositiveDefiniteError if the period buckles even with its faces fixed.
    """

    def __init__(self, tying: Tying, stress: Stress | None = None, shift: float = 0.0) -> None:
        self.tying, self.shift = tying, shift
        self.inner = tying.system.factorise([stress] if stress else [], shift)
        signs, count = tying.signs, len(tying.signs)
        faces = tying.system.condensed(self.inner, np.concatenate([tying.start, tying.end]))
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
        """L⁻¹ f, by equation, from the flat (node, 6) forces on one period."""
        start, end = self._tying.start, self._tying.end
        vector = self._inner.forward(load.real) + 1j * self._inner.forward(load.imag)
        on_face = vector[start] + self._follows.conj() * vector[end]
        vector[start], vector[end] = blas.ztrsv(self._lower, on_face, lower=True), 0
        return vector

    def backward(self, vector: Complexes) -> Complexes:
        """L⁻ᴴ y, as flat (node, 6) displacements."""
        start, end, moves = self._tying.start, self._tying.end, vector.copy()
        moves[start] = blas.ztrsv(self._lower, moves[start], lower=True, trans=2)
        moves[end] = self._follows * moves[start]
        return self._inner.backward(moves.real) + 1j * self._inner.backward(moves.imag)
