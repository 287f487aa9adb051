"""What a buckling analysis returns."""

from __future__ import annotations

import os
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from corruweb.analyses.buckling.values import BucklingValues
from corruweb.errors import InputError
from corruweb.io.output_folder import check_folder
from corruweb.io.spreadsheets import data_frame
from corruweb.io.text import warn

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class BucklingResult(BucklingValues):
    """What `buckle` returns. The stress is elastic, and is not a strength.

    Attributes
    ----------
    case : Case
        The case, with every implied dimension written out.
    load_factor : number or None
        With `loads`: the factor on all of them together at buckling.
    tau_cr_mpa : MPa
        The shear stress V/(t·h) at buckling: the highest in a web as thick as where the mode lies.
    shear_force_kn, load_kn : kN
        That section's shear force V at buckling, and the whole downward load. These two and the
        stress are None under end moments.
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
    mode_x_mm : mm or None
        Where a girder's mode is largest.
    moment_knm : kNm or None
        The largest bending moment of a straight girder at buckling, or the end moment.
    sigma_cr_mpa : MPa or None
        A panel's compression along the folds at buckling.
    error_estimate : number or None
        The relative error of the stress (0.005 is 0.5 %). A fixed mesh has none.
    corrected : bool
        Whether the likely error of the last mesh was taken out of the stress.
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
        Of an endless web's mode, along the girder. A mode that is the same all along has none.
    opening : int or None
        The number of the opening, from 1, beside which the mode moves most.
    opening_ratio : number or None
        With openings: the critical load over that of the same case without them.
    mass_kg : kg or None
        The mass of the steel plates. An endless web has none.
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

    Examples
    --------
    A square plate buckles at τ = 9.32·π²E/(12(1−ν²))·(t/h)², and V = τ·t·h.

    >>> web = corruweb.Web(profile="flat", height=1000, length=1000, thickness=4)
    >>> result: corruweb.BucklingResult = corruweb.buckle(corruweb.Case(web=web))
    >>> print(f"{result.tau_cr_mpa:.0f} MPa, {result.shear_force_kn:.0f} kN")
    28 MPa, 113 kN
    """

    def summary(self) -> str:
        """The text that `corruweb buckle` prints."""
        from corruweb.analyses.buckling.summary import summary

        return summary(self)

    def plot_diagrams(self) -> Figure:
        """The elevation of a girder with `loads`, over its shear, moment and deflection."""
        from corruweb.output.diagrams import diagrams_figure

        if not self.diagrams:
            raise InputError("the diagrams need loads with sizes. Give the case [[loads]].")
        return diagrams_figure(self.case, self.diagrams)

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

    def _repr_html_(self) -> str:
        from corruweb.analyses.buckling.report import opening

        return opening(self).fragment()
