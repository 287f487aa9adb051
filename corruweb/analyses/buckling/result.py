"""What a buckling analysis returns."""

from __future__ import annotations

import math
import os
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

from corruweb.case.model import Case
from corruweb.errors import InputError
from corruweb.io.output_folder import check_folder
from corruweb.io.spreadsheets import data_frame
from corruweb.io.text import warn
from corruweb.version import __version__

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from corruweb.analyses.buckling.classical import ClassicalValue
    from corruweb.analyses.buckling.signature import Signature, SignaturePoint
    from corruweb.formulas import FormulaValue
    from corruweb.model.endless import EndlessMode
    from corruweb.model.loads import Measure
    from corruweb.model.structure import Structure
    from fem.arrays import Floats

RESULT_SCHEMA = 1
_MODE_KEYS = (
    "tau_cr_mpa", "mode", "part", "fold_line_ratio", "load_kn", "moment_knm", "half_wavelength_mm",
    "opening",
)  # fmt: skip


@dataclass(frozen=True, eq=False)
class Mode:
    """One buckling mode.

    Attributes
    ----------
    tau_cr_mpa, load_kn, moment_knm, mode, part, fold_line_ratio, half_wavelength_mm, opening
        As in `BucklingResult`.
    shape : array (node, 6)
        Three translations and three rotations in global axes. The largest translation is 1.
        An endless web's covers one period; `BucklingResult.to_pyvista` gives several waves.
    """

    tau_cr_mpa: float | None
    mode: str
    part: str
    fold_line_ratio: float | None
    shape: Floats = field(repr=False)
    load_kn: float | None = None
    moment_knm: float | None = None
    half_wavelength_mm: float | None = None
    opening: int | None = None
    _endless: EndlessMode | None = field(default=None, repr=False)


