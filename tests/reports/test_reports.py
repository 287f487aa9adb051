import json
from dataclasses import replace

import pytest

import corruweb
from corruweb.analyses.buckling.report import case_report
from corruweb.io.plot_style import blank_figure, figure_bytes
from corruweb.studies.report.page import study_report
from tests.reports.browser import check_in_browser
from tests.reports.pages import text_in
from tests.reports.synthetic import panels, saved

WEB = {"preset": "tohamy-150", "height": 500, "thickness": 2}


def text_of(report):
    return text_in(report.read_text(encoding="utf-8"))


def figures(report):
    return {path.stem for path in (report.parent / "figures").glob("*.svg")}


def test_a_panels_report(tmp_path):
    case = {"title": "Pier <3>", "web": {**WEB, "waves": 1}, "material": {"yield_strength": 355}}
    result = corruweb.buckle(corruweb.Case.from_dict(case), modes=2)
    result = replace(result, warnings=("a < b",), error_estimate=0.00123)
    picture = figure_bytes(blank_figure(1, 1))
    report = case_report(result, [picture, picture]).write(tmp_path / "report.html")
    text = text_of(report)
    expected = ["Pier <3>", "a < b", "flat_width 150 mm", "mesh error 0.13 %", "Mode 2:"]
    expected += [f"τcr {result.tau_cr_mpa:.4g} MPa", *(item.label for item in result.formulas)]
    expected += [f"{level.unknowns:,} {level.tau_cr_mpa:#.6g}" for level in result.levels]
    assert [part for part in expected if part not in text] == []
    assert figures(report) == {"profile", "theory-against-fe"}
    assert "Pier <3>" in check_in_browser(report, tmp_path)


def test_a_girders_report_on_a_fixed_mesh(tmp_path):
    case = {
        "web": WEB,
        "girder": {"flange_width": 250, "flange_thickness": 20, "shear_span": 540},
        "stiffeners": [{"direction": "vertical", "width": 40, "thickness": 3}],
        "mesh": {"element": "mitc4", "per_fold": 2, "over_height": 6},
    }
    result = corruweb.buckle(corruweb.Case.from_dict(case))
    text = text_of(case_report(result).write(tmp_path / "report.html"))
    for part in ("shear_span 540 mm", "[[stiffeners]] 1", "Whole load", "the mesh is fixed"):
        assert part in text
    assert text.index("Yield was not checked") < text.index("Result")
    assert "yield_strength" in result.summary().partition("not checked")[2]
    assert figures(tmp_path / "report.html") >= {"girder-elevation", "girder-section"}


def test_a_small_study_lists_its_rows_and_failures_and_draws_curves(tmp_path):
    rows = [
        {**WEB, "height": h, "thickness": t, "status": "ok", "tau_cr_mpa": 1e5 * t / h}
        for h in (500, 1000)
        for t in (2, 3)
    ]
    rows[0] |= {"Bridge": "Dole", "warnings": "mind <this>", "error_estimate": 0.007}
    rows += [{**WEB, "status": "failed", "reason": f"needs {n} GB"} for n in (9, 12)]
    settings = {"title": "Trial", "varied": ["height", "thickness"], "solver": "0.1-abc"}
    settings["study"] = {"sample": [{"count": 4, "seed": 7}, {"count": 2}]}
    (tmp_path / "sweep.json").write_text(json.dumps(settings), encoding="utf-8")
    report = study_report(saved(tmp_path, rows)).write(tmp_path / "report.html")
    text = text_of(report)
    expected = ["Trial", "4 solved, 2 failed", "200.0 to 600.0 MPa", "0.1-abc", "5 1000 3 300.0"]
    expected += ["Rows 6, 7, as in row 6 – Failed: needs 9 GB", "Row 2 – mind <this>"]
    expected += ["Above the mesh's tolerance row 2", "Yi, simple 4", "2 Dole 500 2 400.0 400.0"]
    expected += ["height (mm) thickness (mm) τcr (MPa) Vcr (kN)", "5 1000 3 300.0 900.0"]
    expected += ["Vcr = τcr·t·h 400.0 to 900.0 kN", "Yield was not checked in any row"]
    expected += ["Easley, simple global easley_simple Easley (1975)", "whose mode is not known"]
    expected += ["count = 4, seed = 7; count = 2"]
    assert [part for part in expected if part not in text] == []
    assert figures(report) >= {"stress-against-height", "stress-against-thickness"}
    assert "Trial" in check_in_browser(report, tmp_path)


def test_a_large_study_stays_a_small_page(tmp_path):
    rows = panels(1500, noise=0.1, error_estimate=0.001, warnings="thick")
    report = study_report(saved(tmp_path, rows)).write(tmp_path / "report.html")
    assert "Rows 2, 3, 4, 5, 6 and 1,495 more – thick" in text_of(report)
    assert figures(report) >= {"stress-against-inputs", "error-estimates"}
    assert report.stat().st_size < 1.5e6


def test_a_collapse_study_is_compared_with_the_strength_formulas(tmp_path):
    rows = [
        {**WEB, "yield_strength": f, "tau_u_mpa": f / 3, "peak_shear_kn": f} for f in (240, 360)
    ]
    text = text_of(study_report(saved(tmp_path, rows)).write(tmp_path / "report.html"))
    assert "Collapse study" in text and "τu 80.00 to 120.0 MPa" in text
    assert "EN 1993-1-5 2" in text and "Vu = τu·t·h 80.00 to 120.0 kN" in text
    assert "easley" not in text and "elastic buckling stress" not in text


@pytest.mark.parametrize("status", ["failed", "pending"])
def test_a_study_with_nothing_solved_still_has_a_report(tmp_path, status):
    table = saved(tmp_path, panels(2, status=status, tau_cr_mpa=""))
    assert f"0 solved, 2 {status}" in text_of(study_report(table).write(tmp_path / "report.html"))
