"""Small models and short runs for the nonlinear tests."""

from dataclasses import replace
from itertools import islice

import numpy as np
from scipy.interpolate import CubicHermiteSpline

from fem.model import Section
from fem.nonlinear.body import Body
from fem.nonlinear.continuation import Continuation
from tests.fem.grids import free_model, hold, mapped_mesh

STEEL = Section(2.0, 200000.0, 0.3)
HARDENING = ((0.0, 300.0), (0.004, 380.0), (1.0, 900.0))


def curved_cantilever(element="order3"):
    """Doubly curved and distorted, with a load across its free end."""
    mesh = mapped_mesh(
        lambda u, v: (100 * u, 80 * v, 10 * np.sin(3 * u) * np.cos(2 * v)), 3, 2, element, 0.1
    )
    model = free_model(mesh, STEEL)
    hold(model, ["left"], range(6))
    model.load[mesh.line_nodes("right"), 2] = 1
    return model


def moved(model, moves):
    return replace(model, mesh=replace(model.mesh, points=model.mesh.points + moves))


def follow(model, rise, until, hardening=(), most=150, **options):
    """The points up to the first for which `until` holds."""
    body, points = Body(model, hardening), []
    for point in islice(Continuation(body, rise, **options).follow(body.initial_states()), most):
        points.append(point)
        if until(point):
            return points
    raise AssertionError(f"{most} steps did not get there")


def nodal(point):
    return point.trial.displacements.reshape(-1, 6)


def at_loads(points, node, factors):
    """A node's displacements at some load factors, on a path that keeps rising."""
    rates = [point.direction.reshape(-1, 6)[node] / point.slope for point in points]
    loads = [point.factor for point in points]
    return CubicHermiteSpline(loads, [nodal(point)[node] for point in points], rates)(factors)
