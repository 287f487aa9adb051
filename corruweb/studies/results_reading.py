"""A sweep's results read back, also after a spreadsheet has saved them again."""

import os
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from corruweb.case.model import Case
from corruweb.case.names import column_name, squashed, unit_of
from corruweb.errors import InputError, Problem
from corruweb.io.grids import Cell, Frame
from corruweb.io.numbers import NumberStyle, number_style
from corruweb.io.quantities import read_quantity
from corruweb.io.sheet import Sheet
from corruweb.studies.case_table import (
    UNCALCULATED,
    TableOptions,
    header_mistakes,
    note_unread,
    sheet_of,
    table_warnings,
    variations_in,
)
from corruweb.studies.headers import GIVEN, Header, read_header
from corruweb.studies.mistakes import listed, slips
from corruweb.studies.result_columns import (
    FIXED_COLUMNS,
    LAST_COLUMNS,
    LATER_COLUMNS,
    ROW_COLUMN,
    earlier_results,
)
from corruweb.studies.titles import InputColumn, input_named, mapped_columns
from corruweb.studies.variation import Variation, case_of

_FIXED = {squashed(name): name for name in FIXED_COLUMNS}
_WORD_COLUMNS = (
    "status",
    "mode",
    "part",
    "peak_kind",
    "shear_governs",
    "reactions_kn",
    *LAST_COLUMNS,
)
_MAPPABLE = ("tau_cr_mpa", "tau_u_mpa", "mode", "status")


@dataclass(frozen=True)
class ResultRow:
    """`row` is the row in the file. `values` leaves out empty cells."""

    row: int
    status: str
    case: Case | None
    values: dict[str, float | str]


def read_results(
    path: str | os.PathLike[str] | Frame, options: TableOptions | None = None
) -> tuple[ResultRow, ...]:
    """Any table of cases and results will do. With no `status` column, every row is `ok`."""
    options = options or TableOptions()
    sheet = sheet_of(path if isinstance(path, Frame) else Path(path), options)
    mapped = mapped_columns(options.columns, sheet.header, _MAPPABLE)
    answers = {i: mapped.pop(i) for i in list(mapped) if mapped[i].path in _MAPPABLE}
    header = _header(sheet, options.keep, mapped, answers)
    names = _names(sheet, answers)
    numeric = [index for index, name in enumerate(names) if name in _FIXED.values()]
    numeric = [index for index in numeric if names[index] not in _WORD_COLUMNS]
    evidence = [*numeric, *(column.index for column in header.inputs)]
    cells = (row.cells[index] for row in sheet.rows for index in evidence)
    style = number_style(cells, sheet.delimiter, options.decimal)
    results, mistakes, stated = [], [], {column.path: column for column in answers.values()}
    for row, variation in zip(sheet.rows, variations_in(sheet, header, style), strict=True):
        cells_by_name = {names[i]: row.cells[i] for i in header.extras if row.cells[i] != ""}
        result, problems = _result(variation, cells_by_name, style, stated)
        if not (problems and variation.stray):
            results.append(result)
            mistakes.append((row.number, problems if result.status == "ok" else []))
    titles = {column.path: column.title for column in header.inputs}
    if lines := [*header_mistakes(sheet, header, style), *listed(mistakes, "row", titles)]:
        raise InputError(f"{path} cannot be read as it is:", *lines)
    if not earlier_results(sheet.header):
        note_unread(sheet, header, [i for i in header.extras if names[i] not in FIXED_COLUMNS])
    cases = [(result.row, result.case) for result in results if result.case]
    # A sweep has already queried its own rows.
    for line in (
        *table_warnings(sheet, header),
        *slips(() if earlier_results(sheet.header) else cases),
    ):
        options.warn(line)
    return tuple(results)


def input_rows(rows: Sequence[tuple[int, Mapping[str, Any]]]) -> dict[int, int]:
    """For each row of a sweep's results, that of the user's own table, as its messages have it.

    The numbers stay if there was no table, or if one of its rows gave several cases.
    """
    own = {number: cells.get(ROW_COLUMN) for number, cells in rows}
    given = {number: int(row) for number, row in own.items() if isinstance(row, float)}
    return given if len(set(given.values())) == len(own) else {number: number for number in own}


def as_in_the_input(rows: Sequence[ResultRow]) -> list[ResultRow]:
    numbers = input_rows([(row.row, row.values) for row in rows])
    return [replace(row, row=numbers[row.row]) for row in rows]


def _header(
    sheet: Sheet, keep: Collection[str], mapped: dict[int, InputColumn], answers: Collection[int]
) -> Header:
    if not earlier_results(sheet.header):
        return read_header(sheet, keep, mapped, answers)
    # A sweep has already vetted these columns, and has written out what each ratio implies.
    named = enumerate(map(input_named, sheet.header))
    return read_header(sheet, (), mapped, [i for i, found in named if not found or "/" in found[0]])


def _names(sheet: Sheet, answers: dict[int, InputColumn]) -> list[str]:
    """Each column's name among the results. One that is mapped displaces one of that name."""
    taken = {column.path for column in answers.values()}
    if len(taken) < len(answers):
        raise InputError("--column maps two columns to one result. Leave one out.")
    names = [_FIXED.get(squashed(title), title) for title in sheet.header]
    names = [name + GIVEN * (name in taken) for name in names]
    return [answers[i].path if i in answers else name for i, name in enumerate(names)]


def _result(
    variation: Variation, cells: dict[str, Cell], style: NumberStyle, stated: dict[str, InputColumn]
) -> tuple[ResultRow, list[Problem]]:
    values = {column_name(path): value for path, value in variation.changes.items()}
    case, problems = None, []
    for name, cell in cells.items():
        values[name] = str(cell).lower() if name in ("status", "mode", "part") else cell
        is_read = name in _FIXED.values() and name not in (*LAST_COLUMNS, *LATER_COLUMNS)
        if is_read and str(cell).startswith("="):
            problems.append(Problem(name, UNCALCULATED))
            continue
        try:
            if name in _FIXED.values() and unit_of(name) == "MPa":
                column = stated.get(name, InputColumn(0, name, name, ""))
                values[name] = (
                    read_quantity(cell, "MPa", style, header_unit=column.unit) * column.times
                )
            elif name not in _WORD_COLUMNS:
                number, unit = style.read(cell)
                values[name] = {"": number, "%": number / 100}.get(unit, cell)
        except ValueError as error:
            if is_read:
                problems.append(Problem(name, f'"{cell}" {error}.'))
    try:
        case = case_of({}, variation)
    except InputError as error:
        problems += error.problems
    return ResultRow(variation.row or 0, values.get("status", "ok"), case, values), problems
