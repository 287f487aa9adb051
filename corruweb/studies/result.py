"""What a sweep returns."""

from __future__ import annotations

import os
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

from corruweb.analyses.check.summary import limits, not_checked_in, tally
from corruweb.analyses.records import ANALYSES, BUCKLE, CHECKS, FORMULAS
from corruweb.errors import InputError, suggestion
from corruweb.io.spreadsheets import csv_bytes, data_frame
from corruweb.io.text import aligned, cell_text, indented, paragraphs, warn, with_unit
from corruweb.model.loads import STRESS, Measure
from corruweb.studies.folder import CSV_NAME, REPORT_NAME, SweepFolder, add_report
from corruweb.studies.result_columns import FORMULA_COLUMNS, ROW_COLUMN

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_MOST_ROWS, _MOST_INPUTS = 20, 5


@dataclass(frozen=True, kw_only=True, repr=False)
class SweepResult:
    """What `sweep` returns. It also serves as the path of its table, as in `fit(result)`.

    Attributes
    ----------
    path : Path
        The table, results.csv.
    rows : tuple of dict
        Its rows, with None for an empty cell. Inputs are in mm, MPa and degrees, and the name
        of a result ends with its unit.
    solved, reused : int
        How many distinct cases were solved, and how many the folder already held.
    ok, failed, invalid : int
        How many rows have each status.

    Examples
    --------
    A fold 250 mm wide buckles at 4.83·E·(t/w)².

    >>> case = corruweb.Case(web=corruweb.Web(preset="shinkai", height=6000, thickness=10))
    >>> cases = [case.vary(thickness=t) for t in (5, 10)]
    >>> result: corruweb.SweepResult = corruweb.sweep(
    ...     cases, "folds", analysis="formulas", report=False, quiet=True
    ... )
    >>> result.path.name, [round(row["en1993_local_mpa"]) for row in result.rows]
    ('results.csv', [406, 1623])
    """

    path: Path
    rows: tuple[dict[str, Any], ...]
    solved: int
    reused: int
    ok: int
    failed: int
    invalid: int
    _settings: dict[str, Any] = field(default_factory=dict, compare=False)
    _measures: dict[int, Measure] = field(default_factory=dict, compare=False)  # by case_number

    def __fspath__(self) -> str:
        return str(self.path)

    def summary(self) -> str:
        """The counts, and the first rows with the inputs that vary."""
        left_out = limits(not_checked_in(self.rows)) if self._is_of_checks else []
        table = indented(aligned(*self._table()))
        return paragraphs([self._counts()], table, self._more(), *left_out)

    def plot(self, against: str | None = None, *, quantity: str | None = None) -> Figure:
        """The stress, the load or the moment against a varied input, as a matplotlib figure.

        `against` names the column. By default it is the first plot of the report. A plot holds
        the rows of one kind of load, and `quantity` chooses it by its symbol, such as "M_cr".
        Design checks are plotted as their utilisation. A sweep of formulas shows the main ones,
        or the one whose column is `quantity`, such as "easley_simple_mpa".
        """
        from corruweb.studies.report.checks import utilisation_plot
        from corruweb.studies.report.parameters import parameter_plots

        if against is not None and against not in self.rows[0]:
            raise InputError(f"{against} is not a column. {suggestion(against, self._varied)}")
        rows = [row for row in self.rows if row["status"] == "ok"]
        if self._is_of_checks:
            name = against or "case_number"
            return utilisation_plot(name, [row[name] for row in rows], rows)
        if self._settings.get("analysis") == FORMULAS.name:
            return self._formulas_plot(rows, against, quantity)
        symbols = list(dict.fromkeys(self._outcome(row).symbol for row in rows))
        if quantity is not None and quantity not in symbols:
            raise InputError(f"no solved row has {quantity}. {suggestion(quantity, symbols)}")
        rows = [row for row in rows if quantity in (None, self._outcome(row).symbol)]
        outcomes, modes = list(map(self._outcome, rows)), [row["mode"] for row in rows]
        loads = [row[outcome.key] for row, outcome in zip(rows, outcomes, strict=True)]
        names = dict.fromkeys([*filter(None, [against]), *(self._varied or ["case_number"])])
        varied = {name: [row[name] for row in rows] for name in names}
        for figure, _, _ in parameter_plots(varied, outcomes, loads, modes, only=against):
            return figure
        raise InputError(f"{against or 'an input'} must vary among the solved rows to be plotted.")

    def to_frame(self) -> Any:
        """The rows as a pandas DataFrame."""
        return data_frame(self.rows)

    def save(self, folder: str | os.PathLike[str]) -> list[Path]:
        """Write the table and its report to another `folder`, and return those two files."""
        target = SweepFolder(Path(folder), (), warn)
        with target.in_use():
            target.describe(self._settings)
            rows = (list(row.values()) for row in self.rows)
            table = target.write_table(CSV_NAME, csv_bytes(list(self.rows[0]), rows))
            if warning := add_report(target):
                warn(warning)
        return [table] if warning else [table, target.path / REPORT_NAME]

    def __repr__(self) -> str:
        return f"<SweepResult: {self._counts()}>"

    def _repr_html_(self) -> str:
        from corruweb.io.page import Document

        document = Document(self._settings.get("title", ""), self._counts())
        document.table(*self._table())
        for text in self._more():
            document.paragraph(text)
        if self._is_of_checks:
            document.items(not_checked_in(self.rows), "Not checked")
        return document.fragment()

    @property
    def _varied(self) -> list[str]:
        return [name for name in self._settings.get("varied", ()) if name in self.rows[0]]

    @property
    def _is_of_checks(self) -> bool:
        return self._settings.get("analysis") in CHECKS

    def _formulas_plot(
        self, rows: list[dict[str, Any]], against: str | None, quantity: str | None
    ) -> Figure:
        from corruweb.studies.report.formulas import formulas_figure
        from corruweb.studies.report.parameters import plottable

        known = [name for name in self.rows[0] if name in FORMULA_COLUMNS]
        if quantity is not None and quantity not in known:
            raise InputError(f"{quantity} is no formula's column. {suggestion(quantity, known)}")
        names = [against] if against else self._varied or ["case_number"]
        if not (inputs := plottable({name: [row[name] for row in rows] for name in names})):
            raise InputError(f"{against or 'an input'} must vary among the rows to be plotted.")
        columns = [quantity] if quantity else self._main_formulas or known[:1]
        return formulas_figure(rows, inputs, columns, varies_alone=len(self._varied) == 1)

    @property
    def _main_formulas(self) -> list[str]:
        return [name for name in self._settings.get("main_formulas", ()) if name in self.rows[0]]

    def _outcome(self, row: dict[str, Any]) -> Measure:
        analysis = next((a for a in reversed(ANALYSES.values()) if a.stress_column in row), BUCKLE)
        return analysis.headline(self._measures.get(row["case_number"], STRESS))

    def _counts(self) -> str:
        counts = {"failed": self.failed, "invalid": self.invalid}
        wrong = "".join(f", {count} {status}" for status, count in counts.items() if count)
        done = tally(self.rows) if self._is_of_checks else f"{self.ok} ok"
        return f"{self.path}: {done}{wrong}{' (see the reason column)' * bool(wrong)}"

    def _table(self) -> tuple[list[str], list[list[str]]]:
        varied = sorted(self._varied, key=lambda name: name != "load_type")
        number = ROW_COLUMN if ROW_COLUMN in self.rows[0] else "case_number"
        inputs, rows = [number, *varied[:_MOST_INPUTS]], self.rows[:_MOST_ROWS]
        valid = [row for row in rows if row["status"] != "invalid"] or rows
        results = [*dict.fromkeys(self._outcome(row).key for row in valid), "mode", "status"]
        if self._is_of_checks:
            results = ["utilisation", "governing", "verdict"]
        elif self._settings.get("analysis") == FORMULAS.name:
            results = [*self._main_formulas, "status"]
        return [*inputs, *results], [
            [cell_text(None if row[name] is None else with_unit(row[name])) for name in inputs]
            + [cell_text(row[name]) for name in results]
            for row in rows
        ]

    def _more(self) -> list[str]:
        more = len(self.rows) - _MOST_ROWS
        return [f"The table has {more:,} more rows."] if more > 0 else []
