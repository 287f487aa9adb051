import numpy as np
import pytest
from scipy import stats

from corruweb import InputError
from corruweb.fitting.power_law import fit_power_law


def test_an_exact_law_is_recovered_with_no_width():
    x, y = np.random.default_rng(0).uniform(5, 90, (2, 12))
    law = fit_power_law({"x": x, "y": y}, 0.11852 * x**0.4642 * y**-1.5)
    assert vars(law.coefficient) == pytest.approx(dict.fromkeys(("value", "low", "high"), 0.11852))
    assert [law.exponents[name].value for name in "xy"] == pytest.approx([0.4642, -1.5])
    assert law({"x": 1, "y": 4}) == pytest.approx(0.11852 / 8)
    assert law.r_squared == pytest.approx(1)


def test_the_line_and_its_interval_agree_with_refitting_without_each_case():
    # HC3 is the sum of squares of what leaving out each case does to a coefficient.
    random = np.random.default_rng(1)
    x = random.uniform(1, 4, 15)
    y = 0.5 * x + random.normal(0, 0.1, 15)
    line = stats.linregress(x, y)
    slopes = [stats.linregress(np.delete(x, i), np.delete(y, i)).slope for i in range(15)]
    margin = stats.t.ppf(0.95, 13) * np.linalg.norm(np.subtract(slopes, line.slope))
    law = fit_power_law({"x": np.exp(x)}, np.exp(y), confidence=0.9)
    assert vars(law.exponents["x"]) == pytest.approx(
        {"value": line.slope, "low": line.slope - margin, "high": line.slope + margin}
    )
    assert law.coefficient.value == pytest.approx(np.exp(line.intercept))
    assert law.r_squared == pytest.approx(line.rvalue**2)


@pytest.mark.parametrize("confidence", [0.8, 0.95])
@pytest.mark.parametrize("uneven", [False, True], ids=["even noise", "noise largest at the ends"])
def test_intervals_cover_the_truth_at_the_stated_rate(confidence, uneven):
    random, trials, covered = np.random.default_rng(2), 2000, np.zeros(3)
    for _ in range(trials):
        x, y = np.exp(random.uniform(2, 4, (2, 60)))
        noise = random.normal(0, 0.05, 60) * (np.abs(np.log(x) - 3) if uneven else 1)
        values = 3 * x**-0.4 * y**0.2 * np.exp(noise)
        law = fit_power_law({"x": x, "y": y}, values, confidence=confidence)
        estimates = zip([law.coefficient, *law.exponents.values()], [3, -0.4, 0.2], strict=True)
        covered += [estimate.low < truth < estimate.high for estimate, truth in estimates]
    # Three standard errors of the count, and 1 % for HC3's known caution.
    allowed = 3 * np.sqrt(confidence * (1 - confidence) / trials) + 0.01
    assert covered / trials == pytest.approx(confidence, abs=allowed)


X, Y = np.array([1.0, 2, 3, 4, 5, 6]), np.array([3.0, 1, 4, 1, 5, 9])


@pytest.mark.parametrize(
    ("ratios", "message"),
    [
        ({"a": X, "b": X * 0 + 7}, "b is 7 in every case"),
        ({"a": 7 + 1e-4 * X}, "a is 7 in every case"),
        ({"a": X, "b": Y, "c": 2 * X**2}, "c is collinear with a in"),
        ({"a": X, "b": Y, "c": np.round(X / Y, 4)}, "c is collinear with a and b"),
        ({"a": [2, 2, 2, 2, 2, 9]}, "the single case with a = 9"),
        ({"a": X - 1}, "a must be positive"),
        (dict.fromkeys("abcd", X), "6 cases are too few to fit 5 coefficients"),
    ],
)
def test_what_cannot_be_fitted_is_refused_by_name(ratios, message):
    with pytest.raises(InputError, match=message):
        fit_power_law(ratios, X + Y)
