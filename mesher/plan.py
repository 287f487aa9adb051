"""Positions in plan, as complex numbers x + iz.

Unrolled, x runs along the centre line and z across it. A curved centre line starts at the
origin, heading along x, and has its centre at z = −radius.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fem.arrays import Floats

Points = NDArray[Any]


@dataclass(frozen=True)
class Plan:
    radius: float | None = None

    def heading(self, x: Floats) -> Points:
        """The centre line's unit tangent."""
        return np.exp(-1j * x / self.radius) if self.radius else np.ones(np.shape(x), complex)

    def wrapped(self, unrolled: Points) -> Points:
        if not self.radius:
            return unrolled
        x, z = unrolled.real, unrolled.imag
        chord = 2 * self.radius * np.sin(x / (2 * self.radius)) * self.heading(x / 2)
        return chord + 1j * z * self.heading(x)

    def wrapped_tangent(self, unrolled: Points, tangent: Points) -> Points:
        if not self.radius:
            return tangent
        stretched = tangent + tangent.real * unrolled.imag / self.radius
        return stretched / np.abs(stretched) * self.heading(unrolled.real)

    def unrolled(self, points: Points, near: Floats) -> Points:
        """The inverse of `wrapped`, for points within half a turn of x = near."""
        if not self.radius:
            return points
        local = (points - self.wrapped(near)) / self.heading(near)
        from_centre = local + 1j * self.radius
        x = near + self.radius * np.arctan2(from_centre.real, from_centre.imag)
        # The distance from the centre less the radius, without cancellation.
        excess = np.abs(local) ** 2 + 2 * self.radius * local.imag
        return x + 1j * excess / (np.abs(from_centre) + self.radius)

    def advance(self, chord_projection: float, z_from: float, z_to: float) -> float:
        """The unrolled x that a plane fold spans when it keeps its width (Wang 2018, §6.4)."""
        if not self.radius:
            return chord_projection
        mean_radius = np.sqrt((self.radius + z_from) * (self.radius + z_to))
        return 2 * self.radius * float(np.arcsin(chord_projection / (2 * mean_radius)))
