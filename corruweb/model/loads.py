"""The reference load of a case, and what a multiple of it means in stresses, forces and moments."""

from dataclasses import dataclass
from typing import NamedTuple

from corruweb.case.model import Case
from corruweb.formulas.beam import Beam
from corruweb.io.text import short


class Measure(NamedTuple):
    """How a load is spoken of: its `symbol` and `unit`, and its `key` in a buckling result."""

    symbol: str
    unit: str
    key: str

    @property
    def critical(self) -> str:
        return f"{self.symbol}_cr"

    def of(self, solved: object) -> float:
        """Its value in a buckling result, a mode or a level."""
        return float(getattr(solved, self.key))

    def shown(self, solved: object) -> str:
        return f"{short(self.of(solved))} {self.unit}"


STRESS = Measure("τ", "MPa", "tau_cr_mpa")
POINT_LOAD = Measure("P", "kN", "load_kn")
UNIFORM_LOAD = Measure("W", "kN", "load_kn")
MOMENT = Measure("M", "kNm", "moment_knm")


@dataclass(frozen=True, kw_only=True)
class ReferenceLoad:
    """A load that gives τ = 1 MPa or, where there is no shear, 1 MPa in the compressed flange.

    `size` is the whole downward load in N, or the end moment in N·mm. `force` in N times the
    deflection is its work. It causes the largest `shear` in N, on a web of `shear_area` in mm²,
    the largest `moment` in N·mm, and a `compression` along the folds in MPa. Each is None where
    there is none, or where it is not known.
    """

    measure: Measure
    size: float
    force: float
    shear: float | None
    shear_area: float
    moment: float | None = None
    compression: float | None = None

    def tau_mpa(self, factor: float) -> float | None:
        """τ = V/(t·h)."""
        return _times(factor, self.shear and self.shear / self.shear_area)

    def sigma_mpa(self, factor: float) -> float | None:
        return _times(factor, self.compression)

    def shear_kn(self, factor: float) -> float | None:
        return _times(factor, self.shear, 1000)

    def load_kn(self, factor: float) -> float | None:
        return _times(factor, self.shear and self.size, 1000)

    def moment_knm(self, factor: float) -> float | None:
        return _times(factor, self.moment, 1e6)

    def critical_values(self, factor: float) -> dict[str, float | None]:
        """The value of each `Measure`, under its key."""
        return {
            "tau_cr_mpa": self.tau_mpa(factor),
            "load_kn": self.load_kn(factor),
            "moment_knm": self.moment_knm(factor),
        }

    def shear_kn_at(self, tau_mpa: float) -> float:
        return tau_mpa * self.shear_area / 1000


def _times(factor: float, value: float | None, per_unit: float = 1) -> float | None:
    return None if value is None else float(factor * value / per_unit)


def reference_load(case: Case) -> ReferenceLoad:
    girder, load, area = case.girder, case.loading, case.web.thickness * case.shear_depth
    if girder is None:
        compression = load.compression_ratio or None
        return ReferenceLoad(
            measure=STRESS, size=area, force=area, shear=area, shear_area=area,
            compression=compression,
        )  # fmt: skip
    beam = Beam(case, girder)
    if load.load_type == "moment":
        moment = 1 / beam.flange_stress().compression
        # The deflection is that of a circular arc with the ends' rotation.
        force = moment * (2 if beam.is_cantilever else 8) / girder.length
        return ReferenceLoad(
            measure=MOMENT, size=moment, force=force, shear=None, shear_area=area, moment=moment
        )
    force, measure = area * (1 if beam.is_cantilever else 2), STRESS
    if load.load_type == "uniform":
        measure = UNIFORM_LOAD
    elif case.can_fail_in_bearing:
        measure = POINT_LOAD
    # In a curved girder, the moment depends on how the restraints share the torsion.
    largest = None if case.web.radius else force * beam.largest_moment
    return ReferenceLoad(
        measure=measure, size=force, force=force, shear=area, shear_area=area, moment=largest
    )
