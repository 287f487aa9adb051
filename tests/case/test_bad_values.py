"""Bad values are refused by name, and doubtful ones get a warning."""

from dataclasses import FrozenInstanceError

import pytest

from corruweb import Case, InputError, Web
from corruweb.case.plausibility import input_warnings

WEB = {
    "flat_width": 325,
    "inclined_projection": 274,
    "corrugation_depth": 175,
    "height": 2400,
    "thickness": 12,
}


def case_with(web=(), **tables):
    return Case.from_dict({"web": {**WEB, **dict(web)}, **tables})


def refusal(web=(), **tables):
    with pytest.raises(InputError) as caught:
        case_with(web, **tables)
    return str(caught.value)


@pytest.mark.parametrize(
    ("tables", "advice"),
    [
        ({"web": {"thikness": 12}}, "Did you mean thickness?"),
        ({"web": {"Height": 12}}, "Did you mean height?"),
        ({"web": {"profile": "sinusiodal"}}, "Did you mean sinusoidal?"),
        ({"web": {"poisson": 0.3}}, "Move it under [material]."),
        ({"suports": {}}, "Did you mean supports?"),
        ({"supports": {"juncture": "clampd"}}, "Did you mean clamped?"),
        ({"supports": {"juncture": "fixed"}}, "simple, clamped, clamped-flats, embedded"),
        ({"height": 2400}, "Move it under [web]."),
        ({"format": 99}, "Upgrade corruweb"),
    ],
)
def test_a_slip_gets_advice(tables, advice):
    assert advice in refusal(**tables)


@pytest.mark.parametrize("key", ["height", "thickness", "corrugation_depth", "waves", "radius"])
@pytest.mark.parametrize("value", [-1, 0, float("nan"), float("inf"), "12 MPa", True, [12], 1e300])
def test_an_unusable_number_is_refused_by_name(key, value):
    assert refusal({key: value}).startswith(f"{key} = ")


@pytest.mark.parametrize(
    ("tables", "key"),
    [
        ({"web": {"flat_width": -1}}, "flat_width"),
        ({"web": {"flat_width": 0, "inclined_projection": 0}}, "flat_width"),
        ({"web": {"angle": 60}}, "angle"),
        ({"web": {"waves": 4, "length": 1000}}, "length"),
        ({"web": {"preset": "1600"}}, "flat_width"),
        ({"web": {"profile": "flat"}}, "corrugation_depth"),
        ({"web": {"radius": 300}}, "radius"),
        ({"web": {"radius": 1500, "waves": 9}}, "radius"),
        ({"web": {"bend_radius": 2000}}, "bend_radius"),
        ({"web": {"thickness": 2400}}, "thickness"),
        ({"material": {"poisson": 0.5}}, "poisson"),
        ({"material": {"elastic_modulus": 0}}, "elastic_modulus"),
        ({"mesh": {"per_fold": 6}}, "per_fold"),
        ({"mesh": {"element": "mitc4", "per_fold": 2.5}}, "per_fold"),
        ({"mesh": {"tolerance": 5}}, "tolerance"),
    ],
)
def test_a_contradictory_or_impossible_value_is_refused_by_name(tables, key):
    assert f"{key} " in refusal(**tables)


def test_every_mistake_is_listed_at_once():
    message = refusal({"height": -1, "thickness": 0}, material={"poisson": 2})
    assert [line.split()[0] for line in message.splitlines()] == ["height", "thickness", "poisson"]


def test_python_checks_like_a_file_and_cases_are_immutable():
    with pytest.raises(InputError, match="height"):
        Web(preset="1600", height=-1, thickness=12)
    with pytest.raises(FrozenInstanceError):
        case_with().web.height = 1


@pytest.mark.parametrize(
    ("tables", "warning"),
    [
        ({"web": {key: value / 1000 for key, value in WEB.items()}}, "looks like metres"),
        ({"web": {"thickness": 0.012}}, "thickness = 0.012 looks like metres"),
        ({"material": {"elastic_modulus": 2.1e11}}, "looks like pascals"),
        ({"material": {"elastic_modulus": 210}}, "looks like GPa"),
        ({"material": {"yield_strength": 355e6}}, "looks like pascals"),
        ({"web": {"thickness": 60}}, "too thick for shell theory"),
    ],
)
def test_a_doubtful_value_gets_a_warning(tables, warning):
    assert warning in " ".join(input_warnings(case_with(**tables)))


def test_a_sound_case_gets_no_warning():
    assert input_warnings(case_with()) == []
