"""The plot and the report of a sweep that only evaluates the formulas."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from matplotlib.figure import Figure

from corruweb.io.files import read_json
from corruweb.io.page import Document
from corruweb.io.plot_style import COLOURS, MARKERS, stress_label
from corruweb.io.scatter import dots, plot_grid
from corruweb.studies.case_table import TableOptions, sheet_of
from corruweb.studies.mistakes import grouped
from corruweb.studies.report.parameters import finish, is_numeric, places_of, plottable
from corruweb.studies.result_columns import FORMULA_COLUMNS
from corruweb.studies.results_reading import input_rows

Cells = Mapping[str, Any]


def formulas_report(table: Path) -> Document:
    sheet, settings = sheet_of(table, TableOptions()), read_json(table.with_name("sweep.json"))
    rows = {
        r.number: dict(zip(sheet.header, map(_value, r.cells), strict=True)) for r in sheet.rows
    }
    numbers = input_rows(list(rows.items()))
    rows = {numbers[number]: row for number, row in rows.items()}
    solved = [row for row in rows.values() if row["status"] == "ok"]
    document = Document(str(settings.get("title") or "Formulas"), table.name)
    document.paragraph(
        f"The formulas were evaluated on {len(solved):,} of {len(rows):,} rows. No finite elements "
        "were solved, so neither the mode nor a formula's error is known."
    )
    for column in ("reason", "warnings"):
        document.warnings(grouped((n, row[column]) for n, row in rows.items() if row[column]))
    headers = ["Formula", "Kind", "Rows", "In range", "Least (MPa)", "Greatest (MPa)", "Source"]
    columns = [name for name in sheet.header if name in FORMULA_COLUMNS]
    document.table(headers, [_line(name, solved) for name in columns])
    varied = plottable({name: [row[name] for row in solved] for name in settings.get("varied", ())})
    if varied and (main := settings.get("main_formulas")):
        caption = "The main formulas, whether or not a case is in their range."
        caption += " The other inputs vary too." * (len(varied) > 1)
        document.figure(
            formulas_figure(solved, varied, main, varies_alone=len(varied) == 1),
            "formulas-against-inputs",
            caption,
        )
    return document


def formulas_figure(
    rows: Sequence[Cells], inputs: Sequence[str], columns: Sequence[str], *, varies_alone: bool
) -> Figure:
    """A plot for each of the `inputs`, of the formulas in these `columns`.

    The points are joined if the study's one input `varies_alone`.
    """
    figure, grid = plot_grid(len(inputs), 3 if len(inputs) > 4 else 2)
    varied = {name: [row[name] for row in rows] for name in inputs}
    for axes, values in zip(grid, varied.values(), strict=True):
        places = places_of(axes, values)
        is_alone = is_numeric(values) and varies_alone
        for index, column in enumerate(columns):
            own = [(x, rows[i][column]) for i, x in places.items() if rows[i][column]]
            x, y = [point[0] for point in own], [point[1] for point in own]
            style = {
                "color": COLOURS[index % len(COLOURS)],
                "marker": MARKERS[index % len(MARKERS)],
            }
            curve = sorted(set(own))
            if is_alone and len(set(x)) == len(curve):
                axes.plot(*zip(*curve, strict=True), color=style["color"], linewidth=0.8)
            dots(axes, x, y, len(rows), label=FORMULA_COLUMNS[column].label, **style)
    stresses = [row[column] for row in rows for column in columns if row[column]]
    is_strength = {FORMULA_COLUMNS[column].formula.kind for column in columns} == {"strength"}
    label = stress_label("τ_u" if is_strength else "τ_cr", " by the formula")
    finish(figure, dict(zip(inputs, grid, strict=True)), varied, stresses, label)
    return figure


def _line(column: str, rows: Sequence[Cells]) -> list[object]:
    variant, own = FORMULA_COLUMNS[column], [row for row in rows if row[column]]
    inside = sum(variant.name not in (row["out_of_range"] or "").split() for row in own)
    stresses = [row[column] for row in own]
    kind, source = variant.formula.kind, variant.formula.source
    return [variant.label, kind, len(own), inside, min(stresses), max(stresses), source]


def _value(cell: str | float) -> Any:
    try:
        return float(cell)
    except ValueError:
        return cell or None
