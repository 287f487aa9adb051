"""The free mesh around openings: whole, conforming, and never inside out."""

import math
from dataclasses import replace

import numpy as np
import pytest

from benchmarks.any_shapes import area_in_elevation
from benchmarks.random_shapes import random_openings
from corruweb import Case
from corruweb.model.sizing import element_sizes
from corruweb.model.structure import build_structure
from corruweb.output.pictures.shapes import plate_outlines
from fem.elements.surface import Surface
from mesher.openings import windows
from mesher.openings.quadrilaterals import Quadrilaterals

# Fold lines lie at x = 50, 130, 230, 310, 410 and so on.
WEB = {"preset": "tohamy-100", "height": 600, "thickness": 3, "waves": 2}


def panel(opening, web=WEB, **mesh):
    return Case.from_dict({"web": web, "openings": [opening], "mesh": mesh})


def checked(case, **changes):
    """Its structure, once it is seen to have lost the openings' area and nothing else."""
    sizes = replace(element_sizes(case), **changes)
    structure = build_structure(case, sizes)
    mesh = structure.model.mesh
    Surface(mesh.points[mesh.blocks[0].cells])  # it refuses an inside-out cell
    whole = area_in_elevation(build_structure(case.without_openings(), sizes))
    sizes = [opening.sizes for opening in case.openings]
    cut = sum(width * height - (4 - math.pi) * radius**2 for width, height, radius in sizes)
    assert whole - area_in_elevation(structure) == pytest.approx(cut, rel=0.01)
    return structure


def assert_conforms(mesh):
    """A crack would show as an edge of one cell, away from the panel's edges and the opening."""
    (free,) = plate_outlines(mesh)
    named = [mesh.lines[name] for name in ("top", "bottom", "start", "end", "opening_1")]
    assert len(free) == sum(map(len, named))
    assert len(np.unique(mesh.blocks[0].cells)) == len(mesh.points)


@pytest.mark.parametrize("gap", [0, 1e-9, -1e-6, 0.01, -0.01, 0.3, -0.3, 2])
@pytest.mark.parametrize(
    "shape",
    [{"diameter": 180}, *({"width": 180, "height": 120, "corner_radius": r} for r in (0, 30))],
)
def test_an_edge_may_touch_or_nearly_touch_a_fold_line(shape, gap):
    assert_conforms(checked(panel(shape | {"x": 320 + gap, "y": 300})).model.mesh)


@pytest.mark.parametrize("element", ["mitc4", "dkt", "mitc"])
def test_every_element_conforms_and_follows_the_circle(element):
    case = panel({"diameter": 250, "x": 350, "y": 280}, element=element)
    mesh = build_structure(case, element_sizes(case)).model.mesh
    assert_conforms(mesh)
    x, y, _ = mesh.points[mesh.line_nodes("opening_1")].T
    assert np.hypot(x - 350, y - 280) == pytest.approx(125, rel=1e-4)


def test_no_cell_straddles_a_fold_line_and_distant_ones_stay_mapped():
    structure = checked(panel({"diameter": 150, "x": 300, "y": 300}, WEB | {"waves": 8}))
    mesh, regions = structure.model.mesh, structure.named.regions()
    assert Surface(mesh.points[mesh.blocks[0].cells]).is_flat.all()
    assert [name.split("_")[0] for name in regions][:4] == ["flat", "inclined"] * 2
    assert len(regions["flat_21"]) == len(regions["inclined_30"]) < len(regions["flat_5"])


def test_a_ring_is_a_whole_tube():
    ring = {"diameter": 200, "x": 350, "y": 300, "ring_width": 100, "ring_thickness": 5}
    bare, ringed = (
        checked(panel(one)) for one in (ring | {"ring_width": None, "ring_thickness": None}, ring)
    )
    assert ringed.mass_kg - bare.mass_kg == pytest.approx(math.pi * 200 * 100 * 5 * 7.85e-6, 1e-3)


def test_a_re_entrant_web_is_cut_each_time_that_it_passes():
    points = [[0, 0], [112, 0], [80, -51], [182, -51], [150, 0]]
    web = {"profile": "points", "points": points, "height": 400, "thickness": 2, "waves": 2}
    structure = checked(panel({"diameter": 20, "x": 40, "y": 200}, web))
    z = structure.model.mesh.points[structure.named.nodes("opening_1"), 2]
    assert (z.min(), z.max()) == pytest.approx((-25.5, 25.5)) and (np.abs(z) < 20).any()


def test_an_inside_out_cell_is_meshed_again_with_smaller_ones(monkeypatch):
    case, real, seen = panel({"diameter": 171, "x": 333, "y": 300}), Quadrilaterals.inside_out, []

    def bad_at_first(cells, lowest_order):
        seen.append(len(cells.corners))
        return real(cells, lowest_order) | (len(seen) == 1) & (np.arange(seen[-1]) % 9 == 0)

    windows._layout.cache_clear()
    monkeypatch.setattr(Quadrilaterals, "inside_out", bad_at_first)
    checked(case)
    assert seen[1] > seen[0]


def test_a_corner_that_is_pushed_through_its_cell_is_found():
    corners, loop = np.array([[0, 1, 2, 3]]), np.arange(4)
    for third, is_bad in ((1 + 1j, False), (0.4 + 0.4j, True)):
        curves = {(0, 1): np.linspace(0j, 1, 9)}
        cell = Quadrilaterals(np.array([0, 1, third, 1j]), corners, loop, [], curves)
        assert cell.inside_out(1)[0] == is_bad


@pytest.mark.parametrize("index", range(7))
def test_random_openings(index):
    checked(random_openings(index, 1), order=3)
