import math
from pathlib import Path

import pytest

from corruweb import InputError
from tests.studies.helper import planned, written

BASE = '[web]\npreset = "1600"\nheight = 6000\nthickness = 20\n'


@pytest.fixture
def cases(tmp_path):
    def read(text, base=BASE):
        plan = planned(written(tmp_path, "study.toml", base + text))
        assert not plan.mistakes()
        return [entry.case.resolved() for entry in plan.entries]

    return read


def test_a_grid_is_every_combination_with_the_last_key_fastest(cases):
    found = cases('[grid]\njuncture = ["simple", "clamped"]\nweb.thickness = [8, 10]')
    assert [(case.supports.juncture, case.web.thickness) for case in found] == [
        ("simple", 8),
        ("simple", 10),
        ("clamped", 8),
        ("clamped", 10),
    ]


@pytest.mark.parametrize(
    ("span", "expected"),
    [
        ("{ from = 0.1, to = 0.3, step = 0.1 }", [0.1, 0.2, 0.3]),
        ("{ from = 8, to = 13, step = 2 }", [8, 10, 12]),
        ("{ from = 12, to = 8, step = 2 }", [12, 10, 8]),
        ("{ from = 8, to = 12, count = 3 }", [8, 10, 12]),
        ('{ from = "0.8 cm", to = "0.012 m", step = "2 mm" }', [8, 10, 12]),
        ('{ from = 2, to = 32, count = 5, scale = "log" }', [2, 4, 8, 16, 32]),
    ],
)
def test_ranges(cases, span, expected):
    assert [case.web.thickness for case in cases(f"[grid]\nthickness = {span}")] == expected


def test_a_table_lists_and_a_grid_multiply(cases, tmp_path):
    written(tmp_path, "base.toml", BASE)
    written(tmp_path, "profiles.csv", "preset\ndole\nshinkai\n")
    top = 'base = "base.toml"\ncases = "profiles.csv"\n[web]\nwaves = 3\n'
    found = cases("[list]\nheight = [3e3, 4e3]\nthickness = [9, 12]\n[grid]\npoisson = [0.25]", top)
    assert [(case.web.preset, case.web.height, case.web.thickness) for case in found] == [
        ("dole", 3000, 9),
        ("dole", 4000, 12),
        ("shinkai", 3000, 9),
        ("shinkai", 4000, 12),
    ]
    assert {(case.web.waves, case.material.poisson) for case in found} == {(3, 0.25)}


def test_repeated_sections_add_up(cases):
    found = cases("[[grid]]\nthickness = [8, 9]\n[[grid]]\nheight = 4e3\n[list]\nwaves = [2]")
    sizes = [(case.web.thickness, case.web.height, case.web.waves) for case in found]
    assert sizes == [(8, 6000, 2), (9, 6000, 2), (20, 4000, 2)]


def sample(method, count=16, seed=1):
    return (
        f'[sample]\nmethod = "{method}"\ncount = {count}\nseed = {seed}\n'
        'thickness = { from = 8, to = 24 }\nheight = { from = 1e3, to = 1e4, scale = "log" }\n'
        'juncture = ["simple", "clamped"]\n'
    )


@pytest.mark.parametrize("method", ["sobol", "latin-hypercube"])
def test_a_sample_puts_one_case_in_each_stratum_and_follows_its_seed(cases, method):
    found = cases(sample(method))
    assert sorted(int(case.web.thickness) for case in found) == list(range(8, 24))
    assert sorted(int(16 * math.log10(case.web.height / 1e3)) for case in found) == list(range(16))
    assert sum(case.supports.juncture == "simple" for case in found) == 8
    assert cases(sample(method)) == found != cases(sample(method, seed=2))


def test_a_pair_of_numbers_in_a_sample_is_queried(tmp_path):
    text = f"{BASE}[sample]\ncount = 2\nthickness = [8, 20]\npreset = [1000, 1600]"
    [warning] = planned(written(tmp_path, "study.toml", text)).warnings
    assert "{ from = 8, to = 20 }" in warning


def test_a_longer_sobol_sample_starts_with_the_shorter_one(cases):
    assert cases(sample("sobol", 25))[:10] == cases(sample("sobol", 10))


