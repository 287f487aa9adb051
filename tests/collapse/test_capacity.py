"""Real webs that level off, keep rising or dip, and the limit on the deflection."""

import pytest

import corruweb
from corruweb.io.text import short
from tests.collapse.cases import GIRDER, GIRDER_WEB, small

FLAT_MESH = {"element": "mitc", "order": 4, "per_fold": 2, "over_height": 2}
STOCKY = {"profile": "flat", "height": 200, "length": 200, "thickness": 20}
SLENDER = {"profile": "flat", "height": 900, "length": 900, "thickness": 3}


def assert_lower_bound_only(result, max_deflection):
    assert (result.ending, result.still_rising) == ("max_deflection", True)
    assert (result.reached_peak, result.peak_shear_kn, result.tau_u_mpa) == (False, None, None)
    assert result.lower_bound_shear_kn == max(point.shear_kn for point in result.curve)
    assert 0.99999 * max_deflection < result.curve[-1].deflection_mm <= max_deflection
    assert "still rising" in result.message
    assert f"at least {short(result.lower_bound_shear_kn)} kN" in result.summary()


@pytest.mark.parametrize("imperfection", [0.02, "h/200"])
def test_a_stocky_web_levels_off_at_shear_yield(imperfection):
    result = corruweb.collapse(small({"imperfection": imperfection}, web=STOCKY))
    assert (result.peak_kind, result.ending) == ("plateau", "plateau")
    assert result.tau_u_over_tau_y == pytest.approx(1, abs=0.005)
    half = result.curve[-1].deflection_mm / 2
    assert sum(point.deflection_mm > half for point in result.curve) >= 4


def test_a_stocky_web_is_followed_through_the_yield_plateau_of_its_steel():
    steel = {"yield_strength": 355, "law": "yield-plateau", "ultimate_strength": 510}
    result = corruweb.collapse(small(web=STOCKY, material=steel | {"plateau_strain": 0.02}))
    assert_lower_bound_only(result, 200 / 20)
    # In pure shear, the equivalent strain is γ/√3, and τ is the law's stress over √3.
    stress = 355 + (510 - 355) * (0.05 / 3**0.5 - 0.02) / (0.15 - 0.02)
    assert result.lower_bound_shear_kn == pytest.approx(stress / 3**0.5 * 4, rel=0.005)


def test_a_slender_flat_web_between_heavy_flanges_keeps_rising():
    girder = {"flange_width": 200, "flange_thickness": 25, "shear_span": 900}
    case = small(
        web={"profile": "flat", "height": 900, "thickness": 1},
        girder=girder | {"support": "cantilever", "load_stiffener_thickness": 100},
        material={"yield_strength": 235},
        mesh=FLAT_MESH,
    )
    assert_lower_bound_only(corruweb.collapse(case), 900 / 20)


def test_a_slender_corrugated_web_between_heavy_flanges_keeps_rising():
    case = small({"stop_after_drop": 0.7}, web=GIRDER_WEB | {"thickness": 1}, girder=GIRDER)
    assert_lower_bound_only(corruweb.collapse(case), 400 / 20)


def test_a_run_goes_on_through_a_dip_and_says_that_it_is_rising_again():
    def run(drop):
        return corruweb.collapse(small({"stop_after_drop": drop}, web=SLENDER, mesh=FLAT_MESH))

    through, first = run(0.5), run(0.02)
    assert_lower_bound_only(through, 900 / 20)
    assert "out of a dip" in through.message
    assert first.peak_shear_kn == pytest.approx(through.lower_bound_shear_kn)


@pytest.mark.parametrize("limit", [1e-4, 0.9, 1.5, 1.8])
@pytest.mark.parametrize("welded", [False, True])
def test_the_last_step_lands_on_max_deflection(limit, welded):
    settings = {"max_deflection": limit, "stop_after_drop": 0.9, "residual_stress": welded}
    result = corruweb.collapse(small(settings))
    assert result.ending == "max_deflection"
    assert 0.99999 * limit < max(point.deflection_mm for point in result.curve) <= limit
    assert result.reached_peak == any("cut short" in warning for warning in result.warnings)
