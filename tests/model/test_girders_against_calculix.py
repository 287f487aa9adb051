"""CalculiX 2.20 S8R values from `python -m benchmarks girder_accuracy`, and the embedded limit."""

import pytest

from benchmarks.flange_ratio import girder_around, web_stress
from benchmarks.girder_cases import GIRDERS, REFINED
from tests.model.cases import REFERENCE, buckled, panel


@pytest.mark.parametrize(
    ("name", "their_mesh", "their_tau", "mode", "rows", "order"),
    [
        ("prismatic", "8 × 20", 728.0, "interactive", 4, 4),
        ("tapered", "8 × 20", 408.5, "local", 6, 5),
        ("curved", "8 × 20", 717.7, "interactive", 4, 4),
        ("vertical stiffeners", "8 × 20", 783.7, "interactive", 5, 4),
        ("horizontal stiffeners", "8 × 20", 215.6, "local", 6, 4),
        ("both stiffeners", "10 × 44", 918.5, "local", 9, 4),
        ("sinusoidal cantilever", "8 × 20", 306.8, "local", 6, 5),
        ("thin flanges", "16 × 8 graded", 92.7, "flange", 4, 4),
    ],
)
def test_a_girder_is_within_two_percent(name, their_mesh, their_tau, mode, rows, order):
    assert str(REFINED[name]) == their_mesh
    tau, kind = buckled(GIRDERS[name], rows, order=order, per_fold=None, size=150)
    assert tau == pytest.approx(their_tau, rel=0.02)
    assert kind.mode == mode


def test_stiff_flanges_embed_the_web():
    """1039 MPa is the embedded reference panel's stress, from a separate code."""
    tau, part = web_stress(girder_around(panel(REFERENCE), 20))
    assert (tau, part) == (pytest.approx(1039, rel=0.01), "web")
