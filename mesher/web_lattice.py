"""The web's columns and rows of nodes, which every other plate follows."""

from functools import cached_property

import numpy as np

from fem.arrays import Floats, Ints
from mesher.division import (
    divided,
    halved_near,
    nearest,
    slopes_in_cells,
    web_breaks,
    web_counts,
    with_layers,
    with_rows,
)
from mesher.plan import Points
from mesher.profiles import Flat
from mesher.shapes import ElementSizes, HorizontalStiffener, Shape, spaced
from mesher.trace import Placed, Trace

# No cell can be pointed, so a horizontal stiffener's tips are clipped at this share of its width.
CLIPPED_TIP = 0.1
_LEAST_GAP = 0.1  # of a fold, to an end or the load stiffener
_ON_THE_SPOT = 1e-6


class WebLattice:
    """`stations` are the columns' developed lengths; `levels` the rows' shares of the height.

    `sections` are the stations of the two ends and, between them, of a mid-span load.
    """

    def __init__(self, shape: Shape, sizes: ElementSizes, *, may_overhang: bool = True) -> None:
        self.shape, self.sizes, self._may_overhang = shape, sizes, may_overhang
        self.trace = trace = Trace(shape)
        self.sections = np.array([trace.start, trace.end])
        if shape.flanges and not shape.flanges.cantilever:
            self.sections = np.insert(self.sections, 1, trace.station_at(shape.length / 2))
        self.inclined_middles = trace.repeated(trace.wave.inclined_middles)
        self.omits_vertical_at_load = False
        self.verticals = self._vertical_stations() if shape.verticals else np.empty(0)
        marks = [self.verticals, *map(self._horizontal_tips, shape.horizontals)]
        if shape.split_inclined:
            marks.insert(0, self.inclined_middles)
        if sizes.split_bends:
            marks.insert(0, self.fold_lines)
        if shape.period:  # so that every wave has the same cells
            marks.insert(0, trace.repeated(self.sections[:1]))
        self.breaks = web_breaks(trace, self.sections, marks, shape.spacing or np.inf)
        self.counts = web_counts(trace, self.breaks, sizes, shape.largest_angle)
        self.rows = with_rows(np.array(sizes.rows), [one.level for one in shape.horizontals])

    @cached_property
    def edges(self) -> Floats:
        edges = divided(self.breaks, self.counts)
        if reach := self.sizes.load_reach:
            edges = halved_near(edges, self.sections[1], reach)
        return with_layers(
            edges, self.sections, None if self.shape.period else self.sizes.end_layer
        )

    @cached_property
    def stations(self) -> Floats:
        return divided(self.edges, self.sizes.order)

    @cached_property
    def levels(self) -> Floats:
        return divided(self.rows, self.sizes.order)

    @cached_property
    def placed(self) -> Placed:
        placed = self.trace.place(self.stations)
        return placed if self._may_overhang else self._without_overhang(placed)

    def _without_overhang(self, placed: Placed) -> Placed:
        """Where a bend ends square to the girder, a cell's polynomial can run back a little in x.

        No strip can leave such a cell in a narrow gap, so it is flattened just enough to stop that.
        """
        order, x = self.sizes.order, placed.unrolled.real
        back = np.maximum(-slopes_in_cells(x[:, None], order).min(axis=(1, 2)), 0)
        shares = 1.5 * back / (np.abs(np.diff(x[::order])) + back + 1e-9 * self.trace.end)
        shifts = np.append(np.repeat(shares, order), 0) * (divided(x[::order], order) - x)
        unrolled = placed.unrolled + shifts
        return Placed(self.trace.plan.wrapped(unrolled), placed.tangents, unrolled)

    @cached_property
    def fold_lines(self) -> Floats:
        """The stations of the fold lines, bends' middles or crests. A real end is not one."""
        if isinstance(self.shape.profile, Flat):
            return np.empty(0)
        return self.trace.repeated(self.trace.wave.fold_lines, on_ends=bool(self.shape.period))

    @cached_property
    def section_x(self) -> Floats:
        return self.trace.place(self.sections).unrolled.real

    def columns_at(self, stations: Floats) -> Ints:
        """The column of nodes on the element boundary nearest to each station."""
        return nearest(self.edges, stations) * self.sizes.order

    def flat_columns(self) -> Ints:
        """The columns of nodes on folds that run along the girder, with their fold lines."""
        trace, order = self.trace, self.sizes.order
        segments = trace.segment_at((self.edges[1:] + self.edges[:-1]) / 2)
        flats = trace.segment_at(trace.wave.flat_middles)
        on_flat = np.isin(segments, flats[trace.wave.curvatures[flats] == 0])
        cells = np.flatnonzero(on_flat | isinstance(self.shape.profile, Flat))
        return np.unique(order * cells[:, None] + np.arange(order + 1))

    def row_at(self, level: float) -> int:
        return int(nearest(self.rows, level)) * self.sizes.order

    def tangents(self) -> Points:
        """The web's direction at each column. At an end, that of the fold which is there."""
        start, end = self.sections[[0, -1]] + 1e-9 * self.trace.end * np.array([1, -1])
        return self.trace.place(np.clip(self.stations, start, end)).tangents

    def lifted(self, plan: Points, levels: Floats | float, near_x: Floats) -> Floats:
        """Points in space, from their places in plan and their shares of the local height."""
        flanges, y = self.shape.flanges, np.multiply(levels, self.shape.height)
        if flanges and any(flanges.top_drop + flanges.bottom_rise):
            bottom, top = self.edges_in_elevation(self.trace.plan.unrolled(plan, near_x).real)
            y = bottom + levels * (top - bottom)
        return np.stack(np.broadcast_arrays(plan.real, y, plan.imag), axis=-1)

    def edges_in_elevation(self, x: Floats) -> tuple[Floats, Floats]:
        """The y of the web's bottom and of its top."""
        if (flanges := self.shape.flanges) is None:
            return 0 * x, 0 * x + self.shape.height
        to_load = np.interp(x, self.section_x, [0, 1, 0][: len(self.sections)])
        drop = np.interp(to_load, [0, 1], flanges.top_drop)
        return np.interp(to_load, [0, 1], flanges.bottom_rise), self.shape.height - drop

    def horizontal_reach(self, horizontal: HorizontalStiffener, z: Floats) -> Floats:
        """How far a horizontal stiffener's straight free edge lies beyond the web at z."""
        return horizontal.width - self.trace.depth / 2 - horizontal.side * z

    def _vertical_stations(self) -> Floats:
        """The middle of each fold, unless a stiffener there would meet an end or the load's."""
        trace, wave = self.trace, self.trace.wave
        if self.shape.spacing:
            return self._spaced_stations(self.shape.spacing)
        middles = np.concatenate([wave.flat_middles, wave.inclined_middles])
        if self.shape.period:  # the one on the far end belongs to the next wave
            stations = trace.repeated(middles, on_ends=True)
            return stations[stations < trace.end * (1 - 1e-8)]
        stations = trace.repeated(middles)
        lean = max(one.width for one in self.shape.verticals) * np.abs(trace.slopes(stations).imag)
        along_x = np.abs(trace.place(stations).unrolled.real[:, None] - self.section_x).min(axis=1)
        along_web = np.abs(stations[:, None] - self.sections).min(axis=1)
        kept = (along_x > 1.5 * lean) & (along_web > _LEAST_GAP * trace.fold_width)
        if (flanges := self.shape.flanges) and not (flanges.load_stiffener or flanges.cantilever):
            # The flanges' strips are square at the load, so only a square plate can stand there.
            off = np.abs(stations - self.sections[1])
            kept |= np.maximum(off, lean) < _ON_THE_SPOT * trace.fold_width
            self.omits_vertical_at_load = bool((~kept & (off < self.sections[1] / 2)).any())
        return stations[kept]

    def _spaced_stations(self, spacing: float) -> Floats:
        shape, has_middle = self.shape, len(self.sections) == 3
        stations = np.array(spaced(spacing, shape.length, from_both_ends=has_middle))
        if shape.period:
            return np.append(0, stations)
        if has_middle and shape.flanges and shape.flanges.load_stiffener:
            return stations[~np.isclose(stations, self.sections[1])]
        return stations

    def _horizontal_tips(self, horizontal: HorizontalStiffener) -> Floats:
        period = self.trace.wave.developed
        descent = np.linspace(0, period / 2, 1025)
        reach = self.horizontal_reach(horizontal, self.trace.place(descent).unrolled.imag)
        excess = reach - CLIPPED_TIP * horizontal.width
        at = np.flatnonzero(np.diff(excess > 0))
        tips = descent[at] + descent[1] * excess[at] / (excess[at] - excess[at + 1])
        return self.trace.repeated(np.concatenate([tips, period - tips]))
