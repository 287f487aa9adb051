import numpy as np
import pytest

from corruweb import InputError
from corruweb.model.supports import ABOUT_X, ABOUT_Y, X, Y, Z
from fem.repeats import distinct_cells
from fem.statics import solve_static
from tests.model.cases import REFERENCE, VERTICAL, buckled, built, panel

SINUSOID = {
    "profile": "sinusoidal",
    "wavelength": 155,
    "corrugation_depth": 40,
    "height": 300,
    "thickness": 2,
    "waves": 2,
}


def on_edges(structure):
    """Which nodes lie on the two ends, and on the top and bottom."""
    mesh, nodes = structure.model.mesh, np.arange(len(structure.model.constrained))
    return [
        np.isin(nodes, mesh.line_nodes(*names)) for names in (("start", "end"), ("top", "bottom"))
    ]


def test_a_simple_panel_holds_translations_only():
    structure = built(panel())
    model, (ends, junctures) = structure.model, on_edges(structure)
    assert (model.constrained[:, X] == ends | junctures).all()
    assert (model.constrained[:, Z] == ends | junctures).all()
    assert (model.constrained[:, Y] == (np.abs(model.mesh.points[:, 0]) < 1e-9)).all()
    assert not model.constrained[:, 3:].any()
    assert model.axes is model.constrained_in_mode is None


def test_the_load_is_consistent_and_gives_a_stress_of_one():
    structure = built(panel(), rows=1, order=2)
    loads = structure.model.load[structure.named.nodes("end"), Y]
    assert loads == pytest.approx(-12 * 2400 * np.array([1, 4, 1]) / 6)
    assert (
        structure.load.shear == structure.load.force == pytest.approx(-structure.model.load.sum())
    )


def test_top_and_bottom_leaves_the_ends_free_along_the_girder():
    structure = built(panel(longitudinal="top-and-bottom"))
    assert (structure.model.constrained[:, X] == on_edges(structure)[1]).all()


@pytest.mark.parametrize(("order", "per_fold"), [(1, 3), (3, 1), (4, 1)])
def test_inclined_midpoints_has_a_node_to_hold_on_any_mesh(order, per_fold):
    structure = built(panel(longitudinal="inclined-midpoints"), order=order, per_fold=per_fold)
    model, (ends, _) = structure.model, on_edges(structure)
    assert model.constrained[ends, X].all()
    expected = [(299.5 + 599 * fold, y, 0) for fold in range(8) for y in (0, 2400)]
    assert model.mesh.points[model.constrained[:, X] & ~ends] == pytest.approx(
        np.array(expected), abs=1e-9
    )


def test_inclined_midpoints_is_refused_on_a_panel_without_one():
    with pytest.raises(InputError, match="inclined-midpoints"):
        built(panel({**REFERENCE, "waves": 0.2}, longitudinal="inclined-midpoints"))


def test_clamped_flats_leaves_the_inclined_folds_hinged():
    structure = built(panel(juncture="clamped-flats"))
    constrained, (ends, junctures) = structure.model.constrained, on_edges(structure)
    on_flats = np.isclose(np.abs(structure.model.mesh.points[:, Z]), 87.5)
    assert (constrained[:, ABOUT_X] == junctures & on_flats).all()
    assert (constrained[:, ABOUT_Y] == ends).all()
    assert structure.model.axes is None


@pytest.mark.parametrize("radius", [None, 5000])
def test_clamped_stops_rotation_about_each_folds_own_line_and_no_other(radius):
    structure = built(panel({**REFERENCE, "waves": 1.3, "radius": radius}, juncture="clamped"))
    model = structure.model
    allowed = model.to_global(np.where(model.constrained, 0.0, 1.0))[:, 3:]
    edges = model.mesh.lines["top"]
    lines = model.mesh.points[edges[:, -1]] - model.mesh.points[edges[:, 0]]
    assert np.einsum("enk,ek->en", allowed[edges], lines) == pytest.approx(0, abs=1e-9)
    assert (model.constrained[edges[:, 1:-1], 3:].sum(axis=-1) == 1).all()


def test_clamped_follows_the_tangent_of_a_smooth_profile():
    model = built(panel(SINUSOID, juncture="clamped"), per_fold=2).model
    top = model.mesh.line_nodes("top")
    phase = 2 * np.pi * model.mesh.points[top, 0] / 155
    constrained_axis = model.axes[top, 1, 0]
    slopes = -20 * 2 * np.pi / 155 * np.sin(phase)
    assert constrained_axis[:, 2] / constrained_axis[:, 0] == pytest.approx(slopes, abs=1e-6)


def test_embedded_has_the_clamped_prestress_and_a_fixed_juncture_in_the_mode():
    embedded, clamped = (built(panel(juncture=name)) for name in ("embedded", "clamped"))
    assert (embedded.model.constrained == clamped.model.constrained).all()
    expected = clamped.model.constrained | on_edges(clamped)[1][:, None]
    assert (embedded.model.constrained_in_mode == expected).all()


@pytest.mark.parametrize(
    ("juncture", "tau"), [("simple", 899.1), ("clamped", 929.1), ("embedded", 1039)]
)
def test_the_reference_panel(juncture, tau):
    assert buckled(panel(juncture=juncture), rows=4, order=5)[0] == pytest.approx(tau, rel=0.01)


def test_a_curved_panel_is_held_along_its_tangent_and_radius():
    model = built(panel({**REFERENCE, "radius": 5000})).model
    x, _, z = model.mesh.points.T
    outwards = np.column_stack([x, 0 * x, z + 5000]) / np.hypot(x, z + 5000)[:, None]
    assert model.axes[:, 0, 2] == pytest.approx(outwards)
    assert np.linalg.det(model.axes) == pytest.approx(1)
    (block,) = model.mesh.blocks
    labels = block.parts[:, None]
    kinds, _ = distinct_cells(model.mesh.points[block.cells], model.axes[block.cells], labels)
    assert len(kinds) <= 6  # four folds and two half flats


def test_stiffeners_on_a_panel_carry_no_support():
    structure = built(panel(stiffeners=[VERTICAL]), order=2)
    model = structure.model
    assert not np.delete(model.constrained, structure.named.nodes("web"), axis=0).any()
    assert solve_static(model).reactions[:, Y].sum() == pytest.approx(structure.load.force)


def test_folds_are_named_in_sequence_and_share_out_the_web():
    structure = built(panel({**REFERENCE, "waves": 1}), per_fold=3)
    folds = structure.named.regions()
    assert list(folds) == ["flat_1", "inclined_2", "flat_3", "inclined_4", "flat_5"]
    assert np.concatenate(list(folds.values())).tolist() == list(range(3 * 13))
    mesh = structure.model.mesh
    assert mesh.points[mesh.blocks[0].cells[folds["flat_3"]], 2] == pytest.approx(-87.5)
