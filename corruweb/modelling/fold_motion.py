"""How far a web's fold lines move, against the folds between them."""

import numpy as np

from fem.arrays import Floats
from fem.elements import lagrange
from mesher.layout import Layout


def web_motion(layout: Layout, shape: Floats) -> Floats:
    """The web's horizontal motion (column, row, 2), less what its top and bottom carry it by."""
    motion = shape[layout.web][..., [0, 2]]
    levels = layout.lattice.levels[:, None]
    return motion - (1 - levels) * motion[:, :1] - levels * motion[:, -1:]


def fold_line_ratio(layout: Layout, shape: Floats) -> float:
    """0 when the fold lines stand still, and 1 when the folds between them stay straight."""
    lattice, motion = layout.lattice, web_motion(layout, shape)
    lines = np.concatenate([[0], lattice.fold_lines, [lattice.trace.end]])
    carried = _between(lines, _between(lattice.stations, motion, lines), lattice.stations)
    sway, bulge = (_norm(layout, part) for part in (carried, motion - carried))
    return sway / (sway + bulge) if sway else 0.0


def _between(stations: Floats, values: Floats, wanted: Floats) -> Floats:
    """Interpolate linearly along the first axis."""
    position = np.interp(wanted, stations, np.arange(len(stations)))
    before = np.minimum(position.astype(np.intp), len(stations) - 2)
    share = (position - before)[:, None, None]
    return (1 - share) * values[before] + share * values[before + 1]


def _norm(layout: Layout, field: Floats) -> float:
    """The root of ∫ |field|² over the web, by the elements' own interpolation."""
    lattice = layout.lattice
    order = lattice.density.order
    points, weights = lagrange.gauss(order + 1)
    basis = np.sqrt(weights)[:, None] * lagrange.line_basis(order, points)[0]
    for edges in (lattice.edges, lattice.rows):
        cells = order * np.arange(len(edges) - 1)[:, None] + np.arange(order + 1)
        sampled = basis @ field[cells].reshape(*cells.shape, -1)
        sampled *= np.sqrt(np.diff(edges))[:, None, None]
        field = sampled.reshape(-1, *field.shape[1:]).swapaxes(0, 1)
    return float(np.sqrt(np.square(field).sum()))
