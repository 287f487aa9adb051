"""The formulas against printed values, and against identities between them."""

import math

import numpy as np
import pytest

from corruweb import formulas as f

pytestmark = pytest.mark.filterwarnings("ignore::corruweb.formulas.OutOfRangeWarning")

BRIDGE = {"preset": "1600", "height": 8000, "thickness": 24}
HE = {"preset": "he", "height": 1200, "thickness": 3, "elastic_modulus": 203000}
TOHAMY = {"preset": "tohamy-150", "height": 1000, "thickness": 4, "yield_strength": 355}


@pytest.fixture
def webs():
    random = np.random.default_rng(1)
    bounds = {
        "flat_width": (20, 500),
        "inclined_projection": (20, 400),
        "corrugation_depth": (10, 250),
        "height": (1000, 9000),
        "thickness": (1, 25),
    }
    return {key: random.uniform(*limits, 200) for key, limits in bounds.items()}


@pytest.mark.parametrize(("juncture", "coefficient"), [("simple", 36), ("clamped", 68.4)])
def test_easley_follows_tong_equations_1_to_6(juncture, coefficient):
    b, d, e, h, t = 430, 370, 220, 8000, 24
    c = math.hypot(d, e)
    q, s = 2 * (b + d), 2 * (b + c)
    inertia = 2 * b * t * (e / 2) ** 2 + t * e**3 / (6 * e / c)
    weak, strong = q / s * 210000 * t**3 / 12, 210000 * inertia / q
    expected = coefficient * weak**0.25 * strong**0.75 / (t * h**2)
    assert f.easley(**BRIDGE, juncture=juncture) == pytest.approx(expected)


@pytest.mark.parametrize(("juncture", "coefficient"), [("simple", 5.34), ("clamped", 8.98)])
def test_plate_theory_takes_the_widest_fold(juncture, coefficient):
    web = {"inclined_projection": 80, "corrugation_depth": 60, "height": 2000, "thickness": 1}
    stresses = f.local(**web, flat_width=[50, 200], juncture=juncture)
    assert stresses == pytest.approx(coefficient * 189800 / np.array([100, 200]) ** 2, rel=1e-5)


@pytest.mark.parametrize("juncture", ["simple", "clamped"])
def test_abbas_is_elgaaly_rearranged(webs, juncture):
    assert f.abbas(**webs, juncture=juncture) == pytest.approx(f.elgaaly(**webs, juncture=juncture))


def test_elgaaly_differs_from_easley_only_in_its_coefficients():
    for juncture, ratio in (("simple", 31.6 / 36), ("clamped", 59.2 / 68.4)):
        web = BRIDGE | {"juncture": juncture}
        assert f.elgaaly(**web) / f.easley(**web) == pytest.approx(ratio)


def test_moon_is_the_japanese_manual_for_a_shallow_thin_web():
    web = {"flat_width": 5e3, "inclined_projection": 5e3, "corrugation_depth": 50}
    web |= {"height": 3000, "thickness": 1}
    assert f.moon_global(**web) == pytest.approx(f.japanese_manual(**web), rel=2e-3)


def test_the_manual_is_easley_for_equal_folds():
    web = {"preset": "shinkai", "height": 3000, "thickness": 0.1, "poisson": 0}
    assert f.japanese_manual(**web) == pytest.approx(f.easley(**web), rel=1e-5)


def test_moon_interactive_adds_the_reciprocals(webs):
    expected = 1 / (1 / f.local(**webs) + 1 / f.moon_global(**webs))
    assert f.moon_interactive(**webs) == pytest.approx(expected, rel=2e-4)


def test_lindner_and_aschinger_runs_from_yi_to_the_lesser_mode(webs):
    local, overall = f.local(**webs), f.easley(**webs)
    assert f.yi(**webs) == pytest.approx(local * overall / (local + overall))
    assert f.lindner_aschinger(**webs, exponent=1) == pytest.approx(f.yi(**webs))
    assert f.lindner_aschinger(**webs) == pytest.approx(local * overall / np.hypot(local, overall))
    assert f.lindner_aschinger(**webs, exponent=1e9) == pytest.approx(np.minimum(local, overall))


