"""A window's cells. Splitting Gmsh's polygons at their middles always leaves quadrilaterals."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from fem.arrays import Flags, Floats, Ints
from fem.elements.lagrange import line_basis, rule
from mesher.openings.free_mesh import Polygons
from mesher.openings.outlines import Outline
from mesher.plan import Points
from mesher.shapes import GmshError

_LEAST_SINE = 0.02  # of the angle between a cell's two directions
CURVE_ORDER = 8


class Nodes(NamedTuple):
    """`cells` list their nodes row by row. `frame` and each of `rims` list them along a loop."""

    points: Points
    cells: Ints
    frame: Ints
    rims: list[Ints]


class _Edges:
    """The distinct edges of some polygons. Each runs from its lower vertex to its higher."""

    def __init__(self, blocks: list[Ints]) -> None:
        self._count = max(int(block.max()) for block in blocks) + 1
        self._codes = np.unique(np.concatenate([self._coded(block).ravel() for block in blocks]))
        self.ends = np.column_stack(np.divmod(self._codes, self._count))

    def _coded(self, loops: Ints) -> Ints:
        following = np.roll(loops, -1, axis=-1)
        return np.minimum(loops, following) * self._count + np.maximum(loops, following)

    def of(self, loops: Ints) -> Ints:
        """The edge from each vertex of a loop to the next."""
        codes = self._coded(loops)
        found = np.searchsorted(self._codes, codes).clip(max=len(self._codes) - 1)
        if (self._codes[found] != codes).any():
            raise GmshError("Gmsh's mesh does not follow the edge of an opening.")
        return found


class Quadrilaterals(NamedTuple):
    """`corners` (cell, 4) run anticlockwise. `frame` and each of `rims` are loops of vertices.

    An edge is straight unless `curves` has its points, from the one vertex to the other.
    """

    points: Points
    corners: Ints
    frame: Ints
    rims: list[Ints]
    curves: dict[tuple[int, int], Points]

    @staticmethod
    def of(
        coarse: Polygons, frame: Points, outlines: list[Outline], lengths: list[Floats]
    ) -> "Quadrilaterals":
        """The polygons' loops had every second point of the `frame`, and then those `lengths`."""
        edges, first = _Edges(coarse.cells), len(coarse.points)
        middles = coarse.points[edges.ends].mean(axis=1)
        halved = [np.interp(np.arange(0, len(at) - 0.9, 0.5), range(len(at)), at) for at in lengths]
        wanted = [frame, *(line.at(at[:-1]) for line, at in zip(outlines, halved, strict=True))]
        loops, starts = [], np.cumsum([0, *map(len, wanted)]) // 2
        for places, (start, end) in zip(wanted, pairwise(starts), strict=True):
            sides = edges.of(np.arange(start, end))
            middles[sides] = places[1::2]
            loops.append(np.column_stack([np.arange(start, end), first + sides]).ravel())
        points, corners = np.concatenate([coarse.points, middles]), []
        for block in coarse.cells:
            after = first + edges.of(block)
            # The centre of a quadratic triangle, or of an eight-node quadrilateral.
            weights = (4 / 9, 1 / 9) if block.shape[1] == 3 else (1 / 2, 1 / 4)
            centres = weights[0] * points[after].sum(axis=1) - weights[1] * points[block].sum(
                axis=1
            )
            centre = np.broadcast_to(len(points) + np.arange(len(block))[:, None], block.shape)
            quads = np.stack([block, after, centre, np.roll(after, 1, axis=1)], axis=-1)
            corners.append(quads.reshape(-1, 4))
            points = np.concatenate([points, centres])
        curves: dict[tuple[int, int], Points] = {}
        shares = np.linspace(0, 1, CURVE_ORDER + 1)
        for rim, outline, at in zip(loops[1:], outlines, halved, strict=True):
            sampled = outline.at(at[:-1, None] + np.diff(at)[:, None] * shares)
            curves |= dict(zip(pairwise([*rim, rim[0]]), sampled, strict=True))
        return Quadrilaterals(points, np.concatenate(corners), loops[0], loops[1:], curves)

    def nodes(self, order: int) -> Nodes:
        """A cell's inside blends its four edges (Gordon and Hall 1973)."""
        edges, shares = _Edges([self.corners]), np.linspace(0, 1, order + 1)
        inner = len(self.points) + np.arange(len(edges.ends) * (order - 1))
        on_edges = np.column_stack(
            [edges.ends[:, 0], inner.reshape(len(edges.ends), order - 1), edges.ends[:, 1]]
        )

        def along(loops: Ints) -> Ints:
            nodes = on_edges[edges.of(loops)]
            return np.where(nodes[..., :1] == loops[..., None], nodes, nodes[..., ::-1])

        start, end = self.points[edges.ends.T, None]
        points = np.append(self.points, start + (end - start) * shares[1:-1])
        curved = np.array(list(self.curves.values())) @ line_basis(CURVE_ORDER, 2 * shares - 1)[0].T
        points[along(np.array(list(self.curves)))[:, 0, 1:-1]] = curved[:, 1:-1]
        bottom, right, top, left = along(self.corners).swapaxes(0, 1)
        cells = np.zeros((len(bottom), order + 1, order + 1), np.intp)
        cells[:, 0], cells[:, -1] = bottom, top[:, ::-1]
        cells[:, :, 0], cells[:, :, -1] = left[:, ::-1], right
        inside = _blended(points[cells], shares)[:, 1:-1, 1:-1]
        cells[:, 1:-1, 1:-1] = len(points) + np.arange(inside.size).reshape(inside.shape)
        frame, *rims = (along(loop)[:, :-1].ravel() for loop in (self.frame, *self.rims))
        return Nodes(np.append(points, inside), cells.reshape(len(cells), -1), frame, rims)

    def inside_out(self, lowest_order: int) -> Flags:
        """Which cells are so at some order, or nearly."""
        bad = np.zeros(len(self.corners), bool)
        for order in (*range(lowest_order, 5), CURVE_ORDER):
            nodes = self.nodes(order)
            along, across = nodes.points[nodes.cells] @ rule(order).slopes_at_nodes.swapaxes(1, 2)
            areas = (along.conj() * across).imag
            bad |= ~(areas > _LEAST_SINE * np.abs(along * across)).all(axis=1)
        return bad


def _blended(grid: Points, shares: Floats) -> Points:
    """From the values on the four edges of each (cell, row, column)."""
    upwards = grid[:, :1] + shares[:, None] * (grid[:, -1:] - grid[:, :1])
    rest = grid - upwards
    return upwards + rest[:, :, :1] + shares * (rest[:, :, -1:] - rest[:, :, :1])
