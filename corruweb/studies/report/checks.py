"""The report of many design checks, such as those of a bridge's stations."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from matplotlib.figure import Figure

from corruweb.analyses.check.figures import finish
from corruweb.analyses.check.sheet import add_check, add_limits, add_symbols
from corruweb.analyses.check.solve import check
from corruweb.analyses.check.summary import not_checked_in, ratio, tally
from corruweb.analyses.check.values import TITLES, CheckValues
from corruweb.analyses.records import BUCKLE
from corruweb.case.model import Case
from corruweb.case.names import inputs_of, known_names, unit_of
from corruweb.io.files import read_json
from corruweb.io.page import Document
from corruweb.io.plot_style import COLOURS, PAGE_WIDTH, new_plot
from corruweb.io.text import with_unit
from corruweb.output.profile_drawing import add_profile
from corruweb.studies.case_table import TableOptions, sheet_of
from corruweb.studies.mistakes import grouped
from corruweb.studies.overview import titled
from corruweb.studies.report.labels import axis_label
from corruweb.studies.report.quality import add_problems
from corruweb.studies.results_reading import as_in_the_input, read_results
from corruweb.studies.rows import Results

Cells = Mapping[str, Any]

_OF_A_PANEL = {
    "web_shear_kn": "V_w (kN)", "tau_local_mpa": "τ_l (MPa)", "tau_global_mpa": "τ_g (MPa)",
    "tau_shell_mpa": "τ_FE (MPa)", "shell_mode": "Its mode", "chi_local": "χ_l",
    "chi_global": "χ_g", "shear_resistance_kn": "V_Rd (kN)",
}  # fmt: skip
_OF_A_GIRDER = {f"{name}_utilisation": title for name, title in TITLES.items()}
_BARS = {"passes": COLOURS[0], "incomplete": COLOURS[4], "fails": COLOURS[1]}
_MOST_ROWS, _MOST_LABELS, _MOST_INPUTS = 200, 30, 9
_IN_KN = {"N": (1e3, "kN"), "N·mm": (1e6, "kNm")}


def checks_report(table: Path) -> Document:
    """Of a sweep, from its table alone."""
    rows, settings = as_in_the_input(read_results(table)), read_json(table.with_name("sweep.json"))
    document = Document(str(settings.get("title") or "Design checks"), table.name)
    solved = {row.row: row.case for row in rows if row.status == "ok" and row.case}
    cases, cells = list(solved.values()), [row.values for row in rows if row.row in solved]
    document.heading("Result")
    document.equation(f"Of {len(rows)} rows, {tally(cells)}.")
    add_problems(document, Results(BUCKLE, (), tuple(r for r in rows if r.row not in solved)))
    if not solved:
        return document
    # A sweep writes the user's own columns after case_number, and the first names the row.
    second = list(sheet_of(table, TableOptions()).header)[1]
    title = "Row" if second == "profile" else second
    names = [with_unit(row.get(title, number)) for number, row in zip(solved, cells, strict=True)]
    warned = (row for row in rows if row.row in solved and "warnings" in row.values)
    warnings = grouped((row.row, str(row.values["warnings"])) for row in warned)
    add_checks(document, title, names, cases, cells, warnings)
    worst = max(range(len(cells)), key=lambda index: float(cells[index]["utilisation"]))
    result = check(cases[worst], quick=True)
    document.heading(f"The most used row, by the formulas alone: {title} {names[worst]}")
    document.items(result.assumptions, "Assumed")
    add_working(document, result, "")
    return document


def add_checks(
    document: Document,
    title: str,
    names: Sequence[str],
    cases: Sequence[Case],
    cells: Sequence[Cells],
    warnings: Sequence[str],
) -> None:
    """`names` tell the rows apart, in a column with this `title`."""
    shown = _OF_A_GIRDER if any(case.girder for case in cases) else _OF_A_PANEL
    shown = {
        key: text for key, text in shown.items() if any(row.get(key) is not None for row in cells)
    }
    table = [
        [
            name,
            f"{case.web.thickness:g}",
            *map(row.get, shown),
            ratio(row["utilisation"]),
            row["verdict"],
        ]
        for name, case, row in zip(names, cases, cells, strict=True)
    ]
    caption = f"The first {_MOST_ROWS} rows" * (len(table) > _MOST_ROWS)
    document.table(
        [title, "t_w (mm)", *shown.values(), "Utilisation", "Verdict"], table[:_MOST_ROWS], caption
    )
    if "tau_shell_mpa" in shown:
        document.paragraph(
            "τ_FE is given where the shell model buckles below the code's critical stress. It then "
            "replaces τ_l for a local mode, τ_g for a global one, and both for an interactive one."
        )
    if warnings:
        document.paragraph("A warning numbers the rows as a spreadsheet does: the header is row 1.")
    add_limits(document, warnings, not_checked_in(cells))
    document.figure(utilisation_plot(title, names, cells), "utilisation", "Each row's utilisation.")
    inputs = [inputs_of(case) for case in cases]
    columns = {name: [row.get(name) for row in inputs] for name in known_names(inputs)}
    varied = [name for name, values in columns.items() if len(set(values)) > 1]
    document.heading("Inputs")
    document.facts({n: with_unit(v[0], unit_of(n)) for n, v in columns.items() if n not in varied})
    for first in range(0, len(varied), _MOST_INPUTS):
        headers, values = zip(
            *(_column(n, columns[n]) for n in varied[first:][:_MOST_INPUTS]), strict=True
        )
        document.table([title, *headers], list(zip(names, *values, strict=True))[:_MOST_ROWS])
    add_profile(document, cases[0].web, f"The profile of {title} {names[0]}")


def _column(name: str, values: list[Any]) -> tuple[str, list[Any]]:
    if unit_of(name) not in _IN_KN:
        return titled(name), [value and with_unit(value) for value in values]
    size, unit = _IN_KN[unit_of(name)]
    return f"{name} ({unit})", [value and with_unit(value / size) for value in values]


def add_working(
    document: Document, result: CheckValues, whose: str, *, symbols: bool = True
) -> None:
    if symbols:
        add_symbols(document, result)
    for one in result.checks:
        add_check(document, one, whose + TITLES[one.name])


def utilisation_plot(title: str, names: Sequence[Any], cells: Sequence[Cells]) -> Figure:
    figure, axes = new_plot(PAGE_WIDTH, 2.8)
    for verdict, colour in _BARS.items():
        if own := [index for index, row in enumerate(cells) if row["verdict"] == verdict]:
            axes.bar(own, [cells[i]["utilisation"] for i in own], 0.7, color=colour, label=verdict)
    places = range(0, len(names), 1 + len(names) // _MOST_LABELS)
    labels = [with_unit(names[place])[:16] for place in places]
    axes.set_xticks(places, labels, rotation=90 * (sum(map(len, labels)) > 70))
    axes.set(xlabel=axis_label(title), ylabel="Utilisation")
    finish(axes, max((row["utilisation"] for row in cells), default=1))
    return figure
