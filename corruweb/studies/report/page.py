"""The report of a sweep, made from its table alone."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from matplotlib.figure import Figure

from corruweb.analyses.records import ANALYSES
from corruweb.case.mode_names import mode_in_words
from corruweb.case.names import (
    column_name,
    inputs_of,
    is_list_entry,
    known_names,
    path_named,
    unit_of,
)
from corruweb.io.files import read_json
from corruweb.io.page import Document
from corruweb.io.text import with_unit
from corruweb.model.first_yield import shear_yield
from corruweb.model.loads import FACTOR, STRESS, Measure, reference_load
from corruweb.output.girder_drawing import add_girder
from corruweb.output.profile_drawing import add_profile
from corruweb.studies.agreement import compare_by_mode
from corruweb.studies.overview import add_yield_check, result_facts, titled
from corruweb.studies.report.comparison import add_comparison
from corruweb.studies.report.parameters import Columns, is_numeric, parameter_plots
from corruweb.studies.report.quality import add_error_estimates, add_problems
from corruweb.studies.result_columns import FIXED_COLUMNS
from corruweb.studies.results_reading import as_in_the_input, read_results
from corruweb.studies.rows import Results, Row, measures_of, results_in

_MOST_ROWS, _MOST_COLUMNS, _MOST_VALUES = 60, 5, 12
_NUMBERING = (
    "Rows are numbered as a spreadsheet shows them, with the header as row 1: as in the table of "
    "cases if each came from a row of its own, and else as in results.csv."
)


def study_report(table: Path) -> Document:
    """The settings come from the sweep.json beside the table, if there is one."""
    results = results_in(as_in_the_input(read_results(table)), table)
    settings = read_json(table.with_name("sweep.json"))
    analysis = ANALYSES.get(str(settings.get("analysis")), results.analysis)
    title = settings.get("title") or f"{analysis.noun.capitalize()} study"
    document = Document(str(title), table.name)
    add_yield_check(document, results.solved)
    document.heading("Summary")
    document.facts(_summary(results) | _provenance(settings))
    document.paragraph(_NUMBERING)
    add_problems(document, results)
    if results.solved:
        varied = _add_inputs(document, results, settings.get("varied"))
        _add_rows(document, results, varied, table.name)
        plots = _plots(results, varied)
        if plots:
            document.heading("Parameters")
        for plot in plots:
            document.figure(*plot)
        add_error_estimates(document, results)
        comparison = compare_by_mode(results.solved)
        add_comparison(document, results.solved, comparison, "study-theory-against-fe")
    return document


def _plots(results: Results, varied: Columns) -> list[tuple[Figure, str, str]]:
    rows = results.solved
    measures = measures_of([row.case for row in rows])
    outcomes = [results.analysis.headline(measure) for measure in measures]
    loads = [row.load_as(measure) for row, measure in zip(rows, measures, strict=True)]
    return list(parameter_plots(varied, outcomes, loads, [row.mode for row in rows]))


def _summary(results: Results) -> dict[str, str]:
    counts = {"solved": len(results.solved), **results.unsolved_counts()}
    facts = {"Rows": ", ".join(f"{count:,} {status}" for status, count in counts.items())}
    return facts | result_facts(results.solved)


def _provenance(settings: dict[str, Any]) -> dict[str, str]:
    samples = settings.get("study", {}).get("sample", [])
    drawn = [
        ", ".join(f"{key} = {sample[key]}" for key in ("method", "count", "seed") if key in sample)
        for sample in (samples if isinstance(samples, list) else [samples])
    ]
    versions = {"Python": settings.get("python"), **settings.get("libraries", {})}
    facts = {
        "Input": ", ".join(settings.get("sources", ())),
        "Sample": "; ".join(drawn),
        "Solver": settings.get("solver"),
        "Libraries": ", ".join(f"{name} {number}" for name, number in versions.items() if number),
    }
    return {label: text for label, text in facts.items() if text}


def _add_inputs(document: Document, results: Results, chosen: list[str] | None) -> Columns:
    """Returns the inputs that the study varies, without those that only follow from them."""
    inputs = [inputs_of(row.case) for row in results.solved]
    if any(row.case.load for row in results.solved):
        cases = [row.case for row in results.solved]
        inputs = [inputs_of(c if c.has_sized_loads else replace(c, load=c.loading)) for c in cases]
    columns = {name: [row.get(name) for row in inputs] for name in known_names(inputs)}
    for name in chosen or ():
        if "/" in name or is_list_entry(path_named(name) or ""):
            columns[name] = [row.values.get(name) for row in results.solved]
    changing = {name: values for name, values in columns.items() if len(set(values)) > 1}
    chosen = chosen or known_names([row.values for row in results.solved])
    varied = {name: changing[name] for name in chosen if name in changing}
    document.heading("Inputs of the solved rows")
    groups = {
        "Varied": varied,
        "Following from those": {n: v for n, v in changing.items() if n not in varied},
        "The same in every row": {n: v for n, v in columns.items() if n not in changing},
    }
    document.fact_groups(
        {title: {n: _extent(n, v) for n, v in group.items()} for title, group in groups.items()}
    )
    first = results.solved[0]
    add_girder(document, first.case, f"The girder of row {first.number}")
    add_profile(document, first.case.web, f"The profile of row {first.number}")
    return varied


def _extent(name: str, values: list[Any]) -> str:
    distinct = [value for value in dict.fromkeys(values) if value is not None]
    if is_numeric(distinct) and len(distinct) > 4:
        return f"{min(distinct):.5g} to {max(distinct):.5g} {unit_of(name)}".rstrip()
    more = f" and {len(distinct) - _MOST_VALUES} more" if len(distinct) > _MOST_VALUES else ""
    unit = unit_of(name) if is_numeric(distinct) else ""
    return f"{', '.join(map(with_unit, distinct[:_MOST_VALUES]))}{more} {unit}".rstrip()


def _own_columns(results: Results) -> list[str]:
    """The user's columns, of which the first usually names the case."""
    names = known_names([row.values for row in results.solved])
    taken = {*FIXED_COLUMNS, *(column_name(path_named(name) or "") for name in names)}
    return [name for name in names if not (name in taken or name.endswith("_mpa"))]


