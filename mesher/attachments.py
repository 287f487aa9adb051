"""Welds flanges and stiffeners to the web, and to one another."""

from typing import NamedTuple

import numpy as np

from fem.arrays import Ints
from mesher.outstand import Outstand
from mesher.patchwork import NEW, Patchwork
from mesher.plan import Points
from mesher.shapes import BOTTOM_FLANGE, END_STIFFENERS, LOAD_STIFFENER, TOP_FLANGE


class Shelf(NamedTuple):
    """A flange's half or a ledge's plate: `plan` and `nodes` are (column − first, across)."""

    row: int
    first: int
    plan: Points
    nodes: Ints

    def spans(self, column: int) -> bool:
        return 0 <= column - self.first < len(self.nodes)


class Attachments:
    """The plates on one side of the web. `outstanding` holds each as nodes (along, across)."""

    def __init__(self, patchwork: Patchwork, outstand: Outstand, web: Ints) -> None:
        self._patchwork, self._outstand, self._web = patchwork, outstand, web
        self._lattice = lattice = outstand.lattice
        self.outstanding: list[tuple[str, Ints]] = []
        flanges = lattice.shape.flanges
        self._flanges = []
        if flanges:
            self._flanges = [
                self._shelf(BOTTOM_FLANGE, 0.0, 0, outstand.flange(flanges.bottom_width)),
                self._shelf(TOP_FLANGE, 1.0, 0, outstand.flange(flanges.top_width)),
            ]
        self._ledges = [
            self._shelf(ledge.part, ledge.level, span.start, plan)
            for ledge in sorted(outstand.ledges, key=lambda ledge: ledge.level)
            for span, plan in outstand.ledge(ledge)
        ]
        if flanges:
            self._add_bearings(flanges.cantilever)
        if outstand.rib:
            self._add_ribs(outstand.rib.part)

    def _shelf(self, part: str, level: float, first: int, plan: Points) -> Shelf:
        lattice = self._lattice
        row, columns = lattice.row_at(level), slice(first, first + len(plan))
        shared = np.full(plan.shape, NEW)
        shared[:, 0] = self._web[columns, row]
        points = lattice.lifted(plan, level, lattice.placed.unrolled.real[columns, None])
        # Mirrored on the front, so that both halves of a plate face upwards.
        flip = slice(None, None, -self._outstand.side)
        nodes = self._patchwork.add(part, points[:, flip], shared[:, flip])[:, flip]
        self.outstanding.append((part, nodes))
        return Shelf(row, first, plan, nodes)

    def _upright(self, part: str, column: int, plan: Points, welds: list[Shelf]) -> None:
        """A vertical plate from its plan points (row, across)."""
        lattice = self._lattice
        shared = np.full(plan.shape, NEW)
        shared[:, 0] = self._web[column]
        for shelf in welds:
            nodes = shelf.nodes[column - shelf.first, : plan.shape[1]]
            shared[shelf.row, : len(nodes)] = nodes
        points = lattice.lifted(plan, lattice.levels[:, None], lattice.placed.unrolled.real[column])
        flip = slice(None, None, self._outstand.side)
        nodes = self._patchwork.add(part, points[:, flip].swapaxes(0, 1), shared[:, flip].T)
        self.outstanding.append((part, nodes.T[:, flip]))

    def _add_ribs(self, part: str) -> None:
        """A rib joins the ledges on a trough's floor, where their strips run along it."""
        lattice, band = self._lattice, self._outstand.band
        off_floor = self._outstand.side * lattice.placed.unrolled.imag + lattice.trace.depth / 2
        for column in lattice.columns_at(lattice.ribs):
            on_floor = off_floor[column] < lattice.trace.depth / 4
            ledges = [ledge for ledge in self._ledges if on_floor and ledge.spans(column)]
            plan = np.tile(band[column], (len(lattice.levels), 1))
            self._upright(part, column, plan, self._flanges + ledges)

    def _add_bearings(self, cantilever: bool) -> None:
        lattice = self._lattice
        parts = (END_STIFFENERS, LOAD_STIFFENER, END_STIFFENERS)
        for part, station in list(zip(parts, lattice.sections, strict=False))[int(cantilever) :]:
            column = int(lattice.columns_at(station))
            ledges = [ledge for ledge in self._ledges if ledge.spans(column)]
            self._upright(part, column, self._bearing_plan(column, ledges), self._flanges + ledges)

    def _bearing_plan(self, column: int, ledges: list[Shelf]) -> Points:
        """Its stations across shift with height, to meet those of each flange and ledge."""
        levels = self._lattice.levels
        bottom, top = (flange.plan[column] for flange in self._flanges)
        lines, heights = [bottom], [0.0]
        for ledge in ledges:
            own, level = ledge.plan[column - ledge.first], levels[ledge.row]
            edge = bottom[-1] + level * (top[-1] - bottom[-1])
            lines.append(np.append(own[:-1], np.linspace(own[-1], edge, len(top) - len(own) + 1)))
            heights.append(level)
        across = np.transpose([*lines, top])
        return np.column_stack([np.interp(levels, [*heights, 1], line) for line in across])
