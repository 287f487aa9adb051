"""Adds the web to the mesh: its mapped cells, the free ones around any openings, and rings."""

from functools import cached_property

import numpy as np

from fem.arrays import Flags, Floats, Ints
from mesher.division import cell_counts, divided, nearest
from mesher.grid import grid_cells
from mesher.openings.quadrilaterals import Nodes
from mesher.openings.windows import Window
from mesher.patchwork import NEW, Patchwork, line_edges
from mesher.shapes import WEB, Hole
from mesher.web_lattice import WebLattice

ABSENT = -1
_RING_CELL = 3  # its largest width, in lengths of the opening's edges


class WebNodes:
    """`grid` (column, row) holds the lattice's nodes, which are ABSENT inside a window.

    `stations`, `levels` and `x` have an entry for each node of the web. `rims` lists the nodes
    around each opening, and `rings` each half of a ring stiffener as (around, across).
    """

    def __init__(self, patchwork: Patchwork, lattice: WebLattice, windows: list[Window]) -> None:
        self._patchwork, self._lattice, sizes = patchwork, lattice, lattice.sizes
        plan, _, unrolled = lattice.placed
        points = lattice.lifted(plan[:, None], lattice.levels, unrolled.real[:, None])
        present, kept = np.ones(points.shape[:2], bool), _outside(lattice, windows)
        for frame, *_ in windows:
            low, high = sizes.order * frame.min(axis=0) + 1, sizes.order * frame.max(axis=0)
            present[low[0] : high[0], low[1] : high[1]] = False
        self.grid = np.full(present.shape, ABSENT)
        self.grid[present] = patchwork.add_points(points[present])
        columns, rows = np.nonzero(present)
        self.stations, self.levels = lattice.stations[columns], lattice.levels[rows]
        self.x = unrolled.real[columns]
        cells = grid_cells(*kept.shape, sizes.order, sizes.triangles).reshape(kept.size, -1)
        mapped = cells[kept.ravel()].reshape(-1, 3 if sizes.triangles else cells.shape[1])
        patchwork.add_cells(WEB, self.grid.ravel()[mapped])
        self.rims: list[tuple[Hole, Ints]] = []
        self._upright_edges = np.empty((0, sizes.order + 1), np.intp)
        for window in windows:
            self._add_window(window)
        self.rings = [
            (hole.part, half) for hole, rim in self.rims for half in self._add_ring(hole, rim)
        ]

    def _add_window(self, window: Window) -> None:
        lattice, order = self._lattice, self._lattice.sizes.order
        nodes = window.cells.nodes(order)
        around = order * np.vstack([window.frame, window.frame[:1]])
        columns, rows = (np.rint(divided(v, order)[:-1]).astype(np.intp) for v in around.T)
        numbers = np.full(len(nodes.points), NEW)
        numbers[nodes.frame] = self.grid[columns, rows]
        new = (numbers == NEW) & np.isin(np.arange(len(numbers)), nodes.cells)
        stations, levels = nodes.points[new].real, nodes.points[new].imag / lattice.shape.height
        plan, _, unrolled = lattice.trace.place(stations)
        numbers[new] = self._patchwork.add_points(lattice.lifted(plan, levels, unrolled.real))
        self.stations = np.append(self.stations, stations)
        self.levels = np.append(self.levels, levels)
        self.x = np.append(self.x, unrolled.real)
        cells = numbers[nodes.cells]
        self._patchwork.add_cells(
            WEB, numbers[_halved(nodes)] if lattice.sizes.triangles else cells
        )
        self.rims += zip(window.holes, (numbers[rim] for rim in nodes.rims), strict=True)
        grid = cells.reshape(len(cells), order + 1, -1)
        sides = np.concatenate([grid[:, 0], grid[:, -1], grid[:, :, 0], grid[:, :, -1]])
        upright = sides[np.ptp(self.stations[sides], axis=1) == 0]
        self._upright_edges = np.vstack([self._upright_edges, upright])

    def _add_ring(self, hole: Hole, rim: Ints) -> list[Ints]:
        """A sleeve, straight across the web. Each half runs from the web to its free edge."""
        if not hole.ring_width:
            return []
        lattice, order, loop = self._lattice, self._lattice.sizes.order, np.append(rim, rim[0])
        x, z = self.x[loop], lattice.trace.place(self.stations[loop]).unrolled.imag
        edge = np.abs(np.diff(self.stations[loop] + 1j * lattice.shape.height * self.levels[loop]))
        width = min(lattice.sizes.size, _RING_CELL * order * edge.mean())
        count = int(cell_counts(np.abs(z).max() + hole.ring_width / 2, width))
        shares = np.linspace(-1, 1, 2 * count * order + 1)
        across = z[:, None] * (1 - np.abs(shares)) + shares * hole.ring_width / 2
        plan = lattice.trace.plan.wrapped(x[:, None] + 1j * across)
        shared = np.full(plan.shape, NEW)
        shared[:, count * order] = loop
        points = lattice.lifted(plan, self.levels[loop, None], x[:, None])
        nodes = self._patchwork.add(hole.part, points, shared, closed=True)
        return [nodes[:, count * order :: side] for side in (1, -1)]

    def upright_edges(self, stations: Floats) -> Ints:
        """The element edges on the vertical lines at these stations."""
        lattice, columns = self._lattice, self._lattice.columns_at(stations)
        mapped = line_edges(self.grid[columns], lattice.sizes.order)
        on_line = np.isin(self.stations[self._upright_edges[:, 0]], lattice.stations[columns])
        edges = np.vstack([mapped[(mapped != ABSENT).all(axis=1)], self._upright_edges[on_line]])
        _, first = np.unique(np.sort(edges[:, [0, -1]]), axis=0, return_index=True)
        return edges[np.sort(first)]

    @cached_property
    def columns(self) -> Ints:
        """The lattice's column that is nearest to each node."""
        return nearest(self._lattice.stations, self.stations)

    @cached_property
    def stand_ins(self) -> Ints:
        """The `grid`, with the nearest node in the place of each absent one."""
        absent, height = self.grid == ABSENT, self._lattice.shape.height
        if not absent.any():
            return self.grid
        from scipy.spatial import KDTree

        columns, rows = np.nonzero(absent)
        wanted = [self._lattice.stations[columns], height * self._lattice.levels[rows]]
        tree = KDTree(np.column_stack([self.stations, height * self.levels]))
        grid = self.grid.copy()
        grid[absent] = tree.query(np.transpose(wanted))[1]
        return grid


def _outside(lattice: WebLattice, windows: list[Window]) -> Flags:
    """Which of the lattice's cells (column, row) lie in no window."""
    kept = np.ones((len(lattice.edges) - 1, len(lattice.rows) - 1), bool)
    for frame, *_ in windows:
        (left, bottom), (right, top) = frame.min(axis=0), frame.max(axis=0)
        kept[left:right, bottom:top] = False
    return kept


def _halved(nodes: Nodes) -> Ints:
    """Each four-node cell as two triangles, across its shorter diagonal."""
    cells, corners = nodes.cells, nodes.points[nodes.cells].T
    is_shorter = np.abs(corners[3] - corners[0]) < np.abs(corners[2] - corners[1])
    rising, falling = cells[:, [0, 1, 3, 0, 3, 2]], cells[:, [0, 1, 2, 1, 3, 2]]
    return np.where(is_shorter[:, None], rising, falling).reshape(-1, 3)