@pytest.mark.parametrize(
    ("lines", "height", "thickness", "depth"),
    [
        ('"height/corrugation_depth" = [30]', 6600, 20, 220),
        ('"height/wavelength" = [2]', 3200, 20, 220),
        ('"height/thickness" = [200]', 4000, 20, 220),
        ('height = [5000]\n"height/thickness" = [200]', 5000, 25, 220),
        ('"corrugation_depth/thickness" = [10]', 6000, 20, 200),
        ('"height/corrugation_depth" = [30]\n"corrugation_depth/thickness" = [10]', 6000, 20, 200),
        ('"height/thickness" = [300]\n"height/corrugation_depth" = [30]\npreset = ["1000"]',
         4800, 16, 160),
    ],
)  # fmt: skip
def test_a_ratio_sets_whichever_term_is_free(cases, lines, height, thickness, depth):
    [case] = cases(f"[grid]\n{lines}")
    web = case.web
    assert (web.height, web.thickness, web.corrugation_depth) == (height, thickness, depth)


def test_a_ratio_sets_a_denominator_that_the_base_lacks(cases):
    [case] = cases('[grid]\n"height/thickness" = [250]', BASE.replace("thickness = 20\n", ""))
    assert (case.web.height, case.web.thickness) == (6000, 24)


def test_an_impossible_combination_is_one_invalid_case(tmp_path):
    text = (
        f'{BASE}[list]\nheight = [4e3, 4e3]\nthickness = [20, 10]\n"height/thickness" = [200, 200]'
    )
    [mistake] = planned(written(tmp_path, "study.toml", text)).mistakes()
    assert mistake.startswith("case 2: height/thickness = 200 contradicts")


def test_every_mistake_in_the_file_is_reported_at_once(tmp_path):
    text = (
        "[web]\nheight = [1, 2]\n[grd]\n[grid]\nthicknes = [8]\nd = [1]\nwaves = [2, -1]\n"
        'radius = { from = 1e4, to = 2e4 }\n[sample]\nmethod = "halton"\nlength = { from = 5 }\n'
    )
    with pytest.raises(InputError) as refusal:
        planned(written(tmp_path, "study.toml", text))
    for part in (
        "To vary it, move it under [grid]",
        "Did you mean grid?",
        "Did you mean thickness?",
        "inclined_projection or corrugation_depth",
        "waves = -1 must be greater than 0",
        "radius: the range needs a step or a count",
        'not "halton"',
        "needs the number of cases",
        'length: the range has no "to"',
    ):
        assert part in str(refusal.value)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f"format = 2\n{BASE}", "Upgrade corruweb"),
        (f'analysis = "fatigue"\n{BASE}', "buckle, collapse"),
        (f'analysis = "collapse"\n{BASE}', "yield_strength"),
        (f'{BASE}analysis = "collapse"', "Move it to the top"),
        (f"{BASE}[list]\nheight = [1e3]\nwaves = [2, 3]", "height has 1, waves has 2"),
        (f"{BASE}[list]\nwaves = [2]\n[grid]\nwaves = [3]", "waves is varied in two places"),
        (f"{BASE}[grid]\nwaves = []", "no values"),
        (f"{BASE}[grid]\nwaves = {{ from = 1, to = 9, step = 1e-9 }}", "larger one"),
        (
            f"{BASE}[grid]\nwaves = {{ from = 1, to = 9, count = 999 }}\n"
            "height = { from = 1e3, to = 9e3, count = 999 }",
            "998001 cases",
        ),
        ('[web]\npreset = "1600"\n[grid]\n"height/thickness" = [9]', "needs a value for height"),
        ('[web]\npreset = "1600"\n[grid]\nheight = [1e3, 2e3]', "cases 1-2: thickness is missing"),
        (f"{BASE}[grid]\nheight/thickness = [9]", "ratio in quotes"),
        (f"{BASE}[sample]\nn = 9", "number of cases is count"),
        (f'{BASE}[grid]\n"flat_width/widest_fold" = [1]', "two numeric keys"),
        (f'{BASE}[grid]\nsupport = ["simple"]', "For a panel, use juncture"),
        ('base = "nowhere.toml"', "does not exist"),
    ],
)
def test_a_study_that_cannot_be_run_says_why(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        planned(written(tmp_path, "study.toml", text))


@pytest.mark.parametrize("name", ["thickness-study.toml", "tong-study.toml", "bridges.csv"])
def test_the_examples_are_valid(name):
    assert not planned(Path(__file__).parents[2] / "examples" / name).mistakes()