def test_wang2021_and_its_floor():
    coefficients = {"simple": 75.62 + 1.31 * 220 / 24 - 5.44 * 5}
    coefficients["clamped"] = 80.59 + 1.04 * 220 / 24 - 4.97 * 5
    for juncture, coefficient in coefficients.items():
        ratio = f.wang2021(**BRIDGE, juncture=juncture) / f.easley(**BRIDGE)
        assert ratio == pytest.approx(coefficient / 36)
    tall = BRIDGE | {"height": 30000}
    assert f.wang2021(**tall, juncture="clamped") == pytest.approx(f.easley(**tall))
    assert not f.wang2021.in_range(**tall)


@pytest.mark.parametrize(("juncture", "correction"), [("simple", 1.0051), ("clamped", 1.6248)])
def test_modified_easley_at_a_hundred_depths(juncture, correction):
    web = BRIDGE | {"height": 22000, "juncture": juncture}
    assert f.easley(**web) / f.modified_easley(**web) == pytest.approx(correction, rel=1e-4)


def test_wang2018_table_7_and_8():
    web = {"preset": "shinkai", "radius": [math.inf, 110000, 30000]}
    stresses = f.wang2018(**web, height=2700, thickness=10)
    assert stresses == pytest.approx([913.40, 916.22, 951.53], abs=0.006)
    angles = np.array(f.fold_angles(**web)).T
    assert angles[0] == pytest.approx([math.degrees(math.atan(0.75))] * 3)
    assert angles[2] == pytest.approx([36.77, 37.30, 36.44], abs=0.005)


@pytest.mark.parametrize("projection", [0, 100, 370])
def test_fold_angles_turn_one_wave_around_the_centre(projection):
    flat, depth, radius = 430, 220, 5000
    angles = f.fold_angles(
        flat_width=flat, inclined_projection=projection, corrugation_depth=depth, radius=radius
    )
    outer, inner = radius + depth / 2, radius - depth / 2
    swept = 2 * math.asin(flat / 2 / outer) + 2 * math.asin(flat / 2 / inner)
    swept += 4 * math.asin(projection / 2 / math.sqrt(outer * inner))
    assert 2 * (angles.outer - angles.inner) == pytest.approx(math.degrees(swept))


@pytest.mark.parametrize(("taper", "over_tapered", "printed"), [(5, 1.06, 0.99), (15, 1.06, 0.85)])
def test_tohamy_tables_4_and_5_agree_through_two_formulas(taper, over_tapered, printed):
    web = TOHAMY | {"thickness": 2, "taper_angle": taper}
    tapered = f.hassanein_kharoob_tapered(**web, prismatic_tau_mpa=1.18 * f.local(**web))
    assert over_tapered * tapered / f.shariatyazdi(**web) == pytest.approx(printed, abs=0.007)


def test_tohamy_table_6_and_7_strengths():
    yielding = 355 / math.sqrt(3)
    web = TOHAMY | {"preset": "tohamy-100"}
    assert f.moon(**web) / yielding == pytest.approx(1.00, abs=0.005)
    assert f.sause_braxtan(**web) / yielding == pytest.approx(0.79, abs=0.005)
    tapered = f.moon_tapered(**web, taper_angle=5, shear_span=[1000, 1200, 1500])
    assert tapered / yielding == pytest.approx([0.91, 0.90, 0.87], abs=0.005)


def test_tohamy_equation_13_is_near_the_shears_of_table_6():
    web = TOHAMY | {"preset": "tohamy-100", "shear_span": 1000}
    assert f.tohamy(**web) == pytest.approx(163.40, rel=0.02)
    shear_kn = -140.85 + 0.21 + 323.31 * 4 - 24.61 * 16 + 1.22 - 79.7 + 26 - 112
    shallow = 1000 * (1 - math.tan(math.radians(10)))
    assert f.tohamy(**web, taper_angle=10) == pytest.approx(1000 * shear_kn / (4 * shallow))


