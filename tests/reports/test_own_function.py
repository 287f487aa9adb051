"""A user's function in `fit`, and a fit called on a new web. The tables follow known laws."""

import json
import math
import pickle
import warnings

import numpy as np
import pandas
import pytest
from scipy import stats

import corruweb
from corruweb import Case, InputError, Web, fit
from corruweb.formulas import OutOfRangeWarning
from tests.reports.synthetic import MODULUS, easley, panels, saved

WEB = {"flat_width": 300, "inclined_projection": 250, "corrugation_depth": 170}
WEB |= {"height": 8000, "thickness": 14}


def plate(width, thickness, k):
    return k * math.pi**2 * MODULUS / (12 * (1 - 0.3**2)) * (thickness / width) ** 2


def truth(row):
    """Local and global stresses with k = 7 and n = 3."""
    return (plate(row["flat_width"], row["thickness"], 7) ** -3 + easley(row) ** -3) ** (-1 / 3)


def mine(flat_width, thickness, easley_simple_mpa, k=5.34, n=2):
    return (plate(flat_width, thickness, k) ** -n + easley_simple_mpa**-n) ** (-1 / n)


def slender(height, thickness, c=1e5, n=1):
    return c * (thickness / height) ** n


@pytest.fixture(scope="module")
def frame():
    table = pandas.DataFrame(panels(40))
    table["tau_cr_mpa"] = table.apply(truth, axis=1)
    return table.assign(mode=["local", "global"] * 20)


@pytest.fixture(scope="module")
def result(frame):
    return fit(frame, formula=mine)


def test_the_constants_of_a_nonlinear_law_are_found(result):
    found = {name: one.value for name, one in result.function.constants.items()}
    assert found == pytest.approx({"k": 7, "n": 3})
    assert result.function.held_out[0].count == 10
    assert "τ = mine(flat_width, thickness, easley_simple_mpa, k=7, n=3)" in result.summary()


def test_an_interval_agrees_with_refitting_without_each_case(frame):
    found = fit(frame, formula=slender, holdout=0, confidence=0.9).function.constants["n"]
    x, y = np.log(frame.thickness / frame.height), np.log(frame.tau_cr_mpa)
    slope = stats.linregress(x, y).slope
    others = [stats.linregress(x.drop(i), y.drop(i)).slope for i in range(40)]
    margin = stats.t.ppf(0.95, 38) * np.linalg.norm(np.subtract(others, slope))
    assert (found.low, found.value, found.high) == pytest.approx(
        (slope - margin, slope, slope + margin)
    )


def test_held_out_rows_are_judged_by_mode_and_never_fitted(frame, result):
    unseen = [case.rows[0] - 2 for case in result.function.cases if case.held_out]
    spoilt = frame.copy()
    spoilt.loc[unseen, "tau_cr_mpa"] /= np.where(frame["mode"][unseen] == "local", 1.25, 0.8)
    again = fit(spoilt, formula=mine)
    assert again.function.constants["k"].value == pytest.approx(7)
    means = {one.mode: one.mean for one in again.function.held_out_by_mode if one.formula == "own"}
    assert means == pytest.approx({"local": 1.25, "global": 0.8})
    assert "Error on held-out cases (seed 0), mode: local" in again.summary()


def test_a_mode_with_no_held_out_case_is_named(frame, result):
    seen = next(case.rows[0] - 2 for case in result.function.cases if not case.held_out)
    table = frame.assign(mode=np.where(frame.index == seen, "interactive", "global"))
    assert "no held-out case is interactive" in " ".join(fit(table, formula=mine).warnings)


def test_a_function_can_be_judged_as_it_stands(frame):
    expected = mine(frame.flat_width, frame.thickness, frame.apply(easley, axis=1))
    found = fit(frame, formula=mine, constants=()).function
    assert (found.constants, found.fitted, found.held_out[0].count) == ({}, None, 40)
    assert found.held_out[0].mean == pytest.approx((expected / frame.tau_cr_mpa).mean())
    assert list(fit(frame, formula=mine, constants="k").function.constants) == ["k"]


def test_arguments_may_be_symbols_derived_lengths_words_and_own_columns(frame):
    def own(hw, E, angle, juncture, knock, radius=np.inf):
        hw *= 2  # in place, which must not reach the next call
        return E * angle / hw * knock * np.where(juncture == "simple", 1, 2) + 1 / radius

    table = frame.assign(knock=0.5)
    angle = np.degrees(np.arctan2(table.corrugation_depth, table.inclined_projection))
    table["tau_cr_mpa"] = MODULUS * angle / table.height / 4
    found = fit(table, formula=own)
    assert found.function.held_out[0].largest_error == pytest.approx(0, abs=1e-9)
    expected = MODULUS * math.degrees(math.atan2(170, 250)) / 8000 / 4
    assert found(**WEB, knock=0.5) == pytest.approx(expected)
    with pytest.raises(InputError, match="own needs knock"):
        found(**WEB)


