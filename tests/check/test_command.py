"""`corruweb check`, its sheet, its refusals, and `sweep --analysis check`."""

import json

import pytest
from pytest import approx

import corruweb
from corruweb.analyses.check.sheet import sheet
from corruweb.cli.main import main
from corruweb.studies.results_table import results_table
from tests.check.girders import TRAPEZOID, girder, panel
from tests.cli.running import ROOT, run
from tests.studies.helper import planned, rows_in, written

ROOF = ROOT / "examples" / "roof-design.toml"
NEVER = ("openings", "welds", "stiffeners", "fatigue", "concrete")


def test_the_json_has_its_contract_and_a_failure_is_an_answer(capsys):
    status, out, _ = run(capsys, "check", ROOF, "--quick", "--json", "--flange-width", 120)
    found = json.loads(out)
    assert (status, found["verdict"], found["governing"]) == (0, "fails", "lateral_torsional")
    names = [one["name"] for one in found["checks"]]
    assert names == ["shear", "flange", "lateral_torsional", "patch", "deflection"]
    for one in found["checks"]:
        assert one["utilisation"] == approx(one["demand"] / one["resistance"])
        assert one["source"] and one["unit"] and 0 <= one["x_mm"] <= 12000
    assert found["utilisation"] == max(one["utilisation"] for one in found["checks"]) > 1
    assert all(word in " ".join(found["not_checked"]) for word in NEVER)
    assert run(capsys, "check", ROOF, "--quick", "--strict", "--flange-width", 120).status == 1
    status, out, _ = run(capsys, "check", ROOF, "--quick", "--strict")
    assert status == 0 and all(word in out for word in (*NEVER, "have not read"))


def test_a_girders_sheet_has_its_plots_and_every_step():
    result = corruweb.check(girder({"intensity": 50, "level": "top"}, span=1900), quick=True)
    document = sheet(result)
    page = document.fragment().replace("<wbr>", "")
    assert all(step.numbers in page for one in result.checks for step in one.steps)
    assert all(word in page for word in (*NEVER, "have not read the standard", "unconfirmed"))
    shear, *_ = document._figures["utilisation"][0].axes[-1].lines
    assert max(shear.get_ydata()) == approx(result.checks[0].utilisation)


def test_a_saved_check_keeps_a_title_as_text_and_opens_again(tmp_path):
    result = corruweb.check(panel(TRAPEZOID, 600, 2, 355).vary(title="<b>Hall</b>"), quick=True)
    result.save(tmp_path)
    page = (tmp_path / "report.html").read_text("utf-8")
    assert "<b>Hall" not in page and "&lt;b&gt;Hall" in page
    again = corruweb.check(corruweb.load_case(tmp_path / "check.json"), quick=True)
    assert again.utilisation == approx(result.utilisation)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"openings.1.x": 6000, "openings.1.y": 380, "openings.1.diameter": 200}, "1 opening"),
        ({"radius": 50000}, "curve in plan"),
        ({"end_stiffener_thickness": 0}, "bearing at x = 0, 12000"),
        ({"yield_strength": 690}, "f_y = 690 MPa"),
        ({"elastic_modulus": 70000}, "70000 MPa"),
    ],
)
def test_what_no_rule_covers_is_never_a_pass(keys, words):
    result = corruweb.check(girder({"intensity": 1, "level": "top"}, **keys), quick=True)
    assert result.verdict == "incomplete" and words in result.not_checked[0]


def test_a_top_flange_that_is_held_by_default_is_listed_as_not_checked():
    def listed(**keys):
        left_out = corruweb.check(girder({"intensity": 1}, **keys), quick=True).not_checked
        return any("lateral buckling of the top flange" in text for text in left_out)

    assert listed() and not listed(lateral_restraint="ends")


