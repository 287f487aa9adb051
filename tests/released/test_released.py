"""Programs and files made for release 0.1.0 (commit efa8a29) keep working.

Everything under stored/ was written by that release, and is never regenerated. Its numbers guard
against unintended change. They are no evidence of accuracy, which other tests give.
"""

import csv
import json
import shutil
from pathlib import Path

import pytest

import corruweb
from tests.released import surface

STORED = Path(__file__).parent / "stored"
RELEASED = json.loads((STORED / "released.json").read_text("utf-8"))
# These change from run to run, or are sentences for people to read.
FREE = ("seconds", "version", "solver", "message", "warnings", "notes", "assumptions", "reason")


def stored(name):
    return json.loads((STORED / name).read_text("utf-8"))


def assert_keeps(new, old, where=""):
    """Every old key is there with its old value. New keys and formulas are welcome."""
    if isinstance(old, dict):
        for key, value in old.items():
            assert key in new, f"{where}.{key} is gone"
            if key not in FREE:
                assert_keeps(new[key], value, f"{where}.{key}")
    elif isinstance(old, list):
        if old and isinstance(old[0], dict) and (keys := {"name", "formula"} & old[0].keys()):
            (key,) = keys
            new = [item for item in new if item[key] in {other[key] for other in old}]
        assert len(new) == len(old), where
        for index, pair in enumerate(zip(new, old, strict=True)):
            assert_keeps(*pair, f"{where}[{index}]")
    else:
        assert new == (pytest.approx(old, rel=1e-4, abs=1e-9) if type(old) is float else old), where


def assert_callable_as_before(new, old):
    positional = [p for p in old if p[1].startswith("POSITIONAL")]
    assert [p for p in new if p[1] != "KEYWORD_ONLY"][: len(positional)] == positional
    assert all(parameter in new for parameter in old)
    assert all(default != "required" for *_, default in (p for p in new if p not in old))


@pytest.mark.parametrize("name", RELEASED["names"])
def test_a_public_name_keeps_its_arguments_and_members(name):
    module, _, attribute = name.rpartition(".")
    module = corruweb if module == "corruweb" else corruweb.formulas
    assert attribute in module.__all__
    new, old = surface.described(getattr(module, attribute)), RELEASED["names"][name]
    assert_callable_as_before(new["parameters"], old["parameters"])
    assert set(old.get("bases", ())) <= set(new.get("bases", ()))
    for member, parameters in old["members"].items():
        assert_callable_as_before(new["members"][member], parameters)


@pytest.mark.parametrize("command", surface.COMMANDS)
def test_a_command_keeps_its_flags(command):
    assert set(RELEASED["flags"][command]) <= set(surface.flags(command))


def test_a_key_keeps_its_words():
    words = surface.words()
    assert all(set(old) <= set(words[key]) for key, old in RELEASED["words"].items())


@pytest.mark.parametrize("name", ["panel", "girder"])
def test_a_stored_buckling_result_opens_and_solves_to_itself(name):
    old = stored(f"{name}/result.json")
    new = surface.printed("buckle", STORED / name / "result.json", "--modes", 2, "--json")
    assert_keeps(json.loads(new), old)


def test_a_stored_collapse_result_opens_and_solves_to_itself():
    new = surface.printed("collapse", STORED / "collapse" / "result.json", "--json")
    assert_keeps(json.loads(new), stored("collapse/result.json"))


def test_a_result_keeps_its_attributes():
    result = corruweb.buckle(corruweb.load_case(STORED / "panel" / "result.json"), modes=2)
    old = stored("panel/result.json")
    assert result.modes[1].shape.shape == (len(result.points), 6)
    for name in ("modes", "levels", "formulas"):
        assert all(hasattr(getattr(result, name)[0], field) for field in old[name][0])


@pytest.mark.parametrize(
    ("name", "arguments"),
    [
        ("formulas.json", ["formulas", STORED / "girder" / "result.json"]),
        ("study/fit.json", ["fit", STORED / "study", "--ratio", "height/thickness"]),
        ("validate.json", ["validate", "barakat2015/regressions"]),
    ],
)
def test_a_command_keeps_its_json(name, arguments):
    assert_keeps(json.loads(surface.printed(*arguments, "--json")), stored(name))


def test_a_stored_study_folder_resumes_to_the_same_table(tmp_path):
    def rows(folder):
        with (folder / "results.csv").open(encoding="utf-8-sig", newline="") as file:
            return [{k: number(v) for k, v in row.items()} for row in csv.DictReader(file)]

    def number(cell):
        try:
            return float(cell)
        except ValueError:
            return cell

    out = shutil.copytree(STORED / "study", tmp_path / "study")
    result = corruweb.sweep(STORED / "study.toml", out, jobs=1, report=False, quiet=True)
    assert (result.ok, result.failed, result.invalid) == (8, 0, 0)
    assert (result.solved + result.reused, len(result.rows)) == (8, 8)
    assert Path(result) == result.path == out / "results.csv"
    assert_keeps(rows(out), rows(STORED / "study"))
    assert not list(out.glob("*edited*"))
    # A case keeps its key, so the old solver's files are still recognised.
    old = {path.name for path in (STORED / "study").glob("solved/*/*.json")}
    assert {path.name for path in out.glob("solved/*/*.json")} == old
    assert stored("study/sweep.json").keys() <= json.loads((out / "sweep.json").read_text()).keys()
