"""What a collapse analysis returns."""

from __future__ import annotations

import os
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from corruweb.analyses.collapse.values import CollapseValues
from corruweb.errors import InputError
from corruweb.io.output_folder import check_folder
from corruweb.io.spreadsheets import data_frame
from corruweb.io.text import warn

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class CollapseResult(CollapseValues):
    """What `collapse` returns. Every value at the peak is None unless the run `reached_peak`.

    Attributes
    ----------
    case : Case
        The case, with every implied dimension written out.
    reached_peak, message : bool, and str
        Whether the curve shows a peak, and what it shows in words.
    peak_load_factor, lower_bound_load_factor, other_sign_peak_load_factor : number or None
        With `loads`: the factor on all of them together, as each of the forces below. A continuous
        girder's shear and moment are that factor times the elastic ones.
    shear_depth_mm, section_thickness_mm, section_x_mm : mm
        The h, the t and, on a girder, the x of the section whose shear and stress are given.
    reactions_kn, largest_deflection_mm, diagrams : list, mm and dict, or None
        With `loads`, under those as given: the reactions from left to right, the deflection of the
        web's mid-height line, and lists of `x_mm`, `shear_kn`, `moment_knm`, `web_shear_kn` and
        `deflection_mm`.
    en1993_shear_kn : kN or None
        With a yield strength: the shear resistance by EN 1993-1-5 Annex D, with no partial factor.
    assumptions : tuple of str
        The restraints and plates of the model, including those that a default added.
    peak_shear_kn, peak_load_kn : kN
        The shear force V at the peak, and the whole load that causes it. End moments have neither.
    peak_moment_knm : kNm or None
        The largest bending moment of a straight girder at the peak, or the end moment.
    lower_bound_shear_kn, lower_bound_load_kn, lower_bound_moment_knm : kN, kN and kNm, or None
        Without a peak, the most that was carried. The capacity is at least this.
    still_rising : bool
        Whether the load was rising when the run ended.
    tau_u_mpa, tau_y_mpa, tau_u_over_tau_y : MPa, MPa and a ratio
        V/(t·h) at the peak, the shear yield stress f_y/√3, and the first over the second.
    deflection_at_peak_mm : mm
        That under the point load of [load], and otherwise the largest at the web's mid-height.
    curve : tuple of CurvePoint
        Each step's deflection in mm and load in kN.
    peak_step, peak_kind : int, and str
        The peak's index in `curve`, and limit-point or plateau.
    ending : str
        Why the run stopped: drop, plateau, max_deflection, max_steps, no_convergence or unstable.
    tau_cr_mpa, mode, shear_governs, mode_x_mm : MPa, str, bool and mm
        The perfect structure's first buckling mode, on the same mesh, as in `BucklingResult`.
    imperfection_mm : mm
        The amplitude, with the sign that was used.
    other_sign_peak_shear_kn, other_sign_peak_moment_knm : kN and kNm, or None
        The higher of the two peaks, if both signs were run.
    mass_kg : kg
        The mass of the steel plates.
    elements, order, unknowns : int
        The mesh, and its degrees of freedom.
    seconds : s
        The time from meshing to result.
    formulas : tuple of FormulaValue
        Every formula that applies.
    warnings : tuple of str
        Doubts about the input or the result. They are not printed.

    Examples
    --------
    A run that stops early has no peak, only a lower bound. This plate yields at 8198 kN.

    >>> web = corruweb.Web(profile="flat", height=1000, length=1000, thickness=40)
    >>> case = corruweb.Case(web=web, mesh=corruweb.MeshSettings(element="mitc", size=500))
    >>> short = case.vary(yield_strength=355, max_steps=2)
    >>> result: corruweb.CollapseResult = corruweb.collapse(short)
    >>> result.reached_peak, result.peak_shear_kn, result.lower_bound_shear_kn < 8198
    (False, None, True)
    """

    def summary(self) -> str:
        """The text that `corruweb collapse` prints."""
        from corruweb.analyses.collapse.summary import summary

        return summary(self)

    def plot(self) -> Figure:
        """The load-deflection curve, as a matplotlib figure."""
        from corruweb.analyses.collapse.report import curve_figure

        return curve_figure(self)

    def to_pyvista(self, step: int | None = None) -> Any:
        """A PyVista mesh with `displacement` in mm, `von_mises` in MPa and `plastic_strain`.

        `step` indexes `curve`. The default is the peak, or the last step if there is none.
        """
        from corruweb.output.mesh_files import pyvista_mesh

        if step is None:
            step = -1 if self.peak_step is None else self.peak_step
        if step not in range(-len(self.curve), len(self.curve)):
            raise InputError(f"step = {step!r} must be from 0 to {len(self.curve) - 1}.")
        return pyvista_mesh(self._structure, vars(self._frames[int(step)]))

    def to_frame(self) -> Any:
        """A pandas DataFrame with a row for each point of the curve."""
        return data_frame(map(vars, self.curve))

    def save(self, folder: str | os.PathLike[str]) -> list[Path]:
        """Write to `folder` what `corruweb collapse --out` writes, and return the files."""
        from corruweb.analyses.collapse.folder import write_folder

        check_folder(Path(folder), "collapse")
        return write_folder(self, Path(folder), warn)

    def _repr_html_(self) -> str:
        from corruweb.analyses.collapse.report import opening

        return opening(self).fragment()
