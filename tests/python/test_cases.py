"""A case in Python: varying it, showing it, and giving it to the formulas."""

import inspect
from pathlib import Path

import pytest

import corruweb
from corruweb import Case, InputError, Web, formulas
from corruweb.formulas.evaluation import FORMULAS, VARIANTS
from tests.cli.running import ROOT

pytestmark = pytest.mark.filterwarnings("ignore::corruweb.formulas.OutOfRangeWarning")


def example(name):
    return corruweb.load_case(ROOT / "examples" / f"{name}.toml")


def test_vary_changes_one_key_and_what_follows_from_it():
    panel = Case(web=Web(preset="1600", height=4000, thickness=12))
    assert panel.vary() == panel
    assert panel.vary(thickness=14).web == Web(preset="1600", height=4000, thickness=14)
    assert panel.vary(height=8000).length == 24000
    assert panel.vary(flat_width=400).web.shape.wavelength == 2 * (400 + 370)
    assert panel.vary(juncture="clamped", title="B").supports.juncture == "clamped"
    assert example("girder").vary(flange_width=300).girder.bottom_flange.width == 300
    stiffened = example("stiffened-girder").vary(**{"stiffeners.2.position": 300})
    assert [stiffener.position for stiffener in stiffened.stiffeners] == [None, 300]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"thicknes": 14}, "Did you mean thickness"),
        ({"thickness": -1}, "greater than 0"),
        ({"height/thickness": 200}, "not a key"),
    ],
)
def test_a_bad_change_is_refused(changes, message):
    with pytest.raises(InputError, match=message):
        example("bridge").vary(**changes)


@pytest.mark.parametrize("name", ["bridge", "stiffened-girder", "collapse"])
def test_the_repr_of_a_case_builds_it_again(name):
    case = example(name)
    assert eval(repr(case), {key: getattr(corruweb, key) for key in corruweb.__all__}) == case
    assert "None" not in repr(case)


def test_a_case_shows_its_profile_and_keeps_its_title_as_text():
    html = example("bridge").vary(title="<i>Pier</i>")._repr_html_()
    assert "data:image/svg+xml" in html and "&lt;i&gt;Pier" in html


@pytest.mark.parametrize(
    "name", ["bridge", "stiffened-girder", "curved-girder", "tapered-cantilever"]
)
def test_a_formula_on_a_case_agrees_with_evaluate(name):
    case = example(name).vary(yield_strength=355)
    by_name = {variant.name: variant.formula for variant in VARIANTS}
    suited = [value for value in formulas.evaluate(case) if value.suits_juncture]
    assert suited
    for value in suited:
        assert by_name[value.name](case) == pytest.approx(value.tau_mpa, rel=1e-12)
        assert by_name[value.name].in_range(case) == value.in_range


def test_keywords_replace_a_cases_values():
    case = Case(web=Web(preset="1600", height=8000, thickness=24))
    # Easley's stress goes with the root of the thickness, and k is 68.4 where it was 36.
    stresses = formulas.easley(case, thickness=[6, 24], juncture="clamped")
    assert stresses / formulas.easley(case) == pytest.approx([0.95, 1.9])
    assert formulas.easley(case, angle=45) == pytest.approx(formulas.easley(case.vary(angle=45)))
    assert formulas.fold_angles(case, radius=3e4) == formulas.fold_angles(preset=1600, radius=3e4)


def test_a_formula_refuses_a_case_that_it_is_not_for():
    with pytest.raises(InputError, match="taper case I"):
        formulas.hassanein_kharoob_tapered(example("tapered-cantilever").vary(taper_case="II"))
    with pytest.raises(InputError, match="trapezoidal webs only"):
        formulas.local(example("curved-girder"))
    with pytest.raises(InputError, match="takes a Case"):
        formulas.easley("bridge.toml")


@pytest.mark.parametrize(
    "change",
    [{"radius": 100}, {"angle": 20}, {"wavelength": 900}, {"thickness": 9000}, {"profile": "arc"}],
)
def test_a_web_and_the_formulas_refuse_alike(change):
    keys = {"preset": "1600", "height": 8000, "thickness": 24} | change
    with pytest.raises(InputError) as of_web:
        Web(**keys)
    with pytest.raises(InputError) as of_formula:
        formulas.easley(**keys)
    assert str(of_formula.value) == str(of_web.value).replace(" from [web]", "")


@pytest.mark.parametrize("name", sorted(set(corruweb.__all__) - {"__version__", "formulas"}))
def test_a_public_name_documents_its_parameters_and_is_in_the_manual(name):
    item = getattr(corruweb, name)
    parameters = () if name == "AnalysisError" else inspect.signature(item).parameters
    assert [p for p in parameters if not p.startswith("_") and p not in item.__doc__] == []
    assert f"`{name}" in Path(ROOT, "docs", "python.md").read_text("utf-8")


def test_keys_are_documented_with_their_units():
    assert "height : number, mm\n" in Web.__doc__
    assert all("thickness : number, mm\n" in formula.__doc__ for formula in FORMULAS)
