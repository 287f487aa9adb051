"""Study reports, fits and drawings under each kind of load. No test needs the solver."""

import pytest

import corruweb
from corruweb.case.mode_names import mode_in_words
from corruweb.errors import InputError
from corruweb.io.page import Document
from corruweb.io.plot_style import GREY, new_plot
from corruweb.io.scatter import dots_by_mode
from corruweb.output.girder_drawing import add_girder, elevation
from corruweb.studies.report.page import study_report
from tests.reports.browser import check_in_browser
from tests.reports.pages import text_in
from tests.reports.synthetic import easley, panels, saved
from tests.reports.test_girder_drawing import FIFTH, WEB, drawn, girder, lines, named, starts, texts

GIRDER = WEB | {"height": 1000, "thickness": 4, "yield_strength": 300, "shear_span": 2000}
GIRDER |= {"flange_width": 200, "flange_thickness": 20, "status": "ok"}
# M_y = 300 × 200 × 20 × 1000 N·mm = 1200 kNm, and P = 2 τ t h = 8 τ in kN.
BENT = [
    GIRDER | {"load_type": "moment", "shear_span": span, "moment_knm": moment, "mode": "flange"}
    for span, moment in ((2000, 1300), (3000, 1100))
]
PATCHED = [
    GIRDER | {"load_level": "top", "bearing_length": length, "tau_cr_mpa": tau, "mode": "patch"}
    for length, tau in ((100, 50), (200, 60))
]


def report(folder, rows):
    document = study_report(saved(folder, rows))
    plots = {name[8:-4] for name in document.files("r.html") if name.endswith(".svg")}
    return text_in(document.fragment()), {name for name in plots if "against" in name}


def test_a_study_of_bending_speaks_of_moments(tmp_path):
    text, plots = report(tmp_path, BENT)
    assert plots == {"moment-against-shear_span"}
    assert "2 solved" in text and "1100 to 1300 kNm" in text and "in 1 of 2 rows: row 2" in text
    assert not any(word in text for word in ("without a result", "τ", "Easley", "not checked"))


def test_a_study_of_a_patch_load_speaks_of_forces_and_shows_no_formula(tmp_path):
    text, plots = report(tmp_path, PATCHED)
    assert plots == {"load-against-bearing_length"}
    assert "400.0 to 480.0 kN" in text and "2 where shear does not govern" in text
    assert "Easley" not in text


def test_a_study_of_the_loads_level_has_every_girder_as_a_force(tmp_path):
    text, _ = report(tmp_path, [*PATCHED, GIRDER | {"tau_cr_mpa": 100, "mode": "local"}])
    assert "400.0 to 800.0 kN" in text


def test_a_mixed_study_keeps_unlike_quantities_apart_and_fits_the_page(tmp_path):
    document = study_report(saved(tmp_path, [*panels(3), *PATCHED, *BENT]))
    text = check_in_browser(document.write(tmp_path / "report.html"), tmp_path)
    plots = {path.stem.partition("-against")[0] for path in tmp_path.glob("figures/*against*")}
    assert plots == {"stress", "load", "moment", "study-theory"}
    assert "480.0 kN, in rows 5, 6" in text and "1300 kNm, in rows 7, 8" in text


def test_a_collapse_study_speaks_of_peak_moments_and_loads(tmp_path):
    bent = [row | {"peak_moment_knm": row["moment_knm"] / 2} for row in BENT]
    patched = [row | {"tau_u_mpa": row["tau_cr_mpa"] / 2} for row in PATCHED]
    text, plots = report(tmp_path, [*bent, *patched])
    assert plots == {"moment-against-shear_span", "load-against-bearing_length"}
    assert "Collapse study" in text and "550.0 to 650.0 kNm" in text and "200.0 to 240.0 kN" in text