@dataclass(frozen=True)
class Level:
    """One solve. `auto` may make several, each finer than the last."""

    element: str
    order: int
    elements: int
    unknowns: int
    tau_cr_mpa: float | None
    seconds: float
    load_kn: float | None = None
    moment_knm: float | None = None


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class BucklingResult:
    """What `buckle` returns. The stress is elastic, and is not a strength.

    Attributes
    ----------
    case : Case
        The case, with every implied dimension written out.
    tau_cr_mpa : MPa
        The shear stress V/(t·h) at buckling, where h is `case.shear_depth`.
    shear_force_kn, load_kn : kN
        The largest shear force V at buckling, and the whole load that causes it. These two and
        the stress are None under end moments.
    moment_knm : kNm or None
        The largest bending moment of a straight girder at buckling, or the end moment.
    sigma_cr_mpa : MPa or None
        A panel's compression along the folds at buckling.
    error_estimate : number or None
        The relative error of the stress (0.005 is 0.5 %). A fixed mesh has none.
    corrected : bool
        Whether one wave measured the mesh's error, and that error was taken out of the stress.
    raw_tau_cr_mpa : MPa or None
        The stress on the last mesh, before any such correction.
    mode : str
        local, interactive or global for the web, or patch if it buckles under the load; else
        flange, stiffener or sideways, which means lateral-torsional.
    shear_governs : bool
        Whether the web buckles, and mostly by its shear stress.
    part : str
        web, flange, stiffener or girder.
    fold_line_ratio : number or None
        From 0 for a local mode of the web to 1 for a global one.
    half_wavelength_mm : mm or None
        Of an endless web's mode, along the girder.
    opening : int or None
        The number of the opening, from 1, beside which the mode moves most.
    opening_ratio : number or None
        With openings: the critical load over that of the same case without them.
    mass_kg : kg or None
        The mass of all the plates, at 7850 kg/m³. An endless web has none.
    signature : tuple of SignaturePoint, or None
        If asked for: `tau_mpa` and `mode` at each `half_wavelength_mm`, for the web with no ends.
    tau_local_mpa : MPa or None
        With the signature, that web's critical stress when its fold lines are held in place.
    web_shear_share : number or None
        The share of V that a girder's web carries.
    modes : tuple of Mode
        The lowest modes, in rising order.
    levels : tuple of Level
        Each mesh that was solved. `unknowns` is the last one's degrees of freedom.
    seconds : s
        The time from meshing to result.
    formulas : tuple of FormulaValue
        Every shear formula that applies.
    classical : tuple of ClassicalValue
        A girder's lateral-torsional moment, where it applies, and its flange's plate stress.
    warnings : tuple of str
        Doubts about the input or the accuracy. They are not printed.
    """

    case: Case
    modes: tuple[Mode, ...]
    shear_force_kn: float | None
    load_kn: float | None
    error_estimate: float | None
    levels: tuple[Level, ...]
    seconds: float
    formulas: tuple[FormulaValue, ...]
    warnings: tuple[str, ...]
    web_shear_share: float | None = None
    moment_knm: float | None = None
    sigma_cr_mpa: float | None = None
    shear_governs: bool = True
    classical: tuple[ClassicalValue, ...] = ()
    corrected: bool = False
    opening_ratio: float | None = None
    _structure: Structure = field(repr=False)
    _signature: Signature | None = field(default=None, repr=False)

    @property
    def tau_cr_mpa(self) -> float | None:
        return self.modes[0].tau_cr_mpa

    @property
    def raw_tau_cr_mpa(self) -> float | None:
        return self.levels[-1].tau_cr_mpa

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
    def half_wavelength_mm(self) -> float | None:
        return self.modes[0].half_wavelength_mm

    @property
    def opening(self) -> int | None:
        return self.modes[0].opening

    @property
    def mass_kg(self) -> float | None:
        return self._structure.mass_kg

    @property
    def signature(self) -> tuple[SignaturePoint, ...] | None:
        return self._signature.points if self._signature else None

    @property
    def tau_local_mpa(self) -> float | None:
        return self._signature.tau_local_mpa if self._signature else None

    @property
    def unknowns(self) -> int:
        return self.levels[-1].unknowns

    @property
    def points(self) -> Floats:
        """The nodes' coordinates in mm, in the order of each mode's `shape`."""
        return self._structure.model.mesh.points

    def to_dict(self) -> dict[str, Any]:
        """The object that `corruweb buckle --json` prints."""
        return {
            "schema": RESULT_SCHEMA,
            "version": __version__,
            "case": self.case.to_dict(),
            **self._mode_rows()[0],
            "shear_force_kn": self.shear_force_kn,
            "sigma_cr_mpa": self.sigma_cr_mpa,
            "shear_governs": self.shear_governs,
            "shear_depth_mm": self.case.shear_depth,
            "web_shear_share": self.web_shear_share,
            "opening_ratio": self.opening_ratio,
            "mass_kg": self.mass_kg,
            "modes": self._mode_rows(),
            "error_estimate": self.error_estimate,
            "corrected": self.corrected,
            "raw_tau_cr_mpa": self.raw_tau_cr_mpa,
            "unknowns": self.unknowns,
            "levels": [dict(vars(level)) for level in self.levels],
            "seconds": self.seconds,
            "formulas": [formula.to_dict() for formula in self.formulas],
            "classical": [dict(vars(item)) for item in self.classical],
            "signature": self.signature and [dict(vars(point)) for point in self.signature],
            "tau_local_mpa": self.tau_local_mpa,
            "warnings": list(self.warnings),
        }

    def summary(self) -> str:
        """The text that `corruweb buckle` prints."""
        from corruweb.analyses.buckling.summary import summary

        return summary(self)

    def plot(self, mode: int | None = None) -> Figure:
        """A matplotlib figure of a `mode`, counted from 1.

        The default is the signature curve if the result has one, and otherwise the first mode.
        """
        from corruweb.analyses.buckling.report import scene_of
        from corruweb.analyses.buckling.signature_plot import signature_figure
        from corruweb.output.pictures.rendering import scene_figures

        if mode is None and self._signature:
            return signature_figure(self._signature, self.formulas)
        return scene_figures([scene_of(self, self._index(1 if mode is None else mode))])[0]

    def to_pyvista(self, mode: int = 1) -> Any:
        """A PyVista mesh in mm, with the `displacement` and `rotation` of a `mode`, from 1."""
        from corruweb.output.mesh_files import pyvista_mesh

        return pyvista_mesh(*self._with_fields(self._index(mode)))

    def to_frame(self) -> Any:
        """A pandas DataFrame with a row for each mode."""
        return data_frame(self._mode_rows())

    def save(self, folder: str | os.PathLike[str]) -> list[Path]:
        """Write to `folder` what `corruweb buckle --out` writes, and return the files."""
        from corruweb.analyses.buckling.folder import write_folder

        check_folder(Path(folder), "buckle")
        return write_folder(self, Path(folder), warn)

    def __repr__(self) -> str:
        error = self.error_estimate and math.ceil(1e4 * self.error_estimate) / 100
        accuracy = "fixed mesh" if error is None else f"estimated error {error:.2f} %"
        return f"<BucklingResult: {self._measure.shown(self)}, {self.mode}, {accuracy}>"

    def _repr_html_(self) -> str:
        from corruweb.analyses.buckling.report import opening

        return opening(self).fragment()

    @property
    def _measure(self) -> Measure:
        return self._structure.load.measure

    def _shown(self, index: int) -> tuple[Structure, Floats]:
        """What pictures and mesh files hold of a mode."""
        mode = self.modes[index]
        return mode._endless.on_several_waves() if mode._endless else (self._structure, mode.shape)

    def _with_fields(self, index: int) -> tuple[Structure, dict[str, Floats]]:
        structure, shape = self._shown(index)
        return structure, {"displacement": shape[:, :3], "rotation": shape[:, 3:]}

    def _mode_rows(self) -> list[dict[str, Any]]:
        return [{key: getattr(mode, key) for key in _MODE_KEYS} for mode in self.modes]

    def _index(self, mode: int) -> int:
        if mode not in range(1, len(self.modes) + 1):
            raise InputError(
                f"mode = {mode!r} must be from 1 to {len(self.modes)}. For more, call buckle "
                "with modes=N."
            )
        return int(mode) - 1
