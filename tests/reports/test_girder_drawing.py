import numpy as np
import pytest

from corruweb import Case
from corruweb.io.page import Document
from corruweb.output.girder_drawing import add_girder, cross_section, elevation
from tests.reports.pages import text_in

WEB = {"flat_width": 100, "inclined_projection": 100, "corrugation_depth": 80}
SINUSOID = {"profile": "sinusoidal", "wavelength": 400, "corrugation_depth": 80}
VERTICAL = {"direction": "vertical", "width": 30, "thickness": 4}
HORIZONTAL = {"direction": "horizontal", "width": 40, "thickness": 6, "position": 250}
FIFTH = float(np.degrees(np.arctan(0.2)))  # takes 160 mm over the shear span


def girder(web=WEB, stiffeners=(), **keys):
    return Case.from_dict(
        {
            "web": {"height": 1000, "thickness": 4, **web},
            "girder": {"flange_width": 300, "flange_thickness": 20, "shear_span": 800, **keys},
            "stiffeners": list(stiffeners),
        }
    )


def drawn(view, case):
    return view(case).axes[0]


def named(axes, name):
    return [artist for artist in axes.get_children() if artist.get_gid() == name]


def starts(axes, name):
    paths = [one.get_path() for one in named(axes, name)]
    return np.vstack([path.vertices[path.codes == path.MOVETO] for path in paths])


def lines(axes, name):
    return [line for artist in named(axes, name) for line in artist.get_segments()]


def texts(axes):
    return {text.get_text() for text in axes.texts}


# The inclined flange is in compression in I and IV. The deep end has the moment in I and II.
@pytest.mark.parametrize(
    ("support", "taper", "top", "bottom"),
    [
        ("simple", "I", [840, 1000, 840], [0, 0, 0]),
        ("simple", "II", [1000, 1000, 1000], [160, 0, 160]),
        ("simple", "III", [1000, 1000, 1000], [0, 160, 0]),
        ("simple", "IV", [1000, 840, 1000], [0, 0, 0]),
        ("cantilever", "I", [1000, 1000], [0, 160]),
        ("cantilever", "II", [1000, 840], [0, 0]),
        ("cantilever", "III", [840, 1000], [0, 0]),
        ("cantilever", "IV", [1000, 1000], [160, 0]),
    ],
)
def test_each_taper_has_its_outline_supports_and_load(support, taper, top, bottom):
    axes = drawn(elevation, girder(support=support, taper_angle=FIFTH, taper_case=taper))
    for name, heights in (("top flange", top), ("bottom flange", bottom)):
        expected = np.column_stack([800 * np.arange(len(heights)), heights])
        assert lines(axes, name)[0] == pytest.approx(expected)
    (tip,), (tail,) = starts(axes, "load tips"), starts(axes, "load")
    assert tip[0] == pytest.approx(800) and top[1] < tip[1] < top[1] + 40
    assert tail[1] > tip[1]
    assert texts(axes) >= {"800", "840", "1000", "load 2V" if support == "simple" else "load V"}
    if support == "simple":
        apexes = [named(axes, name)[0].get_xy()[0] for name in ("pin", "roller")]
        assert np.array(apexes) == pytest.approx(np.array([[0, 1600], [bottom[0] - 10] * 2]).T)
    else:
        assert named(axes, "root")[0].get_bbox().x1 == pytest.approx(0, abs=1e-9)
        assert not named(axes, "pin")


@pytest.mark.parametrize("restraint", ["top-flange", "load-point", "ends"])
def test_the_lateral_restraints_are_marked(restraint):
    axes = drawn(elevation, girder(lateral_restraint=restraint))
    x, y = named(axes, "restraints")[0].get_xydata().round(6).T
    assert (y == 1000).any() == (restraint == "top-flange")
    assert set(x[y < 1000]) == ({0, 800, 1600} if restraint == "load-point" else {0, 1600})


def test_stiffeners_are_where_they_are_welded():
    axes = drawn(elevation, girder(stiffeners=[VERTICAL, {**HORIZONTAL, "side": "front"}]))
    middles = [x for x in range(100, 1600, 100) if x != 800]
    assert [line[0, 0] for line in lines(axes, "verticals")] == pytest.approx(middles)
    assert starts(axes, "fold lines")[:, 0] == pytest.approx(range(50, 1600, 100))
    # A plate ends where it is 4 mm wide: 36 mm above the trough's floor, or 45 mm along the slope.
    ends = np.array([line[[0, -1]].ravel() for line in lines(axes, "horizontals")])
    expected = [[105 + x, 750, 295 + x, 750] for x in range(0, 1600, 400)]
    assert ends == pytest.approx(np.array(expected), abs=4)


def test_the_section_has_each_plate_to_scale():
    stiffeners = [VERTICAL, {**HORIZONTAL, "side": "back"}]
    case = girder(stiffeners=stiffeners, bottom_flange_width=400, bottom_flange_thickness=30)
    axes = drawn(cross_section, case)
    corners = {
        "top flange": (-150, 990, 150, 1010),
        "bottom flange": (-200, -15, 200, 15),
        "web": (38, 0, 42, 1000),
        "vertical": (40, 0, 70, 1000),
        "horizontal": (40, 747, 0, 753),
    }
    for name, expected in corners.items():
        assert named(axes, name)[0].get_bbox().extents == pytest.approx(expected), name
    assert texts(axes) >= {"300 × 20", "400 × 30", "1000", "web 4 thick, corrugation 80 deep"}


@pytest.mark.parametrize("view", [elevation, cross_section])
@pytest.mark.parametrize(
    "case",
    [
        girder({"profile": "flat"}, [HORIZONTAL]),
        girder({**SINUSOID, "radius": 3000}, [VERTICAL, HORIZONTAL], taper_angle=12.345),
        girder(shear_span=60000, taper_angle=0.3),
        girder(shear_span=100),
        girder({**WEB, "height": 300}, [VERTICAL, HORIZONTAL], flange_width=2000),
    ],
    ids=["flat", "curved", "long", "short", "squat"],
)
def test_any_girder_is_to_scale_and_fits_the_page(view, case):
    axes = drawn(view, case)
    figure = axes.figure
    figure.draw_without_rendering()
    across, up = np.diff(axes.transData.transform([(0, 0), (1, 1)]), axis=0)[0]
    assert across == pytest.approx(up) and figure.get_figwidth() <= 7 + 1e-9
    for text in axes.texts:
        corners = text.get_window_extent().corners()
        assert all(figure.bbox.contains(*corner) for corner in corners), text


def test_the_caption_says_that_a_curve_is_unrolled_and_a_panel_has_no_such_drawing():
    document = Document("")
    add_girder(document, Case.from_dict({"web": {**WEB, "height": 1000, "thickness": 4}}))
    assert "<img" not in document.fragment()
    add_girder(document, girder({**SINUSOID, "radius": 9000}))
    assert "radius 9000 mm, is drawn unrolled" in text_in(document.fragment())
