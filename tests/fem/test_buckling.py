"""The eigenvalue solver, against plate theory and a dense solve, and its known traps."""

from dataclasses import replace

import numpy as np
import pytest
import scipy.linalg
from scipy.spatial.transform import Rotation

from fem import factorisation, geometric
from fem.buckling import BucklingProblem
from fem.eigen import STURM_GAP
from fem.elements import dkt, mitc
from fem.errors import SolverError, UnstableModelError
from fem.loads import line_shares
from fem.model import Section
from fem.statics import solve_static
from tests.fem.grids import free_model, hold, mapped_mesh, solve_buckling

EDGES = ["left", "right", "bottom", "top"]
# Converged Ritz series for Kirchhoff plates in shear.
SHEAR_COEFFICIENTS = {
    (False, 1): 9.3245, (False, 1.5): 7.0700, (False, 2): 6.5460, (False, 3): 5.8402,
    (True, 1): 14.642, (True, 1.5): 11.458, (True, 2): 10.248, (True, 3): 9.534,
}  # fmt: skip


def sheared_plate(element, rows, aspect=1, clamped=False, distortion=0.0, thickness=2e-4):
    """Loaded so that the factor is the buckling coefficient."""
    mesh = mapped_mesh(
        lambda u, v: (aspect * u, v, 0), round(aspect * rows), rows, element, distortion
    )
    model = free_model(mesh, Section(thickness, 1e6, 0.3))
    hold(model, EDGES, [0, 2, 3, 4] if clamped else [0, 2])
    hold(model, ["left"], [1])
    rigidity = 1e6 * thickness**3 / (12 * 0.91)
    model.load[:, 1] = np.pi**2 * rigidity * line_shares(mesh.points, mesh.lines["right"])
    return model


def zigzag_panel(element, columns=6, rows=4):
    def surface(u, v):
        return 3 * u, v, 0.1 * np.abs((6 * u) % 2 - 1)

    model = free_model(mapped_mesh(surface, columns, rows, element), Section(0.004, 1e6, 0.3))
    hold(model, EDGES, [0, 2])
    hold(model, ["left"], [1])
    model.load[:, 1] = line_shares(model.mesh.points, model.mesh.lines["right"])
    return model


def dense_factors(model):
    """Every positive factor, from plainly assembled matrices and LAPACK."""
    (block,) = model.mesh.blocks
    xyz, sections = model.mesh.points[block.cells], model.section_table(block.parts)
    if block.is_triangle:
        matrices, recovery, units = dkt.stiffness(xyz, sections, np.ones((len(xyz), 3), bool))
    else:
        matrices, recovery = mitc.stiffness(xyz, sections)
    unknowns = (6 * block.cells[..., None] + np.arange(6)).reshape(len(xyz), -1)

    def assemble(cells, constrained):
        whole = np.zeros((constrained.size, constrained.size))
        np.add.at(whole, (unknowns[:, :, None], unknowns[:, None]), cells)
        return whole[np.ix_(~constrained.ravel(), ~constrained.ravel())]

    moves = np.zeros(model.constrained.size)
    moves[~model.constrained.ravel()] = np.linalg.solve(
        assemble(matrices, model.constrained), model.load[~model.constrained]
    )
    forces = np.einsum("cfu,cu->cf", recovery, moves[unknowns])
    if block.is_triangle:
        stressed = np.einsum("cf,cfij->cij", forces, units)
    else:
        stressed = np.kron(
            mitc.geometric_stiffness(block.order, forces), np.diag([1, 1, 1, 0, 0, 0])
        )
    constrained = (
        model.constrained if model.constrained_in_mode is None else model.constrained_in_mode
    )
    inverses = scipy.linalg.eigvalsh(
        -assemble(stressed, constrained), assemble(matrices, constrained)
    )[::-1]
    return 1 / inverses[inverses > 0]


@pytest.fixture(params=["banded", "nested"])
def either_factorisation(request, monkeypatch):
    monkeypatch.setattr(factorisation, "LARGEST_BAND", np.inf)
    monkeypatch.setattr(
        factorisation, "WIDEST_BAND", 10**9 if request.param == "banded" else -(10**9)
    )


@pytest.mark.parametrize(("clamped", "aspect"), SHEAR_COEFFICIENTS)
@pytest.mark.parametrize(("element", "rows"), [("mitc4", 56), ("dkt", 32), ("order5", 3)])
def test_flat_plate_shear_coefficients(element, rows, clamped, aspect):
    factor = solve_buckling(sheared_plate(element, rows, aspect, clamped)).factors[0]
    assert factor == pytest.approx(SHEAR_COEFFICIENTS[clamped, aspect], rel=0.005)


@pytest.mark.parametrize("element", ["mitc4", "dkt"])
def test_second_order_convergence(element):
    errors = [solve_buckling(sheared_plate(element, n)).factors[0] - 9.3245 for n in (16, 32)]
    assert np.log2(errors[0] / errors[1]) > 1.9


@pytest.mark.parametrize(
    ("element", "rows"), [("mitc4", 40), ("dkt", 32), ("mixed", 40), ("order4", 5)]
)
def test_distorted_and_mixed_meshes(element, rows):
    model = sheared_plate(element, rows, distortion=0.2, thickness=1e-3)
    assert solve_buckling(model).factors[0] == pytest.approx(9.3245, rel=0.01)


