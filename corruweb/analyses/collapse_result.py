"""What a collapse analysis returns."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from corruweb.case.model import Case
from corruweb.version import __version__

if TYPE_CHECKING:
    from corruweb.analyses.collapse_curve import CurvePoint
    from corruweb.analyses.collapse_path import Frame
    from corruweb.formulas import FormulaValue
    from corruweb.modelling.structure import Structure

RESULT_SCHEMA = 1
_PLAIN_KEYS = (
    "reached_peak", "message", "peak_shear_kn", "peak_load_kn", "tau_u_mpa", "tau_y_mpa",
    "tau_u_over_tau_y", "deflection_at_peak_mm", "peak_step", "peak_kind", "ending", "tau_cr_mpa",
    "mode", "imperfection_mm", "other_sign_peak_shear_kn", "elements", "order", "unknowns",
    "seconds",
)  # fmt: skip


@dataclass(frozen=True, eq=False, kw_only=True)
class CollapseResult:
    """Every value at the peak is None unless the run `reached_peak`; `message` then says why.

    `tau_cr_mpa` and `mode` are the perfect structure's first buckling mode on the same mesh.
    `imperfection_mm` has the sign that was used. `ending` is why the run stopped: `drop`,
    `plateau`, `max_deflection`, `max_steps`, `no_convergence` or `unstable`.
    """

    case: Case
    curve: tuple[CurvePoint, ...]
    peak_step: int | None
    peak_kind: str | None
    ending: str
    message: str
    tau_cr_mpa: float
    mode: str
    imperfection_mm: float
    other_sign_peak_shear_kn: float | None = None
    elements: int
    order: int
    unknowns: int
    seconds: float
    formulas: tuple[FormulaValue, ...]
    warnings: tuple[str, ...]
    _structure: Structure = field(repr=False)
    _frames: tuple[Frame, ...] = field(repr=False)

    @property
    def reached_peak(self) -> bool:
        return self.peak_step is not None

    @property
    def peak_shear_kn(self) -> float | None:
        return None if self.peak_step is None else self.curve[self.peak_step].shear_kn

    @property
    def peak_load_kn(self) -> float | None:
        """The whole applied load: twice the shear on a simply supported girder."""
        return None if self.peak_step is None else self.curve[self.peak_step].load_kn

    @property
    def deflection_at_peak_mm(self) -> float | None:
        return None if self.peak_step is None else self.curve[self.peak_step].deflection_mm

    @property
    def tau_u_mpa(self) -> float | None:
        shear = self.peak_shear_kn
        return shear and 1000 * shear / (self.case.web.thickness * self.case.shear_depth)

    @property
    def tau_y_mpa(self) -> float:
        return (self.case.material.yield_strength or 0) / 3**0.5

    @property
    def tau_u_over_tau_y(self) -> float | None:
        return self.tau_u_mpa and self.tau_u_mpa / self.tau_y_mpa

    def to_dict(self) -> dict[str, Any]:
        """The object that `corruweb collapse --json` prints."""
        return {
            "schema": RESULT_SCHEMA,
            "version": __version__,
            "case": self.case.to_dict(),
            **{key: getattr(self, key) for key in _PLAIN_KEYS},
            "shear_depth_mm": self.case.shear_depth,
            "curve": [dict(vars(point)) for point in self.curve],
            "formulas": [formula.to_dict() for formula in self.formulas],
            "warnings": list(self.warnings),
        }
