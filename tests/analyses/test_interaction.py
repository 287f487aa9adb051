"""The interaction curve against plate theory, statics and the pure cases."""

import csv
import json
from dataclasses import replace

import pytest

from corruweb import AppliedLoad, InputError, buckle, interaction
from corruweb.analyses.interaction.mixtures import mixed
from corruweb.case.lowering import layout_of
from tests.cli.running import run
from tests.model.cases import girder
from tests.model.test_loads import EULER, navier_coefficient, plate
from tests.reports.figures import assert_fit_for_a_paper

COARSE = {"element": "mitc", "order": 2, "per_fold": 1, "over_height": 3}
SPAN = 0.54  # of each shear span, in m
GIRDER = girder(shear_span=1000 * SPAN).vary(**COARSE)
PLATE = ("--profile", "flat", "--height", 1000, "--length", 1000, "--thickness", 2)


def test_a_square_plate_follows_the_double_sine_series(capsys, tmp_path):
    done = run(capsys, "interaction", *PLATE, "--count", 4, "--json", "--out", tmp_path)
    data = json.loads(done.out)
    assert data == json.loads((tmp_path / "interaction.json").read_bytes()) and data["schema"] == 1
    *others, last = [(point["tau_cr_mpa"], point["sigma_cr_mpa"]) for point in data["points"]]
    assert others[0][1] == last[0] == 0
    assert last[1] / EULER == pytest.approx(4, rel=0.005)
    for tau, sigma in others:
        assert tau / EULER == pytest.approx(navier_coefficient(sigma / tau), rel=0.005)
    # At 30° from the shear, between the ends k = 9.3245 and k = 4.
    assert others[1][1] / others[1][0] == pytest.approx(4 / 9.3245 / 3**0.5, rel=0.01)
    with (tmp_path / "interaction.csv").open(encoding="utf-8") as file:
        assert [float(row["sigma_cr_mpa"]) for row in csv.DictReader(file)][-1] == last[1]
    assert (tmp_path / "figures" / "interaction.pdf").exists()


def test_a_girders_curve_runs_between_the_pure_cases():
    result = interaction(GIRDER.vary(yield_strength=235), count=3)
    first, middle, last = result.points
    assert first.shear_force_kn == pytest.approx(buckle(GIRDER).shear_force_kn, rel=1e-4)
    bent = buckle(GIRDER.vary(load_type="moment"))
    assert (last.shear_force_kn, last.moment_knm) == pytest.approx((0, bent.moment_knm), rel=1e-4)
    for point in result.points:
        by_statics = point.end_moment_knm + point.shear_force_kn * SPAN
        assert point.moment_knm == pytest.approx(by_statics, rel=1e-4)
    # The stable loads are a convex set, so the curve lies outside the chord of its ends.
    shares = middle.shear_force_kn / first.shear_force_kn, middle.end_moment_knm / last.moment_knm
    assert shares[0] == pytest.approx(shares[1], rel=1e-4) and shares[0] > 0.5
    assert last.yields_first is (last.moment_knm > 235 * 180 * 15 * 600 / 1e6)
    assert "fixed mesh" in result.warnings[0] and "M (kNm)" in result.summary()
    assert_fit_for_a_paper(result.plot())


@pytest.mark.parametrize(
    "keys",
    [
        {"load_type": "uniform", "load_level": "top", "lateral_restraint": "load-point"},
        {"load_level": "top", "bearing_length": 200},
        {"support": "cantilever", "load_level": "top", "bearing_length": 200},
    ],
)
def test_another_load_keeps_its_structure_and_its_size(keys):
    case = GIRDER.vary(**keys)
    assert buckle(mixed(case, 1, 0)).load_kn == pytest.approx(buckle(case).load_kn, rel=1e-4)


def test_a_cantilevers_end_moment_hogs_as_its_load_does():
    case = replace(GIRDER.vary(support="cantilever"), loads=[AppliedLoad(x=540, force=1000)])
    (end,) = layout_of(mixed(case, 1, 2)).end_loads
    assert (end.x, end.moment) == pytest.approx((540, -2 * 1000 * 540))


@pytest.mark.parametrize(
    ("case", "count", "message"),
    [
        (plate(0), 2, "count = 2 must be"),
        (GIRDER.vary(radius=9000), 3, "curved girder"),
        (GIRDER.vary(shear_span=None, spans=[1080, 1080]), 3, "no pure bending"),
        (GIRDER.vary(self_weight=True), 3, "Remove self_weight"),
        (replace(GIRDER, loads=[AppliedLoad(x=0, axial_force=1e3)]), 3, "cause no shear"),
    ],
)
def test_what_has_no_curve_is_refused(case, count, message):
    with pytest.raises(InputError, match=message):
        interaction(case, count=count)
