"""The papers' data, and the sections that are quick to run."""

import json
import math

import numpy as np
import pytest

from corruweb import buckle
from corruweb.cli.main import main
from validation_cases import PAPERS
from validation_cases.barakat2015.least_squares import fit_through_origin
from validation_cases.barakat2015.ranking import ranking
from validation_cases.barakat2015.specimens import specimens
from validation_cases.framework.running import sections_of
from validation_cases.tong2024.models import parametric_models, verification_models
from validation_cases.wang2018.elements import converged
from validation_cases.wang2018.webs import rows_of


def comparisons(capsys, *arguments):
    assert main(["validate", *arguments, "--jobs", "1", "--json"]) == 0
    sections = json.loads(capsys.readouterr().out)["sections"]
    return {item["name"]: item for section in sections for item in section["comparisons"]}


def test_every_row_of_the_closed_form_tables(capsys):
    sections = (
        "wang2018/theory",
        "he2020/table2",
        "barakat2015/regressions",
        "barakat2015/ranking",
    )
    found = comparisons(capsys, *sections, "--full")
    within = {name: item["statistics"]["within_tolerance"] for name, item in found.items()}
    assert within["stress"] == 63 + 33 + 33 + 42 + 35
    assert within["angles"] == 3 * (33 + 35)
    assert within["implied"] == 22
    differing = [name for name, item in found.items() if item["verdict"] != "pass"]
    assert differing == ["loads", "nonlinear"]


def test_the_sample_of_tong_table_1(capsys):
    assert comparisons(capsys, "tong2024/table1")["stress"]["verdict"] == "pass"


@pytest.mark.parametrize("radius", [None, 30000])
def test_wang_table_7_converged(radius):
    (row,) = (r for r in rows_of(7) if (r["bridge"], r["radius"]) == ("Dole", radius))
    assert buckle(converged(row)).tau_cr_mpa == pytest.approx(row["fe_mpa"], rel=0.03)


def test_every_case_of_a_full_run_is_valid():
    entries = [entry for paper in PAPERS for entry in sections_of(paper)]
    assert len({job.key for entry in entries for job in entry.section.jobs(True)}) > 900


def test_tongs_models_are_all_there():
    assert len({model.name for model in parametric_models()}) == 90
    assert len(verification_models("bridge")) == 4 * 2 + 4 * 3 + 7 * 3 + 2 * 7 * 4
    assert len(verification_models("laboratory")) == 5 * 9


def test_each_laboratory_test_agrees_with_its_own_fold_ratio():
    tests = specimens()
    assert len({test["specimen"] for test in tests}) == 100
    for test in tests:
        inclined = test["inclined_projection"] / math.cos(math.radians(test["angle"]))
        assert test["flat_width"] / inclined == pytest.approx(test["fold_ratio"], rel=0.01)


def test_the_fit_through_the_origin_on_three_points():
    fit = fit_through_origin(np.array([[4.0], [5.0], [6.0]]), np.array([3.0, 4.0, 4.0]))
    assert fit.coefficients == pytest.approx([56 / 77])
    assert fit.coefficients / fit.t_values == pytest.approx([math.sqrt(3 / 11 / 2 / 77)])
    assert (fit.uncentred, fit.f_value) == pytest.approx((1 - 3 / 11 / 41, 896 / 3))
    assert fit.ordinary == pytest.approx(1 - (3 / 11) / (2 / 3))


def test_ranking():
    rows = ranking({"bold": np.array([0.7, 1.3]), "safe": np.array([0.9, 0.9])})
    assert rows[0] == ["safe", 2, 0.9, 0, "0 %", pytest.approx(0.1), "2, 1, 1"]
    assert rows[1][2:5] == [1, pytest.approx(0.3 * math.sqrt(2)), "50 %"]
