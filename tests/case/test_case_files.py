"""A case file, however it was saved, reads like a clean one."""

import codecs
from dataclasses import replace

import pytest

from corruweb import Case, InputError, Supports, Web, load_case

TEXT = """# Höhe in mm, Winkel in °
title = "Brücke Süd – Feld 2"

[web]
preset = "1600"
height = 6000
thickness = 20.5

[supports]
juncture = "clamped"
"""
CASE = Case(
    web=Web(preset="1600", height=6000, thickness=20.5),
    supports=Supports(juncture="clamped"),
    title="Brücke Süd – Feld 2",
)
SAVED = {
    "clean": TEXT.encode(),
    "byte-order mark": TEXT.encode("utf-8-sig"),
    "UTF-16": TEXT.encode("utf-16"),
    "UTF-16 big-endian": codecs.BOM_UTF16_BE + TEXT.encode("utf-16-be"),
    "UTF-16 with no mark": TEXT.encode("utf-16-le"),
    "Windows code page": TEXT.encode("cp1252"),
    "CRLF": TEXT.replace("\n", "\r\n").encode(),
    "Notepad's Unicode": TEXT.replace("\n", "\r\n").encode("utf-16"),
    "curly quotes": TEXT.replace('"clamped"', "“clamped”").encode(),
    "no-break spaces": TEXT.replace(" = ", "\u00a0=\u00a0").encode(),
    "a preset as a number": TEXT.replace('"1600"', "1600").encode(),
    "copied with its code fence": f"```toml\n{TEXT}```\n".encode(),
    "full-width letters": TEXT.replace("clamped", "ｃｌａｍｐｅｄ").encode(),
    "the format as text": f'format = "1"\n{TEXT}'.encode(),
    "a capital letter": TEXT.replace("clamped", "Clamped").encode(),
}


@pytest.mark.parametrize("data", SAVED.values(), ids=SAVED)
def test_it_reads_like_a_clean_file(tmp_path, data):
    (tmp_path / "case.toml").write_bytes(data)
    assert load_case(tmp_path / "case.toml") == CASE


@pytest.mark.parametrize(
    ("title", "code_page"), [("Мост через реку", "cp1251"), ("波形鋼板ウェブの構造表", "cp932")]
)
def test_a_title_in_another_code_page_is_read(tmp_path, title, code_page):
    text = f'title = "{title}"\n' + TEXT[TEXT.index("[web]") :]
    (tmp_path / "case.toml").write_bytes(text.encode(code_page))
    assert load_case(tmp_path / "case.toml") == replace(CASE, title=title)


@pytest.mark.parametrize(
    ("line", "advice"),
    [
        ("thickness = 20,5,1", "decimal point"),
        ("thickness = [20 mm, 2 cm]", 'in quotes, as in "2.4 m"'),
        ("thickness = [.5]", "a digit on each side"),
        ("thickness = 20\nthickness = 21", "once"),
        ("thickness = 20\nprofile = trapezoidal", "quotes"),
    ],
)
def test_broken_toml_shows_the_line_and_the_fix(tmp_path, line, advice):
    path = tmp_path / "case.toml"
    path.write_text(TEXT.replace("thickness = 20.5", line), encoding="utf-8")
    with pytest.raises(InputError, match=advice) as caught:
        load_case(path)
    assert line.splitlines()[-1] in str(caught.value)


def test_what_is_no_case_file_is_named(tmp_path):
    (tmp_path / "book.toml").write_bytes(b"PK\x03\x04\x14\0\0\0" + bytes(range(256)))
    for name, reason in [("no.toml", "not exist"), ("book.toml", "not a text"), ("", "be read")]:
        with pytest.raises(InputError, match=reason):
            load_case(tmp_path / name)


def test_a_table_or_a_study_is_sent_to_sweep(tmp_path):
    (tmp_path / "cases.csv").write_text("height,thickness\n6000,20\n")
    (tmp_path / "study.toml").write_text(TEXT + "[grid]\nheight = [4000, 5000]\n", "utf-8")
    for name in ("cases.csv", "study.toml"):
        with pytest.raises(InputError, match="corruweb sweep"):
            load_case(tmp_path / name)


def test_a_resolved_case_reads_back():
    data = CASE.to_dict()
    assert (data["web"]["flat_width"], data["web"]["waves"]) == (430, 12)
    assert Case.from_dict(data) == CASE.resolved()
    assert Case.from_dict(data | {"title": None}).title == ""
