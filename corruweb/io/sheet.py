"""The header and the rows of a table, found among titles, notes and empty lines."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from corruweb.errors import InputError
from corruweb.io.grids import Cell, Grid, read_splittings
from corruweb.io.table_limits import MOST_COLUMNS, TOO_WIDE
from corruweb.io.units import is_unit

_HEADER_WITHIN = 50
_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


class Row(NamedTuple):
    """`number` is the row as a spreadsheet shows it, and `cells` is as long as the header.

    `surplus` counts the cells that the line had beyond the header's, or lacked if negative.
    `padded` marks a line that is longer than the header and than other lines, by empty cells.
    """

    number: int
    cells: tuple[Cell, ...]
    surplus: int = 0
    padded: bool = False


@dataclass(frozen=True)
class Sheet:
    """`delimiter` is empty for a workbook. An empty cell is "", and text is trimmed."""

    header: tuple[str, ...]
    rows: tuple[Row, ...]
    delimiter: str
    warnings: tuple[str, ...] = ()


def read_sheet(
    path: Path,
    *,
    known: Callable[[str], bool],
    sheet: str | None = None,
    encoding: str | None = None,
) -> Sheet:
    """The table whose header has the most `known` names. `sheet` picks a workbook's sheet."""
    grids = _grids(path, sheet, encoding)
    found = [(*_header_line(grid, known), grid) for grid in grids]
    score, line, grid = max(found, key=_plausibility)
    rivals = [other.name for count, _, other in found if other.name and 2 * count > score]
    if len(rivals) > 1:
        raise InputError(
            f"{path} has a table on several sheets: {', '.join(rivals)}. Choose one with --sheet."
        )
    if not any(any(map(_filled, cells)) for cells in grid.lines):
        raise InputError(f"{path} is empty. Give a header row, and a row for each case.")
    if not score:
        raise InputError(
            f"{path} has no header row with known column names. Name the columns as the keys "
            "of a case file: flat_width, height, thickness and so on. Or say what each one is, "
            'as in --column "Steghöhe=height".'
        )
    if grid.flaw:
        raise InputError(f"{path}, {grid.flaw}")
    if sum(map(_filled, grid.lines[line])) > MOST_COLUMNS:
        raise InputError(f"{path} {TOO_WIDE}")
    return _table_at(grid, line)


def _grids(path: Path, sheet: str | None, encoding: str | None) -> list[Grid]:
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
    if signature == _ZIP:
        from corruweb.io.workbook import read_worksheets

        return read_worksheets(path, sheet)
    grids = read_splittings(path, encoding)
    if sheet is not None:
        raise InputError(f"{path} is not a workbook, so it has no sheets. Leave out --sheet.")
    return grids


def _plausibility(candidate: tuple[int, int, Grid]) -> tuple[int, int]:
    """In a table of one column, only the rows can show that a comma is no delimiter."""
    score, line, grid = candidate
    return score, -sum(len(cells) > len(grid.lines[line]) for cells in grid.lines)


def _header_line(grid: Grid, known: Callable[[str], bool]) -> tuple[int, int]:
    """The best line's count of known names, and its index."""
    lines = ((index, cells) for index, cells in enumerate(grid.lines) if any(map(_filled, cells)))
    scores = [
        (sum(isinstance(cell, str) and known(cell) for cell in filter(_filled, cells)), index)
        for index, cells in islice(lines, _HEADER_WITHIN)
    ]
    # A title above the table may be a known name too, but it stands alone.
    return max(scores, key=lambda s: (s[0], any(grid.lines[s[1]][1:])), default=(0, 0))


def _table_at(grid: Grid, line: int) -> Sheet:
    titles = grid.lines[line]
    body = [
        (number, cells)
        for number, cells in enumerate(grid.lines[line + 1 :], line + 2)
        if any(map(_filled, cells)) and cells != titles and not _is_comment(cells)
    ]
    names = [" ".join(str(title).split()) for title in titles]
    if not grid.delimiter:
        names += [""] * (max((len(cells) for _, cells in body), default=0) - len(names))
    if body and (units := _units_row(body[0][1], titles)):
        del body[0]
        names = [_with_unit(name, units.get(i, "")) for i, name in enumerate(names)]
    width = max(index for index, name in enumerate(names, 1) if name)
    used = [
        index
        for index, name in enumerate(names)
        if name or any(index < len(cells) and _filled(cells[index]) for _, cells in body)
    ]
    rows, usual = [], max(min((len(cells) for _, cells in body), default=0), len(titles))
    for number, cells in body:
        spilled = any(map(_filled, cells[len(names) :]))
        surplus = len(cells) - len(names) if spilled else min(len(cells) - width, 0)
        kept = tuple(cells[index] if index < len(cells) else "" for index in used)
        padded = len(cells) > usual
        rows.append(Row(number, kept, surplus, padded) if grid.delimiter else Row(number, kept))
    header = tuple(names[index] or f"column {index + 1}" for index in used)
    return Sheet(header, tuple(rows), grid.delimiter, (grid.warning,) if grid.warning else ())


def _units_row(cells: list[Cell], titles: list[Cell]) -> dict[int, str]:
    """Each column's unit, if the line under the header holds nothing else."""
    units = {i: str(c).strip("()[]") for i, c in enumerate(cells) if _filled(c) and c not in titles}
    return units if all(map(is_unit, units.values())) else {}


def _with_unit(name: str, unit: str) -> str:
    repeated = re.search(rf"[\s_(\[]{re.escape(unit)}[)\]]?$", name)
    return f"{name} ({unit})" if unit and not repeated else name


def _filled(cell: Cell) -> bool:
    return cell != ""


def _is_comment(cells: list[Cell]) -> bool:
    first = str(cells[0])
    marked = first.startswith("```") or (first.startswith("#") and " " in first)
    return marked and not any(map(_filled, cells[1:]))
