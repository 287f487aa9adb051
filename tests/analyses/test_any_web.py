"""Unequal flats, drawn profiles, stiffened flat webs and openings, against independent values.

Those of a separate Bloch code and of separate CalculiX models are listed in docs/accuracy.md.
"""

import csv
import json
import math
import pickle

import pytest

from benchmarks.random_shapes import random_openings, random_profile
from corruweb import Case, InputError, buckle, collapse, sweep
from corruweb.case.web import Web
from corruweb.cli.main import main

SIZE = {"height": 600, "thickness": 1.5}
UNEQUAL = {
    "flat_width": 120,
    "back_flat_width": 50,
    "inclined_projection": 40,
    "corrugation_depth": 60,
}
TRAPEZOID = [[0, 0], [120, 0], [160, -60], [210, -60], [250, 0]]
GROOVED = [[0, 0], [40, 0], [50, -8], [60, 0], [120, 0], [160, -60], [210, -60], [240, 0]]
FIXED = {"element": "mitc", "order": 3, "per_fold": 1, "over_height": 4}
PLATE = {"profile": "flat", "height": 1000, "length": 1000, "thickness": 5}
PLATE_STRESS = math.pi**2 * 210_000 / (12 * 0.91) * (5 / 1000) ** 2
GIRDER = {"flange_width": 150, "flange_thickness": 12, "shear_span": 500}


def solved(web, **tables):
    return buckle(Case.from_dict({"web": web, **tables}))


def drawn(points, **more):
    return SIZE | {"profile": "points", "points": points} | more


def test_an_endless_web_with_unequal_flats():
    result = solved(UNEQUAL | {"height": 2000, "thickness": 1.5, "length": "endless"})
    assert result.tau_cr_mpa == pytest.approx(203.0, rel=0.005)
    assert result.mass_kg is None


@pytest.mark.parametrize("tables", [{}, {"girder": GIRDER}])
def test_a_trapezoid_as_points_gives_its_answer_even_as_a_general_wave(tables, monkeypatch):
    expected = solved(SIZE | UNEQUAL, mesh=FIXED, **tables).tau_cr_mpa
    assert solved(drawn(TRAPEZOID), mesh=FIXED, **tables).tau_cr_mpa == expected
    general = Web(**SIZE | UNEQUAL).shape.polyline
    monkeypatch.setattr("corruweb.case.web.drawn_shape", lambda *_: general)
    assert solved(drawn(TRAPEZOID), mesh=FIXED, **tables).tau_cr_mpa == pytest.approx(
        expected, 1e-6
    )


@pytest.mark.parametrize("more", [{"waves": 2}, {"length": "endless", "bend_radius": 3}])
def test_mirroring_a_profile_changes_nothing(more):
    one, other = (
        solved(drawn([[x, side * z] for x, z in GROOVED], **more), mesh=FIXED) for side in (1, -1)
    )
    assert one.tau_cr_mpa == pytest.approx(other.tau_cr_mpa, rel=1e-5)


def test_an_endless_profile_drawn_backwards_is_the_same():
    one, other = (
        solved(drawn([[side * x, z] for x, z in GROOVED], length="endless"), mesh=FIXED)
        for side in (1, -1)
    )
    assert one.tau_cr_mpa == pytest.approx(other.tau_cr_mpa, rel=1e-4)


def test_buckles_that_are_alike_in_every_wave_have_a_wavelength():
    result = buckle(random_profile(19, 1402))
    assert result.half_wavelength_mm == pytest.approx(result.case.web.shape.wavelength / 2, 0.01)


@pytest.mark.parametrize("length", [3000, "endless"])
def test_stiffeners_hold_a_flat_web_between_a_hinged_and_a_clamped_square(length):
    plate = {"direction": "vertical", "spacing": 1000, "width": 90, "thickness": 5, "side": "both"}
    result = solved(PLATE | {"length": length}, stiffeners=[plate])
    assert 9.32 < result.tau_cr_mpa / PLATE_STRESS < 12.6  # k with two edges clamped
    simple = next(item for item in result.formulas if item.name == "flat_plate_simple")
    assert simple.in_range and simple.tau_mpa == pytest.approx(9.34 * PLATE_STRESS)


def test_the_mass_is_that_of_every_plate():
    plate = {"direction": "vertical", "spacing": 200, "width": 40, "thickness": 4}
    web = {"profile": "flat", "height": 400, "thickness": 3}
    result = solved(web, girder=GIRDER, stiffeners=[plate], mesh={"element": "dkt", "size": 100})
    volume = 1000 * 400 * 3 + 2 * 1000 * 150 * 12 + 3 * 400 * 150 * 12 + 4 * 400 * 40 * 4
    assert result.to_dict()["mass_kg"] == pytest.approx(7.85e-6 * volume)


