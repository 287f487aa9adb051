"""The long validation sections describe the girders that they claim to, and a short one runs."""

import json

import pytest

from corruweb.analyses.collapse.setup import collapse_problems
from corruweb.cli.main import main
from validation_cases.barakat2015.girders import case_of, halves, with_span
from validation_cases.framework.running import select
from validation_cases.he2020.collapse_trends import varied


def test_every_case_of_every_section_can_be_analysed():
    entries = [entry for entry in select([], full=True, collapse=True)[0] if entry.section.collapse]
    assert len(entries) == 4
    assert not any(collapse_problems(job.case) for e in entries for job in e.section.jobs(True))


def test_the_assumed_flanges_stay_under_half_their_yield_stress():
    for case in (case_of(test, "t") for test in with_span()):
        girder = case.girder
        force = case.web.thickness * girder.shear_span / 3**0.5
        assert force / (girder.flange_width * girder.flange_thickness) <= 0.5 + 1e-9


def test_the_halves_cover_every_test_and_share_no_shape():
    choosing, judging = halves()
    assert (len(with_span()), len(choosing), len(judging)) == (92, 49, 43)
    assert all((test in choosing) != (test in judging) for test in with_span())
    keys = ("height", "flat_width", "inclined_projection", "angle", "span_ratio")
    first, second = ({tuple(map(test.get, keys)) for test in half} for half in halves())
    assert not first & second


def test_a_deeper_corrugation_keeps_its_fold_widths():
    shape = varied("W1", "web.corrugation_depth", 90).web.shape
    assert shape.developed_length == pytest.approx(2 * (110 + 105.5))


def test_w1_is_within_a_tenth_of_its_test(capsys):
    assert main(["validate", "he2020/collapse", "--jobs", "1", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["verdict"] == "pass"
