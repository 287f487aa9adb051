"""Tohamy's one set-up, and the rows that it makes worse."""

import pytest

from validation_cases.framework import Comparison, Difference, Row, Table
from validation_cases.framework.running import sections_of
from validation_cases.mode_letters import mode_comparison, mode_row
from validation_cases.tohamy2025.girders import FITTED, Specimen
from validation_cases.tohamy2025.load_level import WEB_LOADED, rows_made_worse

SECTIONS = {entry.name: entry.section for entry in sections_of("tohamy2025")}


def levels(case):
    return case.loading.load_level, case.girder.support_level


class Stub:
    """Stands in for the solver, and knows only the cases that a section asked for."""

    def __init__(self, section, full):
        self.asked = [job.case for job in section.jobs(full)]

    def __call__(self, case, solve=None):
        assert case in self.asked
        value = 650.0 if levels(case) == ("web", "web") else 700.0
        keys = ("tau_cr_mpa", "shear_force_kn", "peak_shear_kn", "tau_y_mpa", "tau_u_over_tau_y")
        keys += ("error_estimate", "web_shear_share")
        others = {"mode": "patch", "fold_line_ratio": None, "warnings": ["the plastic strain"]}
        return dict.fromkeys(keys, value) | others

    def tau(self, case):
        return self(case)["tau_cr_mpa"]


def blocks(name, full):
    return list(SECTIONS[name].compare(Stub(SECTIONS[name], full), full))


def test_the_two_set_ups_of_a_girder():
    assert levels(Specimen(100, 3).case()) == ("top", "bottom")
    assert Specimen(100, 3).web_loaded_case().has_default_load


@pytest.mark.parametrize("name", SECTIONS)
def test_a_sample_solves_only_the_one_set_up(name):
    assert {levels(job.case) for job in SECTIONS[name].jobs(False)} == {("top", "bottom")}
    assert blocks(name, False)


@pytest.mark.parametrize(
    ("name", "counts"), [("table4", [30, 30]), ("table5", [29, 30]), ("collapse", [9, 9])]
)
def test_every_row_is_compared_and_the_set_up_is_named_as_fitted(name, counts):
    found = [block for block in blocks(name, True) if isinstance(block, Comparison)]
    assert [len(item.rows) for item in found] == counts
    for item in found:
        assert set(FITTED) <= set(item.fitted)
        assert item.name == "modes" or all(WEB_LOADED in row.beside for row in item.rows)


def test_table_6_sets_the_web_loaded_girder_beside_ours():
    found = blocks("collapse", True)
    first = found[0].rows[0]
    assert (first.ours, first.beside[WEB_LOADED]) == (700, 650 / 654)
    worse = {block.name: block.rows for block in found if isinstance(block, Table)}
    assert len(worse["prismatic-worse"]) == 9
    assert [row[0] for row in worse["tapered-worse"]] == [
        "b = 50, t = 4, a/h = 1.5, 5°",
        "b = 150, t = 4, a/h = 1.5, 5°",
    ]
    assert found[-1].startswith("In 18 of 18 analyses")


def test_a_row_is_worse_if_it_moves_away_or_leaves_the_tolerance():
    ratios = {
        "further": (1.01, 0.97),
        "hardly further": (1.01, 0.985),
        "just leaves": (1.046, 0.947),
        "closer": (1.2, 1.1),
        "no peak": (None, 1.0),
    }
    rows = [Row(label, 100, 100 * new, {WEB_LOADED: old}) for label, (old, new) in ratios.items()]
    text, table = rows_made_worse(Comparison(name="stress", title="", rows=rows, tolerance=0.05))
    assert [(row[0], row[-1]) for row in table.rows] == [("further", "no"), ("just leaves", "yes")]
    assert "3 of 4 rows" in text
    assert "1 better and 2 worse, and takes 1 out" in text


@pytest.mark.parametrize("mode", ["patch", "stiffener", "flange"])
def test_a_mode_that_shear_does_not_drive_is_a_miss_and_not_a_missing_value(mode):
    result = {"mode": mode, "fold_line_ratio": None}
    unguarded = mode_comparison([mode_row("web", "L", result)])
    guarded = mode_comparison([mode_row("web", "L", result, Difference(-1, -1, "Known."))])
    assert (unguarded.verdict, guarded.verdict) == ("FAIL", "documented difference")
    assert guarded.rows[0].beside["our mode"] == mode
    assert "0 not a shear mode" in guarded.title
