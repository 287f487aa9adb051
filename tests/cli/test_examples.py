"""Every example is valid, and the small ones solve."""

import tomllib

import pytest

import corruweb
from corruweb.case.plausibility import input_warnings
from corruweb.model.memory import estimated_bytes
from tests.cli.running import BRIDGE, ROOT, run
from tests.studies.helper import planned

STUDY_KEYS = {"grid", "list", "sample", "cases", "base"}
FILES = sorted((ROOT / "examples").rglob("*.toml"))
STUDIES = [path for path in FILES if STUDY_KEYS & set(tomllib.loads(path.read_text("utf-8")))]
CASES = [path for path in FILES if path not in STUDIES]


@pytest.mark.parametrize("path", CASES, ids=lambda path: path.stem)
def test_a_case_loads_with_no_warning_and_solves_if_small(path):
    case = corruweb.load_case(path)
    assert input_warnings(case) == []
    if estimated_bytes(case) <= 2 * estimated_bytes(corruweb.load_case(BRIDGE)):
        result = corruweb.buckle(case)
        assert result.error_estimate is None or result.error_estimate <= case.mesh.tolerance
        assert 10 < (result.tau_cr_mpa or result.moment_knm) < 5000


@pytest.mark.parametrize("path", STUDIES, ids=lambda path: path.stem)
def test_a_study_is_valid(path):
    plan = planned(path)
    assert plan.entries and not plan.mistakes()


def test_the_command_lists_and_prints_every_example(capsys):
    listing = run(capsys, "example").out
    for path in [path for path in (ROOT / "examples").iterdir() if path.is_file()]:
        assert f"\n{path.name} " in listing
        assert run(capsys, "example", path.stem).out == path.read_text("utf-8")
    assert run(capsys, "example", "bridge.toml").out == BRIDGE.read_text("utf-8")
    status, _, error = run(capsys, "example", "girdr")
    assert status == 2 and "Did you mean girder?" in error


@pytest.mark.parametrize("path", STUDIES, ids=lambda path: path.stem)
def test_a_printed_study_needs_no_other_file(path, capsys, tmp_path):
    (tmp_path / path.name).write_text(run(capsys, "example", path.stem).out, "utf-8")
    assert run(capsys, "sweep", tmp_path / path.name, "--check").status == 0
