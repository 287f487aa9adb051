"""A girder as a straight beam: its moments, its section, and the classical critical values.

A corrugated web folds like an accordion, so it carries no stress along the girder.
"""

from dataclasses import dataclass
from math import pi
from typing import Any, NamedTuple

import numpy as np
from numpy.polynomial import legendre

from corruweb.case.girder import Flange, Girder
from corruweb.case.model import Case

_HINGED_OUTSTAND = 0.425  # k of a long plate with one edge hinged and one free
_RITZ_TERMS = 32
_STATIONS = 201


class FlangeStress(NamedTuple):
    """The largest stress in each flange under a unit load. Both are positive."""

    compression: float
    tension: float


class Section(NamedTuple):
    """`centroid` is above the bottom flange's mid-plane. Areas count in the top flange's steel."""

    centroid: Any
    second_moment: Any


@dataclass(frozen=True)
class Beam:
    """Everything is for a unit load: 1 N in all, or end moments of 1 N·mm.

    x runs from a simple support, or from a cantilever's root. A sagging moment is positive.
    """

    case: Case
    girder: Girder

    @property
    def is_cantilever(self) -> bool:
        return self.girder.support == "cantilever"

    @property
    def loaded_length(self) -> tuple[float, float]:
        """Where a point or a uniform load starts and ends."""
        load, span = self.case.loading, self.girder.length
        length = span if load.load_type == "uniform" else load.bearing_length
        start = (span - length) / (1 if self.is_cantilever else 2)
        return start, start + length

    def moment(self, x: Any) -> Any:
        if self.case.loading.load_type == "moment":
            return np.ones(np.shape(x))
        start, end = self.loaded_length
        near = np.clip(x, start, end)
        beyond = (end - near) / (end - start) if end > start else np.less(x, end)
        hogging = beyond * ((near + end) / 2 - x)
        return -hogging if self.is_cantilever else (self.girder.length - x) / 2 - hogging

    @property
    def largest_moment(self) -> float:
        return abs(float(self.moment(0 if self.is_cantilever else self.girder.shear_span)))

    @property
    def compressed_flange(self) -> Flange:
        return self.girder.bottom_flange if self._hogs else self.girder.top_flange

    @property
    def _hogs(self) -> bool:
        return self.is_cantilever and self.case.loading.load_type != "moment"

    def height(self, x: Any) -> Any:
        to_load = 1 - np.abs(x / self.girder.shear_span - 1)
        lost = 1 - to_load if self.girder.is_deep_at_load else to_load
        return self.case.web.height - self.girder.depth_lost * lost

    def flange_stress(self) -> FlangeStress:
        x = np.linspace(0, self.girder.length, _STATIONS)
        height, section = self.height(x), self._section(self.height(x))
        curvature = np.abs(self.moment(x)) / section.second_moment
        top, bottom = (
            float((curvature * arm).max()) for arm in (height - section.centroid, section.centroid)
        )
        return FlangeStress(bottom, top) if self._hogs else FlangeStress(top, bottom)

    def outstand(self) -> float:
        """The compressed flange's widest outstand, which is beside a fold on the far face."""
        return (self.compressed_flange.width + self.case.web.shape.depth) / 2

    def outstand_stress(self) -> float:
        """The critical stress of that outstand as a long plate, hinged along the web."""
        steel = self.case.flange_steel
        plate = pi**2 * steel.elastic_modulus / (12 * (1 - steel.poisson**2))
        return _HINGED_OUTSTAND * plate * (self.compressed_flange.thickness / self.outstand()) ** 2

    def critical_moment(self) -> float | None:
        """The largest moment at lateral-torsional buckling, by Vlasov's theory, in N·mm.

        It is None for a tapered or a curved girder, and where the top flange is restrained.
        """
        girder = self.girder
        if girder.taper_angle or self.case.web.radius or girder.lateral_restraint == "top-flange":
            return None
        elastic, geometric = self._lateral_torsional_matrices()
        if girder.lateral_restraint == "load-point":
            at_load = self._ritz_functions(np.array([girder.shear_span]))[0]
            free = np.linalg.svd(np.kron(np.eye(2), at_load))[2][2:]
            elastic, geometric = free @ elastic @ free.T, free @ geometric @ free.T
        inverse = np.linalg.inv(np.linalg.cholesky(elastic))
        return self.largest_moment / float(np.linalg.eigvalsh(inverse @ geometric @ inverse.T)[-1])

    def _lateral_torsional_matrices(self) -> tuple[Any, Any]:
        """Ritz matrices of the shear centre's sway v and the twist φ (Trahair 1993):

        ∫ (EI_y v″² + EI_w φ″² + GJ φ′²) = λ ∫ (2M v″φ − M β φ′² + q a φ²),
        where the load q acts at a height a above the shear centre.
        """
        case, girder, height = self.case, self.girder, self.case.web.height
        flanges, steel = (girder.top_flange, girder.bottom_flange), case.flange_steel
        top, bottom = (flange.thickness * flange.width**3 / 12 for flange in flanges)
        centre = height * top / (top + bottom)
        torsion = steel.shear_modulus * sum(f.width * f.thickness**3 for f in flanges) / 3
        torsion += case.material.shear_modulus * height * case.web.thickness**3 / 3
        x, weights = _quadrature([0, *self.loaded_length, girder.length])
        values, slopes, curvatures = self._ritz_functions(x)

        def integral(first: Any, times: Any, second: Any) -> Any:
            return (first.T * (weights * times)) @ second

        bending, zero = integral(curvatures, 1, curvatures), np.zeros((_RITZ_TERMS,) * 2)
        sway = steel.elastic_modulus * (top + bottom) * bending
        twist = sway * centre * (height - centre) + torsion * integral(slopes, 1, slopes)
        coupling = integral(curvatures, self.moment(x), values)
        twisting = -self._monosymmetry(top, bottom) * integral(slopes, self.moment(x), slopes)
        if case.loading.load_type != "moment":
            level = {"top": height, "web": height / 2, "bottom": 0}[case.loading.load_level]
            (start, end), (places, shares) = self.loaded_length, _quadrature([0, 1])
            loaded = self._ritz_functions(start + (end - start) * places)[0]
            twisting += (level - centre) * (loaded.T * shares) @ loaded
        elastic = np.block([[sway, zero], [zero, twist]])
        return elastic, np.block([[zero, coupling], [coupling.T, twisting]])

    def _ritz_functions(self, x: Any) -> list[Any]:
        """Values, slopes and curvatures (station, term). Each is zero at a support, where a
        cantilever's also has no slope. Their curvatures are Legendre's polynomials."""
        half = self.girder.length / 2
        series = [legendre.legint(np.eye(_RITZ_TERMS), n, lbnd=-1, scl=half) for n in (2, 1, 0)]
        values, slopes, curvatures = (legendre.legval(x / half - 1, each).T for each in series)
        chord = 0 if self.is_cantilever else legendre.legval(1, series[0]) / (2 * half)
        return [values - x[:, None] * chord, slopes - chord, curvatures]

    def _monosymmetry(self, top: float, bottom: float) -> float:
        """Wagner's β, from the flanges' lateral second moments. It is positive if the top's is
        the larger, which then resists a sagging moment better."""
        height = self.case.web.height
        centroid, second_moment = self._section(height)
        above, below = height - centroid, -centroid
        top_area, bottom_area, web = self._areas
        cubes = above * (top + top_area * above**2) + below * (bottom + bottom_area * below**2)
        cubes += web * (above**4 - below**4) / 4
        return float(2 * (height * top / (top + bottom) - centroid) - cubes / second_moment)

    @property
    def _areas(self) -> tuple[float, float, float]:
        """The flanges' areas, and the thickness with which the web takes part in bending."""
        case, top, bottom = self.case, self.girder.top_flange, self.girder.bottom_flange
        web = case.web.thickness if case.web.profile == "flat" else 0
        web *= case.material.elastic_modulus / case.flange_steel.elastic_modulus
        return top.width * top.thickness, bottom.width * bottom.thickness, web

    def _section(self, height: Any) -> Section:
        top, bottom, web = self._areas
        centroid = height * (top + web * height / 2) / (top + bottom + web * height)
        above = height - centroid
        flanges = top * above**2 + bottom * centroid**2
        return Section(centroid, flanges + web * (above**3 + centroid**3) / 3)


def _quadrature(breaks: list[float]) -> tuple[Any, Any]:
    """Gauss points and weights between each pair of breaks, exact for the Ritz integrals."""
    points, weights = legendre.leggauss(_RITZ_TERMS + 3)
    halves = np.diff(breaks)[:, None] / 2
    return (np.array(breaks)[:-1, None] + halves * (1 + points)).ravel(), (halves * weights).ravel()
