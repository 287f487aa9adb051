"""Moves the strips of a flange or a horizontal stiffener until no cell is inside out.

The method is that of Garanzha et al. (2021). It minimises the cells' distortion, divided by a
Jacobian that is softened so as to stay positive, and takes the softening away step by step.
"""

import numpy as np

from fem.arrays import Flags, Floats
from mesher.division import divided, slopes_in_cells
from mesher.plan import Plan, Points

_MOST_STEPS = 400
_SETTLED = 1e-3  # the share of the distortion that the last step removes
_READY_TO_HARDEN = 0.1  # the same share, while the Jacobian is still softened
_HARDENING = 0.7


def is_tangled(lines: Points, order: int, side: int) -> bool:
    """Whether straight strips between these lines (column, line) cross one another or the web."""
    return not (_jacobians(_tangents(lines, order), side) > 0).all()


class Strips:
    """Straight strips between lines (column, line) in plan: the web first, and a free edge last.

    The web and the `fixed` columns of each line stay, and the edge's nodes slide along it.
    `x` is the unrolled x of each column.
    """

    def __init__(
        self, lines: Points, fixed: Flags, order: int, side: int, plan: Plan, x: Floats
    ) -> None:
        self._order, self._side, self._plan, self._x = order, side, plan, x[::order]
        self._web, self._start = lines[:, 0], lines[::order]
        self._edge_z = plan.unrolled(self._start[:, -1], self._x).imag
        # A corner has two degrees of freedom: along the centre line, and across it.
        self._free = np.repeat(~fixed[::order, :, None], 2, axis=2)
        self._free[:, 0] = self._free[:, -1, 1] = False
        # A straight line could cut through a crest of the web, so there the line keeps its curve.
        slopes = slopes_in_cells(lines[:, :1], order)
        on_crest = side * np.angle(slopes[:, 0] / slopes[:, -1]) > 1e-6
        curved = np.repeat(on_crest, order, axis=0)
        straight = np.column_stack([divided(line, order) for line in self._start.T])
        self._bulges = ((lines - straight) * np.vstack([curved, curved[-1]]))[:, 1:-1]
        # The ideal cell is a rectangle, as long as the web's cell and as wide as the mean strip.
        lengths = np.abs(np.diff(self._start[:, 0]))[:, None, None, None]
        widths = np.abs(np.diff(self._start)).mean(axis=0)[:, None]
        self._ideal = np.stack(np.broadcast_arrays(lengths, widths))

    def untangled(self) -> Points:
        """The best lines found. They are still tangled if plates collide."""
        corners, target = self._start, 1.0
        for _ in range(_MOST_STEPS if self._free.any() else 0):
            # This softening raises the least Jacobian to the target.
            softening = 2 * np.sqrt(target * max(target - self._shapes(corners)[1].min(), 0))
            corners, gain = self._improved(corners, softening)
            if gain < _READY_TO_HARDEN and softening:
                target = _HARDENING * _softened(self._shapes(corners)[1], softening).min()
            if (gain < _SETTLED and not softening) or target < 1e-12:
                break
        return self._lines(corners)

    def _lines(self, corners: Points) -> Points:
        """From the corners to all the nodes."""
        inner = [
            divided(line, self._order) + bulge
            for line, bulge in zip(corners.T[1:-1], self._bulges.T, strict=True)
        ]
        edge = divided(self._plan.unrolled(corners[:, -1], self._x), self._order)
        return np.column_stack([self._web, *inner, self._plan.wrapped(edge)])

    def _shapes(self, corners: Points) -> tuple[Points, Floats]:
        """The tangents and the Jacobians, against those of the ideal cells."""
        tangents = _tangents(self._lines(corners), self._order) / self._ideal
        return tangents, _jacobians(tangents, self._side)

    def _distortion(self, corners: Points, softening: float) -> float:
        tangents, jacobians = self._shapes(corners)
        if not softening and jacobians.min() <= 0:
            return np.inf
        return float((_stretch(tangents) / _softened(jacobians, softening)).sum())

    def _improved(self, corners: Points, softening: float) -> tuple[Points, float]:
        """The corners after one step, and the share of the distortion that it removed."""
        before, step = self._distortion(corners, softening), self._newton_step(corners, softening)
        for share in 0.5 ** np.arange(20):
            moved = corners + share * step
            x = self._plan.unrolled(moved[:, -1], self._x).real
            moved[:, -1] = self._plan.wrapped(x + 1j * self._edge_z)
            if (after := self._distortion(moved, softening)) < before:
                return moved, 1 - after / before
        return corners, 0.0

    def _newton_step(self, corners: Points, softening: float) -> Points:
        from scipy.sparse import coo_array
        from scipy.sparse.linalg import spsolve

        x = self._plan.unrolled(corners, self._x[:, None]).real
        directions = self._plan.heading(x)[..., None] * [1, 1j]
        gradients, hessians = self._derivatives(corners, directions, softening)
        dofs = _in_cells(np.arange(directions.size).reshape(directions.shape))
        places = [a.ravel() for a in np.broadcast_arrays(dofs[..., None], dofs[..., None, :])]
        hessian = coo_array((hessians.ravel(), places)).tocsr()
        gradient, free = np.bincount(dofs.ravel(), gradients.ravel()), self._free.ravel()
        step = np.zeros(directions.size)
        step[free] = spsolve(hessian[free][:, free], -gradient[free])
        return np.asarray((step.reshape(directions.shape) * directions).sum(axis=-1))

    def _derivatives(
        self, corners: Points, directions: Points, softening: float
    ) -> tuple[Floats, Floats]:
        """Half of each cell's gradient, and of the positive definite part of its Hessian."""
        tangents, jacobians = (values[..., None] for values in self._shapes(corners))
        rates = _corner_rates(self._order)[:, None, :, None] / self._ideal[..., None]
        rates = rates * _in_cells(directions)[:, None, :, None]
        of_jacobian = self._side * (rates[1] * tangents[0].conj() + tangents[1] * rates[0].conj())
        of_log = of_jacobian.imag / np.hypot(jacobians, softening)  # of the softened one
        of_stretch = (tangents.conj() * rates).real.sum(axis=0)
        softened = _softened(jacobians, softening)
        gradients = ((of_stretch - _stretch(tangents) * of_log / 2) / softened).sum(axis=(1, 3))
        residuals = rates - tangents * of_log
        factors = np.concatenate([residuals.real, residuals.imag, [of_log]]) / np.sqrt(softened)
        factors = factors.transpose(1, 3, 0, 2, 4, 5).reshape(*gradients.shape[:2], -1, 8)
        return gradients, factors.swapaxes(2, 3) @ factors


