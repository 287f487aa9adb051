"""Finite rotations from total rotation vectors ψ, with their first and second derivatives.

R = I + a·W + b·W², where W is the cross product with ψ, and a and b are entire functions of
s = ψ·ψ. The vectors add like displacements, so the tangent is symmetric at supports too.
They serve up to a full revolution. Components come first and nodes last in every array here.
"""

from math import factorial

import numpy as np
from numpy.polynomial import polynomial

from fem.arrays import Floats

_SERIES = np.array([[(-1) ** k / factorial(2 * k + j) for j in (1, 2)] for k in range(24)])
_EYE = np.eye(3)[..., None]
# _CROSS[i] @ v is e_i × v.
_CROSS = np.cross(np.eye(3)[:, None], np.eye(3)).swapaxes(1, 2)


def _outer(first: Floats, second: Floats) -> Floats:
    return first[:, None] * second


class Rotations:
    """The rotations of all nodes, from their vectors (3, node)."""

    def __init__(self, vectors: Floats) -> None:
        self.vectors = vectors
        self._squares = (vectors**2).sum(axis=0)
        self._series = _SERIES if self._squares.max() > 1 else _SERIES[:11]
        self._once = np.tensordot(_CROSS, vectors, (0, 0))
        self._twice = _outer(vectors, vectors) - self._squares * _EYE
        self._a, self._b = self._coefficients(0)
        self._a1, self._b1 = self._coefficients(1)
        self.matrices = _EYE + self._a * self._once + self._b * self._twice

    def _coefficients(self, derivative: int) -> Floats:
        return polynomial.polyval(self._squares, polynomial.polyder(self._series, derivative))

    def rates(self) -> Floats:
        """∂R/∂ψ_i as (i, 3, 3, node)."""
        along = _EYE[:, :, None] * self.vectors
        radial = self._a1 * self._once + self._b1 * self._twice - self._b * _EYE
        return (
            self._a * _CROSS[..., None]
            + self._b * (along + along.swapaxes(1, 2))
            + 2 * self.vectors[:, None, None] * radial
        )

    def _terms(self, duals: Floats) -> tuple[Floats, Floats, Floats, Floats, Floats]:
        """R:P is tr P + a·(ψ·w) + b·(ψ·Sψ)/2. This gives w, S, Sψ and the two brackets."""
        skew = np.tensordot(_CROSS, duals, 2)
        symmetric = duals + duals.swapaxes(0, 1) - 2 * np.trace(duals) * _EYE
        rotated = (symmetric * self.vectors).sum(axis=1)
        linear, quadratic = (skew * self.vectors).sum(axis=0), (rotated * self.vectors).sum(axis=0)
        return skew, symmetric, rotated, linear, quadratic / 2

    def moments(self, duals: Floats) -> Floats:
        """∂(R:P)/∂ψ, where P (3, 3, node) is the energy's derivative by R."""
        skew, _, rotated, linear, quadratic = self._terms(duals)
        radial = self._a1 * linear + self._b1 * quadratic
        return self._a * skew + self._b * rotated + 2 * radial * self.vectors

    def stiffness(self, duals: Floats) -> Floats:
        """∂²(R:P)/∂ψ² at a fixed P, as (3, 3, node)."""
        skew, symmetric, rotated, linear, quadratic = self._terms(duals)
        a2, b2 = self._coefficients(2)
        mixed = _outer(self.vectors, self._a1 * skew + self._b1 * rotated)
        return (
            self._b * symmetric
            + 2 * (mixed + mixed.swapaxes(0, 1))
            + 2 * (self._a1 * linear + self._b1 * quadratic) * _EYE
            + 4 * (a2 * linear + b2 * quadratic) * _outer(self.vectors, self.vectors)
        )
