"""The cells of an XLSX workbook, read in one pass with openpyxl's parts.

`openpyxl.load_workbook` reads too much before a size can be checked, and gives either a cell's
formula or its value, where both are needed.
"""

import datetime
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from openpyxl.reader.excel import ExcelReader
from openpyxl.styles.stylesheet import apply_stylesheet
from openpyxl.utils import range_boundaries
from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser

from corruweb.errors import InputError, suggestion
from corruweb.io import table_limits as limits
from corruweb.io.grids import PADDING, Cell, Grid

_MOST_TEXT_BYTES, _MOST_OTHER_BYTES = 50_000_000, 20_000_000
# Real parts pack by 10 to 30 times. The check starts at a size that is slow to read.
_TIGHTEST_PACKING, _SLOW_BYTES = 100, 5_000_000
_TRUE, _FALSE = ("1", "true"), ("0", "false")
_STALE = (
    "the workbook was saved without calculating its formulas, so their values may be out of "
    "date. Recalculate it in a spreadsheet, and save it."
)


class _Archive(zipfile.ZipFile):
    """Refuses to unpack a part that is larger than `most` bytes, or that is mere padding."""

    most = _MOST_OTHER_BYTES

    def open(self, name: Any, *args: Any, **options: Any) -> Any:
        part = self.getinfo(name)
        limits.require_few_bytes(f"{self.filename}, unpacked,", part.file_size, self.most)
        if part.file_size > max(_SLOW_BYTES, _TIGHTEST_PACKING * part.compress_size):
            raise InputError(
                f"{self.filename} is too large: {name} unpacks to {part.file_size / 1e6:,.0f} MB, "
                f"which is over {_TIGHTEST_PACKING} times its stored size. Save the table as CSV."
            )
        return super().open(name, *args, **options)


class _Parser(WorkSheetParser):  # type: ignore[misc]
    def parse_cell(self, element: Any) -> dict[str, Any]:
        cell: dict[str, Any] = super().parse_cell(element)
        cell["formula"] = element.find(FORMULA_TAG)
        return cell


def read_worksheets(path: Path, sheet: str | None) -> list[Grid]:
    """The sheet of that name, or else every visible one."""
    with _as_input_error(path), _Archive(path) as archive:
        with path.open("rb") as file:
            book = ExcelReader(file, read_only=True, keep_links=False)
        book.archive = archive
        book.read_manifest()
        book.read_workbook()
        apply_stylesheet(archive, book.wb)
        stale = _is_stale(archive.read(book.parser.workbook_part_name))
        parts = _chosen_parts(book, sheet, path)
        archive.most = limits.MOST_BYTES
        _require_small(archive, parts, path)
        archive.most = _MOST_TEXT_BYTES
        book.read_strings()
        archive.most = limits.MOST_BYTES
        return [_grid(book, name, part, stale, path) for name, part in parts.items()]


@contextmanager
def _as_input_error(path: Path) -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except InputError:
        raise
    except Exception as error:  # openpyxl passes on whatever its zip and XML readers raise.
        raise InputError(
            f"{path} cannot be read as a workbook ({error}). Save it again as .xlsx or as CSV."
        ) from None


def _is_stale(workbook_xml: bytes) -> bool:
    """Whether the file says that its formulas await calculation. openpyxl says so of any file."""
    settings = ElementTree.fromstring(workbook_xml).find("{*}calcPr")
    return settings is not None and (
        settings.get("fullCalcOnLoad") in _TRUE
        or settings.get("calcCompleted") in _FALSE
        or (settings.get("calcMode") == "manual" and settings.get("calcOnSave") in _FALSE)
    )


def _chosen_parts(book: Any, wanted: str | None, path: Path) -> dict[str, str]:
    """The file inside the archive for each sheet's name."""
    sheets = [
        (sheet.name, sheet.state, link.target)
        for sheet, link in book.parser.find_sheets()
        if link.target in book.valid_files and "chartsheet" not in link.Type
    ]
    parts = {name: part for name, _, part in sheets}
    if not parts:
        raise InputError(f"{path} has no worksheet. Save it again as .xlsx or as CSV.")
    if wanted is None:
        return {name: part for name, state, part in sheets if state == "visible"} or parts
    for name, part in parts.items():
        if name.strip().lower() == wanted.strip().lower():
            return {name: part}
    raise InputError(f"{path} has no sheet {wanted}. {suggestion(wanted, parts)}")


