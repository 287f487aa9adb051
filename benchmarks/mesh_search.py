"""Finds each solver's cheapest mesh within 1 %, by one rule for both. It takes some minutes."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import product

from benchmarks import calculix
from benchmarks.panels import ACCURACY, CALCULIX_LOAD_SHARE, CONVERGED_MPA, PANELS, Grid
from benchmarks.table import Row
from corruweb import Case
from corruweb.analyses.buckling.solve import buckle_on
from corruweb.model.loads import STRESS
from corruweb.model.structure import build_structure

ON_REQUEST = True
_ROWS = (1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 16, 18, 20, 24, 28, 32, 40)
# Orders and elements across a fold. CalculiX's S4 is left out: it is still 4 % high at 6 × 44,
# where it is already slower than S8R.
_THEIRS = [(2, per_fold) for per_fold in (6, 5, 4, 3, 2, 1, 7, 8)]
_OURS = list(product((4, 5, 6, 3), (1, 2)))


def _cost(grid: Grid) -> int:
    """The nodes in one fold."""
    return grid.per_fold * grid.order * (grid.rows * grid.order + 1)


def cheapest(
    families: list[tuple[int, int]], stress: Callable[[Grid], float], converged: float
) -> tuple[Grid, float, int]:
    """The smallest grid that passes, its error and the number of solves.

    Each family is tried only where it would be smaller than the best so far, and loses rows
    until it fails.
    """
    passed: dict[Grid, float] = {}
    tries = 0

    def passes(grid: Grid) -> bool:
        nonlocal tries
        tries, error = tries + 1, stress(grid) / converged - 1
        if abs(error) <= ACCURACY:
            passed[grid] = error
        return grid in passed

    for graded, (order, per_fold) in product((False, True), families):
        grids = [Grid(order, per_fold, rows, graded) for rows in _ROWS]
        if not passed:
            any(map(passes, grids))
        else:
            smallest = min(map(_cost, passed))
            all(map(passes, [grid for grid in grids[::-1] if _cost(grid) < smallest]))
    if not passed:
        raise RuntimeError("no mesh in the search came within 1 %")
    best = min(passed, key=_cost)
    return best, passed[best], tries


def _our_stress(case: Case, grid: Grid) -> float:
    return STRESS.of(buckle_on(case, grid.sizes(case)))


def _their_stress(case: Case, converged: float, grid: Grid) -> float:
    structure = build_structure(case, grid.sizes(case))
    try:
        return calculix.buckle(structure, CALCULIX_LOAD_SHARE * converged, quick=True).tau_cr_mpa
    except calculix.SkippedModeError:
        return 0.0


def run() -> Iterator[Row]:
    for name, case in PANELS.items():
        converged = CONVERGED_MPA[name]
        for solver, families, stress in [
            ("corruweb", _OURS, partial(_our_stress, case)),
            ("CalculiX", _THEIRS, partial(_their_stress, case, converged)),
        ]:
            grid, error, tries = cheapest(families, stress, converged)
            detail = f"{tries} tried; {100 * error:+.2f} % from {converged:.1f} MPa"
            yield Row(f"Cheapest mesh, {name}, {solver}", detail, f"order {grid.order}, {grid}")
