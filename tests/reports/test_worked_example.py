import math
import re
from pathlib import Path

import pytest

import corruweb
from corruweb.cli.main import main
from tests.reports.synthetic import easley

ROOT = Path(__file__).parents[2]


def test_the_study_is_valid(capsys):
    assert main(["sweep", str(ROOT / "examples" / "embedded-study.toml"), "--check"]) == 0
    assert "128 valid" in capsys.readouterr().out


def test_the_documented_formula_predicts_a_profile_outside_the_study():
    page = (ROOT / "docs" / "how-to-study.md").read_text(encoding="utf-8")
    equation = re.search(r"(?m)^τ = \d.*easley_clamped$", page)[0]
    constant, tall, deep, steep = map(float, re.findall(r"-?\d+\.\d+", equation))
    web = {"flat_width": 284, "inclined_projection": 241, "corrugation_depth": 150}
    web |= {"height": 6000, "thickness": 14}
    angle = math.degrees(math.atan2(150, 241))
    predicted = constant * 40**tall * (150 / 14) ** deep * angle**steep * easley(web, 68.4)
    case = corruweb.Case.from_dict({"web": web, "supports": {"juncture": "embedded"}})
    # The page gives 6.5 % as the largest error on held-out cases.
    assert predicted == pytest.approx(corruweb.buckle(case).tau_cr_mpa, rel=0.065)
