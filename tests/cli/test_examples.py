"""Every example is valid, and the small ones solve."""

import tomllib

import pytest

import corruweb
from corruweb.analyses.limits import estimated_bytes
from corruweb.case.plausibility import input_warnings
from tests.cli.running import BRIDGE, ROOT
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
        assert 10 < result.tau_cr_mpa < 5000


@pytest.mark.parametrize("path", STUDIES, ids=lambda path: path.stem)
def test_a_study_is_valid(path):
    plan = planned(path)
    assert plan.entries and not plan.mistakes()
