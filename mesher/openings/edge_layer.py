"""A thin layer of cells along each opening.

A free edge twists within about one thickness, which no order resolves in a wide cell.
"""

import numpy as np

from fem.elements.lagrange import line_basis
from mesher.openings.quadrilaterals import CURVE_ORDER, Quadrilaterals

_WIDEST = 0.3  # of a cell
_SQUARE = (0, 1, 1 + 1j, 1j)  # a cell's corners, in its own coordinates


def with_edge_layer(cells: Quadrilaterals, width: float) -> Quadrilaterals:
    """Every edge that leaves an opening is cut `width` from it, and the cuts are joined up."""
    fine, points = cells.nodes(CURVE_ORDER), cells.points.tolist()
    on_rim = np.isin(cells.corners, np.concatenate(cells.rims))
    cuts: dict[tuple[int, int], tuple[int, float]] = {}
    corners, curves = cells.corners[~on_rim.any(axis=1)].tolist(), dict(cells.curves)

    def cut(root: int, tip: int) -> tuple[int, float]:
        if (root, tip) not in cuts:
            share = min(_WIDEST, width / abs(points[tip] - points[root]))
            cuts[root, tip] = len(points), share
            points.append(points[root] + share * (points[tip] - points[root]))
        return cuts[root, tip]

    for cell in np.flatnonzero(on_rim.any(axis=1)):
        own, marked = cells.corners[cell].tolist(), on_rim[cell]
        grid = fine.points[fine.cells[cell]].reshape(CURVE_ORDER + 1, -1)
        local = dict(zip(own, map(complex, _SQUARE), strict=True))
        on_side = {}
        for side in np.flatnonzero(marked != np.roll(marked, -1)).tolist():
            root, tip = (own[side], own[side - 3])[:: 1 if marked[side] else -1]
            on_side[side], share = cut(root, tip)
            local[on_side[side]] = local[root] + share * (local[tip] - local[root])
        # The first of the two sides that are cut, going round from the corner between them.
        first = next(side for side in on_side if {(side + 2) % 4, (side - 1) % 4} & set(on_side))
        a, b, c, d = own[first:] + own[:first]
        if (first + 2) % 4 in on_side:  # the opposite side is cut too
            one, other = on_side[first], on_side[(first + 2) % 4]
            corners += [[a, one, other, d], [one, b, c, other]]
            joined = [(one, other)]
        else:
            one, other, middle = on_side[first], on_side[(first - 1) % 4], len(points)
            local[middle] = local[one] + local[other] - local[a]
            points.append(complex(_mapped(grid, np.array([local[middle]]))[0]))
            corners += [[a, one, middle, other], [one, b, c, middle], [other, middle, c, d]]
            joined = [(one, middle), (other, middle), (middle, c)]
        for start, end in joined:
            curves[start, end] = _mapped(grid, np.linspace(local[start], local[end], len(grid)))
    return cells._replace(points=np.array(points), corners=np.array(corners), curves=curves)


def _mapped(grid: np.ndarray, local: np.ndarray) -> np.ndarray:
    across, up = (line_basis(CURVE_ORDER, 2 * share - 1)[0] for share in (local.real, local.imag))
    return np.asarray(np.einsum("pr,rc,pc->p", up, grid, across))
