"""What a design check returns."""

from __future__ import annotations

import os
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from corruweb.analyses.check.summary import summary
from corruweb.analyses.check.values import CheckValues
from corruweb.errors import InputError
from corruweb.io.files import json_bytes
from corruweb.io.output_folder import check_folder, new_run
from corruweb.io.text import warn

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class CheckResult(CheckValues):
    """What `check` returns.

    Attributes
    ----------
    utilisation, governing : number, and str
        The largest demand over resistance, and the name of that check.
    verdict : str
        passes or fails; or incomplete, if nothing fails but the case has something, such as an
        opening, that no rule covers.
    checks : tuple of Check
        One of each name that applies.
    not_checked, assumptions, warnings : tuple of str
        What was left out, what was taken for granted, and doubts. They are not printed.
    quick, shell : bool, and tuple of dict
        Whether the shell model was left out; and each `model` that it solved, with its `mode`,
        `x_mm`, `load_factor`, `tau_cr_mpa` and `error_estimate`.
    mass_kg : kg or None
        Of the web, steel flanges and bearing stiffeners. An endless web has none.
    reactions_kn : dict or None
        The `largest` and the `least` design reaction of each support, from left to right.
    diagrams : dict or None
        Along `x_mm`, the `largest_` and the `least_` `shear_kn`, `web_shear_kn` and `moment_knm`
        of the design loads, and `deflection_mm` of the unfactored ones.
    case : Case
        The case, with every implied dimension and factor written out.

    Examples
    --------
    This web yields in shear at 500 × 2 × 235/√3 = 136 kN.

    >>> web = corruweb.Web(preset="sin-beam", height=500, thickness=2)
    >>> case = corruweb.Case(web=web).vary(yield_strength=235, shear_force="140 kN")
    >>> result: corruweb.CheckResult = corruweb.check(case, quick=True)
    >>> result.verdict, result.governing
    ('fails', 'shear')
    """

    def summary(self) -> str:
        """The text that `corruweb check` prints."""
        return summary(self)

    def plot(self) -> Figure:
        """A matplotlib figure of each check's utilisation along the girder."""
        from corruweb.analyses.check.figures import utilisation_figure

        if not self.diagrams:
            raise InputError("a panel has one section, so there is nothing to plot along it.")
        return utilisation_figure(self)

    def save(self, folder: str | os.PathLike[str]) -> list[Path]:
        """Write to `folder` what `corruweb check --out` writes, and return the files."""
        from corruweb.analyses.check.sheet import sheet

        check_folder(Path(folder), "check")
        run = new_run(Path(folder), "check", json_bytes(self.to_dict()), warn)
        with run as written, written.optional("the calculation sheet"):
            written.write_all(sheet(self).files("report.html"))
        return written.files

    def _repr_html_(self) -> str:
        from corruweb.analyses.check.sheet import opening

        return opening(self).fragment()
