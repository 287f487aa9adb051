"""Studies of girders whose loads have sizes. The expected values are those of statics."""

import math

import pytest

import corruweb
from corruweb.studies.rows import load_results
from tests.studies.helper import planned, written

GIRDER = """
[web]
flat_width = 180
inclined_projection = 140
corrugation_depth = 100
height = 600
thickness = 2
[material]
yield_strength = 355
[mesh]
element = "mitc4"
per_fold = 2
over_height = 4
[girder]
flange_width = 200
flange_thickness = 12
spans = [1920]
[[loads]]
x = 640
force = "60 kN"
"""
PANEL = ("preset,height,thickness", "1600,2400,12")
SPECIMEN = (f"{PANEL[0]},flange_width,flange_thickness,shear_span", f"{PANEL[1]},600,40,4800")


def swept(folder, text, **options):
    return corruweb.sweep(written(folder, "study.toml", GIRDER + text), folder / "out", **options)


def test_a_study_of_one_force_and_one_span_is_read_again(tmp_path, solved):
    grid = '[grid]\nspans.1 = ["1.92 m", 2560]\nloads.1.force = {from="30 kN", to=6e4, count=2}'
    result = swept(tmp_path, grid, xlsx=True)
    light, heavy, _, long = result.rows
    assert light["load_factor"] == pytest.approx(2 * heavy["load_factor"])
    assert [*map(float, long["reactions_kn"].split())] == pytest.approx([45, 15], rel=1e-3)
    assert long["tau_cr_mpa"] == pytest.approx(long["load_factor"] * 45e3 / 1200, rel=1e-3)
    assert long["mode_x_mm"] < 640 and "load_factor" in result.summary()
    assert result.plot("spans.1").axes[0].get_xlabel() == "Span 1 (mm)"
    assert (tmp_path / "out/figures/load-factor-against-loads-1-force.svg").exists()

    factors = load_results(result.path).solved[3].yield_factors
    assert factors["web"] == pytest.approx(355 / math.sqrt(3) * 1200 / 45e3, rel=1e-3)
    assert factors["flange"] == pytest.approx(355 * 2400 * 600 / (45e3 * 640), rel=0.03)
    with pytest.raises(corruweb.InputError, match="2 are distinct"):  # a force only scales λ
        corruweb.fit(result, formula="local", ratios="spans.1/height")
    for name in ("results.csv", "results.xlsx"):
        copy = written(tmp_path, name, (tmp_path / "out" / name).read_bytes())
        again = corruweb.sweep(copy, tmp_path / "out", report=False)
        assert again.solved == 0
    assert list(again.rows) == [row | {"input_row": n} for n, row in enumerate(result.rows, 2)]


def test_rows_that_no_shear_formula_is_for_say_why(tmp_path, solved):
    base = corruweb.load_case(written(tmp_path, "base.toml", GIRDER))
    step = {"segments.1.start": 0, "segments.1.end": 640, "segments.1.thickness": 3}
    strut = {"loads.1.x": 0, "loads.1.force": None, "loads.1.axial_force": "100 kN"}
    plain = base.to_dict() | {"loads": [], "load": {"load_type": "uniform"}}
    cases = [base, base.vary(**step), base.vary(**strut), corruweb.Case.from_dict(plain)]
    result = corruweb.sweep(cases, tmp_path / "out")
    reasons = {"whose web has several thicknesses": 1, "with no shear": 1}
    assert reasons.items() <= corruweb.fit(result).left_out.items()
    assert "1 whose web has several" in (tmp_path / "out/report.html").read_text("utf-8")
    # 100 kN on two flanges of 2400 mm², since the folds carry none.
    assert load_results(result.path).solved[2].yield_factors == pytest.approx(
        {"flange": 355 * 4800 / 1e5}, rel=0.01
    )


def test_a_sample_draws_one_height_and_whole_lists(tmp_path):
    text = GIRDER.replace("height = 600\n", "").replace("spans = [1920]", "spans = [3200]")
    text = text.replace("[[loads]]", "heights = [[0, 600], [1920, 700]]\n[[loads]]")
    text += '[sample]\ncount = 4\nheights.2 = {from="0.8 m", to=900}\nspans = [[1920, 1280]]'
    for entry in planned(written(tmp_path, "study.toml", text)).entries:
        assert entry.case.girder.spans == (1920, 1280)
        assert entry.case.girder.heights == ((0, 600), (1920, entry.inputs["girder.heights.2"]))
        assert 800 <= entry.case.web.height <= 900


@pytest.mark.parametrize(
    ("title", "cell", "spans"),
    [
        ("spans", "960 640", (960, 640)),
        ("spans", "960.125 6400.0", (960.125, 6400)),
        ("spans", "6 400", (6400,)),
        ("spans", "6400,4480", (6400, 4480)),
        ("spans", "[6400, 4480]", (6400, 4480)),
        ("Spans", "6.4 m + 4.48 m", (6400, 4480)),
        ("Spans (m)", "6,4 4,48", (6400, 4480)),
    ],
)
def test_a_list_in_one_cell(tmp_path, title, cell, spans):
    table = written(tmp_path, "cases.csv", f"{title};loads.1.force (kN)\n{cell};12,5\n")
    case = planned(table, written(tmp_path, "base.toml", GIRDER)).entries[0].case
    assert (case.girder.spans, case.loads[0].force) == (spans, 12500)


def test_a_mistake_in_an_entry_stays_with_its_row(tmp_path):
    table = written(tmp_path, "cases.csv", "loads.1.force,spans.2\n5e4,\n0,\n5e4,900\nheavy,\n")
    nothing, no_span, word = planned(table, written(tmp_path, "base.toml", GIRDER)).mistakes()
    assert nothing.startswith("row 3: [[loads]] buckle nothing")
    assert no_span.startswith('row 4, column "spans.2": spans has no entry 2')
    assert word.startswith('row 5, column "loads.1.force": "heavy" is not a number')


@pytest.mark.parametrize("table", [PANEL, SPECIMEN])
def test_a_users_own_columns_change_nothing_and_are_named(tmp_path, table):
    own = {"Density": 7.85, "Spans": 3, "Heights": 2, "Kind": "test", "Count": 3, "Loads": 2}
    own |= {"Clear height": 2380, "Overall depth": 2440, "Overhangs": 200, "Load force": 5}
    own |= {"Len": 4000}
    text = f"{table[0]},{','.join(own)}\n{table[1]},{','.join(map(str, own.values()))}\n"
    plan = planned(written(tmp_path, "own.csv", text))
    assert (
        plan.entries[0].case
        == planned(written(tmp_path, "a.csv", "\n".join(table))).entries[0].case
    )
    assert f"carried along unread: {', '.join(own)}." in plan.warnings
