"""A Sturm check of every phase at once, by cyclic reduction (Buzbee, Golub and Nielson 1970).

With a period condensed onto its two faces, the endless shell's K − σG is block tridiagonal.
Eliminating every other face gives the same form for a period twice as long. Every pivot has a
Cholesky factor only if no mode, of any phase, lies between 0 and σ.
"""

from typing import NamedTuple

import numpy as np
from scipy.linalg import lapack, qr, solve_triangular

from fem.arrays import Floats, Ints
from fem.endless.equations import Shifted
from fem.errors import NotPositiveDefiniteError
from fem.factorisation.steps import eliminate, require_definite

# Sliding in y takes no energy, so that coupling never dies. 65,536 periods hold any mode.
_MOST_DOUBLINGS = 16
# Motions whose squared coupling is under this share of their stiffness are left out.
_UNCOUPLED = 1e-10


class _Front(NamedTuple):
    """A symmetric matrix on sorted dofs, and how many cells have added to each."""

    dofs: Ints
    matrix: Floats
    counts: Ints


def is_stable(shifted: Shifted, centres: Floats) -> bool:
    """Whether no mode lies under the shift. `centres` (cell, 2) is along the shell, and up."""
    try:
        own, coupling = _faces(shifted, centres)
        for _ in range(_MOST_DOUBLINGS):
            lower, status = lapack.dpotrf(own, lower=True)
            require_definite(status)
            for _side in range(2):
                coupling = solve_triangular(lower, coupling, lower=True, check_finite=False).T
            if np.square(coupling).sum() < 0.25:  # then I + zC + z̄Cᵀ is definite for all |z| = 1
                break
            own, coupling = _doubled(coupling)
    except NotPositiveDefiniteError:
        return False
    return True


def _doubled(coupling: Floats) -> tuple[Floats, Floats]:
    """For faces of unit stiffness. Most motions die within a period, so the matrices shrink."""
    lost = coupling.T @ coupling + coupling @ coupling.T
    upper, pivots, rank, _ = lapack.dpstrf(lost, tol=_UNCOUPLED)
    if rank > 0.8 * len(lost):
        return np.eye(len(lost)) - lost, -coupling @ coupling
    spanning = np.triu(upper[:rank])[:, np.argsort(pivots)].T
    basis = qr(spanning, mode="economic", check_finite=False)[0]
    return np.eye(rank) - basis.T @ lost @ basis, -(basis.T @ coupling) @ (coupling @ basis)


def _faces(shifted: Shifted, centres: Floats) -> tuple[Floats, Floats]:
    """A face's own stiffness between two periods, and its coupling to the next face."""
    tying = shifted.tying
    size, free = tying.size, tying.signs != 0
    dofs = np.where(free, tying.numbers + size * tying.at_end, -1)
    face = np.unique(tying.numbers[tying.at_end & free])
    kept = np.concatenate([face, face + size])
    # A face's dofs are never complete, so they are never eliminated.
    wanted = np.bincount(dofs[free], minlength=2 * size)
    wanted[kept] = -1
    matrices = shifted.matrices * tying.signs[:, :, None] * tying.signs[:, None]

    def front(cells: Ints) -> _Front:
        if len(cells) == 1:
            (cell,) = cells
            own = np.flatnonzero(free[cell])
            return _Front(dofs[cell, own], matrices[cell][own][:, own], np.ones(len(own), int))
        axis = np.ptp(centres[cells], axis=0).argmax()
        ordered = cells[np.lexsort((centres[cells, 1 - axis], centres[cells, axis]))]
        return _merged([front(half) for half in np.array_split(ordered, 2)], wanted)

    nothing = _Front(kept, np.zeros((len(kept),) * 2), np.zeros(len(kept), int))
    whole = _merged([front(np.arange(len(dofs))), nothing], wanted).matrix
    count = len(face)
    return whole[:count, :count] + whole[count:, count:], whole[:count, count:]


def _merged(fronts: list[_Front], wanted: Ints) -> _Front:
    """Their sum, less the dofs to which every cell has now added."""
    dofs, places = np.unique(np.concatenate([each.dofs for each in fronts]), return_inverse=True)
    counts = np.bincount(places, np.concatenate([each.counts for each in fronts])).astype(int)
    order = np.argsort(counts != wanted[dofs], kind="stable")
    rank, moved = int((counts == wanted[dofs]).sum()), np.argsort(order)
    matrix = np.zeros((len(dofs),) * 2)
    for each in fronts:
        at = moved[np.searchsorted(dofs, each.dofs)]
        matrix[np.ix_(at, at)] += each.matrix
    if rank:
        lower = np.tril(eliminate(matrix, rank)[2])
        matrix = lower + np.tril(lower, -1).T
    return _Front(dofs[order[rank:]], matrix, counts[order[rank:]])
