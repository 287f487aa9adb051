"""The four linear shell benchmarks (MacNeal and Harder 1985; Belytschko et al. 1985)."""

import numpy as np
import pytest

from fem.loads import line_shares
from fem.model import Section
from fem.statics import solve_static
from tests.fem.grids import free_model, hold, mapped_mesh, nodal_areas, node_at

SYMMETRY = {"x": [0, 4, 5], "y": [1, 3, 5], "z": [2, 3, 4]}


def cylinder(radius, length, angle):
    return lambda u, v: (length * u, radius * np.sin(angle * v), radius * np.cos(angle * v))


def quarter_on_diaphragms(surface, cells, element, section):
    model = free_model(mapped_mesh(surface, cells, cells, element), section)
    hold(model, ["left"], SYMMETRY["x"])
    hold(model, ["bottom"], SYMMETRY["y"])
    hold(model, ["right"], [1, 2, 3])
    return model


@pytest.mark.parametrize(("element", "cells"), [("mitc4", 16), ("dkt", 16), ("order4", 3)])
def test_scordelis_lo_roof(element, cells):
    surface = cylinder(25, 25, np.radians(40))
    model = quarter_on_diaphragms(surface, cells, element, Section(0.25, 4.32e8, 0))
    model.load[:, 2] = -90 * nodal_areas(model.mesh)
    sag = -solve_static(model).displacements[node_at(model.mesh, surface(0, 1)), 2]
    assert sag == pytest.approx(0.3024, rel=0.01)


@pytest.mark.parametrize(("element", "cells"), [("mitc4", 40), ("dkt", 32), ("order4", 6)])
def test_pinched_cylinder(element, cells):
    surface = cylinder(300, 300, np.pi / 2)
    model = quarter_on_diaphragms(surface, cells, element, Section(3, 3e6, 0.3))
    hold(model, ["top"], SYMMETRY["z"])
    loaded = node_at(model.mesh, surface(0, 0))
    model.load[loaded, 2] = -0.25
    assert -solve_static(model).displacements[loaded, 2] == pytest.approx(1.8249e-5, rel=0.015)


@pytest.mark.parametrize(("element", "cells"), [("mitc4", 16), ("dkt", 32), ("order4", 3)])
def test_hemisphere_with_a_hole(element, cells):
    def surface(u, v):
        around, up = np.pi / 2 * u, np.radians(72) * v
        return 10 * np.cos(around) * np.cos(up), 10 * np.sin(around) * np.cos(up), 10 * np.sin(up)

    model = free_model(mapped_mesh(surface, cells, cells, element), Section(0.04, 6.825e7, 0.3))
    hold(model, ["left"], SYMMETRY["y"])
    hold(model, ["right"], SYMMETRY["x"])
    pulled, pushed = node_at(model.mesh, (10, 0, 0)), node_at(model.mesh, (0, 10, 0))
    model.constrained[pulled, 2] = True
    model.load[pulled, 0], model.load[pushed, 1] = 1, -1
    assert solve_static(model).displacements[pulled, 0] == pytest.approx(0.0935, rel=0.015)


@pytest.mark.parametrize(("direction", "deflection"), [(2, 5.424e-3), (1, 1.754e-3)])
@pytest.mark.parametrize(("element", "cells"), [("mitc4", 4), ("dkt", 4), ("order4", 1)])
def test_twisted_beam(element, cells, direction, deflection):
    def surface(u, v):
        across = 1.1 * (v - 0.5)
        return 12 * u, across * np.cos(np.pi / 2 * u), across * np.sin(np.pi / 2 * u)

    model = free_model(mapped_mesh(surface, 6 * cells, cells, element), Section(0.32, 29e6, 0.22))
    hold(model, ["left"], range(6))
    model.load[:, direction] = line_shares(model.mesh.points, model.mesh.lines["right"])
    tip = solve_static(model).displacements[node_at(model.mesh, (12, 0, 0)), direction]
    assert tip == pytest.approx(deflection, rel=0.01)
