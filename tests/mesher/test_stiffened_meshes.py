import pickle
from dataclasses import replace

import numpy as np
import pytest

from benchmarks import stiffened_meshes
from benchmarks.random_stiffened import random_stiffened
from benchmarks.stiffened_meshes import INSIDE_OUT, WRONG_AREA, fault
from mesher.outstand import Outstand
from mesher.shapes import ElementSizes
from tests.mesher.test_girder_meshes import assert_welded
from tests.model.cases import buckled, built, girder, panel

PLATE = {"height": 500, "thickness": 1.5, "corrugation_depth": 100}
HALF_CIRCLES = {**PLATE, "profile": "arc", "wavelength": 200}


def folded(flat, projection, **keys):
    shape = {"flat_width": flat, "inclined_projection": projection}
    return {**PLATE, "profile": "trapezoidal", **shape, **keys}


def vertical(width):
    return {"direction": "vertical", "side": "both", "width": width, "thickness": 1}


def horizontal(width):
    return {**vertical(width), "direction": "horizontal", "position": 150}


HARDEST = {
    "tips almost meet in half circles": girder(HALF_CIRCLES, [vertical(49.9)], flange_width=300),
    "three tips almost meet in a rectangle": girder(
        folded(100, 0, bend_radius=20), [vertical(49.9)], flange_width=300, shear_span=430
    ),
    "rounded triangle": girder(folded(0, 54, bend_radius=6), [vertical(30)], shear_span=300),
    "one cell between two stiffeners": girder(
        {**HALF_CIRCLES, "radius": 1260}, [vertical(4.6)], shear_span=630.2
    ),
    "the band passes the end stiffener's edge": girder(
        folded(307, 47, radius=2450), [vertical(80)], flange_width=263, shear_span=177
    ),
    "load stiffener beside a square fold": girder(
        folded(29, 0, bend_radius=2), [horizontal(85)], shear_span=43.5
    ),
    "panel ends on a square fold": panel(
        folded(23, 0, bend_radius=4, waves=1.25), [horizontal(220)]
    ),
    "panel ends at the foot of a square fold": panel(
        folded(32, 0, radius=4870, waves=1.25), [horizontal(60)]
    ),
    "narrow plate between square folds": panel(folded(230, 0, waves=1), [horizontal(3)]),
    "narrower horizontal on a chord": panel(
        folded(280, 100, radius=2000, waves=2), [vertical(25), horizontal(12)]
    ),
    "the chord makes the horizontal the wider": panel(
        folded(280, 100, radius=2000, waves=2), [vertical(25), horizontal(22)]
    ),
    "equal widths on a chord": panel(
        folded(280, 100, radius=1000, waves=2), [vertical(25), horizontal(25)]
    ),
}


@pytest.mark.parametrize("case", HARDEST.values(), ids=HARDEST)
def test_the_hardest_shapes_mesh_with_the_same_cells_at_every_order(case):
    sizes = ElementSizes(rows=(0, 1), size=150)
    for changes in ({"order": 3}, {"order": 7}, {"triangles": True, "per_fold": 3}):
        assert fault(case, replace(sizes, **changes)) is None
    low, high = (built(case, 1, order=order).model.mesh for order in (2, 5))
    assert np.array_equal(low.blocks[0].parts, high.blocks[0].parts)
    assert_welded(high)


@pytest.mark.parametrize("index", range(39))
def test_random_stiffened_shapes_mesh(index):
    assert fault(*random_stiffened(index, seed=11)) is None


def test_the_check_sees_crossed_strips_and_a_wrong_width(monkeypatch):
    case, sizes = HARDEST["rounded triangle"], ElementSizes(rows=(0, 1), size=150)
    with monkeypatch.context() as patch:
        patch.setattr(Outstand, "_is_tangled", lambda *_: False)
        for changes in ({"order": 4}, {"triangles": True}):
            assert (
                fault(HARDEST["tips almost meet in half circles"], replace(sizes, **changes))
                == INSIDE_OUT
            )
    narrower = replace(built(case.vary(**{"stiffeners.1.width": 29})), case=case)
    monkeypatch.setattr(stiffened_meshes, "build_structure", lambda *_: narrower)
    assert fault(case, sizes) == WRONG_AREA


def test_untangling_a_flange_does_not_change_the_stress(monkeypatch):
    case = girder(HALF_CIRCLES, [vertical(6)], shear_span=200, support="cantilever")
    sizes = {"rows": 2, "per_fold": None, "size": 150, "order": 3}
    as_laid_out, points = buckled(case, **sizes)[0], built(case, **sizes).model.mesh.points
    is_tangled = Outstand._is_tangled
    # A whole half flange has more than the three lines that are untangled.
    monkeypatch.setattr(
        Outstand, "_is_tangled", lambda self, lines: lines.shape[1] > 3 or is_tangled(self, lines)
    )
    moved = pickle.loads(pickle.dumps(built(case, **sizes).named)).mesh.points
    assert np.abs(moved - points).max() > 1
    assert buckled(case, **sizes)[0] == pytest.approx(as_laid_out, rel=2e-3)
