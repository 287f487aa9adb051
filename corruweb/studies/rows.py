"""The solved rows of a results table, each with every formula evaluated on its inputs."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from corruweb.case.model import Case
from corruweb.errors import InputError
from corruweb.formulas import evaluate
from corruweb.formulas.scope import matches
from corruweb.model.first_yield import shear_yield
from corruweb.model.loads import reference_load
from corruweb.studies.case_table import TableOptions
from corruweb.studies.results_reading import ResultRow, read_results

_COLLAPSE_COLUMNS = ("tau_u_mpa", "peak_shear_kn")


class Prediction(NamedTuple):
    """As `FormulaValue`. It `matches` if it is for the row's mode and juncture."""

    tau_mpa: float
    label: str
    source: str
    kind: str
    in_range: bool
    suits_juncture: bool
    matches: bool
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

    @property
    def shear_kn(self) -> float:
        return reference_load(self.case).shear_kn_at(self.tau_mpa)

    @property
    def yields_first(self) -> bool | None:
        """Whether τ_y is below the stress. It is None if the row has no yield strength."""
        yielding = shear_yield(self.case)
        return None if yielding is None else yielding.tau_mpa < self.tau_mpa


@dataclass(frozen=True)
class Results:
    collapse: bool
    solved: tuple[Row, ...]
    unsolved: tuple[ResultRow, ...]

    @property
    def stress(self) -> str:
        return stress_symbol(self.collapse)

    def unsolved_counts(self) -> dict[str, int]:
        return dict(Counter(status_of(row) for row in self.unsolved))


def stress_symbol(collapse: bool) -> str:
    return "τ_u" if collapse else "τ_cr"


def force_symbol(collapse: bool) -> str:
    return "V_u" if collapse else "V_cr"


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
    mode = str(row.values.get("mode", "")).strip().lower()
    formulas = {
        item.name: Prediction(
            tau_mpa=item.tau_mpa,
            label=item.label,
            source=item.source,
            kind=item.kind,
            in_range=item.in_range,
            suits_juncture=item.suits_juncture,
            matches=matches(item, case, mode),
            headline=item.headline,
        )
        for item in evaluate(case)
        if (item.kind == "strength") == collapse
    }
    return Row(
        number=row.row, case=case, tau_mpa=stress, mode=mode, formulas=formulas, values=row.values
    )
