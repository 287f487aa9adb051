"""The solved rows of a results table, each with every formula evaluated on its inputs."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from corruweb.analyses.records import ANALYSES, BUCKLE, Analysis
from corruweb.case.lowering import layout_of
from corruweb.case.mode_names import OTHER_MODES
from corruweb.case.model import Case
from corruweb.errors import InputError
from corruweb.formulas import evaluate
from corruweb.formulas.scope import matches
from corruweb.io.grids import Frame
from corruweb.model.first_yield import flange_yield, shear_yield
from corruweb.model.loads import FACTOR, MOMENT, POINT_LOAD, STRESS, Measure, reference_load
from corruweb.studies.case_table import TableOptions
from corruweb.studies.results_reading import ResultRow, read_results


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
    """`number` is the row as a spreadsheet shows it. `tau_mpa` is the analysis's stress.

    It is 0 where there is no shear. The result is `end_moment_knm` under end moments, and
    `load_factor` under loads with sizes. `no_formulas` says why the row is not compared with shear
    formulas, if it is not.
    """

    number: int
    analysis: Analysis
    case: Case
    tau_mpa: float
    mode: str
    formulas: Mapping[str, Prediction]
    values: Mapping[str, float | str]
    end_moment_knm: float | None = None
    load_factor: float | None = None
    no_formulas: str | None = None

    @cached_property
    def factor(self) -> float:
        """On the case's reference load."""
        load = reference_load(self.case)
        if self.load_factor:
            return self.load_factor
        if self.end_moment_knm:
            return self.end_moment_knm / (load.moment_knm(1) or 1)
        if whole := self._own(self.analysis.headline(POINT_LOAD)):
            return whole / (load.load_kn(1) or 1)
        return self.tau_mpa / (load.tau_mpa(1) or 1)

    def _own(self, measure: Measure) -> float | None:
        """Its column, if the stress may be of one section or of another.

        Under a uniform load, earlier releases divided by the least height of a taper.
        """
        case, value = self.case, self.values.get(measure.key)
        varies = case.loading.load_type == "uniform" and layout_of(case).is_tapered
        return value if isinstance(value, int | float) and (varies or _is_stepped(case)) else None

    def load_as(self, measure: Measure) -> float:
        if self.end_moment_knm or measure == STRESS:
            return self.end_moment_knm or self.tau_mpa
        if measure == FACTOR:
            return self.factor
        return reference_load(self.case).load_kn(self.factor) or 0.0

    def ratio_to_fe(self, formula: str) -> float:
        return self.formulas[formula].tau_mpa / self.tau_mpa

    @property
    def shear_kn(self) -> float:
        return self._own(self.analysis.shear) or reference_load(self.case).shear_kn_at(self.tau_mpa)

    @property
    def yield_moment_knm(self) -> float | None:
        """The end moment at which a flange first yields."""
        factor = self.end_moment_knm and flange_yield(self.case)
        return factor and reference_load(self.case).moment_knm(factor)

    @cached_property
    def yield_factors(self) -> dict[str, float]:
        """Of the `web` in shear, and of a `flange` under end moments or loads with sizes."""
        web, bends = shear_yield(self.case), self.end_moment_knm or self.case.has_sized_loads
        factors = {"web": web and web.factor, "flange": bends and flange_yield(self.case)}
        return {part: factor for part, factor in factors.items() if factor}

    @property
    def yields_first(self) -> bool | None:
        """None without a yield strength."""
        return min(self.yield_factors.values()) < self.factor if self.yield_factors else None


@dataclass(frozen=True)
class Results:
    analysis: Analysis
    solved: tuple[Row, ...]
    unsolved: tuple[ResultRow, ...]

    def unsolved_counts(self) -> dict[str, int]:
        return dict(Counter(status_of(row) for row in self.unsolved))