@pytest.mark.parametrize("element", ["mitc4", "dkt", "order3"])
def test_a_strip_buckles_in_its_own_plane_at_eulers_load(element):
    """Only a geometric stiffness on all three translations sees this mode."""
    mesh = mapped_mesh(lambda u, v: (40 * u, v, 0), 40, 2, element)
    model = free_model(mesh, Section(0.1, 1000, 0))
    hold(model, ["left"], range(6))
    model.constrained[:, 2] = True
    model.load[:, 0] = -line_shares(mesh.points, mesh.lines["right"])
    euler = np.pi**2 * 1000 * 0.1 / 12 / 80**2
    assert solve_buckling(model).factors[0] == pytest.approx(euler, rel=0.01)


@pytest.mark.usefixtures("either_factorisation")
@pytest.mark.parametrize(
    ("element", "cells"), [("mitc4", (18, 8)), ("dkt", (18, 8)), ("order3", (6, 3))]
)
def test_the_same_ten_modes_as_a_dense_solve(element, cells):
    """G is indefinite, and the folds give a cluster of modes."""
    model = zigzag_panel(element, *cells)
    expected = dense_factors(model)
    assert solve_buckling(model, 10).factors == pytest.approx(expected[:10], rel=1e-7)
    lowest = solve_buckling(model)
    assert lowest.factors[0] == pytest.approx(expected[0], rel=1e-7)
    assert expected[0] / (1 + STURM_GAP) <= lowest.sturm_bound < expected[0]


@pytest.mark.usefixtures("either_factorisation")
def test_supports_inside_cells_and_in_the_mode_alone():
    model = zigzag_panel("order3", rows=3)
    strip = np.abs(model.mesh.points[:, 1] - 0.5) < 0.1
    model.constrained[strip, 2] = True
    in_mode = model.constrained.copy()
    in_mode[strip, 3] = in_mode[model.mesh.line_nodes("top")] = True
    model = replace(model, constrained_in_mode=in_mode)
    assert solve_buckling(model, 3).factors == pytest.approx(dense_factors(model)[:3], rel=1e-7)


@pytest.mark.parametrize("element", ["mitc4", "dkt", "order3"])
def test_sharing_the_work_of_repeated_waves_changes_nothing(element, monkeypatch):
    def surface(u, v):
        return 16 * u, v, 0.1 * np.abs((64 * u) % 2 - 1)

    model = free_model(mapped_mesh(surface, 128, 4, element), Section(0.004, 1e6, 0.3))
    hold(model, EDGES, [0, 2])
    hold(model, ["left"], [1])
    model.load[:, 1] = line_shares(model.mesh.points, model.mesh.lines["right"])
    monkeypatch.setattr(factorisation, "LARGEST_BAND", 0)
    shared = solve_buckling(model, 2)
    monkeypatch.setattr(factorisation, "LARGEST_BAND", np.inf)
    monkeypatch.setattr(geometric, "ALIKE", 0)
    assert shared.factors == pytest.approx(solve_buckling(model, 2).factors, rel=1e-6)


@pytest.mark.parametrize("scale", [1e-6, 1e-3, 0.05, 1e3, 1e6])
def test_the_reference_load_does_not_matter(scale):
    """A fixed shift would skip modes, and a unit diagonal would give false factors of 1."""
    model = zigzag_panel("order3")
    scaled = solve_buckling(replace(model, load=scale * model.load)).factors[0]
    assert scale * scaled == pytest.approx(solve_buckling(model).factors[0], rel=1e-8)


def test_a_start_from_a_higher_mode_still_finds_the_lowest():
    model = zigzag_panel("order3")
    cold = solve_buckling(model, 10)
    misled = BucklingProblem(model)
    misled.estimate(cold.shapes[-1])
    assert misled.solve().factors[0] == pytest.approx(cold.factors[0], rel=1e-7)


def test_shear_of_either_sign_gives_the_positive_one_of_the_pair():
    model = sheared_plate("order4", 3)
    reversed_shear = solve_buckling(replace(model, load=-model.load))
    assert reversed_shear.factors[0] == pytest.approx(9.3245, rel=0.002)


@pytest.mark.parametrize("element", ["mitc4", "dkt", "order3"])
def test_a_turned_model_with_supports_in_local_axes(element):
    model = zigzag_panel(element, 12)
    turn = Rotation.from_rotvec([0.3, 1.1, -0.8]).as_matrix()
    axes = np.tile(turn.T, (len(model.constrained), 2, 1, 1))
    free = ~model.constrained.any(axis=1)
    axes[free] = Rotation.random(2 * free.sum(), 3).as_matrix().reshape(-1, 2, 3, 3)
    turned = replace(
        model,
        mesh=replace(model.mesh, points=model.mesh.points @ turn.T),
        load=(model.load.reshape(-1, 3) @ turn.T).reshape(-1, 6),
        axes=axes,
    )
    expected, found = solve_buckling(model), solve_buckling(turned)
    assert found.factors == pytest.approx(expected.factors, rel=1e-7)
    back = (found.static.displacements.reshape(-1, 3) @ turn).reshape(-1, 6)
    assert back == pytest.approx(expected.static.displacements, abs=1e-9)


def test_an_unsupported_model_says_what_is_free():
    model = zigzag_panel("mitc4")
    model.constrained[:, 1] = False
    with pytest.raises(UnstableModelError, match=r"not supported.*slide along y"):
        solve_static(model)


def test_a_model_in_tension_has_no_mode():
    mesh = mapped_mesh(lambda u, v: (u, v, 0), 4, 4, "mitc4")
    model = free_model(mesh, Section(0.01, 1000, 0))
    hold(model, ["left"], range(6))
    model.load[:, 0] = line_shares(mesh.points, mesh.lines["right"])
    with pytest.raises(SolverError, match="no buckling mode"):
        solve_buckling(model)
