"""What the formulas read: one web, or arrays of webs, and the properties that follow."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from corruweb.case.model import Case
from mesher.profiles import Arc, Sinusoid, Trapezoid

Values = Any  # a float, or an array of floats


@dataclass(frozen=True, kw_only=True)
class Webs:
    """Checked values under the case file's names. What is not given is NaN.

    `height` is a tapered web's deep end, and `length` the distance between its end supports.
    """

    profile: str = "trapezoidal"
    flat_width: Values = np.nan
    inclined_projection: Values = np.nan
    corrugation_depth: Values = np.nan
    wavelength: Values = np.nan
    height: Values = np.nan
    thickness: Values = np.nan
    length: Values = np.nan
    radius: Values = np.inf
    elastic_modulus: Values = 210000.0
    poisson: Values = 0.3
    yield_strength: Values = np.nan
    shear_span: Values = np.nan
    taper_angle: Values = 0.0
    clamped: bool = False
    exponent: Values = 2.0
    prismatic_tau_mpa: Values = None

    @staticmethod
    def of(case: Case) -> "Webs":
        web, material, girder = case.web, case.material, case.girder
        shape = web.shape
        given = {
            "corrugation_depth": shape.depth,
            "wavelength": getattr(shape, "wavelength", None),
            "height": web.height,
            "thickness": web.thickness,
            "length": girder.shear_span if girder else case.length,
            "radius": web.radius,
            "elastic_modulus": material.elastic_modulus,
            "poisson": material.poisson,
            "yield_strength": material.yield_strength,
        }
        if isinstance(shape, Trapezoid):
            given |= {"flat_width": shape.flat_width, "inclined_projection": shape.projection}
        if girder:
            given |= {"shear_span": girder.shear_span, "taper_angle": girder.taper_angle}
        # numpy scalars overflow to infinity where Python's floats raise.
        numbers: dict[str, Any] = {k: np.float64(v) for k, v in given.items() if v is not None}
        return Webs(profile=web.profile, **numbers)

    def by_juncture(self, simple: float, clamped: float) -> float:
        return clamped if self.clamped else simple

    @cached_property
    def inclined_width(self) -> Values:
        return np.hypot(self.inclined_projection, self.corrugation_depth)

    @cached_property
    def angle(self) -> Values:
        """Of an inclined fold to the girder's axis, in degrees."""
        return np.degrees(np.arctan2(self.corrugation_depth, self.inclined_projection))

    @cached_property
    def developed_length(self) -> Values:
        if self.profile == "trapezoidal":
            return 2 * (self.flat_width + self.inclined_width)
        return self._of_smooth_profile("developed_length")

    @cached_property
    def widest_fold(self) -> Values:
        if self.profile == "trapezoidal":
            return np.maximum(self.flat_width, self.inclined_width)
        return self.developed_length / 2

    @cached_property
    def strong_stiffness(self) -> Values:
        """E·I for a unit length of web, in bending over the height."""
        if self.profile == "trapezoidal":
            moment = self.corrugation_depth**2 * (self.flat_width / 2 + self.inclined_width / 6)
        else:
            moment = self._of_smooth_profile("second_moment")
        return self.elastic_modulus * self.thickness * moment / self.wavelength

    @cached_property
    def length_ratio(self) -> Values:
        """A wave's projected length over its developed length."""
        return self.wavelength / self.developed_length

    @cached_property
    def plate_stiffness(self) -> Values:
        return self.elastic_modulus * self.thickness**3 / (12 * (1 - self.poisson**2))

    @cached_property
    def shear_yield(self) -> Values:
        return self.yield_strength / np.sqrt(3)

    @cached_property
    def shallow_height(self) -> Values:
        lost = self.shear_span * np.tan(np.radians(self.taper_angle))
        return self.height - np.where(self.taper_angle > 0, lost, 0.0)

    def _of_smooth_profile(self, name: str) -> Values:
        shape = Sinusoid if self.profile == "sinusoidal" else Arc
        one = np.vectorize(lambda length, depth: getattr(shape(length, depth), name), [float])
        return one(self.wavelength, self.corrugation_depth)[()]