@pytest.mark.parametrize(
    ("design", "words"),
    [
        ({"shear_force": 14400}, "shear_force = 14400 looks like kN"),
        ({"haunch_moment": -293200, "haunch_slope": 0.1, "lever_arm": 5400}, "looks like kNm"),
        ({"haunch_moment": "300 kNm"}, "does nothing without haunch_slope"),
    ],
)
def test_a_design_force_that_was_probably_not_meant_is_doubted(design, words):
    result = corruweb.check(panel({"preset": "1600"}, 4900, 9, 355, **design), quick=True)
    (warning,) = result.warnings
    assert words in warning


@pytest.mark.parametrize(
    ("case", "words"),
    [
        (
            panel(TRAPEZOID, 600, 2, 355, haunch_moment=1e8, haunch_slope=0.1, lever_arm=0.7),
            "lever_arm = 0.7 mm is less than",
        ),
        (girder({"intensity": 1}, yield_strength=None), "yield_strength is missing"),
        (girder({"intensity": 1}, web={"profile": "flat"}), 'none for profile = "flat"'),
        (girder({"intensity": 1}, back_flat_width=100), "none for unequal flats"),
        (girder(load_type="uniform"), r"Remove \[load\], and give \[\[loads\]\]"),
        (girder({"intensity": 1}, shear_force=1e5), "shear_force is for a panel"),
        (panel(TRAPEZOID, 600, 2, 355, shear_force=None), "shear_force is missing"),
    ],
)
def test_what_cannot_be_checked_is_refused_with_the_fix(case, words):
    with pytest.raises(corruweb.InputError, match=words):
        corruweb.check(case)


TABLE = """\
Name,preset,hw (m),tw,fy,V_Ed (kN),utilisation
A,1600,3,12,355,5000,x
B,1600,3,12,355,9000,y
C,1600,3,12,355,,z
"""


def test_a_sweep_checks_each_station_and_reads_its_own_results(capsys, tmp_path):
    table, out = written(tmp_path, "stations.csv", TABLE), tmp_path / "out"
    status, said, _ = run(
        capsys, "sweep", table, "--analysis", "quick-check", "--out", out, "--jobs", 1
    )
    rows = rows_in(out / "results.csv")
    expected = corruweb.check(panel({"preset": "1600"}, 3000, 12, 355, shear_force=9e6), quick=True)
    assert float(rows[1]["utilisation"]) == approx(expected.utilisation)
    assert [row["verdict"] for row in rows] == ["passes", "fails", ""]
    assert rows[0]["utilisation (given)"] == "x" and "shear_force is missing" in rows[2]["reason"]
    assert status == 2 and "1 pass, 1 fail the check" in said and "fatigue" in said
    page = (out / "report.html").read_text("utf-8")
    assert "Name B" in page and "have not read the standard" in page
    again = planned(out / "results.csv", analysis="check")
    assert again.study.extra_titles == ("Name", "utilisation (given)")
    assert again.entries[1].case.design.shear_force == 9e6


def test_a_column_named_as_a_new_key_or_result_is_still_the_users_own(tmp_path):
    header = (
        "preset,height,thickness,Shear force (MN),V_Ed,gamma_m1,Lever arm,Utilisation,verdict,Shear"
    )
    table = written(tmp_path, "old.csv", f"{header}\nl1,360,2,high,12,NA1,z,0.9,ok,3\n")
    plan = planned(table)
    assert (
        plan.study.extra_titles == tuple(header.split(",")[3:]) and not plan.entries[0].case.design
    )
    assert tuple(results_table(plan, {}, "").header[1:8]) == plan.study.extra_titles


def test_a_reader_that_stops_early_does_not_cost_the_sheet(tmp_path, monkeypatch):
    def closed(*_, **__):
        raise BrokenPipeError

    monkeypatch.setattr("corruweb.cli.case_flags.print", closed, raising=False)
    panel = ["--preset", "sin-beam", "--height", "500", "--thickness", "2", "--shear-force", "90kN"]
    assert (
        main(["check", *panel, "--yield-strength", "235", "--quick", "--out", str(tmp_path)]) == 0
    )
    assert (tmp_path / "report.html").exists()
