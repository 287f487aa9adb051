"""How rows are judged."""

import math

import pytest

from validation_cases.framework import Comparison, Difference, Row

KNOWN = Difference(1.08, 1.12, "a reason")


def compared(*rows, **settings):
    return Comparison(name="name", title="Title", rows=rows, **{"tolerance": 0.03, **settings})


@pytest.mark.parametrize(
    ("ours", "difference", "verdict"),
    [
        (103, None, "pass"),
        (97, None, "pass"),
        (103.1, None, "FAIL"),
        (96.9, None, "FAIL"),
        (110, KNOWN, "documented difference"),
        (101, KNOWN, "pass"),
        (105, KNOWN, "FAIL"),
        (113, KNOWN, "FAIL"),
        (None, KNOWN, "FAIL"),
        (math.nan, KNOWN, "FAIL"),
    ],
)
def test_a_row_passes_inside_its_tolerance_or_its_documented_bounds(ours, difference, verdict):
    assert compared(Row("a", 100, 100), Row("b", 100, ours, {}, difference)).verdict == verdict


def test_the_mean_has_its_own_tolerance():
    rows = Row("a", 100, 102), Row("b", 200, 204)
    assert compared(*rows).verdict == "pass"
    assert compared(*rows, mean_tolerance=0.01).verdict == "FAIL"
    known = Difference(1.01, 1.03, "a reason")
    excused = compared(*rows, mean_tolerance=0.01, mean_difference=known)
    assert (excused.verdict, excused.differences) == ("documented difference", [known])


def test_an_absolute_comparison_judges_the_difference():
    assert compared(Row("a", 0, 0.02), absolute=True).verdict == "pass"
    assert compared(Row("a", 30, 30.04), absolute=True).verdict == "FAIL"


def test_a_comparison_of_nothing_fails():
    assert compared().verdict == "FAIL"


def test_statistics():
    numbers = compared(Row("a", 100, 90), Row("b", 10, 10), Row("c", 1, 1.1)).statistics
    expected = {"mean": 1, "deviation": 0.1, "least": 0.9, "greatest": 1.1}
    assert numbers == pytest.approx(expected | {"count": 3, "within_tolerance": 1})
