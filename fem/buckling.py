"""Linear buckling: the prestress from a static solve, then the lowest modes."""

from dataclasses import dataclass

import numpy as np

from fem.arrays import Floats
from fem.eigen import ShiftInvert, lowest_modes
from fem.errors import SolverError
from fem.geometric import prestress
from fem.model import Model
from fem.statics import Static, elastic_system, equilibrium, in_global_axes
from fem.system import System


@dataclass(frozen=True, eq=False)
class Buckling:
    """`factors` multiply the reference load, and none is missing below `proven_above`.

    `shapes` is (mode, node, 6) in global axes, each with a largest translation of 1.
    """

    factors: Floats
    shapes: Floats
    proven_above: float
    static: Static
    unknowns: int
    counts: tuple[int, int]


def _normalised(shape: Floats) -> Floats:
    lengths = np.linalg.norm(shape[:, :3], axis=1)
    # The first of equal peaks, so that rounding does not choose the sign.
    peak = shape[np.argmax(lengths >= 0.99 * lengths.max()), :3]
    return shape * (np.sign(peak[np.abs(peak).argmax()]) or 1) / (lengths.max() or 1)


def solve_buckling(model: Model, modes: int = 1, guess: Floats | None = None) -> Buckling:
    system, elastic = elastic_system(model)
    static = equilibrium(model, system, elastic)
    work = float(np.vdot(model.load, static.displacements))
    if not work > 0:
        raise SolverError("the model carries no load: every loaded node is held.")
    # ARPACK's tolerance has an absolute floor, so scale the load to a strain of about 1.
    rigidity = min(section.elastic_modulus * section.thickness for section in model.sections)
    scale = np.ptp(model.mesh.points, axis=0).max() * np.sqrt(rigidity / work)
    strained = scale * model.to_nodal(static.displacements).ravel()
    stresses = [prestress(model, block, strained) for block in system.blocks]
    held = model.held
    if model.held_in_mode is not None:
        held = model.held_in_mode
        system = System(model.mesh.points, system.blocks, held)
    solver = ShiftInvert(system, stresses, elastic if held is model.held else None)
    del elastic

    noise = np.zeros(held.shape)
    noise[:, :3] = np.random.default_rng(0).standard_normal((len(held), 3))
    noise[held] = 0
    start = None if guess is None else np.where(held, 0, model.to_nodal(guess)).ravel()
    found = lowest_modes(solver, modes, noise.ravel(), start)
    shapes = [_normalised(in_global_axes(model, system.blocks, shape)) for shape in found.shapes]
    return Buckling(
        scale * found.values,
        np.array(shapes),
        scale * found.proven_above,
        static,
        int((~held).sum()),
        (solver.factorisations, solver.solves),
    )
