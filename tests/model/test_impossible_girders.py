import pytest

from corruweb import Case, InputError
from tests.model.cases import HORIZONTAL, VERTICAL, built, girder

FLAT_WEB = {"profile": "flat", "height": 600, "thickness": 6}
HALF_CIRCLES = {**FLAT_WEB, "profile": "arc", "wavelength": 160, "corrugation_depth": 80}


@pytest.mark.parametrize(
    ("keys", "key", "words"),
    [
        ({"flange_width": 90}, "girder.flange_width", "more than 93 mm"),
        ({"bottom_flange_width": 80}, "girder.bottom_flange_width", "no wider than the corr"),
        ({"flange_thickness": 200}, "girder.flange_thickness", "not less than"),
        ({"flange_width": 900, "flange_thickness": 700}, "girder.flange_thickness", "no web"),
        ({"taper_angle": 30}, "girder.taper_angle", "closes the web.*less than 28.44"),
        ({"shear_span": 1.08}, "girder.shear_span", "in mm"),
        (
            {"support": "cantilever", "end_stiffener_thickness": 9},
            "girder.end_stiffener_thickness",
            "cantilever",
        ),
        ({"web": {"radius": 600}, "flange_width": 700}, "web.radius", "too tight"),
        ({"stiffeners": [{**HORIZONTAL, "position": 700}]}, "stiffeners.position", "outside"),
        ({"stiffeners": [{**HORIZONTAL, "position": 5}]}, "stiffeners.position", "from 9 to 591"),
        ({"stiffeners": [{**HORIZONTAL, "position": None}]}, "stiffeners.position", "missing"),
        ({"stiffeners": [{**VERTICAL, "position": 100}]}, "stiffeners.position", "not apply"),
        ({"stiffeners": [{**VERTICAL, "width": 60}]}, "stiffeners.width", "edge of a flange"),
        ({"stiffeners": [{**HORIZONTAL, "width": 140}]}, "stiffeners.width", "edge of a flange"),
        (
            {"stiffeners": [{**VERTICAL, "width": 230}], "flange_width": 900},
            "stiffeners.width",
            "collide",
        ),
        ({"stiffeners": [{**VERTICAL, "thickness": 30}]}, "stiffeners.thickness", "swapped"),
        ({"stiffeners": [VERTICAL, {**VERTICAL, "side": "both"}]}, "stiffeners.side", "overlap"),
        (
            {"stiffeners": [HORIZONTAL, {**HORIZONTAL, "position": 202}]},
            "stiffeners.position",
            "overlap",
        ),
        ({"stiffeners": [VERTICAL], "web": FLAT_WEB}, "stiffeners.direction", "flat web"),
    ],
)
def test_impossible_geometry_is_refused_by_name(keys, key, words):
    with pytest.raises(InputError, match=words) as refusal:
        girder(**keys)
    assert [problem.key for problem in refusal.value.problems] == [key]


def test_stiffeners_that_cannot_be_meshed_are_refused_by_name():
    with pytest.raises(InputError, match="width of the vertical stiffeners"):
        built(girder(HALF_CIRCLES, [{**VERTICAL, "width": 39}]), per_fold=4)


@pytest.mark.parametrize("support", ["simple", "cantilever"])
def test_a_resolved_girder_reads_back_as_the_same_model(support):
    case = girder(None, [VERTICAL, HORIZONTAL], support=support, flange_width=400)
    data = case.to_dict()
    assert data["girder"]["load_stiffener_thickness"] == 20
    assert [stiffener["side"] for stiffener in data["stiffeners"]] == ["front", "both"]
    assert Case.from_dict(data).to_dict() == data
