"""`element = "auto"`: raises the order, then halves the cells, until the tolerance is met.

The error estimate's constants come from random webs and finer solves (benchmarks/accuracy.py).
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from corruweb.analyses.buckling.level import Solution, solve
from corruweb.analyses.buckling.result import Level
from corruweb.case.model import Case
from corruweb.model.memory import fits_in_memory, require_memory
from corruweb.model.sizing import auto_sizes, element_sizes, flange_stress, halved, local_stress
from mesher.profiles import Arc, Sinusoid
from mesher.shapes import ElementSizes

_ORDERS = (3, 4, 5, 6, 7)
_MOST_HALVINGS = 2

_CORNERS = 8e-4
_BOUNDARY_LAYERS = 2e-3
_WORST_CELL_IN_THICKNESSES = 12
_POINT_RESTRAINTS = 1e-3
_LEAST_CLAIM = 2.5e-3
# How much too high a local mode's stress can be, by order, with one cell across a fold.
_LOCAL_MODE_TOO_HIGH = {4: 0.08, 5: 0.012, 6: 0.001}


@dataclass(frozen=True, eq=False)
class Refinement:
    solution: Solution
    levels: tuple[Level, ...]
    error_estimate: float | None


def refine(case: Case, modes: int) -> Refinement:
    """The estimate exceeds the tolerance only where memory or the finest mesh ended it."""
    cells = element_sizes(case)
    require_memory(case, replace(cells, order=5), modes)
    coarsest = solve(case, replace(cells, order=_ORDERS[0]), needs_sturm_check=lambda stress: False)
    # This stress is an upper bound, so rows sized for it resolve every mode that can govern.
    for_stress = auto_sizes(case, coarsest.stresses[0])
    if len(for_stress.rows) > len(cells.rows) or for_stress.size < cells.size:
        cells = for_stress
        require_memory(case, replace(cells, order=5), modes)

    result = Refinement(coarsest, (coarsest.level,), math.inf)
    for halvings in range(_MOST_HALVINGS + 1):
        sizes = halved(case, cells, halvings)
        finer_fits = halvings < _MOST_HALVINGS and fits_in_memory(
            case, replace(halved(case, cells, halvings + 1), order=6), modes
        )
        at_best = max(unseen_error(case, sizes, halvings) / 0.9, least_error(halvings))
        if finer_fits and at_best > case.mesh.tolerance:
            continue
        result = _raise_order(case, sizes, halvings, modes, result)
        if not finer_fits or (result.error_estimate or 0) <= case.mesh.tolerance:
            break
    return result


def _raise_order(
    case: Case, cells: ElementSizes, halvings: int, modes: int, so_far: Refinement
) -> Refinement:
    solution, levels = so_far.solution, so_far.levels
    ladder = [replace(cells, order=order) for order in _ORDERS]
    ladder = [sizes for sizes in ladder if fits_in_memory(case, sizes, modes)]
    stresses = solution.stresses[:1] if solution.structure.sizes == ladder[0] else []

    def estimate(stress: float) -> float:
        if not stresses:
            return math.inf
        error = remaining_change(case, [*stresses, stress]) + unseen_error(case, cells, halvings)
        hidden = hidden_mode_error(case, stress, _ORDERS[len(stresses)], halvings)
        return max(error, hidden, least_error(halvings))

    def is_last(stress: float) -> bool:
        return estimate(stress) <= case.mesh.tolerance or len(stresses) == len(ladder) - 1

    while True:
        solution = solve(case, ladder[len(stresses)], modes, solution, is_last)
        levels += (solution.level,)
        stress = solution.stresses[0]
        if solution.buckling.sturm_bound and is_last(stress):
            # In an endless web, another phase may lie anywhere above the Sturm check's shift.
            unproven = stress / solution.buckling.sturm_bound - 1 if case.is_endless else 0
            return Refinement(solution, levels, max(estimate(stress), unproven))
        stresses.append(stress)


def _has_point_restraints(case: Case) -> bool:
    return case.supports.longitudinal == "inclined-midpoints"


def unseen_error(case: Case, sizes: ElementSizes, halvings: int) -> float:
    """The error that hardly changes with the order, so that no difference shows it.

    It comes from corners, and from the shear layers about one thickness wide along the edges.
    Those matter little in a thin web, and are resolved in a cell a few thicknesses wide.
    """
    thickness = _WORST_CELL_IN_THICKNESSES * case.web.thickness / (sizes.size * 2**halvings)
    layers = _BOUNDARY_LAYERS * min(thickness, 1 / thickness)
    points = _POINT_RESTRAINTS if _has_point_restraints(case) else 0
    corners = _CORNERS * (2.5 if case.supports.juncture == "clamped-flats" else 1)
    return (corners + layers) / 4**halvings + points


def least_error(halvings: int) -> float:
    """The least error that may be claimed. Until the cells are halved and graded, the rows at the
    edges leave an error that no change of order shows.
    """
    return _LEAST_CLAIM / 4**halvings if halvings < 2 else 0


def remaining_change(case: Case, stresses: Sequence[float]) -> float:
    """The change still to come: the last one, scaled by how fast the changes fall."""
    change = abs(stresses[-2] / stresses[-1] - 1)
    if _has_point_restraints(case):
        return 1.5 * change  # a point support softens with the log of the node spacing
    if len(stresses) < 3:
        return change
    before = abs(stresses[-3] / stresses[-2] - 1)
    if change < before / 15:
        return before / 4  # suspiciously small: an odd order adds little to a symmetric shape
    return change * min(1.5, max(0.4, 2.5 * change / (before or 1)))


def hidden_mode_error(case: Case, stress: float, order: int, halvings: int) -> float:
    """The error if a local mode governs, but is still too stiff on this mesh to show.

    Two orders can agree on a global mode while that is so.
    """
    nearness = stress / local_stress(case)
    if case.girder and case.girder.taper_case in ("III", "IV"):
        nearness *= case.web.height / case.shear_depth  # the inclined flange adds to the shear
    if nearness < 0.6:
        return _LOCAL_MODE_TOO_HIGH.get(order + 1, 0) if stress > flange_stress(case) else 0
    several_cells_a_fold = halvings or isinstance(case.web.shape, Sinusoid | Arc)
    easier = nearness < 0.85 or several_cells_a_fold
    return _LOCAL_MODE_TOO_HIGH.get(order + bool(easier), 0)
