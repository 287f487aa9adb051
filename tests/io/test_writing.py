import csv
import io

import openpyxl

from corruweb.io.sheet import read_sheet
from corruweb.io.spreadsheets import csv_bytes, xlsx_bytes

HEADER = ["name", "=title", "c", "d", "e", "f"]
ROW = ["=1+1", "+A1", "-x", "@SUM(A1)", -2.5, 'τ, "quoted"\nand a second line']


def test_text_stays_text_in_csv_and_negative_numbers_stay_numbers():
    text = csv_bytes(HEADER, [ROW, ["-3.5"]]).decode("utf-8-sig")
    header, row, last = csv.reader(io.StringIO(text))
    assert header[1] == "'=title"
    assert row == ["'=1+1", "'+A1", "'-x", "'@SUM(A1)", "-2.5", ROW[5]]
    assert last == ["-3.5"]


def test_text_stays_text_in_a_workbook():
    book = openpyxl.load_workbook(io.BytesIO(xlsx_bytes({"a": (HEADER, [ROW, ["bell\a"]])})))
    header, row, last = book["a"].iter_rows()
    assert [cell.value for cell in row] == ROW
    assert [cell.data_type for cell in (header[1], *row)] == list("sssssns")
    assert last[0].value == "bell "


def test_what_is_written_reads_back(tmp_path):
    for content in (csv_bytes(HEADER, [ROW]), xlsx_bytes({"a": (HEADER, [ROW])})):
        (tmp_path / "table").write_bytes(content)
        sheet = read_sheet(tmp_path / "table", known="name".__eq__)
        assert list(sheet.header) == HEADER
        assert list(map(str, sheet.rows[0].cells)) == list(map(str, ROW))
