"""What counts as a peak."""

import pytest

from corruweb.analyses.collapse.curve import Curve, CurvePoint


def curve(*points, unstable_from=99):
    """From (deflection, load) pairs, with a first slope of 100."""
    made = [
        CurvePoint(step, deflection, load, load, 0, 0, step < unstable_from)
        for step, (deflection, load) in enumerate([(0, 0), *points])
    ]
    return Curve(made, 100)


@pytest.mark.parametrize(
    ("points", "kind", "top"),
    [
        ([(1, 100), (2, 150), (3, 160)], None, 160),
        ([(1, 100), (2, 150), (2.1, 149.5)], None, 150),
        ([(1, 100), (2, 150), (1.9, 148)], "limit-point", 150),
        ([(1, 100), (2, 150), (2.2, 140), (3, 145)], "limit-point", 150),
        ([(1, 100), (2, 150), (2.2, 140), (4, 170)], None, 170),
        ([(1, 100), (1.9, 100.2)], None, 100.2),
        ([(1, 100), (2.2, 100.5)], "plateau", 100.5),
        ([(1, 100), (2.2, 102)], None, 102),
        ([(1, 100), (1.5, 100.3), (2.2, 100)], "plateau", 100.3),
    ],
)
def test_a_peak_needs_a_fall_or_a_plateau(points, kind, top):
    assert (curve(*points).peak_kind, curve(*points).top.load_kn) == (kind, top)


def test_a_load_on_an_unstable_branch_is_no_capacity():
    climbing = curve((1, 100), (1.01, 101), (1.3, 130), (1.4, 110), unstable_from=2)
    assert climbing.peak_kind is None
    assert climbing.ending(drop=0.1, max_deflection=9, max_steps=9) == "unstable"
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
