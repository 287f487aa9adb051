import math

import pytest

from corruweb.io.numbers import number_style
from corruweb.io.units import factor


@pytest.mark.parametrize(
    ("cell", "others", "delimiter", "expected"),
    [
        ("12,5", [], ";", 12.5),
        ("12,5", ["0.3"], ",", 12.5),
        ("0,300", [], ";", 0.3),
        ("1,125", ["12,5"], ";", 1.125),
        ("1.125", [], ",", 1.125),
        ("1.125", ["0.3"], "\t", 1.125),
        ("2400,000", [], ";", 2400),
        ("1,200.5", [], ",", 1200.5),
        ("1.200,5", [], ";", 1200.5),
        ("10,000", ["1,200.5"], ",", 10000),
        ("2,10,000", [], ",", 210000),
        ("210 000", [], ";", 210000),
        ("210\u202f000,5", [], ";", 210000.5),
        ("210'000", [], ";", 210000),
        ("2,100E+05", [], ";", 210000),
        ("−.5", [], ",", -0.5),
        ("１２", [], ",", 12),
    ],
)
def test_a_number_is_read_as_it_was_meant(cell, others, delimiter, expected):
    assert number_style([cell, *others], delimiter).read(cell) == (expected, "")


@pytest.mark.parametrize(
    ("cell", "others", "delimiter"),
    [
        ("10,000", [], ","),
        ("10,000", ["0.3"], ","),
        ("10,000", [], ";"),
        ("10.000", [], ";"),
        ("10.000", ["0,3"], ";"),
        ("10,000", ["0,3", "12.5"], "\t"),
        ("10.000", [], ""),
    ],
)
def test_an_ambiguous_number_says_how_to_settle_it(cell, others, delimiter):
    with pytest.raises(ValueError, match=r"ambiguous: 10000 or 10\?.*--decimal"):
        number_style([cell, *others], delimiter).read(cell)


def test_a_stated_decimal_mark_settles_it_and_is_enforced():
    assert number_style([], ";", "point").read("10,000")[0] == 10000
    assert number_style([], ";", "comma").read("10,000")[0] == 10
    with pytest.raises(ValueError, match="--decimal"):
        number_style([], ";", "point").read("12,5")


@pytest.mark.parametrize(
    "cell", ["1.2.3", "12 14", "1,2,3", "8-12", "1/2", "12-", "1_0", "nan", "."]
)
def test_what_is_not_one_number_is_refused(cell):
    with pytest.raises(ValueError, match="not a number"):
        number_style([cell], ",").read(cell)


def test_units():
    assert factor("inches", "mm") == 25.4
    assert factor("N/mm²", "MPa") == 1
    assert factor("kN/cm^2", "MPa") == 10
    assert factor("rad", "degrees") * math.pi == pytest.approx(180)
    with pytest.raises(ValueError, match="mm, cm, m"):
        factor("MPa", "mm")
