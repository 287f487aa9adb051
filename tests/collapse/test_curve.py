"""What counts as a peak."""

import numpy as np
import pytest

from corruweb.analyses.collapse.curve import Curve, CurvePoint, most_carried


def curve(*points, unstable_from=999, hardens_from=0):
    """From (deflection, load) pairs, with a first slope of 100. Yield starts at 1 mm."""
    made = [
        CurvePoint(
            step, deflection, load, load, 0, max(0, deflection - 1) / 500, step < unstable_from
        )
        for step, (deflection, load) in enumerate([(0, 0), *points])
    ]
    return Curve(made, 100, hardens_from)


@pytest.mark.parametrize(
    ("points", "kind", "top"),
    [
        ([(1, 100), (2, 150), (3, 160)], None, 160),
        ([(1, 100), (2, 150), (2.1, 149.5)], None, 150),
        ([(1, 100), (2, 150), (1.9, 148)], "limit-point", 150),
        ([(1, 100), (2, 150), (2.2, 140), (3, 145)], None, 150),
        ([(1, 100), (2, 150), (2.2, 140), (3, 145), (4, 141)], "limit-point", 150),
        ([(1, 100), (2, 150), (2.2, 100), (3, 105)], "limit-point", 150),
        ([(1, 100), (2, 150), (2.2, 140), (4, 170)], None, 170),
        ([(1, 100), (1.3, 100), (1.6, 100), (1.9, 100)], None, 100),
        ([(1, 100), (1.4, 100), (1.8, 100), (2.2, 100.05)], "plateau", 100.05),
        ([(1, 100), (1.4, 100.3), (1.8, 100.2), (2.2, 100)], "plateau", 100.3),
        # It still gains; it has too few points; its points leave a gap; one long step gains 4 %.
        ([(1, 100), (1.4, 100.2), (1.8, 100.4), (2.2, 100.6)], None, 100.6),
        ([(1, 100), (2.2, 100)], None, 100),
        ([(1, 100), (1.1, 100), (2.1, 100), (2.2, 100)], None, 100),
        ([(1, 100), (20, 128), (34, 133)], None, 133),
    ],
)
def test_a_peak_needs_a_fall_or_a_plateau(points, kind, top):
    assert (curve(*points).peak_kind, curve(*points).top.load_kn) == (kind, top)


def test_a_load_on_an_unstable_branch_is_no_capacity():
    climbing = curve((1, 100), (1.01, 101), (1.3, 130), (1.4, 110), unstable_from=2)
    assert climbing.peak_kind is None
    assert climbing.ending(drop=0.1, max_deflection=9, max_steps=9) == "unstable"
    assert most_carried(climbing.points).load_kn == 100
    barely = curve((1, 100), (1.01, 101), (1.1, 102), (1.2, 90), unstable_from=2)
    assert (barely.peak_kind, barely.top.load_kn) == ("limit-point", 101)


@pytest.mark.parametrize(
    ("limits", "ending"),
    [({}, None), ({"drop": 0.05}, "drop"), ({"max_steps": 3}, "max_steps"),
     ({"max_deflection": 2.2}, "max_deflection")],
)  # fmt: skip
def test_each_limit_ends_the_run(limits, ending):
    limits = {"drop": 0.1, "max_deflection": 9, "max_steps": 9} | limits
    assert curve((1, 100), (2, 150), (2.2, 140)).ending(**limits) == ending


def followed(law, growth, max_deflection=100, hardens_from=0):
    """Steps that grow by `growth`, as far as the curve lets them, along a known law."""
    points, deflection = [], 0.3
    while True:
        points.append((deflection, law(deflection)))
        found = curve(*points, hardens_from=hardens_from)
        if ending := found.ending(drop=0.5, max_deflection=max_deflection, max_steps=900):
            return found, ending
        step = min((growth - 1) * deflection, found.longest_step)
        deflection = min(deflection + step, max_deflection)


def lines(*corners):
    return lambda deflection: np.interp(deflection, *zip((0, 0), *corners, strict=True))


GROWTHS = pytest.mark.parametrize("growth", [1.03, 1.3, 2, 3])


@GROWTHS
@pytest.mark.parametrize(
    "law", [lines((1, 100)), lambda d: 100 * np.tanh(d), lambda d: 100 * d / np.hypot(1, d)]
)
def test_a_true_plateau_is_found_with_steps_of_any_length(law, growth):
    found, ending = followed(law, growth, max_deflection=500)
    assert (ending, found.peak_kind, found.still_rising) == ("plateau", "plateau", False)
    assert found.top.load_kn == pytest.approx(100, rel=1e-3)


@GROWTHS
@pytest.mark.parametrize(
    "law",
    [
        lambda d: 100 * min(d, d**0.1),
        lambda d: 100 * min(d, d**0.005),
        lines((1, 100), (100, 105)),
        lines((1, 100), (8, 100), (100, 120)),
        lines((1, 100), (3, 100), (4, 99.5), (30, 99.5), (100, 120)),
        lines((1, 100), (3, 100), (4, 95), (30, 95), (100, 120)),
    ],
    ids=["steep", "slow", "hardening", "shoulder", "shallow dip", "dip"],
)
def test_a_curve_that_ends_rising_has_no_peak_with_steps_of_any_length(law, growth):
    found, ending = followed(law, growth)
    assert (ending, found.peak_kind, found.still_rising) == ("max_deflection", None, True)
    assert most_carried(found.points).load_kn == law(100)


@GROWTHS
def test_a_level_dip_is_passed_to_the_later_peak(growth):
    law = lines((1, 100), (3, 100), (4, 95), (15, 95), (25, 120), (80, 120), (90, 50))
    found, ending = followed(law, growth)
    assert found.top.load_kn == 120
    assert (ending, found.peak_kind) in {("drop", "limit-point"), ("plateau", "plateau")}


def test_the_yield_plateau_of_a_steel_that_hardens_later_is_no_capacity():
    law = lines((1, 100), (21, 100), (40, 130))
    found, ending = followed(law, 2, hardens_from=20 / 500, max_deflection=200)
    assert (ending, found.top.load_kn) == ("plateau", 130)
    assert followed(law, 2, hardens_from=20 / 500, max_deflection=15)[0].peak_kind is None


@pytest.mark.parametrize(("last", "rising"), [((2.0001, 150.001), True), ((2.1, 149), False)])
def test_a_very_short_last_step_does_not_hide_a_rise(last, rising):
    assert curve((1, 100), (2, 150), last).still_rising is rising
