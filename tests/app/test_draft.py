import argparse
import json
import shlex
import tempfile
import tomllib
from dataclasses import asdict, replace

import pytest

from corruweb import Case, InputError, Web, load_case
from corruweb.app import jobs
from corruweb.app.commands import on_case
from corruweb.app.draft import Draft
from corruweb.app.mistakes import judged
from corruweb.app.page import Stored
from corruweb.app.request import Request
from corruweb.case.names import column_names, key_at
from corruweb.cli import check, collapse
from corruweb.cli.case_flags import case_from_flags
from corruweb.io.examples import EXAMPLES, example_path
from tests.app.girder import EVERY_KEY, PLATES

CASES = [file for file in EXAMPLES if file.endswith(".toml") and "study" not in file]
HOLE = {"diameter": 100, "x": 500, "y": 300}
RIB = {"direction": "horizontal", "width": 50, "thickness": 8}


def draft_of(file):
    return jobs.read_case(file, example_path(file).read_bytes())


def command(draft, name="collapse"):
    return on_case(draft, name).line


def case_of_command(line):
    _, name, *words = shlex.split(line)
    (check if name == "check" else collapse).configure(parser := argparse.ArgumentParser())
    return case_from_flags(parser.parse_args(words))


def marked(draft):
    case, mistakes = judged(draft)
    assert bool(case) != bool(mistakes)
    return [one.path for one in mistakes]


@pytest.mark.parametrize("file", CASES)
def test_the_form_its_file_and_its_command_hold_the_same_case(file, tmp_path, monkeypatch):
    case, draft = load_case(example_path(file)), draft_of(file)
    assert draft.case() == case
    monkeypatch.chdir(tmp_path)
    (tmp_path / "case.toml").write_text(draft.case_file(), "utf-8")
    assert load_case("case.toml") == case
    line = command(draft, "check" if case.design else "collapse")
    assert replace(case_of_command(line), title=case.title) == case
    assert Draft.of(case.to_dict()).case().to_dict() == case.to_dict()


@pytest.mark.parametrize("table", ["flange_material", "stiffener_material"])
def test_an_empty_table_of_steel_does_not_take_the_webs_law(table):
    tables = tomllib.loads(example_path("girder.toml").read_text("utf-8"))
    tables |= {"material": {"yield_strength": 355, "law": "ramberg-osgood"}, table: {}}
    draft = Draft.of(tables)
    for case in (draft.case(), Case.from_dict(tomllib.loads(draft.case_file()))):
        steel = getattr(case, table)
        assert (steel.yield_strength, steel.law_name) == (355, "perfectly-plastic")


def test_a_command_has_plain_values_that_any_shell_passes_on():
    draft = draft_of("shear-wall.toml")
    typed = {
        "web.height": "8 ft",
        "load.compression_ratio": "-0,2",
        "material.yield_strength": "S 355",
    }
    for path, text in typed.items():
        draft.change(path, text)
    line = command(draft, "buckle")
    assert "--height 2438.4 " in line and "--compression-ratio=-0.2" in line
    assert case_of_command(line) == draft.case()


def test_a_key_with_no_flag_needs_the_case_file():
    draft = draft_of("girder.toml")
    draft.change("flange_material.yield_strength", "460")
    assert command(draft, "buckle") == "corruweb buckle case.toml"


def test_a_panel_becomes_a_girder_and_comes_back_whole():
    draft = draft_of("bridge.toml")
    draft.change("supports.juncture", "clamped")
    panel = draft.case()
    draft.is_girder = True
    draft.change("load.load_type", "moment")
    assert marked(draft) == ["girder.flange_width", "girder.flange_thickness", "girder.spans.1"]
    draft.is_girder = False
    assert draft.case() == panel


def test_a_value_displaces_its_rivals_as_a_flag_does():
    draft = draft_of("bridge.toml")
    draft.change("web.length", "endless")
    draft.change("web.preset", "1600")
    assert {"web.waves", "web.flat_width"}.isdisjoint(draft.values)
    draft.change("web.flat_width", "400")
    assert draft.case().web.corrugation_depth == 220 and "web.preset" not in draft.values
    draft.change("web.preset", "sin-beam")
    assert draft.applies("web.wavelength") and not draft.applies("web.flat_width")


@pytest.mark.parametrize("file", ["bridge.toml", "shear-wall.toml", "curved-girder.toml"])
@pytest.mark.parametrize("preset", ["he", "sin-beam"])
def test_a_preset_replaces_any_profile_and_gives_it_back(file, preset):
    draft, own = draft_of(file), Web(preset=preset, height=1000, thickness=3)
    before = draft.case()
    draft.change("web.preset", preset)
    assert draft.case().web.shape == own.shape
    draft.change("web.preset", "")
    assert draft.case() == before
    draft = Draft.of({"web": {"preset": preset, "height": 1000, "thickness": 3}})
    draft.change("web.preset", "")
    assert draft.case().web.shape == own.shape


