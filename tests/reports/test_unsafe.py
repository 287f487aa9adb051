"""A formula counts as unsafe only on cases of its own mode and juncture."""

import pytest

from corruweb import Case, fit
from corruweb.fitting.summary import error_table
from corruweb.formulas import evaluate
from corruweb.io.page import Document
from corruweb.output.sections import add_formulas
from corruweb.studies.agreement_tables import comparison_tables
from tests.reports.pages import text_in
from tests.reports.synthetic import easley, panels, saved

WEB = {"preset": "1600", "height": 8000, "thickness": 24}


def matching(result):
    return {item.formula: item.matching for item in result.comparison if item.mode == "all"}


@pytest.fixture
def mixed(tmp_path):
    """Easley's simple form is 0.8 and 1.25 times FE on rows 2 and 3, and far above on the rest."""
    rows = panels(5)
    outcomes = [("global", 0.8), ("global", 1.25), ("local", 4), ("sideways", 9), ("global", 2)]
    for row, (mode, ratio) in zip(rows, outcomes, strict=True):
        row.update(mode=mode, tau_cr_mpa=easley(row) / ratio)
    rows[4]["juncture"] = "clamped"
    return fit(saved(tmp_path, rows))


def test_the_json_has_the_matching_rows_beside_all_the_rows(mixed):
    found = {(item["formula"], item["mode"]): item for item in mixed.to_dict()["comparison"]}
    simple = found["easley_simple", "all"]
    assert (simple["label"], simple["source"]) == ("Easley, simple", "Easley (1975)")
    assert (simple["count"], simple["unsafe"], simple["worst_row"]) == (5, 4, 5)
    own = simple["matching"]
    assert (own["count"], own["unsafe"], own["worst_row"]) == (2, 1, 3)
    assert (own["mean"], own["worst_ratio"]) == pytest.approx((1.025, 1.25))
    assert found["easley_clamped", "all"]["matching"]["worst_ratio"] == pytest.approx(2 * 68.4 / 36)
    assert found["easley_simple", "local"]["matching"] is None
    assert found["yi_simple", "all"]["matching"]["count"] == 3
    assert not any(item["matching"] for (_, mode), item in found.items() if mode == "sideways")
    frame = mixed.to_frame().set_index(["formula", "mode"])
    assert frame.matching_unsafe["easley_simple", "all"] == 1


def test_the_tables_give_no_worst_for_another_mode_or_juncture(mixed):
    *judged, rest = comparison_tables(mixed.comparison, mixed._rows)
    assert [table.caption for table in judged] == ["All modes", "Mode: local", "Mode: global"]
    overall, local, _ = ({row[0]: row[1:] for row in table.rows} for table in judged)
    assert overall["Easley, simple"][-3:] == ["1.250", "3", "1"]
    assert "Easley, simple" not in local and "Plate theory, clamped" not in overall
    assert not {"Worst", "Unsafe"} & set(rest.headers)
    count, _, mean, _ = next(row[1:] for row in rest.rows if row[0] == "Easley, simple")
    assert (count, mean) == ("3", "5.000")


def test_the_plot_sets_the_other_rows_apart(mixed):
    axes = next(axes for axes in mixed.plot().axes if axes.get_title() == "Easley, simple")
    ratios = {line.get_label(): line.get_ydata() / line.get_xdata() for line in axes.lines}
    assert ratios["global"] == pytest.approx([0.8, 1.25])
    assert ratios["another mode or juncture"] == pytest.approx([4, 9, 2])


def test_without_a_mode_only_formulas_for_every_mode_are_judged(tmp_path):
    result = fit(saved(tmp_path, panels(3, mode="")))
    assert matching(result)["easley_simple"] is None and matching(result)["yi_simple"].count == 3
    assert "not judged on 3 of the rows" in " ".join(result.summary().split())


def test_a_flat_webs_formula_is_judged_though_its_mode_is_called_local(tmp_path):
    flat = {"profile": "flat", "height": 1000, "thickness": 5, "mode": "local", "tau_cr_mpa": 20}
    rows = [{**flat, "length": 1000 * n} for n in range(1, 7)]
    result = fit(saved(tmp_path, rows), formula="flat_plate", ratios="length/height")
    # Even an endless plate has 5.34·π²E/10.92·(5/1000)² = 25.3 MPa.
    assert matching(result)["flat_plate_simple"].unsafe == 6
    assert not any("the modes are" in text for text in result.warnings)


def test_a_formula_corrected_for_another_juncture_has_no_worst_before_it(tmp_path):
    result = fit(saved(tmp_path, panels(12, noise=0.01)), formula="easley_clamped")
    table = error_table(result.correction, result._rows)
    worst = {row[0]: row[table.headers.index("Worst")] for row in table.rows}
    assert worst["Easley, clamped"] == "–" and "Modified Easley, clamped" not in worst
    assert float(worst["corrected"]) == pytest.approx(1, abs=0.05)
    assert any("another juncture" in text for text in result.warnings)


@pytest.mark.parametrize(
    ("mode", "charted"),
    [
        ("local", {"Plate theory, simple", "Yi, simple"}),
        ("global", {"Easley, simple", "Yi, simple"}),
        ("interactive", {"Yi, simple"}),
        ("sideways", set()),
    ],
)
def test_one_cases_chart_holds_only_the_formulas_that_it_judges(mode, charted, monkeypatch):
    case, document, figures = Case.from_dict({"web": WEB}), Document(""), []
    monkeypatch.setattr(document, "figure", lambda figure, *_: figures.append(figure))
    add_formulas(document, evaluate(case, 400), case, mode)
    labels = {text.get_text() for figure in figures for text in figure.axes[0].get_yticklabels()}
    asked = {"Plate theory, simple", "Easley, simple", "Easley, clamped", "Yi, simple"}
    assert labels & asked == charted
    not_judged = text_in(document.fragment()).partition("another mode or juncture")[2]
    assert {label for label in asked if f" {label} " in not_judged} >= asked - charted
