"""Everything on one side of the web is meshed in strips, one from each column of the web.

A strip of a flange runs from the web to the flange's edge. Where the side has vertical
stiffeners, the strip first crosses a band as wide as they are, so that each of them stands on a
line of the flange's nodes.
"""

import math
from functools import cached_property

import numpy as np

from fem.arrays import Floats
from mesher.division import cell_counts, divided, nearest, with_marks
from mesher.plan import Points
from mesher.shapes import HorizontalStiffener, ShapeError
from mesher.waves import SLIVER
from mesher.web_lattice import CLIPPED_TIP, WebLattice

# Straight strips are too skewed beside folds steeper than the first angle.
_FAN_ANGLES = np.radians([50, 75])
_FULL_FAN = 0.7


class Outstand:
    """Plan points (column, station across) of the flanges and stiffeners on one side."""

    def __init__(self, lattice: WebLattice, side: int) -> None:
        self.lattice, self.side = lattice, side
        shape = lattice.shape
        self.vertical = next((one for one in shape.verticals if one.side == side), None)
        self.horizontals = [one for one in shape.horizontals if one.side == side]
        # All stiffeners share their stations across, so that they join where they cross.
        self._widths: Floats = np.zeros(1)
        for width in [one.width for one in (self.vertical, *self.horizontals) if one]:
            self._widths = with_marks(self._widths, np.array([width]), SLIVER * width)
        self._counts = cell_counts(np.diff(self._widths), lattice.sizes.size)

    def cells_across(self, width: float) -> int:
        """The cells across a stiffener of this width."""
        return int(self._counts[: nearest(self._widths, width)].sum())

    @cached_property
    def band_cells(self) -> int:
        return self.cells_across(self.vertical.width) if self.vertical else 0

    @cached_property
    def outer_cells(self) -> int:
        """The cells across a flange beyond the band.

        A bearing stiffener shares them, and must have more than any horizontal one that meets it.
        """
        shape = self.lattice.shape
        assert shape.flanges
        widest = max(shape.flanges.top_width, shape.flanges.bottom_width)
        first = max(self.lattice.sizes.size, shape.flange_cell)
        cells = (widest / 2 - (self.vertical.width if self.vertical else 0)) / first
        growth = shape.flange_growth
        needed = math.log1p(cells * (growth - 1)) / math.log(growth) if growth > 1 else cells
        beyond_horizontals = [self.cells_across(one.width) + 1 for one in self.horizontals]
        return max(1, math.ceil(needed - 1e-6), *(n - self.band_cells for n in beyond_horizontals))

    @cached_property
    def band(self) -> Points:
        """The band as wide as the vertical stiffeners. Without any, just the web's own line."""
        lattice = self.lattice
        web, _, unrolled = lattice.placed
        if self.vertical is None:
            return web[:, None]
        width, heading = self.vertical.width, lattice.trace.plan.heading(unrolled.real)
        return _ruled(web, web + self._band_offsets(width) * heading, self._shares(width))

    def flange(self, width: float) -> Points:
        lattice, plan = self.lattice, self.lattice.trace.plan
        inner = self.band[:, -1]
        x = plan.unrolled(inner, lattice.placed.unrolled.real).real
        edge = plan.wrapped(self._fanned(x) + 0.5j * self.side * width)
        cuts = np.cumsum([0, *lattice.shape.flange_growth ** np.arange(self.outer_cells)])
        outer = _ruled(inner, edge, divided(cuts / cuts[-1], lattice.sizes.order))
        culprit = "vertical" if self.vertical else "flange"
        return self._checked(np.hstack([self.band, outer[:, 1:]]), culprit)

    def horizontal(self, horizontal: HorizontalStiffener) -> list[tuple[slice, Points]]:
        """The columns and the plan points of each plate of a horizontal stiffener."""
        lattice, order = self.lattice, self.lattice.sizes.order
        web, _, unrolled = lattice.placed
        tip = CLIPPED_TIP * horizontal.width
        reach = np.maximum(lattice.horizontal_reach(horizontal, unrolled.imag), tip / 2)
        z = self._even_in_cells(unrolled.imag + self.side * reach)
        edge = self._fanned(unrolled.real) + 1j * z
        plan = _ruled(web, lattice.trace.plan.wrapped(edge), self._shares(horizontal.width))
        middles = lattice.trace.place((lattice.edges[1:] + lattice.edges[:-1]) / 2).unrolled.imag
        present = lattice.horizontal_reach(horizontal, middles) > tip
        bounds = order * np.flatnonzero(np.diff(present, prepend=False, append=False))
        spans = [slice(first, last + 1) for first, last in bounds.reshape(-1, 2)]
        return [(span, self._checked(plan[span], "horizontal")) for span in spans]

    def _shares(self, width: float) -> Floats:
        cuts = divided(self._widths, self._counts)[: self.cells_across(width) + 1]
        return divided(cuts / cuts[-1], self.lattice.sizes.order)

    def _band_offsets(self, width: float) -> Points:
        """From the web to the band's edge, unrolled.

        It is normal to the web at a stiffener, mitred at a fold line and square at a section.
        """
        lattice, trace = self.lattice, self.lattice.trace
        apart = np.abs(lattice.fold_lines[:, None] - lattice.sections).min(axis=1)
        corners = lattice.fold_lines[apart > 1e-6 * trace.fold_width]
        bisectors, x = trace.slopes(corners), trace.place(corners).unrolled.real
        after = np.searchsorted(lattice.sections, corners)
        room = (lattice.section_x[[after - 1, after]] - x) / 2
        out = 1j * self.side * width
        mitres = out + np.clip((out * bisectors / bisectors.real).real, *room)
        knots = np.concatenate([lattice.verticals, corners, lattice.sections])
        square = np.full(len(lattice.sections), out)
        offsets = np.concatenate([out * trace.slopes(lattice.verticals), mitres, square])
        along = np.argsort(knots)
        at_edges = np.interp(lattice.edges, knots[along], offsets[along])
        return np.interp(lattice.stations, lattice.edges, at_edges)

    def _fanned(self, x: Floats) -> Floats:
        """The x of each strip's outer end. Beside steep folds, strips lean into the trough."""
        lattice, wave = self.lattice, self.lattice.trace.wave
        lean = np.interp(wave.steepest, _FAN_ANGLES, [0, _FULL_FAN])
        if not lean:
            return x
        half, stations = wave.developed / 2, lattice.stations
        sections = stations[lattice.columns_at(lattice.sections)]
        extremes = lattice.trace.repeated(np.array([0, half]))
        anchors = with_marks(sections, extremes, SLIVER * lattice.trace.fold_width)
        run = np.clip(np.searchsorted(anchors, stations) - 1, 0, len(anchors) - 2)
        start, end = anchors[run], anchors[run + 1]
        deepens = ((start + end) / 2 // half % 2 == 0) == (self.side > 0)
        crest, floor = np.where(deepens, start, end), np.where(deepens, end, start)
        shift = lean * (stations - crest) / (floor - crest) * (np.interp(floor, stations, x) - x)
        return self._even_in_cells(x + shift)

    def _even_in_cells(self, values: Floats) -> Floats:
        """A kink inside a cell of high order could turn it inside out."""
        order = self.lattice.sizes.order
        return divided(values[::order], order)

    def _checked(self, plan: Points, culprit: str) -> Points:
        """Refuse strips that cross one another or the web."""
        order = self.lattice.sizes.order
        cells = plan[np.arange(0, len(plan) - 1, order)[:, None] + np.arange(order + 1)]
        along, across = _slopes_at_nodes(order) @ cells, np.diff(cells)
        for lengthwise in (along[..., :-1], along[..., 1:]):
            if not (self.side * (across * lengthwise.conj()).imag > 0).all():
                raise ShapeError(culprit)
        return plan


def _slopes_at_nodes(order: int) -> Floats:
    """Differentiates a polynomial from its values at evenly spaced nodes."""
    powers = np.vander(np.linspace(-1, 1, order + 1), increasing=True)
    return powers[:, :-1] * np.arange(1, order + 1) @ np.linalg.inv(powers)[1:]


def _ruled(inner: Points, outer: Points, shares: Floats) -> Points:
    return inner[:, None] + (outer - inner)[:, None] * shares
