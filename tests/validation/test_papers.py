"""The papers' data, and the sections that are quick to run."""

import json
import math

import numpy as np
import pytest

from corruweb import Case, Web, buckle
from corruweb.cli.main import main
from corruweb.formulas import fold_angles, wang2018
from validation_cases import PAPERS
from validation_cases.barakat2015.least_squares import fit_through_origin
from validation_cases.barakat2015.ranking import ranking
from validation_cases.barakat2015.specimens import specimens
from validation_cases.framework import Comparison, read_table
from validation_cases.framework.printed import quietly
from validation_cases.framework.running import sections_of
from validation_cases.tong2024.models import parametric_models, verification_models
from validation_cases.wang2018.elements import converged
from validation_cases.wang2018.webs import keywords, rows_of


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
    assert {name: (item["outcome"], bool(item["fitted"])) for name, item in found.items()} == {
        "stress": ("reproduced", False),
        "angles": ("calibrated", True),
        "loads": ("not reproduced", True),
        "implied": ("calibrated", True),
        "linear": ("reproduced", False),
        "nonlinear": ("not reproduced", False),
        "r-squared": ("calibrated", True),
    }


def test_only_wangs_angles_need_the_fitted_projection():
    printed = {
        row["bridge"]: row["inclined_projection"] for row in read_table("wang2018", "table3")
    }
    angle_misses = []
    for row in rows_of(4, 5, 6, 7, 8):
        web = keywords(row) | {"inclined_projection": printed[row["bridge"]]}
        assert quietly(wang2018, **web) == pytest.approx(row["theory_mpa"], rel=0.001)
        if "outer" in row:
            angle_misses.append(abs(fold_angles(**web).outer - row["outer"]))
    assert max(angle_misses) > 0.02


@pytest.mark.parametrize("path", ["he2020/table2", "barakat2015/regressions"])
def test_a_section_that_is_always_whole_leaves_no_row_out(path, capsys):
    assert comparisons(capsys, path) == comparisons(capsys, path, "--full")


class Stub:
    """Stands in for the solver where only the labels are tested."""

    def __call__(self, case, solve=None):
        keys = ("tau_cr_mpa", "shear_force_kn", "fold_line_ratio", "web_shear_share", "stiffness")
        keys += ("peak_below_top", "peak_load_kn", "deflection_at_peak_mm")
        return dict.fromkeys(keys, case.web.height) | {"mode": "global", "curve": []}

    def tau(self, case):
        return case.web.height


def test_the_long_sections_name_what_was_fitted():
    found = {
        f"{entry.name}/{block.name}": block
        for paper in ("tong2024", "he2020")
        for entry in sections_of(paper)
        for block in entry.section.compare(Stub(), True)
        if isinstance(block, Comparison)
    }

    def naming(words):
        return {name for name, item in found.items() if words in " ".join(item.fitted)}

    clamped = {"table2/clamped", "table2/figure6", "table2/refit-clamped", "restraint/clamp"}
    clamped |= {"table5/means", "table5/deviations"}
    assert naming("clamp") == clamped
    assert naming("end edges") == clamped | {
        "table1/stress",
        "table2/simple",
        "table2/refit-simple",
    }
    assert naming("imperfection") == {"collapse/loads"}
    own = {name for name, item in found.items() if item.own_check}
    assert own == {"restraint/order4", "elastic_modes/stiffness"}


def test_tong_table_1_is_calibrated_and_shows_the_default_beside_it(capsys):
    assert main(["validate", "tong2024/table1", "--jobs", "1", "--json"]) == 0
    (section,) = json.loads(capsys.readouterr().out)["sections"]
    (stress,), (set_ups,) = section["comparisons"], section["tables"]
    assert (stress["verdict"], stress["outcome"], stress["sample"]) == ("pass", "calibrated", True)
    means = {(mesh[:4], ends[:4]): mean for mesh, ends, mean, *_ in set_ups["rows"]}
    # The first and last rows of the paper's table, solved as a user would.
    by_default = [
        buckle(Case(web=Web(preset="hassanein", height=2400, thickness=t, waves=6))).tau_cr_mpa
        / tau
        for t, tau in ((8, 560), (18, 1578))
    ]
    assert means["auto", "held"] == pytest.approx(np.mean(by_default), rel=1e-3)
    # Taking a restraint away, or refining a mesh that is too stiff, lowers the stress.
    assert means["auto", "free"] < means["the ", "free"] < means["the ", "held"]
    assert means["auto", "free"] < means["auto", "held"] < means["the ", "held"]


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
