"""Uncalculated formulas, encodings and the limits on a table's size."""

import pytest

import corruweb
from corruweb import InputError
from corruweb.io import decoding, grids
from tests.studies.helper import planned, written
from tests.studies.workbooks import SHEET, edited, packed, parts_of

HEADER = ["preset", "height", "thickness", "flange_width", "flange_thickness", "shear_span"]
GIRDER = ["he", 600, 3, 150, 15, 600]
PANELS = "preset,height,thickness\n"


def tapers(folder, stored, settings=b'fullCalcOnLoad="1"', formula=b"<f>G2+5</f>"):
    parts = parts_of([*HEADER, "taper_angle"], [*GIRDER, 5], [*GIRDER, "=G2+5"], [*GIRDER, 0])
    parts = edited(parts, SHEET, rb"<f>.*?</c>", formula + b"<v>%b</v></c>" % stored)
    parts = edited(parts, "xl/workbook.xml", b'fullCalcOnLoad="1"', settings)
    plan = planned(written(folder, "cases.xlsx", packed(parts)))
    return plan, [entry.case and entry.case.girder.taper_angle for entry in plan.entries]


@pytest.mark.parametrize("stored", [b"0", b""])
@pytest.mark.parametrize("settings", [b'fullCalcOnLoad="1"', b'calcMode="manual" calcOnSave="0"'])
def test_a_formula_that_a_script_left_uncalculated_is_named(tmp_path, stored, settings):
    plan, angles = tapers(tmp_path, stored, settings)
    assert angles == [5, None, 0]
    assert plan.mistakes()[0].startswith('row 3, column "taper_angle": the cell is an uncalculated')


def test_an_uncalculated_array_formula_covers_all_its_cells(tmp_path):
    formula = b'<f t="array" ref="G3:G4">B3:B4/100</f>'
    assert tapers(tmp_path, b"0", formula=formula)[1] == [5, None, None]


def test_a_calculated_formula_is_read_even_if_it_gives_zero(tmp_path):
    plan, angles = tapers(tmp_path, b"0", settings=b"")
    assert (angles, plan.warnings) == ([5, 0, 0], [])


def test_a_value_that_a_script_stored_is_read_with_a_warning(tmp_path):
    plan, angles = tapers(tmp_path, b"10")
    assert angles == [5, 10, 0]
    assert "may be out of date" in plan.warnings[0]


def test_fit_names_an_uncalculated_result(tmp_path):
    parts = parts_of([*HEADER[:3], "tau_cr_mpa"], [*GIRDER[:3], "=2*300"])
    with pytest.raises(InputError, match=r'row 2, column "tau_cr_mpa": .* uncalculated'):
        corruweb.fit(written(tmp_path, "r.xlsx", packed(parts)))


def named(folder, name, **options):
    plan = planned(
        written(folder, "c.csv", b"Name," + PANELS.encode() + name + b",1600,2400,12\n"), **options
    )
    return plan.entries[0].extras[0], plan.warnings[0]


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("일선대교", "cp949"),
        ("파형 강판 복부 거더", "cp949"),
        ("서울 한강 교량 A1 경간", "cp949"),
        ("鄄城黄河公路大桥", "gbk"),
        ("波形钢腹板", "gbk"),
        ("Мост через реку", "cp1251"),
        ("Brücke Größe", "cp1252"),
    ],
)
def test_a_guessed_code_page_keeps_the_text_and_says_so(tmp_path, text, encoding):
    name, warning = named(tmp_path, text.encode(encoding))
    assert name == text
    assert "guessed" in warning


@pytest.mark.parametrize(("text", "encoding"), [("Łódź", "cp1250"), ("波形鋼腹板", "big5")])
def test_an_encoding_can_be_named(tmp_path, text, encoding):
    assert "--encoding" in named(tmp_path, text.encode(encoding))[1]
    name, warning = named(tmp_path, text.encode(encoding), encoding=encoding)
    assert (name, warning) == (text, "carried along unread: Name.")


@pytest.mark.parametrize(
    ("encoding", "message"),
    [("utf-8", "line 2, is not utf-8"), ("klingon", "not an encoding"), ("hex", "not an encoding")],
)
def test_a_wrong_encoding_says_so(tmp_path, encoding, message):
    with pytest.raises(InputError, match=message):
        named(tmp_path, b"Re\xeb", encoding=encoding)


def with_rows(xml):
    return packed(edited(parts_of(HEADER[:3]), SHEET, b"</sheetData>", xml + b"</sheetData>"))


TOO_LARGE = {
    "rows": (lambda: PANELS + "1600,2400,12\n" * 200_001, "at most 200,000 cases"),
    "columns": (lambda: "height" + ",x" * 1_000_000, "more than 2,000 columns"),
    "workbook columns": (
        lambda: with_rows(b'<row r="2"><c r="XFD2"><v>1</v></c></row>'),
        "more than 2,000 columns",
    ),
}


@pytest.mark.parametrize("kind", TOO_LARGE)
def test_a_table_past_a_limit_is_refused(tmp_path, kind):
    content, message = TOO_LARGE[kind]
    path = written(tmp_path, "cases", content())
    for read in (planned, corruweb.fit):
        with pytest.raises(InputError, match=message):
            read(path)


def test_a_long_workbook_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr("corruweb.io.grids.MOST_CASES", 2000)
    rows = b"".join(b'<row r="%d"><c><v>1</v></c></row>' % n for n in range(2, 2003))
    for read in (planned, corruweb.fit):
        with pytest.raises(InputError, match="at most 2,000 cases"):
            read(written(tmp_path, "cases", with_rows(rows)))


def test_a_workbook_is_refused_by_its_unpacked_size(tmp_path, monkeypatch):
    monkeypatch.setattr("corruweb.io.workbook.MOST_BYTES", 1_000_000)
    with pytest.raises(InputError, match="too large when unpacked"):
        planned(written(tmp_path, "cases.xlsx", with_rows(b"<row/>" * 200_000)))


def test_a_huge_file_is_refused_by_its_size(tmp_path):
    with (tmp_path / "cases.csv").open("wb") as file:
        file.truncate(decoding.MOST_BYTES + 1)
    with pytest.raises(InputError, match="the limit is 250 MB"):
        planned(tmp_path / "cases.csv")


def test_empty_rows_and_line_breaks_in_a_cell_do_not_count(tmp_path, monkeypatch):
    monkeypatch.setattr(grids, "MOST_CASES", 3)
    text = f"note,{PANELS}" + ('"two\nlines",1600,2400,12' + "," * 5000 + "\n,,,\n\n") * 3
    assert len(planned(written(tmp_path, "cases.csv", text)).entries) == 3
    with pytest.raises(InputError, match="at most 3 cases"):
        planned(written(tmp_path, "cases.csv", text + ",1600,2400,12\n"))


def test_a_table_times_a_grid_is_counted(tmp_path):
    written(tmp_path, "cases.csv", "preset,thickness\n" + "1600,12\n" * 300)
    text = 'cases = "cases.csv"\n[grid]\nheight = { from = 2000, to = 3000, count = 1000 }\n'
    with pytest.raises(InputError, match="300000 cases"):
        planned(written(tmp_path, "study.toml", text))


@pytest.mark.parametrize(
    "line",
    ["height = " + "[" * 5000 + "]" * 5000, "web." * 5000 + "height = [1]"],
    ids=["list", "key"],
)
def test_a_deeply_nested_study_gets_one_line(tmp_path, line):
    with pytest.raises(InputError, match=r"^.*nested too deeply.*$"):
        planned(written(tmp_path, "study.toml", f"[grid]\n{line}\n"))