@pytest.mark.parametrize("file", CASES)
def test_a_number_that_is_typed_and_cleared_leaves_the_case_as_it_was(file):
    draft = draft_of(file)
    before = dict(draft.values)
    for path in [*column_names(), "girder.spans.1"]:
        if (
            path not in before
            and path.startswith(("web", "girder", "mesh"))
            and draft.applies(path)
        ):
            for text in ("6", "60", "") if key_at(path).numeric else ():
                draft.change(path, text)
            assert draft.values == before, path


@pytest.mark.parametrize(
    ("changes", "paths"),
    [
        ({"web": {"heigth": 600, "preset": "he", "thickness": 3}}, ["web.height"]),
        ({"material": {"yeild_strength": 355}}, ["material.yield_strength"]),
        ({"material": {"colour": "red"}}, ["material.colour"]),
        ({"materials": {"poisson": 0.3}, "height": 600}, ["materials", "height"]),
        ({"supports": {"juncture": "fixxed"}}, ["supports.juncture"]),
        ({"supports": "clamped"}, ["supports", "supports"]),
        ({"girder": PLATES | {"spans": [4000, 6]}}, ["girder.spans.2"]),
        ({"girder": PLATES | {"spans": [4000, "x"]}}, ["girder.spans.2"]),
        (
            {"girder": PLATES | {"spans": 4000}, "supports": {"juncture": "clamped"}},
            ["supports.juncture"],
        ),
        ({"openings": [HOLE, HOLE | {"x": 550}]}, ["openings.2.x"]),
        (
            {"openings": [HOLE | {"y": -1}, {"x": 900, "y": 300}]},
            ["openings.1.y", "openings.2.diameter"],
        ),
        ({"openings": [HOLE, HOLE | {"x": 900, "ring": 5}]}, ["openings.2.ring"]),
    ],
)
def test_a_files_mistake_is_marked_and_none_is_dropped(changes, paths):
    draft = Draft.of({"web": {"preset": "he", "height": 600, "thickness": 3}} | changes)
    assert sorted(set(marked(draft))) == sorted(set(paths))
    assert Draft(**json.loads(json.dumps(asdict(draft)))) == draft


def test_a_mistake_is_placed_at_its_own_stiffener_and_goes_with_it():
    data = tomllib.loads(example_path("bridge.toml").read_text("utf-8"))
    ribs = [RIB | {"position": position} for position in (600, 1200, 1800)]
    draft = Draft.of(data | {"stiffeners": ribs})
    draft.change("stiffeners.2.width", "wide")
    assert marked(draft) == ["stiffeners.2.width"]
    draft.remove("stiffeners", 2)
    assert draft.case() == Case.from_dict(data | {"stiffeners": ribs[::2]})


def test_the_name_of_an_upload_is_never_a_path(tmp_path, monkeypatch):
    (scratch := tmp_path / "scratch").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(scratch))
    (mine := tmp_path / "mine.toml").write_text("mine")
    for name in (str(mine), "../../mine.toml"):
        assert (
            jobs.read_case(name, example_path("bridge.toml").read_bytes()).case().web.height == 2400
        )
    # A study file names other files, so its text is read as a table.
    with pytest.raises(InputError):
        study = example_path("thickness-study.toml").read_bytes()
        jobs.study(Request(name="study.toml", table=study, analysis="buckle"))
    assert mine.read_text() == "mine" and not list(scratch.iterdir())


def test_a_girders_lists_are_set_aside_and_its_new_keys_have_flags():
    draft = Draft.of({name: EVERY_KEY[name] for name in ("web", "material", "girder")})
    assert case_of_command(command(draft)) == draft.case()
    draft = Draft.of(EVERY_KEY)
    draft.change("load.load_type", "uniform")
    assert draft.case() == Case.from_dict(EVERY_KEY)
    draft.is_girder = False
    draft.change("web.height", "600")
    assert draft.case().loads == ()


def test_a_tab_from_an_earlier_release_still_opens():
    values = {"web.height": "600", "girder.spans": "6.4 m, 4480"}
    draft = {"values": values, "counts": {"openings": 0}, "is_girder": True, "title": "G1"}
    stored = Stored.read(json.dumps({"draft": draft, "pin": {"symbol": "τ_cr"}}))
    assert stored.draft.tables() == {
        "title": "G1", "web": {"height": "600"}, "girder": {"spans": ["6400", "4480"]}
    }  # fmt: skip
    assert stored.settings["pin"] == {"symbol": "τ_cr"}
