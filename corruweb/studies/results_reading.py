"""A sweep's results read back, also after a spreadsheet has saved them again."""

import os
from dataclasses import dataclass
from pathlib import Path

from corruweb.case.model import Case
from corruweb.case.names import column_name, squashed
from corruweb.errors import InputError, Problem
from corruweb.io.grids import Cell
from corruweb.io.numbers import NumberStyle, number_style
from corruweb.io.sheet import Sheet, read_sheet
from corruweb.studies.case_table import TableOptions, variations_in
from corruweb.studies.headers import Header, looks_like_a_title, read_header
from corruweb.studies.mistakes import listed
from corruweb.studies.result_columns import FIXED_COLUMNS, LAST_COLUMNS, earlier_results
from corruweb.studies.variation import Variation, case_of

_FIXED = {squashed(name): name for name in FIXED_COLUMNS}
_WORD_COLUMNS = ("status", "mode", "part", "peak_kind", *LAST_COLUMNS)


@dataclass(frozen=True)
class ResultRow:
    """`row` is the row in the file. `values` leaves out empty cells."""

    row: int
    status: str
    case: Case | None
    values: dict[str, float | str]


def read_results(
    path: str | os.PathLike[str], options: TableOptions | None = None
) -> tuple[ResultRow, ...]:
    """Any table of cases and results will do. With no `status` column, every row is `ok`."""
    options = options or TableOptions()
    sheet = read_sheet(Path(path), known=looks_like_a_title, sheet=options.sheet)
    header = _header(sheet, options)
    names = [_FIXED.get(squashed(title), title) for title in sheet.header]
    numeric = [index for index, name in enumerate(names) if name in _FIXED.values()]
    numeric = [index for index in numeric if names[index] not in _WORD_COLUMNS]
    evidence = [*numeric, *(column.index for column in header.inputs)]
    cells = (row.cells[index] for row in sheet.rows for index in evidence)
    style = number_style(cells, sheet.delimiter, options.decimal)
    results, mistakes = [], []
    for row, variation in zip(sheet.rows, variations_in(sheet, header, style), strict=True):
        cells_by_name = {names[i]: row.cells[i] for i in header.extras if row.cells[i] != ""}
        result, problems = _result(variation, cells_by_name, style)
        if not (problems and variation.stray):
            results.append(result)
            mistakes.append((row.number, problems if result.status == "ok" else []))
    titles = {column.path: column.title for column in header.inputs}
    if lines := [*header.mistakes, *listed(mistakes, "row", titles)]:
        raise InputError(f"{path} cannot be read as it is:", *lines)
    return tuple(results)


def _header(sheet: Sheet, options: TableOptions) -> Header:
    if not earlier_results(sheet.header):
        return read_header(sheet.header, options.keep)
    # A sweep has already vetted these columns, and has written out what each ratio implies.
    inputs = read_header(sheet.header).inputs
    read = {column.index for column in inputs if "/" not in column.path}
    return read_header(sheet.header, [t for i, t in enumerate(sheet.header) if i not in read])


def _result(
    variation: Variation, cells: dict[str, Cell], style: NumberStyle
) -> tuple[ResultRow, list[Problem]]:
    values = {column_name(path): value for path, value in variation.changes.items()}
    case, problems = None, []
    for name, cell in cells.items():
        values[name] = str(cell).lower() if name in ("status", "mode", "part") else cell
        try:
            if name not in _WORD_COLUMNS:
                number, unit = style.read(cell)
                values[name] = {"": number, "%": number / 100}.get(unit, cell)
        except ValueError as error:
            if name in _FIXED.values():
                problems.append(Problem(name, f'"{cell}" {error}.'))
    try:
        case = case_of({}, variation)
    except InputError as error:
        problems += error.problems
    return ResultRow(variation.row or 0, values.get("status", "ok"), case, values), problems
