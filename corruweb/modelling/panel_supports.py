"""How a bare panel's edges are held."""

import numpy as np

from corruweb.case.model import Case
from corruweb.errors import InputError, Problem
from corruweb.modelling.axes import axes_along, centre_line_axes
from corruweb.modelling.restraint import ABOUT_X, ABOUT_Y, ABOUT_Z, Restraint, X, Y, Z
from fem.arrays import Flags, Floats
from mesher.layout import Layout

_EDGES = [0, -1]


def panel_restraint(case: Case, layout: Layout) -> Restraint:
    juncture, points = case.supports.juncture, layout.mesh.points
    ends, junctures = layout.web[_EDGES], layout.web[:, _EDGES]
    held = np.zeros((len(points), 6), dtype=bool)
    held[ends, Z] = held[junctures, Z] = held[ends[0], Y] = True
    _hold_lengthwise(held, case.supports.longitudinal, layout)
    if juncture != "simple":
        # On an inclined fold θx is partly a turn in the fold's own plane, which a line cannot
        # hold: refined, such a fold tends to a hinge. So clamped-flats takes that limit.
        clamped = layout.lattice.flat_columns() if juncture == "clamped-flats" else slice(None)
        held[junctures[clamped], ABOUT_X] = held[ends, ABOUT_Y] = True
    follows_folds = juncture in ("clamped", "embedded") and case.web.profile != "flat"
    axes = centre_line_axes(points, case.web.radius) if case.web.radius or follows_folds else None
    if follows_folds and axes is not None:
        _clamp_along_folds(held, axes, layout)
    if juncture != "embedded":
        return Restraint(held, axes)
    held_in_mode = held.copy()
    held_in_mode[(points[:, 1] <= 0) | (points[:, 1] >= points[:, 1].max())] = True
    return Restraint(held, axes, held_in_mode)


def _hold_lengthwise(held: Flags, longitudinal: str, layout: Layout) -> None:
    junctures, lattice = layout.web[:, _EDGES], layout.lattice
    if longitudinal != "top-and-bottom":
        held[layout.web[_EDGES], X] = True
    if longitudinal != "inclined-midpoints":
        held[junctures, X] = True
        return
    if not len(lattice.inclined_middles):
        text = (
            'longitudinal = "inclined-midpoints" needs a panel that reaches past the middle of '
            'an inclined fold. Lengthen it, or use "all-edges".'
        )
        raise InputError(Problem("supports.longitudinal", text))
    held[junctures[lattice.columns_at(lattice.inclined_middles)], X] = True


def _clamp_along_folds(held: Flags, axes: Floats, layout: Layout) -> None:
    """Turn the junctures' first axis of rotation along the web. A kink lies on two such lines."""
    junctures, lattice = layout.web[:, _EDGES], layout.lattice
    axes[junctures, 1] = axes_along(lattice.tangents())[:, None]
    if lattice.trace.wave.has_kinks:
        kinks = junctures[lattice.columns_at(lattice.fold_lines)]
        held[kinks, ABOUT_Z] = True
        # Any horizontal pair will do there, and the same pair keeps like cells alike.
        axes[kinks, 1] = axes[kinks, 0]
