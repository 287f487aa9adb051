"""What a buckling analysis returns."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from corruweb.case.model import Case
from corruweb.version import __version__

if TYPE_CHECKING:
    from corruweb.formulas import FormulaValue
    from corruweb.modelling.structure import Structure
    from fem.arrays import Floats

RESULT_SCHEMA = 1


@dataclass(frozen=True, eq=False)
class Mode:
    """One buckling mode.

    `shape` is (node, 6) in global axes, with a largest translation of 1. `fold_line_ratio` is
    the measure behind a web's `mode`, and `part` says what buckles.
    """

    tau_cr_mpa: float
    mode: str
    part: str
    fold_line_ratio: float | None
    shape: Floats = field(repr=False)


@dataclass(frozen=True)
class Level:
    """One solve. `auto` makes several, each finer than the last."""

    element: str
    order: int
    elements: int
    unknowns: int
    tau_cr_mpa: float
    seconds: float


@dataclass(frozen=True, eq=False, kw_only=True)
class BucklingResult:
    """`load_kn` is the whole applied load; `shear_force_kn` is the shear V that it causes."""

    case: Case
    modes: tuple[Mode, ...]
    shear_force_kn: float
    load_kn: float
    error_estimate: float | None
    levels: tuple[Level, ...]
    seconds: float
    formulas: tuple[FormulaValue, ...]
    warnings: tuple[str, ...]
    web_shear_share: float | None = None
    _structure: Structure = field(repr=False)

    @property
    def tau_cr_mpa(self) -> float:
        return self.modes[0].tau_cr_mpa

    @property
    def mode(self) -> str:
        return self.modes[0].mode

    @property
    def part(self) -> str:
        return self.modes[0].part

    @property
    def fold_line_ratio(self) -> float | None:
        return self.modes[0].fold_line_ratio

    @property
    def unknowns(self) -> int:
        return self.levels[-1].unknowns

    @property
    def points(self) -> Floats:
        """The nodes' coordinates, in the order of each mode's `shape`."""
        return self._structure.model.mesh.points

    def to_dict(self) -> dict[str, Any]:
        """The object that `corruweb buckle --json` prints."""
        mode_keys = ("tau_cr_mpa", "mode", "part", "fold_line_ratio")
        return {
            "schema": RESULT_SCHEMA,
            "version": __version__,
            "case": self.case.to_dict(),
            **{key: getattr(self, key) for key in mode_keys},
            "shear_force_kn": self.shear_force_kn,
            "load_kn": self.load_kn,
            "shear_depth_mm": self.case.shear_depth,
            "web_shear_share": self.web_shear_share,
            "modes": [{key: getattr(mode, key) for key in mode_keys} for mode in self.modes],
            "error_estimate": self.error_estimate,
            "unknowns": self.unknowns,
            "levels": [dict(vars(level)) for level in self.levels],
            "seconds": self.seconds,
            "formulas": [formula.to_dict() for formula in self.formulas],
            "warnings": list(self.warnings),
        }
