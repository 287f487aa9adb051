import pytest

from corruweb import load_case

CASE = 'title = "{}"\n[web]\npreset = "1600"\nheight = 6000\nthickness = 20\n'


@pytest.mark.parametrize(
    ("title", "encoding"),
    [
        ("Brücke über die Elbe, Größe 2", "cp1252"),
        ("Мост через реку, стенка балки", "cp1251"),
        ("波形钢腹板组合箱梁桥的剪切屈曲分析", "gbk"),
        ("波形鋼板ウェブの性能を表す", "cp932"),  # two of these end in the byte of a backslash
    ],
)
def test_a_title_in_a_windows_code_page_is_kept(tmp_path, title, encoding):
    path = tmp_path / "case.toml"
    path.write_bytes(CASE.format(title).encode(encoding))
    case = load_case(path)
    assert (case.title, case.web.height) == (title, 6000)


def test_a_stray_byte_does_not_garble_utf_8(tmp_path):
    path = tmp_path / "case.toml"
    path.write_bytes(CASE.format("Мост через реку").encode() + b"# 37\xb0\n")
    assert load_case(path).title == "Мост через реку"