def test_the_patch_mode_has_a_colour_of_its_own():
    _, axes = new_plot()
    modes = [mode_in_words(mode) for mode in ("local", "interactive", "global", "patch")]
    dots_by_mode(axes, range(4), range(4), modes)
    assert len({line.get_color() for line in axes.lines} - {GREY}) == 4


def test_a_fit_leaves_out_what_is_not_shear_and_finds_a_law_in_the_compression(tmp_path):
    rows = [
        row | {"compression_ratio": n / 10, "tau_cr_mpa": 0.8 * (n / 10) ** -0.2 * easley(row)}
        for n, row in enumerate(panels(12), 1)
    ]
    crushed = panels(1, seed=1, compression_ratio=9, shear_governs="FALSE")
    table = saved(tmp_path, [*rows, *crushed, *PATCHED, *BENT])
    result = corruweb.fit(table, ratios="compression_ratio")
    assert result.left_out == {"where shear does not govern": 3, "under end moments": 2}
    assert result.correction.exponents["compression_ratio"].value == pytest.approx(-0.2)
    assert result.correction.coefficient.value == pytest.approx(0.8)


def test_a_fit_with_no_row_in_shear_is_refused(tmp_path):
    with pytest.raises(InputError, match="2 where shear does not govern, 2 under end moments"):
        corruweb.fit(saved(tmp_path, [*PATCHED, *BENT]))


def test_spelling_out_the_default_load_changes_no_fit(tmp_path):
    def held_out(where, **columns):
        table = saved(tmp_path, panels(16, noise=0.1, **columns))
        result = corruweb.fit(table, formula="easley", where=where)
        return [case.held_out for case in result.correction.cases]

    assert held_out("load_type=shear") == held_out((), load_type="shear")


def arrows(case):
    """The tips and the tails."""
    axes = drawn(elevation, case)
    return starts(axes, "load tips"), starts(axes, "load")


@pytest.mark.parametrize(("level", "face"), [("top", 1010), ("bottom", -10)])
@pytest.mark.parametrize(("support", "ends"), [("simple", [650, 950]), ("cantilever", [500, 800])])
def test_a_bearing_is_drawn_to_scale_on_its_flange(level, face, support, ends):
    case = girder(support=support).vary(load_level=level, bearing_length=300)
    tips, tails = arrows(case)
    assert tips[[0, -1], 0] == pytest.approx(ends) and (tails[:, 1] > tips[:, 1]).all()
    touching, outwards = {"top": (tips, 10), "bottom": (tails, -10)}[level]  # it presses, or hangs
    assert touching[:, 1] == pytest.approx(face + outwards, abs=10)
    assert "load P over 300" in texts(drawn(elevation, case))


def test_a_uniform_load_follows_an_inclined_flange():
    x, y = arrows(girder(taper_angle=FIFTH).vary(load_type="uniform", load_level="top"))[0].T
    assert x[[0, -1]] == pytest.approx([0, 1600])
    assert y == pytest.approx(1020 - abs(x - 800) / 5, abs=10)


@pytest.mark.parametrize(("support", "count"), [("simple", 4), ("cantilever", 2)])
def test_end_moments_push_on_the_top_flange_and_pull_on_the_bottom(support, count):
    tips, tails = arrows(girder(support=support).vary(load_type="moment"))
    inwards = abs(tips[:, 0] - 400) < abs(tails[:, 0] - 400)
    assert len(tips) == count and tips[:, 1] == pytest.approx(1000 * inwards)


def test_the_drawing_shows_the_supports_and_a_missing_stiffener():
    case = girder(load_stiffener_thickness=0, support_level="bottom").vary(load_level="top")
    axes, document = drawn(elevation, case), Document("")
    assert not lines(axes, "load stiffener")
    assert named(axes, "pin")[0].get_facecolor()[:3] == (0, 0, 0)
    add_girder(document, case)
    caption = text_in(document.fragment())
    for words in ("on the top flange", "under the bottom flange", "no load stiffener"):
        assert words in caption
    assert "spread" not in caption
