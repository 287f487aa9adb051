"""Mapped plates, joined into one conforming mesh by the nodes they share."""

from collections.abc import Iterable

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from fem.arrays import Floats, Ints
from fem.mesh import Block, Mesh
from mesher.grid import grid_cells
from mesher.shapes import ElementSizes

NEW = -1


def line_edges(lines: Iterable[Ints], order: int) -> Ints:
    """The element edges along some lines of nodes."""
    return np.concatenate([sliding_window_view(line, order + 1)[::order] for line in lines])


class Patchwork:
    def __init__(self, sizes: ElementSizes) -> None:
        self.order, self.triangles = sizes.order, sizes.triangles
        self._node_count = 0
        self._points: list[Floats] = []
        self._cells: list[Ints] = []
        self._parts: list[str] = []

    def add(self, part: str, points: Floats, shared: Ints | None = None) -> Ints:
        """Add a plate by its lattice of points (column, row, 3), and return its nodes.

        `shared` holds the node where the plate is welded to an earlier one, and NEW elsewhere.
        """
        nodes = np.full(points.shape[:2], NEW) if shared is None else shared.copy()
        new = nodes == NEW
        self._points.append(points[new])
        nodes[new] = self._node_count + np.arange(len(self._points[-1]))
        self._node_count += len(self._points[-1])
        columns, rows = ((count - 1) // self.order for count in nodes.shape)
        self._cells.append(nodes.ravel()[grid_cells(columns, rows, self.order, self.triangles)])
        self._parts.append(part)
        return nodes

    def mesh(self, lines: dict[str, Ints]) -> Mesh:
        names = tuple(dict.fromkeys(self._parts))
        parts = np.repeat([names.index(part) for part in self._parts], list(map(len, self._cells)))
        block = Block(np.concatenate(self._cells), parts)
        named = {
            name: line_edges(np.atleast_2d(nodes), self.order)
            for name, nodes in lines.items()
            if nodes.size
        }
        return Mesh(np.concatenate(self._points), (block,), names, named)
