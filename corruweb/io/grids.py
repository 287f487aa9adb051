"""A file's cells: a grid for each sheet of a workbook, or for each way to split a text file."""

import csv
import datetime
import io
import re
import warnings
from pathlib import Path
from typing import Any, NamedTuple

from corruweb.errors import InputError
from corruweb.io.decoding import read_text

Cell = str | float

_DELIMITERS = ",;\t|"
_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_PADDING = " \t\n\u00a0\u202f\u2009\u3000\u200b\u200e\u200f\ufeff"
_GUARDED = re.compile(r"'(?=[=+\-@])")
_FORCED_TEXT = re.compile(r'="([^"]*)"')
_MERGE = re.compile(rb'mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"')


class Grid(NamedTuple):
    """`flaw` says why the lines cannot be trusted."""

    lines: list[list[Cell]]
    delimiter: str = ""
    name: str = ""
    hidden: bool = False
    flaw: str = ""


def read_grids(path: Path) -> list[Grid]:
    """The content decides between workbook and text, since people rename files."""
    try:
        with path.open("rb") as file:
            signature = file.read(4)
    except OSError:
        signature = b""
    if signature == _OLD_EXCEL:
        raise InputError(
            f"{path} is an old .xls workbook, or has a password. Save it as plain .xlsx or as CSV."
        )
    return _worksheets(path) if signature == _ZIP else _splittings(read_text(path))


def _splittings(text: str) -> list[Grid]:
    declared = re.match(r'"?sep=(.)"?[,;\t]*\n', text, re.IGNORECASE)
    if declared:
        return [_split(text[declared.end() - 1 :], declared[1])]
    return [_split(text, mark) for mark in _DELIMITERS if mark in text or mark in ",;"]


def _split(text: str, delimiter: str) -> Grid:
    lines: list[list[Cell]] = []
    # A quote left open swallows every later line into one cell, and this last line with them.
    reader = csv.reader(io.StringIO(text + "\nend"), delimiter=delimiter, skipinitialspace=True)
    try:
        for cells in reader:
            lines.append([_text(cell) for cell in cells])
    except csv.Error:
        lines.append([])
    if lines.pop() == ["end"]:
        return Grid(lines, delimiter)
    flaw = f'row {len(lines) + 1}: a quotation mark (") is never closed. Close or remove it.'
    return Grid(lines, delimiter, flaw=flaw)


def _text(cell: str) -> str:
    cell = cell.strip(_PADDING)
    if cell.startswith("'") and _GUARDED.match(cell):
        return cell[1:]
    forced = cell.startswith('="') and _FORCED_TEXT.fullmatch(cell)
    return forced[1] if forced else cell


def _worksheets(path: Path) -> list[Grid]:
    import openpyxl

    try:
        with warnings.catch_warnings(action="ignore"):
            stored, typed = (
                openpyxl.load_workbook(io.BytesIO(path.read_bytes()), read_only=True, data_only=way)
                for way in (True, False)
            )
            return list(map(_worksheet, stored.worksheets, typed.worksheets))
    except Exception as error:  # openpyxl passes on whatever its zip and XML readers raise.
        raise InputError(
            f"{path} cannot be read as a workbook ({error}). Save it again as .xlsx or as CSV."
        ) from None


def _worksheet(stored: Any, typed: Any) -> Grid:
    for sheet in (stored, typed):
        sheet.reset_dimensions()  # Some programs record a wrong size.
    lines = [list(map(_cell, *pair)) for pair in zip(stored.rows, typed.rows, strict=True)]
    _fill_merged(lines, stored)
    return Grid(lines, name=stored.title, hidden=stored.sheet_state != "visible")


def _fill_merged(lines: list[list[Cell]], sheet: Any) -> None:
    """A cell merged down several rows holds for each. Only the sheet's XML lists the merges."""
    from openpyxl.utils import range_boundaries

    with sheet._get_source() as source:
        merges = _MERGE.findall(source.read())
    for merge in merges:
        column, top, _, bottom = range_boundaries(merge.decode())
        for line in lines[top:bottom]:
            if line and column <= len(lines[top - 1]):
                line += [""] * (column - len(line))
                line[column - 1] = lines[top - 1][column - 1]


def _cell(stored: Any, typed: Any) -> Cell:
    """A formula that no spreadsheet has worked out stays as its text, not as an empty cell."""
    value = stored.value
    if value is None:
        unworked = typed.data_type == "f" and stored.data_type not in ("str", "s")
        return str(getattr(typed.value, "text", typed.value)) if unworked else ""
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return value
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return value.date().isoformat()
    return str(value).strip(_PADDING)
