"""Corrugation profiles and their section properties. Nothing here needs Gmsh.

`depth` runs between the mid-planes of opposite flats or crests. `second_moment` is ∫ z² ds
over one whole wave, for a unit thickness. A dimension is a number or, for the formulas, an array.
"""

import math
from dataclasses import dataclass
from importlib import import_module
from types import SimpleNamespace
from typing import Any

_ON_NUMBERS = SimpleNamespace(**vars(math), maximum=max, where=lambda yes, a, b: a if yes else b)


def maths(*values: Any) -> Any:
    """numpy if any value is an array, and else `math`, so that reading a case needs no numpy."""
    return (
        _ON_NUMBERS if all(isinstance(v, int | float) for v in values) else import_module("numpy")
    )


@dataclass(frozen=True)
class Trapezoid:
    """The section properties are those of sharp fold lines, whatever the bend radius."""

    flat_width: float
    projection: float
    depth: float
    bend_radius: float = 0.0

    @property
    def inclined_width(self) -> float:
        return maths(self.projection, self.depth).hypot(self.projection, self.depth)

    @property
    def angle(self) -> float:
        """Of an inclined fold to the girder's axis, in radians."""
        return maths(self.projection, self.depth).atan2(self.depth, self.projection)

    @property
    def wavelength(self) -> float:
        return 2 * (self.flat_width + self.projection)

    @property
    def developed_length(self) -> float:
        return 2 * (self.flat_width + self.inclined_width)

    @property
    def widest_fold(self) -> float:
        return maths(*vars(self).values()).maximum(self.flat_width, self.inclined_width)

    @property
    def second_moment(self) -> float:
        return self.depth**2 * (self.flat_width / 2 + self.inclined_width / 6)

    @property
    def largest_bend_radius(self) -> float:
        """The radius at which two bends meet in the middle of a fold."""
        if self.flat_width == 0:
            return self.inclined_width / 2 / math.tan(self.angle)
        return min(self.flat_width, self.inclined_width) / 2 / math.tan(self.angle / 2)


@dataclass(frozen=True)
class Sinusoid:
    wavelength: float
    depth: float

    @property
    def developed_length(self) -> float:
        return self._moment(0)

    @property
    def widest_fold(self) -> float:
        return self.developed_length / 2

    @property
    def second_moment(self) -> float:
        return self._moment(2)

    def _moment(self, power: int) -> float:
        # The midpoint rule converges geometrically on a periodic function.
        steps, slope = 64, math.pi * self.depth / self.wavelength
        phases = [(step + 0.5) * math.pi / 2 / steps for step in range(steps)]
        hypot = maths(slope).hypot
        terms = [
            (self.depth / 2 * math.cos(phase)) ** power * hypot(1, slope * math.sin(phase))
            for phase in phases
        ]
        return sum(terms) * self.wavelength / steps


@dataclass(frozen=True)
class Arc:
    """Circular arcs that meet tangentially on the web's centre plane."""

    wavelength: float
    depth: float

    @property
    def half_angle(self) -> float:
        return 2 * maths(self.depth, self.wavelength).atan(2 * self.depth / self.wavelength)

    @property
    def arc_radius(self) -> float:
        return self.wavelength / 4 / maths(self.half_angle).sin(self.half_angle)

    @property
    def developed_length(self) -> float:
        return 4 * self.arc_radius * self.half_angle

    @property
    def widest_fold(self) -> float:
        return self.developed_length / 2

    @property
    def second_moment(self) -> float:
        angle, on = self.half_angle, maths(self.half_angle)
        exact = 2 * self.arc_radius**3 * (angle * (2 + on.cos(2 * angle)) - 1.5 * on.sin(2 * angle))
        parabola = 2 / 15 * self.depth**2 * self.developed_length
        return on.where(angle < 0.02, parabola, exact)  # the closed form cancels on a shallow arc


@dataclass(frozen=True)
class Flat:
    depth: float = 0.0


Corrugation = Trapezoid | Sinusoid | Arc
Profile = Corrugation | Flat
