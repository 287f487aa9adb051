import pytest

import corruweb
from tests.studies.helper import quick_study, written

pytestmark = pytest.mark.usefixtures("solved")


def test_the_report_lasts_as_long_as_its_table(tmp_path):
    out, page = tmp_path / "out", tmp_path / "out/report.html"
    corruweb.sweep(quick_study(tmp_path), out)
    assert "3 solved" in page.read_text(encoding="utf-8")
    edited, *figures = sorted(out.glob("figures/*"))
    edited.write_text("touched up for a paper")
    drawn = page.stat().st_mtime_ns
    corruweb.sweep(quick_study(tmp_path), out)
    assert page.stat().st_mtime_ns == drawn
    corruweb.sweep(quick_study(tmp_path, "[8]"), out, report=False)
    assert figures
    assert not page.exists()
    assert list(out.glob("figures/*")) == [edited]


def test_another_report_is_left_alone(tmp_path, capsys):
    page = written(tmp_path, "report.html", "mine")
    assert corruweb.sweep(quick_study(tmp_path), tmp_path).ok == 3
    assert page.read_text() == "mine"
    assert "is not this sweep's" in capsys.readouterr().err


def test_a_failed_report_costs_only_a_warning(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr("corruweb.studies.folder._report_files", lambda table: 1 / 0)
    assert corruweb.sweep(quick_study(tmp_path), tmp_path).ok == 3
    assert "the report failed" in capsys.readouterr().err
