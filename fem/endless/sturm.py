"""A Sturm check of every phase at once, by cyclic reduction (Buzbee, Golub and Nielson 1970).

With a period condensed onto its two faces, the endless shell's K − σG is block tridiagonal.
Eliminating every other face gives the same form for a period twice as long. Every pivot has a
Cholesky factor only if no mode, of any phase, lies between 0 and σ.
"""

import numpy as np
from scipy.linalg import lapack, qr, solve_triangular

from fem.arrays import Floats
from fem.endless.equations import Shifted
from fem.errors import NotPositiveDefiniteError
from fem.factorisation.steps import require_definite

# Sliding in y takes no energy, so that coupling never dies. 65,536 periods hold any mode.
_MOST_DOUBLINGS = 16
# Motions whose squared coupling is under this share of their stiffness are left out.
_UNCOUPLED = 1e-10


def is_stable(shifted: Shifted) -> bool:
    """Whether no mode lies under the shift."""
    own: Floats = shifted.own
    coupling: Floats = shifted.coupling
    try:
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
