"""The solved rows of a results table, each with every formula evaluated on its inputs."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from corruweb.case.model import Case
from corruweb.errors import InputError
from corruweb.formulas import evaluate
from corruweb.studies.case_table import TableOptions
from corruweb.studies.results_reading import ResultRow, read_results

_COLLAPSE_COLUMNS = ("tau_u_mpa", "peak_shear_kn")


class Prediction(NamedTuple):
    tau_mpa: float
    kind: str
    in_range: bool
    suits_juncture: bool
    headline: bool


@dataclass(frozen=True, kw_only=True)
class Row:
    """`number` is the row as a spreadsheet shows it. `tau_mpa` is τ_cr, or τ_u after collapse."""

    number: int
    case: Case
    tau_mpa: float
    mode: str
    formulas: Mapping[str, Prediction]
    values: Mapping[str, float | str]

    def ratio_to_fe(self, formula: str) -> float:
        return self.formulas[formula].tau_mpa / self.tau_mpa


@dataclass(frozen=True)
class Results:
    collapse: bool
    solved: tuple[Row, ...]
    unsolved: tuple[ResultRow, ...]

    @property
    def stress(self) -> str:
        return "τ_u" if self.collapse else "τ_cr"

    def unsolved_counts(self) -> dict[str, int]:
        return dict(Counter(status_of(row) for row in self.unsolved))


def status_of(unsolved: ResultRow) -> str:
    return "without a result" if unsolved.status == "ok" else unsolved.status


def listed_rows(numbers: Sequence[int]) -> str:
    more = f" and {len(numbers) - 5:,} more" if len(numbers) > 5 else ""
    return f"row{'s' * (len(numbers) > 1)} {', '.join(map(str, numbers[:5]))}{more}"


def load_results(path: Path, options: TableOptions | None = None) -> Results:
    """Buckling results get the buckling formulas, and collapse results the strength formulas."""
    table = read_results(path, options)
    collapse = any(column in row.values for row in table for column in _COLLAPSE_COLUMNS)
    column = "tau_u_mpa" if collapse else "tau_cr_mpa"
    solved, unsolved = [], []
    for row in table:
        stress = row.values.get(column)
        if row.status != "ok" or row.case is None or stress is None:
            unsolved.append(row)
        elif isinstance(stress, str) or not 1e-30 < stress < 1e30:
            raise InputError(
                f"{path}, row {row.row}: {column} = {stress!r} must be a positive number. "
                "Correct it, or leave the cell empty."
            )
        else:
            solved.append(_solved(row, row.case, stress, collapse))
    return Results(collapse, tuple(solved), tuple(unsolved))


def _solved(row: ResultRow, case: Case, stress: float, collapse: bool) -> Row:
    formulas = {
        item.name: Prediction(
            item.tau_mpa, item.kind, item.in_range, item.suits_juncture, item.headline
        )
        for item in evaluate(case)
        if (item.kind == "strength") == collapse
    }
    mode = str(row.values.get("mode", "")).strip().lower()
    return Row(
        number=row.row, case=case, tau_mpa=stress, mode=mode, formulas=formulas, values=row.values
    )
