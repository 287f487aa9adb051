"""Cholesky factors of dense blocks. Their inverses turn every later solve into a product."""

import numpy as np
from scipy.linalg import lapack

from fem.arrays import Floats
from fem.errors import NotPositiveDefiniteError


def require_definite(lapack_status: int) -> None:
    if lapack_status != 0:
        raise NotPositiveDefiniteError("the matrix is not positive definite")


def inverse_cholesky(matrices: Floats) -> Floats:
    """L⁻¹ for each L Lᵀ of a batch."""
    inverses = np.array(matrices, order="C")
    for matrix in inverses if inverses.size else ():
        # The transpose is Fortran-ordered, so LAPACK works in place.
        upper, status = lapack.dpotrf(matrix.T, overwrite_a=True)
        require_definite(status)
        lapack.dtrtri(upper, overwrite_c=True)
    return inverses