def test_he_table_2_from_the_height_that_gives_its_global_stress():
    # Table 2 implies 317.8 MPa where the equations give 461.4: see docs/validation/he2020.md.
    web = HE | {"height": 1200 * math.sqrt(461.4 / 317.8), "yield_strength": 400}
    printed = {f.driver: 1176, f.sause_braxtan: 1239, f.hassanein_kharoob: 1193, f.leblouba: 1153}
    for formula, load in (printed | {f.el_metwally: 1303}).items():
        assert formula(**web) * 2 * 1200 * 3 / 1000 == pytest.approx(load, abs=1)


def test_elgaaly_inelastic_has_three_branches():
    elastic = f.elgaaly(**HE)
    yielding = elastic / np.array([0.5, 1.0, 2.0])
    strengths = f.elgaaly_inelastic(**HE, yield_strength=yielding * math.sqrt(3))
    assert strengths / yielding == pytest.approx([0.5, math.sqrt(0.8), 1])


def test_moon_has_three_branches():
    yielding = f.moon_interactive(**HE) * np.array([0.5, 1.0, 2.0]) ** 2
    strengths = f.moon(**HE, yield_strength=yielding * math.sqrt(3))
    assert strengths / yielding == pytest.approx([1, 1 - 0.614 * 0.4, 0.25])


def test_barakat_is_a_geometric_mean(webs):
    interactive = 1 / (1 / f.local(**webs) + 1 / f.elgaaly(**webs))
    expected = 0.747 * np.sqrt(interactive * 355 / math.sqrt(3))
    assert f.barakat(**webs, yield_strength=355) == pytest.approx(expected)


def test_en1993_on_a_sinusoid_whose_section_is_integrated_here():
    x = np.linspace(0, 77.5, 20001)
    z = 20 * np.sin(np.pi * x / 77.5)
    pieces = np.hypot(np.diff(x), np.diff(z))
    developed, inertia = pieces.sum(), 2 * pieces @ ((z[1:] + z[:-1]) / 2) ** 2
    plate = 210000 * 2**3 / (12 * 0.91)
    heights, yielding = np.array([300, 2500]), 235 / math.sqrt(3)
    local = (5.34 + 40 * developed / (heights * 2)) * np.pi**2 * plate / (2 * developed**2)
    overall = 32.4 * (plate * 77.5 / developed * (210000 * inertia / 77.5) ** 3) ** 0.25
    overall /= 2 * heights**2
    web = {"profile": "sinusoidal", "wavelength": 155, "corrugation_depth": 40, "thickness": 2}
    assert f.en1993_local(**web, height=heights) == pytest.approx(local, rel=1e-6)
    assert f.en1993_global(**web, height=heights) == pytest.approx(overall, rel=1e-6)
    shares = [1.15 / (0.9 + math.sqrt(yielding / local[0])), 1.5 / (0.5 + yielding / overall[1])]
    strengths = f.en1993(**web, height=heights, yield_strength=235)
    assert strengths / yielding == pytest.approx(shares, rel=1e-6)


def test_en1993_on_a_trapezoid_that_buckles_locally():
    web, yielding = TOHAMY | {"thickness": 2}, 355 / math.sqrt(3)
    assert f.en1993_local(**web) == pytest.approx(f.local(**web), rel=1e-3)
    slenderness = math.sqrt(yielding / (4.83 * 210000 * (2 / 150) ** 2))
    assert f.en1993(**web) == pytest.approx(yielding * 1.15 / (0.9 + slenderness))


@pytest.mark.parametrize(
    ("juncture", "exact"),
    [("simple", [9.3245, 6.546, 6.546]), ("clamped", [14.642, 10.248, 10.248])],
)
def test_flat_plate_is_within_4_percent_of_the_series_solution(juncture, exact):
    sides = {"height": [1000, 1000, 2000], "length": [1000, 2000, 1000]}
    stresses = f.flat_plate(profile="flat", **sides, thickness=10, juncture=juncture)
    assert stresses / 18.98 == pytest.approx(exact, rel=0.04)