def measures_of(cases: Sequence[Case]) -> list[Measure]:
    """Each case's own, except that if one point load is told as a force, all of them are.

    A study of the load's level or of its stiffener then has all its girders on one axis.
    """
    measures = [reference_load(case).measure for case in cases]
    if POINT_LOAD not in measures:
        return measures
    return [
        POINT_LOAD if case.girder and measure == STRESS else measure
        for case, measure in zip(cases, measures, strict=True)
    ]


def status_of(unsolved: ResultRow) -> str:
    return "without a result" if unsolved.status == "ok" else unsolved.status


def load_results(path: Path | Frame, options: TableOptions | None = None) -> Results:
    return results_in(read_results(path, options), path)


def results_in(table: Sequence[ResultRow], path: object) -> Results:
    """The columns say which analysis the results are of, and so which formulas they get."""
    found = (a for a in reversed(ANALYSES.values()) if any(_is_of(a, row) for row in table))
    analysis = next(found, BUCKLE)
    solved, unsolved = [], []
    for row in table:
        column = _column_of(analysis, row)
        result = row.values.get(column)
        if row.status != "ok" or row.case is None or result is None:
            unsolved.append(row)
        elif isinstance(result, str) or not 1e-30 < result < 1e30:
            raise InputError(
                f"{path}, row {row.row}: {column} = {result!r} must be a positive number. "
                "Correct it, or leave the cell empty."
            )
        else:
            solved.append(_solved(row, row.case, result, analysis))
    return Results(analysis, tuple(solved), tuple(unsolved))


def _is_bent(row: ResultRow) -> bool:
    return row.case is not None and row.case.loading.load_type == "moment"


def _is_stepped(case: Case) -> bool:
    stretches = layout_of(case).stretches if case.segments else ()
    return any(one.thickness != case.web.thickness for one in stretches)


def _column_of(analysis: Analysis, row: ResultRow) -> str:
    """The one that holds the row's result."""
    if row.case and row.case.has_sized_loads and analysis.headline(FACTOR).key in row.values:
        return analysis.headline(FACTOR).key
    return analysis.headline(MOMENT if _is_bent(row) else STRESS).key


def _is_of(analysis: Analysis, row: ResultRow) -> bool:
    has_shear = analysis.shear_column in row.values and not _is_bent(row)
    return has_shear or _column_of(analysis, row) in row.values


def _why_no_formulas(row: ResultRow, case: Case, mode: str, tau_mpa: float) -> str | None:
    """As in a single result, the default load has its formulas in any mode."""
    if _is_bent(row):
        return "under end moments"
    if not tau_mpa:
        return "with no shear"
    if _is_stepped(case):
        return "whose web has several thicknesses"
    # A spreadsheet may save false as FALSCH, FAUX or 0.
    denied = str(row.values.get("shear_governs", "")).lower().startswith(("f", "n", "0"))
    if (denied or mode in OTHER_MODES) and not case.has_default_load:
        return "where shear does not govern"
    return None


def _solved(row: ResultRow, case: Case, result: float, analysis: Analysis) -> Row:
    mode = str(row.values.get("mode", "")).strip().lower()
    is_factor = _column_of(analysis, row) == analysis.headline(FACTOR).key
    stress = row.values.get(analysis.stress_column)
    tau_mpa = (
        stress if isinstance(stress, int | float) and stress > 0 and not _is_bent(row) else 0.0
    )
    no_formulas = _why_no_formulas(row, case, mode, tau_mpa)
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
        for item in (() if no_formulas else evaluate(case))
        if item.kind in analysis.formula_kinds
    }
    return Row(
        number=row.row,
        analysis=analysis,
        case=case,
        tau_mpa=tau_mpa,
        mode=mode,
        formulas=formulas,
        values=row.values,
        end_moment_knm=result if _is_bent(row) else None,
        load_factor=result if is_factor else None,
        no_formulas=no_formulas,
    )


def without_formulas(rows: Sequence[Row]) -> Counter[str]:
    """How many rows are not compared with shear formulas, for each reason."""
    return Counter(row.no_formulas for row in rows if row.no_formulas)


def in_words(counts: Mapping[str, int]) -> str:
    return ", ".join(f"{count:,} {reason}" for reason, count in counts.items())
