import random
import statistics

import pytest

from corruweb import InputError, fit
from tests.reports.synthetic import easley, panels, saved

TALL, DEEP = "height/corrugation_depth", "corrugation_depth/thickness"


def known_law(tall, deep):
    return 7.5 * tall**-0.45 * deep**0.2


def by_name(agreements, mode="all"):
    return {item.formula: item for item in agreements if item.mode == mode}


def held_out_rows(correction):
    return {number for case in correction.cases if case.held_out for number in case.rows}


def test_known_coefficients_come_back(tmp_path):
    rows = panels(40, known_law)
    correction = fit(saved(tmp_path, rows), formula="easley", ratios=[TALL, DEEP]).correction
    assert correction.equation == f"τ = 7.5000 × ({TALL})^-0.4500 × ({DEEP})^0.2000 × easley_simple"
    assert (correction.fitted.count, correction.held_out[0].count) == (30, 10)
    assert by_name(correction.held_out)["corrected"].largest_error < 1e-9
    seen = [row for n, row in enumerate(rows, 2) if n not in held_out_rows(correction)]
    tall = [row["height"] / row["corrugation_depth"] for row in seen]
    assert correction.ranges[TALL] == pytest.approx((min(tall), max(tall)))


def test_known_coefficients_come_back_through_noise(tmp_path):
    table = saved(tmp_path, panels(400, known_law, noise=0.03))
    correction = fit(table, ratios=[TALL, DEEP], confidence=0.999).correction
    estimates = [correction.coefficient, *correction.exponents.values()]
    for estimate, truth in zip(estimates, [7.5, -0.45, 0.2], strict=True):
        assert estimate.low < truth < estimate.high < estimate.low + 0.25 * abs(truth)
    assert correction.held_out[0].scatter == pytest.approx(0.03, rel=0.2)


def test_the_comparison_by_mode_leaves_out_and_counts_failed_rows(tmp_path):
    rows, ratios = panels(7), [0.5, 0.8, 1.25, 2.0, 4.0]
    for row, ratio in zip(rows, ratios, strict=False):
        row.update(tau_cr_mpa=easley(row) / ratio, mode="local" if ratio > 1.5 else "global")
    rows[5].update(status="failed")
    rows[6].update(tau_cr_mpa="")
    result = fit(saved(tmp_path, rows))
    assert (result.rows_used, result.correction) == (5, None)
    assert result.left_out == {"failed": 1, "without a result": 1}
    found = by_name(result.comparison, "global")["easley_simple"]
    assert (found.count, found.unsafe, found.worst_row) == (3, 1, 4)
    assert (found.mean, found.scatter, found.worst_ratio) == pytest.approx(
        (0.85, statistics.stdev(ratios[:3]), 1.25)
    )
    assert (found.mean_error, found.largest_error) == pytest.approx((0.95 / 3, 0.5))
    assert by_name(result.comparison)["easley_simple"].worst_ratio == pytest.approx(4)
    assert by_name(result.comparison, "local")["easley_clamped"].mean == pytest.approx(3 * 1.9)


def test_held_out_cases_have_no_influence_on_the_fit(tmp_path):
    rows = panels(40, known_law, noise=0.05)
    before = fit(saved(tmp_path, rows), ratios=TALL).correction
    for number in held_out_rows(before):
        rows[number - 2]["tau_cr_mpa"] *= 2
    after = fit(saved(tmp_path, rows), ratios=TALL).correction
    assert (after.coefficient, after.exponents) == (before.coefficient, before.exponents)
    for old, new in zip(before.held_out, after.held_out, strict=True):
        assert (new.count, new.mean) == (10, pytest.approx(old.mean / 2))


def test_the_split_follows_the_seed_and_not_the_order_of_the_rows(tmp_path):
    rows = panels(30, known_law, noise=0.05)

    def unseen(seed):
        cases = fit(saved(tmp_path, rows), ratios=TALL, seed=seed).correction.cases
        return {case.fe_mpa for case in cases if case.held_out}

    first = unseen(0)
    random.Random(0).shuffle(rows)
    assert unseen(0) == first != unseen(1)


def test_fits_in_different_ratios_are_tested_on_the_same_cases(tmp_path):
    table = saved(tmp_path, panels(30, known_law, noise=0.05))
    one, three = (fit(table, ratios=r).correction for r in (TALL, [TALL, DEEP, "angle"]))
    assert held_out_rows(one) == held_out_rows(three)


def test_copies_of_a_case_neither_leak_nor_narrow_the_intervals(tmp_path):
    rows = panels(20, known_law, noise=0.05)
    alone = fit(saved(tmp_path, rows), ratios=TALL).correction
    lengths = ("flat_width", "inclined_projection", "corrugation_depth", "height", "thickness")
    copies = [{**row, "note": "again", "yield_strength": 355} for row in rows]
    copies += [{**row, **{key: row[key] / 4 for key in lengths}} for row in rows]
    copies += [{**r, "elastic_modulus": 70000, "tau_cr_mpa": r["tau_cr_mpa"] / 3} for r in rows]
    result = fit(saved(tmp_path, rows + copies), ratios=TALL)
    expected = {number + shift for number in held_out_rows(alone) for shift in (0, 20, 40, 60)}
    assert held_out_rows(result.correction) == expected
    assert vars(result.correction.exponents[TALL]) == pytest.approx(vars(alone.exponents[TALL]))
    assert any("60 of the rows repeat" in text for text in result.warnings)


