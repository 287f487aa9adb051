"""The signature curve against a separate Bloch code, and in the command's files."""

import json
import math

import numpy as np
import pytest

import corruweb
from corruweb.analyses.buckling.signature import _with_fold_lines_held
from tests.analyses.test_endless import BRIDGE, DEEP, FLAT, SMALL, endless, trapezoid
from tests.cli.running import ROOT, run


def test_the_curve_passes_through_a_separate_codes_points():
    result = corruweb.buckle(endless(DEEP, waves=2), signature=True)
    lengths, stresses = np.log([(p.half_wavelength_mm, p.tau_mpa) for p in result.signature]).T
    assert (np.diff(lengths) > 0).all()
    for phase, stress in (
        (0.15, 866),
        (0.25, 575),
        (1.45 / math.pi, 449.6),
        (0.65, 507),
        (0.95, 799),
    ):
        found = math.exp(np.interp(math.log(1600 / phase), lengths, stresses))
        assert found == pytest.approx(stress, rel=0.015)
    assert [point.mode for point in result._signature.minima] == ["interactive", "global"]


@pytest.mark.parametrize(
    ("web", "stress"), [(BRIDGE, 1384), (trapezoid(150, 120, 90, 1000, 2), 184.3)]
)
def test_the_stress_with_the_fold_lines_held(web, stress):
    assert _with_fold_lines_held(endless(web)) == pytest.approx(stress, rel=0.005)


def test_a_flat_web_has_one_valley_and_no_fold_lines_to_hold():
    result = corruweb.buckle(endless(FLAT), signature=True)
    (lowest,) = result._signature.minima
    assert lowest.half_wavelength_mm == pytest.approx(1.25 * 300, rel=0.02)
    assert [lowest.tau_mpa, result.tau_local_mpa] == pytest.approx([result.tau_cr_mpa] * 2, 1e-3)


def test_the_command_stores_and_draws_it(capsys, tmp_path):
    keys = {**SMALL, "element": "mitc", "order": 3, "per-fold": 1, "over-height": 3}
    flags = [word for key, value in keys.items() for word in (f"--{key}", value)]
    done = run(capsys, "buckle", *flags, "--signature", "--out", tmp_path)
    assert done.status == 0 and "fold lines held" in done.out and "could not" not in done.err
    stored = json.loads((tmp_path / "result.json").read_text("utf-8"))
    assert set(stored["signature"][0]) == {"half_wavelength_mm", "tau_mpa", "mode"}
    lowest = min(point["tau_mpa"] for point in stored["signature"])
    assert lowest < stored["tau_cr_mpa"] < 1.05 * lowest and lowest < stored["tau_local_mpa"]
    assert stored["half_wavelength_mm"] is None  # the panel has ends
    assert "Signature curve" in (tmp_path / "report.html").read_text("utf-8")
    assert (tmp_path / "signature.png").exists() and (tmp_path / "figures/signature.pdf").exists()


def test_a_girder_is_refused(capsys):
    done = run(capsys, "buckle", ROOT / "examples/girder.toml", "--signature")
    assert done.status == 2 and "is for panels" in done.err