def test_the_result_is_called_as_a_formula_is(result):
    result = pickle.loads(pickle.dumps(result))
    case, thicknesses = Case(web=Web(**WEB)), np.array([[12.0], [16.0]])
    expected = [
        [truth(WEB | {"thickness": t, "height": h}) for h in (7000, 9000)] for t in (12, 16)
    ]
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert result(case) == result(**WEB) == pytest.approx(truth(WEB))
        found = result(case, thickness=thicknesses, height=["7 m", "9 m"])
    assert found == pytest.approx(np.array(expected))
    direct = result(flat_width=300, thickness=14, easley_simple_mpa=easley(WEB))
    assert direct == pytest.approx(truth(WEB))


def test_a_correction_is_called_in_the_same_way(tmp_path):
    rows = panels(12, lambda tall, _: 68.4 / 36 * 2.5 * tall**-0.25, juncture="clamped")
    found = fit(saved(tmp_path, rows), formula=corruweb.formulas.easley)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert found(**WEB) == pytest.approx(2.5 * (8000 / 170) ** -0.25 * easley(WEB, 68.4))
    assert found.correction.held_out_by_mode[0].mode == "global"
    with pytest.raises(InputError, match="only compares"):
        fit(tmp_path)(**WEB)


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"height": 30000}, "height/corrugation_depth is 176.5, and ran from"),
        ({"juncture": "clamped"}, "juncture is clamped, and was simple"),
        ({"radius": 80000}, "radius/height is 10, and no case had one"),
        ({"length": "endless"}, "length is endless, and was finite"),
    ],
)
def test_a_web_unlike_the_fitted_ones_gets_a_warning(result, change, reason):
    with pytest.warns(OutOfRangeWarning, match=reason):
        result(**WEB | change)


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({}, "takes a Case"),
        (WEB | {"hieght": 1}, "Did you mean height"),
        (WEB | {"thickness": -1}, "thickness = -1"),
        (WEB | {"thickness": [1, 2], "height": [1e3, 2e3, 3e3]}, "do not broadcast"),
        ({"thickness": 14}, "height is missing"),
    ],
)
def test_a_bad_call_is_refused(result, keywords, message):
    with pytest.raises(InputError, match=message):
        result(**keywords)


@pytest.mark.parametrize(
    ("function", "message"),
    [
        (lambda height: {}["k"], "lambda raised KeyError: 'k'"),
        (lambda height: math.sqrt(height), "use numpy's np.sqrt"),
        (lambda height: None, "returned NoneType"),
        (lambda height: 100.0, "returned one number for 12 webs"),
        (lambda height: height[:, None], r"shape \(12, 1\)"),
        (lambda height: np.sqrt(-height), "no positive stress in rows 2, 3, .* It gives nan"),
        (lambda height, k=-1: k * height, "with the defaults. It gives -.* k = -1"),
        (lambda height, thickness: np.min([height]) / thickness, "depend on that web only"),
        (lambda hieght: hieght, "Did you mean height"),
        (lambda height, k: k * height, "give it a first guess, as in k=1"),
        (lambda tau_cr_mpa: tau_cr_mpa, "is a result of the solver"),
        (lambda radius: radius, "radius, which is missing in every row"),
        (lambda height, series=1: series * height, "both a column of the table and"),
        (lambda **keys: 1, "by a name"),
        (lambda k=1: k, "takes nothing from the rows"),
        (lambda height, a=1, b=2, n=1: a * b * height**n, "^a and b cannot be told apart"),
        (lambda height, a=1, b=2: a * height, "does not change with b"),
        (7, "formula must be a name"),
    ],
)
def test_a_bad_function_gets_a_plain_message(frame, function, message):
    with pytest.raises(InputError, match=message):
        fit(frame[:12].assign(series=3), formula=function)


def test_a_function_with_the_wrong_units_is_not_hidden_by_repeats(frame):
    table = frame[:10]
    larger = table.assign(**{key: 2 * table[key] for key in WEB})
    both = pandas.concat([table, larger])
    assert not any("units" in text for text in fit(both, formula=slender).warnings)
    found = fit(both, formula=lambda height, c=1e6: c / height)
    assert len(found.function.cases) == 10
    assert any("differs by 100 % among them" in text for text in found.warnings)


def test_a_data_frame_is_read_as_its_file_is(frame, tmp_path):
    table = frame.rename(columns={"height": "Height (m)"}).assign(radius=np.nan)
    table["Height (m)"] /= 1000
    table.loc[3, "tau_cr_mpa"] = np.nan
    table.to_csv(tmp_path / "results.csv", index=False)
    read, stored = (fit(one, formula="easley") for one in (table.set_index("mode"), tmp_path))
    assert read.to_dict() == stored.to_dict()
    assert read.left_out == {"without a result": 1}
    with pytest.raises(InputError, match="or a pandas DataFrame, not a list"):
        fit([1, 2])
    with pytest.raises(InputError, match="the DataFrame is empty"):
        fit(pandas.DataFrame())


def test_the_report_holds_the_function_as_text(frame, tmp_path):
    def marked(height, thickness, c=1e5):
        return c * thickness / height

    marked.__name__ = "a<script>$x^{$"
    fit(frame[:8], formula=marked, out=tmp_path)
    assert "<script" not in (tmp_path / "fit.html").read_text("utf-8")
    assert list(json.loads((tmp_path / "fit.json").read_bytes())["function"]["constants"]) == ["c"]
    assert len(pandas.read_csv(tmp_path / "fit-cases.csv")) == 8