def _require_small(archive: _Archive, parts: dict[str, str], path: Path) -> None:
    try:
        size = sum(archive.getinfo(part).file_size for part in parts.values())
        limits.require_few_bytes(f"{path}, unpacked,", size)
        for name, part in parts.items():
            with archive.open(part) as xml:
                limits.require_small_table(f"{path}, sheet {name},", limits.worksheet_widths(xml))
    except InputError as error:
        other = " If the cases are on a smaller sheet, name it with --sheet." * (len(parts) > 1)
        raise InputError(f"{error}{other}") from None


def _grid(book: Any, name: str, part: str, stale: bool, path: Path) -> Grid:
    lines: list[list[Cell]] = []
    arrays, cells, doubtful = [], 0, False
    with book.archive.open(part) as xml:
        parser = _Parser(
            xml,
            book.shared_strings,
            data_only=True,
            epoch=book.wb.epoch,
            date_formats=book.wb._date_formats,
            timedelta_formats=book.wb._timedelta_formats,
        )
        for row, found in parser.parse():
            for cell in found:
                value, formula = _value(cell["value"]), cell["formula"]
                if formula is not None and _is_uncalculated(cell, stale):
                    value = f"={formula.text or '…'}"
                    if formula.get("t") == "array":
                        arrays.append((formula.get("ref"), value))
                elif formula is not None:
                    doubtful = stale
                if value != "":
                    cells += _put(lines, row, cell["column"], value)
            if flaw := _past_limit(lines, row, cells):
                raise InputError(f"{path}, sheet {name}, {flaw}")
    for area, text in arrays:  # Only an array formula's first cell holds the formula.
        _fill(lines, range_boundaries(area), text)
    for merged in parser.merged_cells.mergeCell if parser.merged_cells else ():
        column, top, _, bottom = merged.bounds
        if top <= len(lines) and column <= len(lines[top - 1]):
            _fill(lines, (column, top, column, bottom), lines[top - 1][column - 1])
    return Grid(lines, name=name, warning=_STALE if doubtful else "")


def _is_uncalculated(cell: dict[str, Any], stale: bool) -> bool:
    """A script stores nothing, or 0, as a formula's value. A spreadsheet may store empty text."""
    if stale:
        return not cell["value"] or cell["value"] == "0" or cell["data_type"] == "d"
    return cell["value"] is None and cell["data_type"] not in ("str", "s")


def _value(value: Any) -> Cell:
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return value
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return value.date().isoformat()
    return "" if value is None else str(value).strip(PADDING)


def _put(lines: list[list[Cell]], row: int, column: int, value: Cell) -> int:
    """Returns how many cells the row grew by."""
    if not 0 < row <= limits.MOST_LINES:
        raise ValueError(f"it has a row {row}")
    while len(lines) < row:
        lines.append([])
    line = lines[row - 1]
    growth = max(column - len(line), 0)
    line += [""] * growth
    line[column - 1] = value
    return growth


def _past_limit(lines: list[list[Cell]], row: int, cells: int) -> str:
    """The count of values leaves out the gaps between them."""
    if 0 < row <= len(lines) and len(lines[row - 1]) > limits.MOST_COLUMNS:
        return f"row {row}, {limits.TOO_WIDE}"
    return limits.TOO_MANY_CELLS if cells > limits.MOST_CELLS else ""


def _fill(lines: list[list[Cell]], area: tuple[int, int, int, int], value: Cell) -> None:
    """Rows that hold nothing else stay empty."""
    left, top, right, end = area
    for row, line in enumerate(lines[top - 1 : end], top):
        for column in range(left, min(right, limits.MOST_COLUMNS) + 1) if line else ():
            _put(lines, row, column, value)