def test_a_mode_and_conditions_choose_the_rows(tmp_path):
    rows = panels(20, lambda tall, _: 3 * tall**-0.3) + panels(5, seed=1, mode="local")
    table = saved(tmp_path, rows + panels(6, seed=2, juncture="clamped-flats"))
    result = fit(table, formula="Easley", mode="Global", where="juncture != Clamped flats")
    assert (result.rows_used, result.left_out) == (20, {"not selected": 11})
    assert result.correction.exponents[TALL].value == pytest.approx(-0.3)
    tall = sum(row["height"] / row["corrugation_depth"] >= 50 for row in rows)
    assert fit(table, where=[f"{TALL}>=50", "juncture=simple"]).rows_used == tall


def test_a_column_of_the_users_can_be_a_ratio(tmp_path):
    rows = [{**row, "Slab Index": n + 1} for n, row in enumerate(panels(12))]
    for row in rows:
        row["tau_cr_mpa"] *= row["Slab Index"] ** 0.5
    correction = fit(saved(tmp_path, rows), ratios="slab index").correction
    assert correction.exponents["slab_index"].value == pytest.approx(0.5)


def test_collapse_results_are_compared_with_strengths(tmp_path):
    rows = panels(12, yield_strength=355, tau_u_mpa=150.0)
    result = fit(saved(tmp_path, rows), formula="driver")
    assert result.analysis == "collapse"
    assert "easley_simple" not in by_name(result.comparison)
    # Driver et al. (2006) never exceed τ_y/√2.
    assert 0.5 < by_name(result.comparison)["driver"].worst_ratio <= 355 / 6**0.5 / 150 + 1e-9


@pytest.mark.parametrize(
    ("others", "options", "warning"),
    [
        ({"juncture": "embedded"}, {}, "mix juncture = simple (12), embedded (3)"),
        ({"mode": "local"}, {}, "Use --mode global"),
        ({"element": "mitc4"}, {}, "3 of the rows come from a fixed mesh"),
        ({"error_estimate": 0.05}, {}, "3 of the rows have an error estimate above"),
        ({}, {"ratios": "height"}, "holds only in mm"),
        ({}, {"holdout": 0}, "no case is held out"),
    ],
)
def test_doubtful_fits_are_flagged(tmp_path, others, options, warning):
    table = saved(tmp_path, panels(12, known_law) + panels(3, seed=1, **others))
    assert warning in " ".join(fit(table, formula="easley_simple", **options).warnings)


def test_a_sound_fit_has_no_warnings(tmp_path):
    assert fit(saved(tmp_path, panels(40, known_law)), ratios=[TALL, DEEP]).warnings == ()


@pytest.mark.parametrize(
    ("rows", "options", "message"),
    [
        (panels(4), {}, "too few rows to fit 2 coefficients.*at least 5"),
        (panels(3) * 5, {}, "15 can be used, of which 3 are distinct"),
        (panels(3, status="failed"), {}, r"no solved row \(3 failed\)"),
        (panels(9, tau_cr_mpa=-5), {}, "row 2: tau_cr_mpa = -5.0 must be a positive"),
        (panels(9), {"formula": "easly"}, "easly is not a formula. Did you mean easley"),
        (panels(9), {"formula": "en1993"}, "gives a strength, but the table holds buckling"),
        (panels(9), {"formula": "flat_plate"}, "applies to none of the rows: it is for flat"),
        (panels(9) + panels(2, seed=1, juncture="clamped"), {}, "the rows mix junctures"),
        (panels(9), {"ratios": "heigth/thickness"}, "heigth, in .* Did you mean height"),
        (panels(9), {"ratios": "h/e"}, "letters clash"),
        (panels(9), {"ratios": "height/"}, "is not a ratio"),
        (panels(9), {"ratios": "poisson"}, "poisson is 0.3 in every case"),
        (panels(9), {"ratios": "juncture"}, "juncture is not a positive number in any row"),
        (panels(9), {"ratios": "tau_cr_mpa/elastic_modulus"}, "a result of the solver"),
        (panels(9), {"ratios": [TALL, TALL]}, "given twice"),
        (panels(12), {"ratios": [TALL, DEEP, "height/thickness"]}, f"with {TALL} and {DEEP}"),
        (panels(9) + panels(1, flat_width=0), {"ratios": "flat_width/height"}, "in row 11"),
        (panels(9), {"mode": "globl"}, "no solved row has mode=globl. Did you mean global"),
        (panels(9), {"where": "height<5"}, "It runs from"),
        (panels(9), {"where": "embedded"}, "is not a condition"),
        (panels(9), {"holdout": 25}, "must be a share"),
        (panels(9), {"confidence": 95}, "such as 0.95"),
    ],
)
def test_what_cannot_be_fitted_is_refused_by_name(tmp_path, rows, options, message):
    with pytest.raises(InputError, match=message):
        fit(saved(tmp_path, rows), **{"formula": "easley", **options})
