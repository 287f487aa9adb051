"""Finds each solver's cheapest mesh within 1 %, by one rule for both. It takes some minutes."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import product

from benchmarks import calculix
from benchmarks.panels import ACCURACY, CALCULIX_LOAD_SHARE, PANELS, Grid, converged_stress
from benchmarks.table import Row
from corruweb import Case
from corruweb.analyses.buckling import buckle_on
from corruweb.modelling.build import build_structure

ON_REQUEST = True
_ROWS = (1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 16, 20, 24)
# CalculiX's S4 is left out: it is still 4 % high at 6 × 44, where it is already the slower.
_THEIRS = [Grid(2, *rest) for rest in product((1, 2, 3, 4, 5, 6, 8), _ROWS, (False, True))]
_OURS = [Grid(*grid) for grid in product((3, 4, 5, 6), (1, 2), _ROWS, (False, True))]


def _cost(grid: Grid) -> tuple[int, int]:
    """The nodes in one fold, and then the width of the band."""
    return grid.per_fold * grid.order * (grid.rows * grid.order + 1), grid.rows


def cheapest(
    grids: list[Grid], stress: Callable[[Grid], float], converged: float
) -> tuple[Grid, float, int]:
    """Try every grid in order of size. Returns the first that passes, its error and the tries."""
    distinct = [grid for grid in grids if grid.rows > 2 or not grid.graded]
    for tries, grid in enumerate(sorted(distinct, key=_cost), 1):
        error = stress(grid) / converged - 1
        if abs(error) <= ACCURACY:
            return grid, error, tries
    raise RuntimeError("no mesh in the search came within 1 %")


def _our_stress(case: Case, grid: Grid) -> float:
    return buckle_on(case, grid.density(case)).tau_cr_mpa


def _their_stress(case: Case, converged: float, grid: Grid) -> float:
    structure = build_structure(case, grid.density(case))
    try:
        return calculix.buckle(structure, CALCULIX_LOAD_SHARE * converged, quick=True).tau_cr_mpa
    except calculix.SkippedModeError:
        return 0.0


def run() -> Iterator[Row]:
    for name, case in PANELS.items():
        converged = converged_stress(case)
        for solver, grids, stress in [
            ("corruweb", _OURS, partial(_our_stress, case)),
            ("CalculiX", _THEIRS, partial(_their_stress, case, converged)),
        ]:
            grid, error, tries = cheapest(grids, stress, converged)
            detail = f"{tries} tried; {100 * error:+.2f} % from {converged:.1f} MPa"
            yield Row(f"Cheapest mesh, {name}, {solver}", detail, f"order {grid.order}, {grid}")
