"""The mesh of a collapse analysis, and the memory that it needs.

A peak load is about as far from converged as the critical stress on the same mesh. So `auto`
takes the first of a few ever finer meshes that gets the imperfection's modes right.
"""

import math
from dataclasses import replace

import numpy as np

from corruweb.analyses.collapse_setup import settings_of
from corruweb.analyses.limits import memory_limit
from corruweb.analyses.refinement import refine
from corruweb.analyses.sizing import density_for
from corruweb.analyses.solving import solve
from corruweb.case.model import Case
from corruweb.errors import InputError
from corruweb.modelling.build import count_cells
from mesher.density import Density
from mesher.profiles import Flat

_TOLERANCES_ALLOWED = 2
_MANY_FOLDS = 12
_BYTES_FOR_EACH_NODE_PAIR = 1100


def collapse_density(case: Case) -> Density:
    if case.mesh.element != "auto":
        return _fixed(case)
    *ladder, finest = candidates(case)
    require_collapse_memory(case, ladder[0])
    modes = max(settings_of(case).modes)
    converged = np.array(refine(case, modes).solution.stresses)
    for density in ladder:
        errors = solve(case, density, modes).stresses / converged - 1
        if np.abs(errors).max() <= _TOLERANCES_ALLOWED * case.mesh.tolerance:
            return density
    return finest


def _fixed(case: Case) -> Density:
    """Linear elements give way to half as many of order 2."""
    density = density_for(case)
    if density.order > 1:
        return density
    return Density(
        rows=_evenly((len(density.rows) - 1) / 2),
        size=2 * density.size,
        per_fold=density.per_fold and math.ceil(density.per_fold / 2),
        order=2,
    )


def _evenly(rows: float) -> tuple[float, ...]:
    return tuple(np.linspace(0, 1, math.ceil(rows - 1e-9) + 1).tolist())


def candidates(case: Case) -> list[Density]:
    """Even rows, since a web may yield and fold anywhere, and one cell across a fold."""
    height = case.web.height
    size = min(height, case.length) / 4
    if not isinstance(shape := case.web.shape, Flat):
        size = min(shape.widest_fold, size * 2)
    folds = min(height / size, 1000)
    coarse = max(4, min(folds / 2.2, 6), folds if case.web.profile == "flat" else 0)
    fine = max(coarse, folds / 1.4)
    ladder = [(coarse, 4), (coarse, 5), (fine, 4), (fine, 5), (fine, 6), (1.5 * fine, 7)]
    if case.stiffeners or (case.web.profile != "flat" and folds > _MANY_FOLDS):
        ladder.append((coarse, 3))  # a buckle then spans many cells
    densities = {Density(rows=_evenly(rows), size=size, order=order) for rows, order in ladder}
    return sorted(densities, key=lambda density: (len(density.rows) - 1) * density.order**3.5)


def collapse_bytes(case: Case, density: Density | None = None) -> int:
    """Up to three factorised tangents are alive at once. Without a density, a likely one."""
    if density is None:
        auto = case.mesh.element == "auto"
        density = replace(candidates(case)[0], order=5) if auto else _fixed(case)
    return count_cells(case, density)[0] * (density.order + 1) ** 4 * _BYTES_FOR_EACH_NODE_PAIR


def require_collapse_memory(case: Case, density: Density) -> None:
    needed, limit = collapse_bytes(case, density), memory_limit()
    if needed > limit:
        raise InputError(
            f"the model is too large for a collapse analysis: it needs about {needed / 1e9:,.1f} "
            f"GB, and the limit is {limit / 1e9:.3g} GB. Check the units, shorten the web or fix "
            "a coarser mesh."
        )
