"""A quantity reads the same in a case file, a flag and Python."""

import json
import math
import pickle

import pytest

from corruweb import Case, InputError, Material, Web, formulas, load_case
from corruweb.case.plausibility import input_warnings
from corruweb.io.numbers import number_style
from corruweb.io.quantities import read_quantity
from tests.cli.running import run

WEB = {"flat_width": 430, "corrugation_depth": 220, "angle": 35, "height": 3000, "thickness": 14}
CASE = Case(web=Web(**WEB))
KSI = 4448.2216152605 / 25.4**2  # a kip in N, over a square inch
WRITTEN = [
    ("height", "2.4 m", 2400),
    ("height", "2,3m", 2300),
    ("height", "240 cm", 2400),
    ("height", '96"', 2438.4),
    ("height", "8 ft", 2438.4),
    ("height", "2 400", 2400),
    ("thickness", "12,5", 12.5),
    ("thickness", "10.000", 10),
    ("thickness", "3/8 in", 9.525),
    ("thickness", '1 1/4"', 31.75),
    ("angle", "30°", 30),
    ("angle", "0.6 rad", 108 / math.pi),
    ("elastic_modulus", "210 GPa", 210000),
    ("elastic_modulus", "2.1x10^5", 210000),
    ("elastic_modulus", "2,1·10⁵ N/mm²", 210000),
    ("elastic_modulus", "21000 kN/cm2", 210000),
    ("poisson", "0,25", 0.25),
    ("yield_strength", "50 ksi", 50 * KSI),
    ("yield_strength", "S355", 355),
    ("yield_strength", "s 460 ML", 460),
    ("yield_strength", "S355J2+N", 355),
    ("yield_strength", "Q345qD", 345),
    ("yield_strength", "A709 Gr. 50W", 50 * KSI),
]


@pytest.mark.parametrize(("key", "text", "number"), WRITTEN)
def test_every_way_in_reads_it(key, text, number, tmp_path, capsys):
    table, right = "web" if key in WEB else "material", pytest.approx(number, rel=1e-11)
    assert CASE.vary(**{key: text}).to_dict()[table][key] == right
    assert formulas.local(**WEB | {key: [text]}) == pytest.approx(
        formulas.local(**WEB | {key: [number]})
    )
    path = tmp_path / "case.toml"
    others = "".join(f"{name} = {value}\n" for name, value in WEB.items() if name != key)
    for value in (f"'{text}'", text):
        heading = "" if table == "web" else "[material]\n"
        path.write_text(f"[web]\n{others}{heading}{key} = {value}  # as drawn\n", "utf-8")
        assert load_case(path).to_dict()[table][key] == right
    flags = [f"--{name.replace('_', '-')}={value}" for name, value in (WEB | {key: text}).items()]
    assert json.loads(run(capsys, "formulas", "--json", *flags).out)["case"][table][key] == right


@pytest.mark.parametrize(
    ("key", "text", "message"),
    [
        ("height", "10,000", r"ambiguous: 10000 or 10\? Write it without the comma"),
        ("height", "2,400 m", "ambiguous"),
        ("height", "2400 MPa", "MPa is not one of its units"),
        ("height", "S355", "not a number"),
        ("height", "8'-6\"", "not a number"),
        ("height", "10³", "not a number"),
        ("thickness", "'12'", "not a number"),
        ("thickness", "1/2", "not a number"),
        ("thickness", "11/4 in", "not a number"),
        ("waves", "3 m", "takes no unit"),
        ("yield_strength", "SM490", "Give the yield strength itself"),
        ("yield_strength", "Grade 50", "Give the yield strength itself"),
        ("yield_strength", "S535", "Give the yield strength itself"),
        ("ultimate_strength", "S355", "not a number"),
    ],
)
def test_what_is_in_doubt_is_refused(key, text, message):
    with pytest.raises(InputError, match=message):
        CASE.vary(**{key: text})


def test_a_cell_takes_its_columns_unit_and_style():
    style = number_style(["0,5"], ";")
    assert read_quantity("2,400", "mm", style, header_unit="m") == 2400
    assert read_quantity("1/2", "mm", style, header_unit="in") == 12.7
    with pytest.raises(ValueError, match="header's unit"):
        read_quantity("240 cm", "mm", style, header_unit="m")


def test_a_grade_says_that_it_is_nominal_where_thickness_would_reduce_it():
    case = Case(web=Web(**WEB), material=Material(yield_strength="S355"))
    assert input_warnings(case) == []
    (warning,) = input_warnings(pickle.loads(pickle.dumps(case.vary(thickness=20))))
    assert "S355 is taken at its nominal 355 MPa, with no reduction" in warning
    assert input_warnings(case.vary(thickness=20, yield_strength=345)) == []


def test_an_imperfection_may_carry_its_unit():
    assert CASE.vary(imperfection="1.5 cm").collapse.imperfection == 15
