"""Tables for a spreadsheet to open, in which text stays text and numbers stay numbers."""

import csv
import io
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

Rows = Iterable[Sequence[Any]]

_SIGNED_NUMBER = re.compile(r"[-+](\d+\.?\d*|\.\d+)([eE][-+]?\d+)?")
_FORMULA_STARTS = ("=", "+", "-", "@")
_WIDEST_COLUMN = 40


def csv_bytes(header: Sequence[str], rows: Rows) -> bytes:
    """UTF-8, with the byte-order mark that Excel needs only if some text is not ASCII."""
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(map(_csv_cell, header))
    writer.writerows(map(_csv_cell, row) for row in rows)
    content = text.getvalue()
    return content.encode("ascii" if content.isascii() else "utf-8-sig", errors="replace")


def _csv_cell(value: Any) -> Any:
    if isinstance(value, float):
        return repr(float(value)).removesuffix(".0")
    if isinstance(value, str) and value.lstrip().startswith(_FORMULA_STARTS):
        return value if _SIGNED_NUMBER.fullmatch(value) else f"'{value}"
    return value


def xlsx_bytes(sheets: Mapping[str, tuple[Sequence[str], Rows]]) -> bytes:
    """A workbook with a header and rows on each named sheet."""
    from openpyxl import Workbook
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    book, file = Workbook(write_only=True), io.BytesIO()
    for name, (header, rows) in sheets.items():
        sheet = book.create_sheet(name)
        sheet.freeze_panes = "A2"
        titles = [_text_cell(sheet, title) for title in header]
        for index, title in enumerate(titles, 1):
            title.font = Font(bold=True)
            width = min(max(len(title.value) + 3, 13), _WIDEST_COLUMN)
            sheet.column_dimensions[get_column_letter(index)].width = width
        sheet.append(titles)
        for row in rows:
            sheet.append([_text_cell(sheet, v) if v and isinstance(v, str) else v for v in row])
    book.save(file)
    return file.getvalue()


def _text_cell(sheet: Any, text: str) -> Any:
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE, WriteOnlyCell

    cell = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub(" ", text))
    cell.data_type = "s"
    if text.startswith(_FORMULA_STARTS):
        cell.quotePrefix = True  # It stays text when someone edits the cell, too.
    return cell


def data_frame(rows: Iterable[Mapping[str, Any]]) -> Any:
    try:
        import pandas
    except ImportError:
        raise ImportError("to_frame() needs pandas. Run: python -m pip install pandas") from None
    return pandas.DataFrame(list(rows))
