"""Mapped plates, joined into one conforming mesh by the nodes they share."""

from collections.abc import Iterable

import numpy as np

from fem.arrays import Floats, Ints
from fem.mesh import Block, Mesh
from mesher.grid import grid_cells
from mesher.shapes import ElementSizes

NEW = -1


def line_edges(lines: Iterable[Ints], order: int) -> Ints:
    """The element edges along some lines of nodes."""
    edges = [
        line[np.arange(0, len(line) - 1, order)[:, None] + np.arange(order + 1)] for line in lines
    ]
    return np.concatenate(edges) if edges else np.empty((0, order + 1), np.intp)


class Patchwork:
    def __init__(self, sizes: ElementSizes) -> None:
        self.order, self.triangles = sizes.order, sizes.triangles
        self._node_count = 0
        self._points: list[Floats] = []
        self._cells: list[Ints] = []
        self._parts: list[str] = []

    def add_points(self, points: Floats) -> Ints:
        self._points.append(points)
        self._node_count += len(points)
        return np.arange(self._node_count - len(points), self._node_count)

    def add_cells(self, part: str, cells: Ints) -> None:
        self._cells.append(cells)
        self._parts.append(part)

    def add(self, part: str, points: Floats, shared: Ints, *, closed: bool = False) -> Ints:
        """Add a plate by its lattice of points (column, row, 3), and return its nodes.

        `shared` holds the node where the plate is welded to an earlier one, and NEW elsewhere.
        A `closed` plate's last column is its first.
        """
        nodes, new = shared.copy(), shared == NEW
        new[-1] &= not closed
        nodes[new] = self.add_points(points[new])
        if closed:
            nodes[-1] = nodes[0]
        columns, rows = ((count - 1) // self.order for count in nodes.shape)
        self.add_cells(part, nodes.ravel()[grid_cells(columns, rows, self.order, self.triangles)])
        return nodes

    def mesh(self, lines: dict[str, Ints]) -> Mesh:
        """`lines` holds the element edges of each named line."""
        names = tuple(dict.fromkeys(self._parts))
        parts = np.repeat([names.index(part) for part in self._parts], list(map(len, self._cells)))
        block = Block(np.concatenate(self._cells), parts)
        named = {name: edges for name, edges in lines.items() if len(edges)}
        return Mesh(np.concatenate(self._points), (block,), names, named)