def _add_rows(document: Document, results: Results, varied: Columns, source: str) -> None:
    document.heading("Results")
    if len(results.solved) > _MOST_ROWS:
        document.paragraph(f"The {len(results.solved):,} solved rows are in {source}.")
        return
    measures = measures_of([row.case for row in results.solved])
    for measure in dict.fromkeys(measures):
        chosen = [index for index, own in enumerate(measures) if own == measure]
        rows = [results.solved[index] for index in chosen]
        inputs = {name: [values[index] for index in chosen] for name, values in varied.items()}
        columns: Columns = {"Row": [row.number for row in rows]}
        for name in _own_columns(results)[:1]:
            columns[name] = [with_unit(row.values.get(name, "")) for row in rows]
        for name in [name for name in inputs if len(set(inputs[name])) > 1][:_MOST_COLUMNS]:
            columns[titled(name).replace("/", "/\u200b")] = [
                None if v is None else with_unit(v) for v in inputs[name]
            ]
        columns |= result_columns(rows, measure)
        document.table(list(columns), zip(*columns.values(), strict=True))


def result_columns(rows: list[Row], measure: Measure) -> Columns:
    """For rows of one kind of load. A column that none of them fills is left out."""
    analysis = rows[0].analysis
    columns: Columns = {_title(analysis.headline(measure)): [row.load_as(measure) for row in rows]}
    if measure != STRESS:  # The stress is there to be compared with the shear formulas.
        columns[_title(analysis.headline())] = [r.tau_mpa if r.formulas else None for r in rows]
    elif analysis.elastic:
        columns["σ_cr (MPa)"] = [reference_load(row.case).sigma_mpa(row.factor) for row in rows]
    columns[_title(analysis.shear)] = [row.shear_kn or None for row in rows]
    if measure == FACTOR:
        columns["λ at first yield"] = [min(r.yield_factors.values(), default=None) for r in rows]
        columns["Mode at x (mm)"] = [row.values.get("mode_x_mm") for row in rows]
    else:
        yields = [shear_yield(row.case) for row in rows]
        columns["V_y (kN)"] = [yielding and yielding.shear_kn for yielding in yields]
        columns["M_y (kNm)"] = [row.yield_moment_knm for row in rows]
    if analysis.elastic:
        columns["Yields first"] = [row.yields_first for row in rows]
        columns["Mode"] = [mode_in_words(row.mode) or None for row in rows]
    return {title: v for title, v in columns.items() if set(v) != {None} or title == "Mode"}


def _title(measure: Measure) -> str:
    return measure.titled(measure.symbol)
