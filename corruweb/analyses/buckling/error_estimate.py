"""How far a sequence of rising orders may still be from the converged stress.

The constants come from random webs against much finer solves (benchmarks/accuracy.py).
"""

from collections.abc import Sequence

from corruweb.case.model import Case
from corruweb.model.sizing import local_stress
from mesher.profiles import Arc, Sinusoid
from mesher.shapes import ElementSizes

_CORNERS = 8e-4
_BOUNDARY_LAYERS = 2e-3
_WORST_CELL_IN_THICKNESSES = 12
_POINT_RESTRAINTS = 1e-3
_LEAST_CLAIM = 2.5e-3
# How much too high a local mode's stress can be, by order, with one cell across a fold.
_LOCAL_MODE_TOO_HIGH = {4: 0.08, 5: 0.012, 6: 0.001}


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
        return 0
    several_cells_a_fold = halvings or isinstance(case.web.shape, Sinusoid | Arc)
    easier = nearness < 0.85 or several_cells_a_fold
    return _LOCAL_MODE_TOO_HIGH.get(order + bool(easier), 0)
