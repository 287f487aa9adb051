"""What `fit` returns."""

from __future__ import annotations

import os
from dataclasses import asdict, dataclass, fields
from pathlib import Path
from typing import TYPE_CHECKING, Any

from corruweb.case.model import Case
from corruweb.errors import InputError
from corruweb.fitting.findings import Findings
from corruweb.fitting.summary import error_tables, summary_text
from corruweb.io.spreadsheets import data_frame
from corruweb.studies.agreement import Agreement, Statistics
from corruweb.studies.agreement_tables import comparison_tables

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True, kw_only=True, repr=False)
class FitResult(Findings):
    """What `fit` returns.

    Attributes
    ----------
    analysis : str
        Whether the table holds buckle or collapse results.
    conditions : tuple of str
        The conditions that chose the rows.
    rows_used, left_out : int, and dict
        How many rows were used, and how many were not, by reason.
    comparison : tuple of Agreement
        The statistics of formula/FE, for each formula and mode. Each one's `matching` has them
        on the cases of the formula's own mode and juncture alone.
    correction : Correction or None
        The fitted power law, if one was asked for.
    function : Fitted or None
        Your own function, if you gave one. As a correction does, it has `constants`, each with a
        `value`, a `low` and a `high`; and `held_out` and `held_out_by_mode`, which are like
        `comparison` and start with the function itself.
    warnings : tuple of str
        Doubts about the rows or the fit. They are not printed.

    Examples
    --------
    Square plates whose stresses are twice those of plate theory:

    >>> import pandas
    >>> plates = dict(profile="flat", height=1000, length=1000, thickness=range(4, 16))
    >>> table = pandas.DataFrame(plates).eval("tau_cr_mpa = 2 * 9.34 * 0.1898 * thickness**2")
    >>> result: corruweb.FitResult = corruweb.fit(table)
    >>> result.comparison[0].formula, round(result.comparison[0].mean, 2)
    ('flat_plate_simple', 0.5)
    """

    def __call__(self, case: Case | None = None, /, **keywords: Any) -> Any:
        """The stress of a new web in MPa, by the fitted function or the corrected formula.

        It is NaN where that is not positive. Outside the fitted cases' range, an
        `OutOfRangeWarning` is given.

        Parameters
        ----------
        case : Case, optional and positional
            Gives every value that no keyword gives.
        **keywords
            Keys of a case in mm, MPa and degrees, and any columns of your own that the fit uses.
            Numbers may be arrays, which broadcast.
        """
        if not self._fitted:
            raise InputError("this fit only compares, so it has no formula. Pass formula to fit.")
        return self._fitted(case, **keywords)

    def summary(self) -> str:
        """The text that `corruweb fit` prints."""
        return summary_text(self)

    def plot(self) -> Figure:
        """The correction, the function or else the main formulas against FE, as a figure."""
        from corruweb.fitting.figures import correction_figure, function_figure
        from corruweb.studies.report.comparison import parity_figure

        if self.function:
            return function_figure(self.function, self._symbol)
        if not self.comparison:
            raise InputError("no formula applies to these rows, so there is nothing to plot.")
        return correction_figure(self.correction) if self.correction else parity_figure(self._rows)

    def to_frame(self) -> Any:
        """`comparison` as a pandas DataFrame, with a row for each formula and mode.

        The fields of `matching` are the columns `matching_count`, `matching_unsafe` and so on.
        """
        return data_frame(map(_flattened, self.comparison))

    def save(self, folder: str | os.PathLike[str]) -> list[Path]:
        """Write to `folder` what `corruweb fit --out` writes, and return the files."""
        from corruweb.fitting.report import write_fit

        return write_fit(self, Path(folder))

    def __repr__(self) -> str:
        corrected = f", a correction to {self.correction.formula}" if self.correction else ""
        own = f", the function {self.function.formula}" if self.function else ""
        return f"<FitResult: {self.rows_used} rows{corrected}{own}>"

    def _repr_html_(self) -> str:
        from corruweb.fitting.report import opening

        document = opening(self)
        others = comparison_tables(self.comparison, self._rows)[:1]
        for table in error_tables(self._fitted, self._rows) if self._fitted else others:
            document.table(*table)
        return document.fragment()


def _flattened(item: Agreement) -> dict[str, Any]:
    row: dict[str, Any] = {"formula": item.formula, "mode": item.mode} | asdict(item)
    matching = row.pop("matching") or {}
    return row | {f"matching_{key.name}": matching.get(key.name) for key in fields(Statistics)}
