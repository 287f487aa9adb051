"""The web's columns and rows of nodes, which every other plate follows."""

from functools import cached_property

import numpy as np

from fem.arrays import Floats, Ints
from mesher.density import Density
from mesher.division import divided, nearest, web_breaks, web_counts, with_layers, with_rows
from mesher.plan import Points
from mesher.shapes import Shape
from mesher.trace import Trace


class WebLattice:
    """`stations` are the columns' developed lengths; `levels` the rows' shares of the height."""

    def __init__(self, shape: Shape, density: Density) -> None:
        self.shape, self.density = shape, density
        self.trace = trace = Trace(shape.profile, shape.length, shape.radius)
        self.inclined_middles = trace.repeated(trace.wave.inclined_middles)
        self.sections = np.array([0, trace.end])
        marks = [self.inclined_middles] if shape.split_inclined else []
        self.breaks = web_breaks(trace, marks)
        self.counts = web_counts(trace, self.breaks, density, shape.largest_turn)
        self.rows = with_rows(np.array(density.rows), [ledge.level for ledge in shape.ledges])

    @cached_property
    def edges(self) -> Floats:
        return with_layers(divided(self.breaks, self.counts), self.sections, self.density.end_layer)

    @cached_property
    def stations(self) -> Floats:
        return divided(self.edges, self.density.order)

    @cached_property
    def levels(self) -> Floats:
        return divided(self.rows, self.density.order)

    @cached_property
    def fold_lines(self) -> Floats:
        """The stations of the fold lines, bends' middles or crests, between the two ends."""
        return self.trace.repeated(self.trace.wave.fold_lines)

    def columns_at(self, stations: Floats) -> Ints:
        """The column of nodes on the element boundary nearest to each station."""
        return nearest(self.edges, stations) * self.density.order

    def tangents(self) -> Points:
        """The web's direction at each column. At an end, that of the fold which is there."""
        inside = 1e-9 * self.trace.end
        return self.trace.place(np.clip(self.stations, inside, self.trace.end - inside)).tangents

    def lifted(self, plan: Points, levels: Floats) -> Floats:
        """Points (column, row, 3) from their places in plan and shares of the height."""
        y = levels * self.shape.height
        return np.stack(np.broadcast_arrays(plan.real, y, plan.imag), axis=-1)
