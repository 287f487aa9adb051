"""A file's cells as a grid, and the grids of a text file: one for each way to split it."""

import csv
import io
import re
from pathlib import Path
from typing import NamedTuple

from corruweb.io.decoding import decoded, open_roughly
from corruweb.io.table_limits import DELIMITERS, require_small_table, text_widths

Cell = str | float

PADDING = " \t\n\u00a0\u202f\u2009\u3000\u200b\u200e\u200f\ufeff"
_GUARDED = re.compile(r"'(?=[=+\-@])")
_FORCED_TEXT = re.compile(r'="([^"]*)"')


class Grid(NamedTuple):
    """`flaw` says why the lines cannot be trusted, and `warning` why they may be doubted."""

    lines: list[list[Cell]]
    delimiter: str = ""
    name: str = ""
    flaw: str = ""
    warning: str = ""


def read_splittings(path: Path, encoding: str | None) -> list[Grid]:
    with open_roughly(path) as file:
        require_small_table(path, text_widths(file))
    text, guess = decoded(path, encoding)
    marks = [mark for mark in DELIMITERS if mark in text or mark in ",;"]
    if declared := re.match(r'"?sep=([^"\n])"?[,;\t]*\n', text, re.IGNORECASE):
        text, marks = text[declared.end() - 1 :], [declared[1]]
    warning = guess and f"{guess} If that is wrong, name the encoding, as in --encoding cp1250."
    return [_split(text, mark)._replace(warning=warning) for mark in marks]


def _split(text: str, delimiter: str) -> Grid:
    lines: list[list[Cell]] = []
    # A quote left open swallows every later line into one cell, and this last line with them.
    source = io.StringIO(text + "\nend")
    reader = csv.reader(source, delimiter=delimiter, skipinitialspace=delimiter != " ")
    flaw = 'a quotation mark (") is never closed. Close or remove it.'
    try:
        for cells in reader:
            lines.append([_text(cell) for cell in cells] if any(cells) else [])
    except csv.Error:
        lines.append([])
        flaw = f"a cell is longer than {csv.field_size_limit():,} characters, or {flaw}"
    if lines.pop() == ["end"]:
        return Grid(lines, delimiter)
    return Grid(lines, delimiter, flaw=f"row {len(lines) + 1}: {flaw}")


def _text(cell: str) -> str:
    cell = cell.strip(PADDING)
    if cell.startswith("'") and _GUARDED.match(cell):
        return cell[1:]
    forced = cell.startswith('="') and _FORCED_TEXT.fullmatch(cell)
    return forced[1] if forced else cell