def _tangents(lines: Points, order: int) -> Points:
    """(along or across, cell along, node along, cell across, its inner or outer side)."""
    cells = lines[np.arange(0, len(lines) - 1, order)[:, None] + np.arange(order + 1)]
    along = slopes_in_cells(lines, order)
    on_sides = np.stack([along[..., :-1], along[..., 1:]], axis=-1)
    return np.stack(np.broadcast_arrays(on_sides, np.diff(cells)[..., None]))


def _jacobians(tangents: Points, side: int) -> Floats:
    return np.asarray(side * (tangents[1] * tangents[0].conj()).imag)


def _stretch(tangents: Points) -> Floats:
    """The constant keeps a cell from shrinking to a point."""
    return np.asarray(1 + np.square(np.abs(tangents)).sum(axis=0))


def _softened(jacobians: Floats, softening: float) -> Floats:
    """(J + √(J² + ε²))/2, without cancellation where J is negative."""
    large = (np.abs(jacobians) + np.hypot(jacobians, softening)) / 2
    return np.where(jacobians > 0, large, softening**2 / 4 / large)


def _in_cells(values: Points) -> Points:
    """From (corner along, corner across, 2) to (cell along, cell across, 8)."""
    return np.concatenate([values[:-1, :-1], values[:-1, 1:], values[1:, :-1], values[1:, 1:]], -1)


def _corner_rates(order: int) -> Floats:
    """How a cell's tangents follow its corners: (along or across, node along, side, 8)."""
    ends, difference = np.linspace([1, 0], [0, 1], order + 1), np.array([[-1, 1]])
    along, across = np.kron(difference, np.eye(2)), np.kron(ends, difference)[:, None]
    return np.repeat(np.stack(np.broadcast_arrays(along, across)), 2, axis=-1)
