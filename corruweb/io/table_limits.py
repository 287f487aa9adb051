"""The limits on a table's size, checked on a stream so that a huge file is refused at once."""

import re
from collections.abc import Iterable, Iterator
from functools import partial
from typing import IO

from corruweb.errors import InputError

MOST_CASES = 200_000
MOST_COLUMNS = 2_000
# These two leave room for the results of the largest sweep.
MOST_CELLS = 25_000_000
MOST_BYTES = 250_000_000
MOST_LINES = 2**21  # Twice a spreadsheet's rows, all of which it may save though they are empty.
DELIMITERS = ",;\t|"

_LONGEST_ROW, _MOST_LINES_IN_A_CELL = 4_000_000, 1000
_EMPTY = DELIMITERS + ' "\n'
_QUOTED = re.compile(r'"[^"]*"')
_OPEN_QUOTE = re.compile(rf'(^|[{DELIMITERS}]) *"([^"]|"")*+$')
_ROW_TAG = re.compile(rb"row(?<=[<:]row)[ >/]")
_LAST_TAG = re.compile(rb"</(\w+:)?sheetData>")

TOO_WIDE = f"has more than {MOST_COLUMNS:,} columns. Keep only the table, with a case on each row."
TOO_MANY_CELLS = f"has more than {MOST_CELLS:,} cells. Remove columns, or split it."
TOO_MANY_LINES = f"runs past row {MOST_LINES:,}. Delete its empty rows."
_TOO_LONG = (
    f"has more than {MOST_CASES:,} rows under its header, and a table takes at most "
    f"{MOST_CASES:,} cases. Split it, or use fewer cases."
)


def require_few_bytes(name: object, size: int, most: int = MOST_BYTES) -> None:
    if size > most:
        raise InputError(
            f"{name} is too large: {size / 1e6:,.1f} MB, and the limit is {most / 1e6:g} MB. "
            "Split it, or remove what is not needed."
        )


def require_small_table(name: object, widths: Iterable[int]) -> None:
    """`widths` has each row's number of cells, and 0 for an empty row."""
    rows = cells = 0
    for line, width in enumerate(widths):
        if width:
            rows, cells = rows + 1, cells + width
            if width > MOST_COLUMNS:
                raise InputError(f"{name} {TOO_WIDE}")
            if rows > MOST_CASES + 1:
                raise InputError(f"{name} {_TOO_LONG}")
            if cells > MOST_CELLS:
                raise InputError(f"{name} {TOO_MANY_CELLS}")
        elif line > MOST_LINES:
            raise InputError(f"{name} {TOO_MANY_LINES}")


def text_widths(file: IO[str]) -> Iterator[int]:
    """The delimiter is not known yet, so each line is measured by its commonest one."""
    in_quotes = 0  # How many more lines an open quotation mark may cover.
    for line in iter(partial(file.readline, _LONGEST_ROW), ""):
        odd = '"' in line and line.count('"') % 2 == 1
        if len(line) == _LONGEST_ROW:
            yield _LONGEST_ROW
        elif in_quotes:
            in_quotes = 0 if odd else in_quotes - 1
            yield 0
        else:
            in_quotes = _MOST_LINES_IN_A_CELL if odd and _OPEN_QUOTE.search(line) else 0
            width = _width(line)
            yield width if width <= MOST_COLUMNS else _width(_QUOTED.sub("x", line))


def _width(line: str) -> int:
    if not (line := line.rstrip(_EMPTY)):
        return 0
    return 1 + max([line.count(mark) for mark in DELIMITERS if mark in line], default=0)


def worksheet_widths(xml: IO[bytes]) -> Iterator[int]:
    """Counts the tags that hold values, which is far quicker than parsing them."""
    rest = b""
    while chunk := xml.read(2**20):
        *rows, rest = _ROW_TAG.split(rest + chunk)
        yield from map(_values_in, rows)
        if end := _LAST_TAG.search(rest):
            rest = rest[: end.start()]  # Merged cells and formats follow, and are no row.
            break
        if len(rest) > _LONGEST_ROW:
            yield _LONGEST_ROW
    yield _values_in(rest)


def _values_in(row: bytes) -> int:
    return (row.count(b"v>") + row.count(b"is>")) // 2
