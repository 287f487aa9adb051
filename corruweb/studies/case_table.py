"""A CSV or XLSX table with a case on each row."""

import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path
from typing import Any

from corruweb.case.names import checked_value, key_at, rounded
from corruweb.errors import InputError, Problem
from corruweb.io.grids import Cell
from corruweb.io.numbers import NumberStyle, is_number, number_style
from corruweb.io.sheet import Row, Sheet, read_sheet
from corruweb.io.units import factor
from corruweb.studies.headers import Header, InputColumn, looks_like_a_title, read_header
from corruweb.studies.mistakes import listed
from corruweb.studies.result_columns import earlier_results
from corruweb.studies.variation import Study, Variation

_NOT_GIVEN = ("", "-", "–", "—", "n/a", "na")
_TOTAL = re.compile(r"(grand |sub)?totals?:?|sum(me)?:?", re.IGNORECASE)
_COMMA_NUMBER = re.compile(r"[-+]?\d+(,\d+)?([eE][-+]?\d+)?|")


@dataclass(frozen=True, kw_only=True)
class TableOptions:
    """What settles a table that could be read in more than one way."""

    sheet: str | None = None
    decimal: str | None = None
    keep: Collection[str] = ()


class _UnreadableError(ValueError):
    """The cell's value is not known, as opposed to known and not allowed."""


def read_case_table(path: Path, options: TableOptions) -> Study:
    """A mistake in the header raises InputError. A mistake in a row stays with that row."""
    sheet = read_sheet(path, known=looks_like_a_title, sheet=options.sheet)
    header = read_header(sheet.header, options.keep)
    dropped = earlier_results(sheet.header)
    header.extras = [index for index in header.extras if index not in dropped]
    numeric = [column.index for column in header.inputs if _takes_numbers(column)]
    cells = (row.cells[index] for row in sheet.rows for index in numeric)
    variations = variations_in(sheet, header, number_style(cells, sheet.delimiter, options.decimal))
    titles = {column.path: column.title for column in header.inputs}
    if header.mistakes:
        in_rows = listed(((v.row or 0, v.problems) for v in variations), "row", titles)
        raise InputError(f"{path} cannot be read as it is:", *header.mistakes, *in_rows)
    if not variations:
        raise InputError(f"{path} has a header but no cases. Give a row for each case.")
    extra_titles = tuple(sheet.header[index] for index in header.extras)
    if extra_titles:
        header.warnings.append(f"carried along unread: {', '.join(extra_titles)}.")
    short = Problem("", "fewer cells than the header has. The last columns count as empty.")
    header.warnings += listed((row.number, [short]) for row in sheet.rows if row.surplus < 0)
    return Study(
        variations=variations,
        extra_titles=extra_titles,
        titles=titles,
        warnings=tuple(header.warnings),
        sources=(str(path),),
    )


def variations_in(sheet: Sheet, header: Header, style: NumberStyle) -> list[Variation]:
    readers = {column: cache(partial(_value, column, style)) for column in header.inputs}
    extras = [_own_column(sheet, index, style) for index in header.extras]
    return [
        _variation(row, readers, tuple(column[line] for column in extras))
        for line, row in enumerate(sheet.rows)
    ]


def _variation(
    row: Row, readers: Mapping[InputColumn, Callable[[Cell], Any]], extras: tuple[Cell, ...]
) -> Variation:
    if row.surplus > 0:
        text = (
            "more cells than the header has. Name every column, and put quotes round text or "
            "a number that holds a comma."
        )
        return Variation({}, row.number, extras, (Problem("", text),))
    changes, problems = {}, []
    for column, read in readers.items():
        cell = row.cells[column.index]
        if str(cell).lower() not in _NOT_GIVEN:
            try:
                changes[column.path] = read(cell)
            except ValueError as error:
                # The mark stops a doubtful number from passing for a good one in the results.
                doubtful = isinstance(error, _UnreadableError) and is_number(cell)
                changes[column.path] = f"{cell}?" if doubtful else cell
                problems.append(Problem(column.path, str(error)))
    filled = [cell for cell in row.cells if cell != ""]
    if filled and _TOTAL.fullmatch(str(filled[0])):
        return Variation({}, row.number, extras, (Problem("", "a total is not a case."),), True)
    stray = len(row.cells) > 2 and len(filled) == 1 and " " in str(filled[0])
    return Variation(changes, row.number, extras, tuple(problems), stray)


def _takes_numbers(column: InputColumn) -> bool:
    key = key_at(column.path)
    return key.numeric or bool(key.unit)


def _value(column: InputColumn, style: NumberStyle, cell: Cell) -> Any:
    key = key_at(column.path)
    if key.numeric or (key.unit and is_number(cell)):
        try:
            number, unit = style.read(cell)
        except ValueError as error:
            raise _UnreadableError(f'"{cell}" {error}.') from None
        try:
            scale = factor(unit or column.unit, key.unit)
        except ValueError as error:
            raise _UnreadableError(f'"{cell}" cannot be used: {error}.') from None
        if column.unit and scale != factor(column.unit, key.unit):
            raise _UnreadableError(
                f'"{cell}" is not in the header\'s unit, {column.unit}. Convert it.'
            )
        cell = number if scale == 1 else rounded(number * scale)
    elif key.choices and re.fullmatch(r"\d+[.,]0+", str(cell)):
        cell = float(str(cell).replace(",", "."))  # A preset such as 1600, formatted as a number.
    return checked_value(column.path, cell)


def _own_column(sheet: Sheet, index: int, style: NumberStyle) -> list[Cell]:
    """The user's cells as they are, but with points for decimal commas, like the results."""
    cells = [row.cells[index] for row in sheet.rows]
    if sheet.delimiter and all(_COMMA_NUMBER.fullmatch(str(cell)) for cell in cells):
        own = number_style(cells, sheet.delimiter) if sheet.delimiter != "," else style
        if (style.mark or own.mark) == ",":
            return [str(cell).replace(",", ".") for cell in cells]
    return cells
