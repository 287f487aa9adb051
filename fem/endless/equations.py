"""K − σG of one period, whose end moves as its start does, times a phase factor."""

from typing import Any

import numpy as np
from scipy.linalg import blas, lapack

from fem.arrays import Complexes, Flags, Floats, sum_at, transposed
from fem.assembly import Elements
from fem.errors import SolverError
from fem.factorisation.banded import BandedPlan
from fem.factorisation.steps import require_definite
from fem.geometric import Stress
from fem.model import Model
from fem.system import condensation_of


class Tying:
    """Numbers the dofs on the cells' boundaries, so that the end's share the start's equations.

    `numbers`, `signs` and `at_end` are (cell, boundary dof). Constrained dofs have the sign 0.
    """

    def __init__(self, model: Model, elements: Elements, constrained: Flags) -> None:
        assert model.period
        start, end = model.period.start, model.period.end
        self.elements, self.constrained = elements, constrained.copy()
        self.constrained[start] = self.constrained[end] = constrained[start] | constrained[end]
        self.boundary = elements.dofs[:, : elements.boundary]
        self.interior = elements.dofs[:, elements.boundary :]
        source, signs = np.arange(len(constrained)), np.ones(constrained.shape)
        source[end], signs[end] = start, _signs(model)
        nodes = source[self.boundary // 6]
        active = ~self.constrained & np.isin(np.arange(len(source)), nodes)[:, None]
        dofs = 6 * nodes + self.boundary % 6
        plan = BandedPlan(model.mesh.points, [nodes], [dofs], active)
        self.size, self.bandwidth = plan.size, plan.bandwidth
        if not self.size:
            raise SolverError("the supports constrain every node of the mesh. Refine it.")
        self.numbers = np.maximum(plan.numbers[dofs], 0)
        self.signs = np.where(self.constrained, 0, signs).ravel()[self.boundary]
        self.at_end = nodes != self.boundary // 6
        # A nodal force is split evenly between the cells that meet there.
        self.shares = 1 / np.bincount(self.boundary.ravel())[self.boundary]
        self._plan_bands()

    def _plan_bands(self) -> None:
        rows, columns = self.numbers[:, :, None], self.numbers[:, None]
        signs = self.signs[:, :, None] * self.signs[:, None]
        powers = 1 + self.at_end[:, None] - self.at_end[:, :, None]
        self._entries = np.flatnonzero((rows >= columns) & (signs != 0))
        places = (powers * self.size + columns) * (self.bandwidth + 1) + rows - columns
        self._places, self._signs = places.take(self._entries), signs.take(self._entries)

    def bands(self, matrices: Floats) -> Floats:
        """The lower bands (3, equation, diagonal) that the factor's powers −1, 0, 1 multiply."""
        length = 3 * self.size * (self.bandwidth + 1)
        values = self._signs * matrices.take(self._entries)
        return sum_at(self._places, values, length).reshape(3, self.size, -1)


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
    """K − σG with each cell's interior condensed, which is the same at every phase."""

    def __init__(self, tying: Tying, stress: Stress | None = None, shift: float = 0.0) -> None:
        self.tying, self.shift = tying, shift
        own = condensation_of(tying.elements, stress, shift, tying.constrained.ravel())
        self.matrices = own(np.arange(len(tying.numbers)))
        self.inverse, self.coupling = own.inverse[own.kind], own.coupling[own.kind]
        self.bands = tying.bands(self.matrices)


def _times(matrices: Floats, vectors: Complexes) -> Complexes:
    """Real matrices (cell, m, n) times complex vectors (cell, n), with no complex copy of them."""
    pairs = np.ascontiguousarray(vectors)[..., None].view(float)
    return (matrices @ pairs).view(complex)[..., 0]


class PhaseFactor:
    """K − σG = L Lᴴ, where the end moves `factor` times as the start does.

    Building one raises NotPositiveDefiniteError if a mode of that phase lies between 0 and σ.
    """

    def __init__(self, shifted: Shifted, factor: complex) -> None:
        self._shifted, self._tying = shifted, shifted.tying
        self.shift, tying = shifted.shift, shifted.tying
        before, own, after = shifted.bands
        band: Any = np.empty(own.shape, complex)
        band.real, band.imag = own + factor.real * (after + before), factor.imag * (after - before)
        self._band, status = lapack.zpbtrf(band.T, lower=True, overwrite_ab=True)
        require_definite(status)
        self._follows = tying.signs * np.where(tying.at_end, factor, 1)
        self._free = ~tying.constrained.ravel()[tying.interior]
        self.size = tying.size + tying.interior.size

    def forward(self, load: Complexes) -> Complexes:
        """L⁻¹ f, from the flat (node, 6) forces on one period."""
        tying, shifted = self._tying, self._shifted
        interior = _times(shifted.inverse, load[tying.interior] * self._free)
        on_cells = load[tying.boundary] * tying.shares
        on_cells -= _times(transposed(shifted.coupling), interior)
        on_cells *= self._follows.conj()
        real, imaginary = (
            sum_at(tying.numbers, part, tying.size) for part in (on_cells.real, on_cells.imag)
        )
        solved = blas.ztbsv(tying.bandwidth, self._band, real + 1j * imaginary, lower=True)
        return np.concatenate([solved, interior.ravel()])

    def backward(self, vector: Complexes) -> Complexes:
        """L⁻ᴴ y, as flat (node, 6) displacements."""
        tying, shifted = self._tying, self._shifted
        solved = blas.ztbsv(tying.bandwidth, self._band, vector[: tying.size], lower=True, trans=2)
        moves = np.zeros(tying.constrained.size, complex)
        moves[tying.boundary] = boundary = solved[tying.numbers] * self._follows
        interior = vector[tying.size :].reshape(tying.interior.shape)
        interior = interior - _times(shifted.coupling, boundary)
        moves[tying.interior] = _times(transposed(shifted.inverse), interior) * self._free
        return moves