@pytest.mark.parametrize(("element", "within"), [("auto", 0.01), ("mitc4", 0.02), ("dkt", 0.02)])
def test_a_flat_plate_with_a_hole(element, within):
    hole = {"diameter": 400, "x": 500, "y": 500}
    result = solved(PLATE, openings=[hole], mesh={"element": element})
    assert result.tau_cr_mpa == pytest.approx(19.97, rel=within)
    assert result.opening_ratio == pytest.approx(19.97 / (9.3245 * PLATE_STRESS), rel=0.02)
    assert not any("flanges" in warning for warning in result.warnings)


def test_a_corrugated_panel_with_a_hole_keeps_a_ninth_and_says_so():
    web = {"preset": "hassanein", "height": 2400, "thickness": 12, "waves": 4}
    result = solved(web, openings=[{"diameter": 800, "x": 2396, "y": 1200}])
    assert 0.975 * 103.3 < result.tau_cr_mpa < 103.3
    assert result.opening_ratio == pytest.approx(result.tau_cr_mpa / 899.1, rel=0.005)
    assert "at opening 1" in result.summary() and "without openings" in result.summary()
    assert any("add a [girder]" in warning for warning in result.warnings)
    assert pickle.loads(pickle.dumps(result)).to_dict() == result.to_dict()
    with pytest.raises(InputError, match="signature"):
        buckle(result.case, signature=True)


def test_a_false_mode_at_a_sharp_corner_is_not_the_answer():
    result = buckle(random_openings(12, 1402))
    assert min(level.tau_cr_mpa for level in result.levels) < 0.9 * result.tau_cr_mpa
    assert result.tau_cr_mpa == pytest.approx(result.levels[1].tau_cr_mpa, rel=0.05)
    assert result.opening is None and "not converged" in " ".join(result.warnings)


def test_a_tiny_hole_changes_almost_nothing():
    web = {"preset": "hassanein", "height": 1200, "thickness": 12, "waves": 1}
    result = solved(web, openings=[{"diameter": 12, "x": 600, "y": 500}])
    assert result.opening_ratio == pytest.approx(1, abs=0.005)


def test_an_opening_may_lie_under_a_load_on_the_flange():
    result = solved(
        {"profile": "flat", "height": 400, "thickness": 3},
        girder=GIRDER | {"load_stiffener_thickness": 0, "lateral_restraint": "load-point"},
        load={"load_level": "top", "bearing_length": 100},
        openings=[{"diameter": 200, "x": 500, "y": 200}],
        mesh={"element": "mitc", "order": 2, "size": 80},
    )
    assert result.opening_ratio < 0.95 and result.opening == 1


def test_a_stocky_plate_with_a_hole_yields_near_its_net_section():
    tables = {
        "web": PLATE | {"height": 300, "length": 300, "thickness": 10},
        "material": {"yield_strength": 235},
        "openings": [{"diameter": 120, "x": 150, "y": 150}],
        "mesh": {"element": "mitc", "order": 2, "size": 75},
        "collapse": {"imperfection": 0.5, "max_deflection": 6},
    }
    result = collapse(Case.from_dict(tables))
    carried = max(point.shear_kn for point in result.curve) / (235 / 3**0.5 * 10 * 300 / 1000)
    assert 0.5 < carried < 0.75  # the net section is 0.6 of the whole
    assert result.mass_kg == pytest.approx(7.85e-5 * (300**2 - math.pi * 60**2), rel=1e-3)


def test_flags_and_columns_reach_points_and_openings(tmp_path, capsys):
    flags = ["--profile", "points", "--points", "0 0; 120 0; 160 -60; 210 -60; 250 0"]
    flags += ["--height", "400", "--thickness", "3", "--waves", "2", "--element", "mitc"]
    flags += [
        "--order",
        "2",
        "--opening-diameter",
        "100",
        "--opening-x",
        "250",
        "--opening-y",
        "200",
    ]
    assert main(["buckle", *flags, "--json"]) == 0
    printed = json.loads(capsys.readouterr().out)
    table = tmp_path / "cases.csv"
    titles = (
        "profile,points,height,thickness,waves,element,order,opening diameter,opening x,opening y"
    )
    table.write_text(f'{titles}\npoints,"{TRAPEZOID}",400,3,2,mitc,2,100,250,200\n', "utf-8")
    path = sweep(table, tmp_path / "out", jobs=1, quiet=True).path
    with path.open(encoding="utf-8-sig", newline="") as file:
        (row,) = csv.DictReader(file)
    for key in ("tau_cr_mpa", "opening_ratio", "mass_kg"):
        assert float(row[key]) == pytest.approx(printed[key], rel=1e-5)
    assert sweep(path, tmp_path / "again", jobs=1, quiet=True, report=False).ok == 1
