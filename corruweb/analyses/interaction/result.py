"""What `interaction` returns."""

from __future__ import annotations

import os
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from corruweb.analyses.interaction.values import Curve
from corruweb.case.description import description
from corruweb.io.files import json_bytes
from corruweb.io.output_folder import check_folder, new_run
from corruweb.io.spreadsheets import csv_bytes, data_frame
from corruweb.io.text import aligned, fill, indented, paragraphs, warn

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class InteractionResult(Curve):
    """What `interaction` returns. The curve is elastic, and is not a strength.

    Attributes
    ----------
    points : tuple of Point
        From shear alone to bending or compression alone. A panel's have `tau_cr_mpa` and
        `sigma_cr_mpa`. A girder's have its largest `shear_force_kn` and `moment_knm`, and the
        `end_moment_knm` that is part of that. Each has a `mode`, an `error_estimate`, and
        `yields_first`, which is None without a yield strength.
    assumptions, warnings : tuple of str
        The model's restraints and plates, and doubts. They are not printed.
    case : Case
        The case, with every implied dimension written out.

    Examples
    --------
    A square plate follows the parabola (τ/τ₀)² + σ/σ₀ = 1.

    >>> web = corruweb.Web(profile="flat", height=1000, length=1000, thickness=10)
    >>> curve: corruweb.InteractionResult = corruweb.interaction(corruweb.Case(web=web), count=3)
    >>> shear, both, axial = curve.points
    >>> tau, sigma = both.tau_cr_mpa / shear.tau_cr_mpa, both.sigma_cr_mpa / axial.sigma_cr_mpa
    >>> round(tau**2 + sigma, 1)
    1.0
    """

    def summary(self) -> str:
        """The text that `corruweb interaction` prints."""
        headers, rows, title = self._table()
        return paragraphs(
            filter(None, [self.case.title, description(self.case)]),
            [title, *indented(aligned(headers, rows))],
            [fill(note, "") for note in self._notes()],
            ["Assumed", *(fill(text, "  ") for text in self.assumptions)],
        )

    def plot(self) -> Figure:
        """The curve, with each point's mode, as a matplotlib figure."""
        from corruweb.analyses.interaction.report import curve_figure

        return curve_figure(self)

    def to_frame(self) -> Any:
        """A pandas DataFrame with a row for each point."""
        return data_frame(self._rows())

    def save(self, folder: str | os.PathLike[str]) -> list[Path]:
        """Write to `folder` what `corruweb interaction --out` writes, and return the files."""
        from corruweb.analyses.interaction.report import curve_report

        check_folder(Path(folder), "interaction")
        with new_run(Path(folder), "interaction", json_bytes(self.to_dict()), warn) as written:
            rows = self._rows()
            cells = ([str(v).lower() if type(v) is bool else v for v in r.values()] for r in rows)
            written.write("interaction.csv", csv_bytes(list(rows[0]), cells))
            with written.optional("the report"):
                written.write_all(curve_report(self).files("interaction.html"))
        return written.files

    def __repr__(self) -> str:
        return f"<InteractionResult: {self._title.lower()}, {len(self.points)} points>"

    def _repr_html_(self) -> str:
        from corruweb.analyses.interaction.report import opening

        return opening(self).fragment()

    def _rows(self) -> list[dict[str, Any]]:
        """Without the columns that are empty for this case."""
        rows = list(map(asdict, self.points))
        return [{key: row[key] for key in row if rows[0][key] is not None} for row in rows]
