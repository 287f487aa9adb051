"""`element = "auto"`: raises the order, then halves the cells, until the tolerance is met."""

import math
from dataclasses import dataclass, replace

from corruweb.analyses.buckling.error_estimate import (
    hidden_mode_error,
    least_error,
    remaining_change,
    unseen_error,
)
from corruweb.analyses.buckling.level import Solution, solve
from corruweb.analyses.buckling.result import Level
from corruweb.case.model import Case
from corruweb.model.memory import fits_in_memory, require_memory
from corruweb.model.sizing import auto_sizes, element_sizes, halved
from mesher.shapes import ElementSizes

_ORDERS = (3, 4, 5, 6, 7)
_MOST_HALVINGS = 2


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
    if len(for_stress.rows) > len(cells.rows):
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
            return Refinement(solution, levels, estimate(stress))
        stresses.append(stress)
