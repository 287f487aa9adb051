"""A model's supports as other solvers take them: one set of axes a node, and equations.

Our nodes have separate axes for translations and rotations. A deck keeps the rotations' axes,
since CalculiX is unreliable with equations between rotations, and holds a translation that is
oblique to them by an equation.
"""

from dataclasses import dataclass

import numpy as np

from corruweb.errors import InputError
from fem.arrays import Flags, Floats, Ints
from fem.model import Model

_TINY = 1e-9


@dataclass(frozen=True)
class Equation:
    """The sum of coefficient × translation is zero. The first term is the one eliminated."""

    node: int
    terms: tuple[tuple[int, float], ...]


@dataclass(frozen=True, eq=False)
class Restraints:
    """`axes` has, as rows, the axes of each turned node. Everything else is in those axes."""

    axes: dict[int, Floats]
    held: Flags
    held_in_mode: Flags | None
    equations: tuple[Equation, ...]

    def to_nodal(self, values: Floats) -> Floats:
        """Turn (node, 6) from global axes into the deck's."""
        turned = values.copy()
        for node, axes in self.axes.items():
            turned[node] = (values[node].reshape(2, 3) @ axes.T).ravel()
        return turned


def restraints_of(model: Model, nodes: Ints) -> Restraints:
    """The supports of these nodes only."""
    in_mode = model.held if model.held_in_mode is None else model.held_in_mode
    held = np.stack([model.held, in_mode]).reshape(2, -1, 2, 3)  # state, node, kind, direction
    held[:, np.setdiff1d(np.arange(len(in_mode)), nodes)] = False
    axes: dict[int, Floats] = {}
    equations: list[Equation] = []
    if model.axes is not None:
        for node in np.flatnonzero(held.any(axis=(0, 2, 3))).tolist():
            frame, held[:, node], oblique = _restate(node, model.axes[node], held[:, node])
            equations += oblique
            if not np.array_equal(frame, np.eye(3)):
                axes[node] = frame
    before, after = held.reshape(2, -1, 6)
    return Restraints(axes, before, None if (before == after).all() else after, tuple(equations))


def _restate(node: int, own: Floats, held: Flags) -> tuple[Floats, Flags, list[Equation]]:
    for frame in (np.eye(3), _right_handed(own[0]), _right_handed(own[1])):
        cosines = own @ frame.T
        share = np.einsum("ski,kij->skj", held, cosines**2)  # of each axis in what is held
        aligned = np.abs(share - share.round()) < _TINY
        if aligned.all():
            return frame, share > 0.5, []
    restated = share > 0.5
    if aligned[0, 0].all() or not (held[1, 0].all() or (held[0, 0] == held[1, 0]).all()):
        raise InputError(
            f"the supports of node {node + 1} turn between the prestress and the buckling mode, "
            "which a deck cannot state. Export the mesh (.msh or .vtu) instead."
        )
    restated[:, 0] = [[False], [held[1, 0].all()]]
    equations = []
    for pivot, row in _eliminated(cosines[0][held[0, 0]]):
        others = [(i, float(row[i])) for i in range(3) if i != pivot and abs(row[i]) > _TINY]
        restated[:, 0, pivot] = not others
        if others:
            equations.append(Equation(node, ((pivot, 1.0), *others)))
    return frame, restated, equations


def _right_handed(axes: Floats) -> Floats:
    return np.array([axes[0], axes[1], np.cross(axes[0], axes[1])])


def _eliminated(rows: Floats) -> list[tuple[int, Floats]]:
    """Gauss-Jordan form: each row has a pivot of 1, which no other row uses."""
    rows, pivots = rows.copy(), []
    for index in range(len(rows)):
        pivot = int(np.abs(rows[index]).argmax())
        scaled = rows[index] / rows[index, pivot]
        rows -= np.outer(rows[:, pivot], scaled)
        rows[index] = scaled
        pivots.append(pivot)
    return list(zip(pivots, rows, strict=True))
