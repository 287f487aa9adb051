"""How far a sequence of rising orders may still be from the converged stress.

The constants come from random webs against much finer solves (benchmarks/accuracy.py).
"""

from collections.abc import Sequence

from corruweb.analyses.sizing import local_stress
from corruweb.case.model import Case
from mesher.density import Density
from mesher.profiles import Arc, Sinusoid

_CORNERS = 8e-4
_BOUNDARY_LAYERS = 2e-3
_WORST_CELL_IN_THICKNESSES = 12
_POINT_RESTRAINTS = 1e-3
_LEAST_CLAIM = 2.5e-3
# By order, with one cell across a fold.
_LOCAL_MODE_TOO_HIGH = {4: 0.08, 5: 0.012, 6: 0.001}


def _has_point_restraints(case: Case) -> bool:
    return case.supports.longitudinal == "inclined-midpoints"


def unseen_error(case: Case, density: Density, halvings: int) -> float:
    """The error that hardly changes with the order, so that no difference shows it.

    It comes from corners, and from the shear layers about one thickness wide along the edges.
    Those matter little in a thin web, and are resolved in a cell a few thicknesses wide.
    """
    thickness = _WORST_CELL_IN_THICKNESSES * case.web.thickness / (density.size * 2**halvings)
    layers = _BOUNDARY_LAYERS * min(thickness, 1 / thickness)
    points = _POINT_RESTRAINTS if _has_point_restraints(case) else 0
    corners = _CORNERS * (2.5 if case.supports.juncture == "clamped-flats" else 1)
    return (corners + layers) / 4**halvings + points


def least_error(halvings: int) -> float:
    """However well the orders agree, cells that are not graded to the edges prove no less."""
    return _LEAST_CLAIM / 4**halvings if halvings < 2 else 0


def remaining_change(case: Case, stresses: Sequence[float]) -> float:
    """The last change, or less where the changes are seen to fall fast."""
    change = abs(stresses[-2] / stresses[-1] - 1)
    if _has_point_restraints(case):
        return 1.5 * change  # a held point lets go with the logarithm of the node spacing
    if len(stresses) < 3:
        return change
    before = abs(stresses[-3] / stresses[-2] - 1)
    if change < before / 15:
        return before / 4  # too good: an odd order can add nothing to a symmetric shape
    return change * min(1.5, max(0.4, 2.5 * change / (before or 1)))


def hidden_mode_error(case: Case, stress: float, order: int, halvings: int) -> float:
    """Two orders can agree on a long wave while a lower, shorter one hides above it."""
    nearness = stress / local_stress(case)
    if case.girder and case.girder.taper_case in ("III", "IV"):
        nearness *= case.web.height / case.shear_depth  # the inclined flange adds to the shear
    if nearness < 0.6:
        return 0
    several_cells_a_fold = halvings or isinstance(case.web.shape, Sinusoid | Arc)
    easier = nearness < 0.85 or several_cells_a_fold
    return _LOCAL_MODE_TOO_HIGH.get(order + bool(easier), 0)
