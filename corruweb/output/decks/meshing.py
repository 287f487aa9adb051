"""The mesh and the load of a deck."""

import math
from dataclasses import replace

import numpy as np

from corruweb.analyses.buckling import buckle
from corruweb.analyses.sizing import density_for
from corruweb.case.model import Case
from corruweb.case.settings import MeshSettings
from corruweb.modelling.build import count_cells
from mesher.density import Density
from mesher.division import divided
from mesher.profiles import Trapezoid

# CalculiX stiffens each fold line, so it needs more elements across a fold than up it.
_ACROSS_FOR_EACH_UP = 1.5
_QUICK_ELEMENTS = 4000  # a model with fewer is refined further, by up to twice
_STEEP = math.radians(45)
_ROUGH_TOLERANCE = 0.05


def deck_density(case: Case) -> Density:
    """The case's own grid for orders 1 and 2, and otherwise 8-node shells about as accurate.

    No solver here shares DKT, and their 3-node shells are far too stiff, so each pair of
    triangles becomes an 8-node quadrilateral.
    """
    density = density_for(case)
    if density.triangles:
        return replace(density, triangles=False, order=2)
    if density.order <= 2:
        return density
    up = density.order
    usual = _ACROSS_FOR_EACH_UP * up**2 * count_cells(case, density)[0]
    up = round(up * float(np.clip(math.sqrt(_QUICK_ELEMENTS / usual), 1, 2)))
    return _for_steep_folds(case, as_eight_node(density, math.ceil(_ACROSS_FOR_EACH_UP * up), up))


def _for_steep_folds(case: Case, density: Density) -> Density:
    """CalculiX's excess at a fold line grows with its angle, and with the elements' width."""
    shape = case.web.shape
    if not isinstance(shape, Trapezoid) or shape.bend_radius or shape.angle <= _STEEP + 1e-9:
        return density
    per_fold = density.per_fold or shape.widest_fold / density.size
    return replace(density, per_fold=round(per_fold * shape.angle / _STEEP))


def as_eight_node(density: Density, across: int, up: int) -> Density:
    """Split each cell into `across` × `up` cells of order 2."""
    return replace(
        density,
        rows=tuple(divided(np.array(density.rows), up).tolist()),
        size=density.size / across,
        per_fold=density.per_fold and density.per_fold * across,
        order=2,
        triangles=False,
    )


def reference_stress(case: Case) -> float:
    """About half of τ_cr, as a round number: there CalculiX is quick and skips no mode."""
    rough = buckle(replace(case, mesh=MeshSettings(tolerance=_ROUGH_TOLERANCE)))
    return float(f"{rough.tau_cr_mpa / 2:.1e}")
