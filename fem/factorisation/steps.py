"""The dense work on cells and fronts, and the triangular solves through all the fronts."""

import numpy as np
from scipy.linalg import blas, lapack

from fem.arrays import Floats, Ints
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


def eliminate(dense: Floats, rank: int) -> tuple[Floats, Floats, Floats]:
    """From a lower triangle: L₁₁⁻¹, L₂₁, and what is left for the boundary."""
    lower, status = lapack.dpotrf(dense[:rank, :rank].copy("F"), lower=True, overwrite_a=True)
    require_definite(status)
    inverse, _ = lapack.dtrtri(lower, lower=True, overwrite_c=True)
    below, update = dense[rank:, :rank].copy("F"), dense[rank:, rank:].copy("F")
    if len(below):
        blas.dtrmm(1.0, inverse, below, side=1, lower=True, trans_a=1, overwrite_b=True)
        blas.dsyrk(-1.0, below, 1.0, update, lower=True, overwrite_c=True)
    return inverse, below, update


class _Single:
    def __init__(self, pivots: slice, boundary: Ints, inverse: Floats, below: Floats) -> None:
        self._pivots, self._boundary, self._below = pivots, boundary, below
        self._packed = lapack.dtrttp(inverse, "L")[0]

    def forward(self, vector: Floats) -> None:
        own = vector[self._pivots]
        blas.dtpmv(len(own), self._packed, own, lower=1, overwrite_x=1)
        vector[self._boundary] -= self._below.dot(own)

    def backward(self, vector: Floats) -> None:
        own = vector[self._pivots]
        own -= vector[self._boundary].dot(self._below)
        blas.dtpmv(len(own), self._packed, own, lower=1, trans=1, overwrite_x=1)


class _Repeated:
    """Equal fronts go through one matrix product."""

    def __init__(self, places: list[tuple[slice, Ints]], inverse: Floats, below: Floats) -> None:
        self._pivots = np.add.outer([pivots.start for pivots, _ in places], np.arange(len(inverse)))
        self._boundary = np.array([boundary for _, boundary in places])
        self._inverse, self._below = inverse, below

    def forward(self, vector: Floats) -> None:
        vector[self._pivots] = own = vector[self._pivots] @ self._inverse.T
        np.subtract.at(vector, self._boundary.ravel(), (own @ self._below.T).ravel())

    def backward(self, vector: Floats) -> None:
        own = vector[self._pivots] - vector[self._boundary] @ self._below
        vector[self._pivots] = own @ self._inverse


def step(places: list[tuple[slice, Ints]], inverse: Floats, below: Floats) -> _Single | _Repeated:
    """`places` are the pivots and the boundary of each front that has this factor."""
    if len(places) == 1:
        return _Single(*places[0], inverse, below)
    return _Repeated(places, inverse, below)


class NestedFactor:
    """`remainder` is the lower triangle of the matrix that is left on the kept equations.

    `forward` passes forces on to those, and `backward` starts from their displacements.
    """

    def __init__(self, steps: list[_Single | _Repeated], remainder: Floats) -> None:
        self._steps, self.remainder = steps, remainder

    def forward(self, vector: Floats) -> None:
        for each in self._steps:
            each.forward(vector)

    def backward(self, vector: Floats) -> None:
        for each in reversed(self._steps):
            each.backward(vector)
