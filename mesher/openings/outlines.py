"""The edges of the openings on the developed web, as points station + i·level·height."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from fem.arrays import Floats
from mesher.division import divided
from mesher.plan import Points
from mesher.shapes import Hole
from mesher.web_lattice import WebLattice

# An edge that only touches a line leaves a cusp, which no cell can fill. So an end of an opening
# that is within this share of its width from a line is put that far beyond the line.
GRAZING = 1e-3
_SAMPLES_IN_A_SEGMENT, _SAMPLES_ON_A_SIDE = 32, 400
_SAME = 1e-7  # of an opening's width


@dataclass(frozen=True, eq=False)
class Outline:
    """A closed line, anticlockwise, as densely sampled `sides`. A node lies where two meet.

    `corners` says which of the sides begin at a corner in space, where the stress is singular.
    A re-entrant web passes an opening more than once, and has an outline for each time.
    """

    hole: Hole
    sides: list[Points]
    corners: list[bool]

    @cached_property
    def points(self) -> Points:
        return np.concatenate([*(side[:-1] for side in self.sides), self.sides[0][:1]])

    @cached_property
    def lengths(self) -> Floats:
        """Along the outline, to each of its `points`."""
        return np.append(0, np.cumsum(np.abs(np.diff(self.points))))

    @cached_property
    def joints(self) -> list[int]:
        """Which of the `points` begin a side, and the last."""
        return np.cumsum([0, *(len(side) - 1 for side in self.sides)]).tolist()

    def at(self, lengths: Floats) -> Points:
        return np.interp(lengths, self.lengths, self.points)


def outlines(lattice: WebLattice, lines: Floats) -> list[Outline]:
    """`lines` are the stations of the vertical lines that the mesh must follow."""
    table = divided(lattice.breaks, _SAMPLES_IN_A_SEGMENT)
    x = _x_at(lattice, table)
    turning = x[1:-1][np.diff(x)[1:] * np.diff(x)[:-1] < 0]
    marks = np.concatenate([_x_at(lattice, lines), turning])
    found = []
    for hole in lattice.shape.holes:
        ends = [_clear_of(marks, hole, side) for side in (-1, 1)]
        for start, end in _passes(lattice, table, x, ends[0], ends[1]):
            near = _SAME * hole.width
            start, end = (_snapped(station, lines, 10 * near) for station in (start, end))
            inner = lines[(lines > start) & (lines < end)]
            found.append(_outline(lattice, hole, ends, [start, *inner, end]))
    return found


def _x_at(lattice: WebLattice, stations: Floats) -> Floats:
    """As a case counts it: in whole waves, which on a curve differ a little from the arc."""
    trace = lattice.trace
    return trace.place(stations).unrolled.real * trace.wavelength / trace.wave.pitch


def _snapped(station: float, lines: Floats, reach: float) -> float:
    closest = float(lines[np.abs(lines - station).argmin()])
    return closest if abs(closest - station) < reach else station


def _clear_of(marks: Floats, hole: Hole, side: int) -> float:
    """The x of an opening's end. A sharp rectangle's may lie right on a line."""
    end, least = hole.x + side * hole.width / 2, GRAZING * hole.width
    for mark in np.sort(side * marks[np.abs(marks - end) < 5 * least]) * side:
        if abs(mark - end) < least:
            if not hole.radius:
                return float(mark - side * _SAME * hole.width)
            end = mark + side * least
    return float(end)


def _passes(
    lattice: WebLattice, table: Floats, x: Floats, low: float, high: float
) -> Iterator[tuple[float, float]]:
    """The stations at which the web enters and leaves the range of x."""
    crossings = []
    for bound in (low, high):
        for index in np.flatnonzero(np.diff(x > bound)):
            before, after = table[index : index + 2]
            for _ in range(6):
                stations = np.linspace(before, after, 65)
                beyond = _x_at(lattice, stations) > bound
                first = max(1, int(np.argmax(beyond != beyond[0])))
                before, after = stations[first - 1 : first + 1]
            crossings.append(float(after))
    crossings.sort()
    return zip(crossings[::2], crossings[1::2], strict=True)


def _outline(lattice: WebLattice, hole: Hole, ends: list[float], stations: list[float]) -> Outline:
    # Samples crowd towards each end, as a circle's do when they are even in angle.
    shares = (1 - np.cos(np.linspace(0, np.pi, _SAMPLES_ON_A_SIDE))) / 2
    along = np.array([start * (1 - shares) + end * shares for start, end in pairwise(stations)])
    x = _x_at(lattice, along.ravel()).reshape(along.shape)
    from_end = np.minimum(x - ends[0], ends[1] - x)
    from_end[0, 0] = from_end[-1, -1] = 0
    on_corner = np.clip(from_end, 0, hole.radius)
    half = hole.height / 2 - hole.radius + np.sqrt(on_corner * (2 * hole.radius - on_corner))
    centre = hole.y + lattice.edges_in_elevation(np.array([hole.x]))[0]
    bottom, top = lattice.edges_in_elevation(x)
    lower, upper = (
        along + 1j * lattice.shape.height * (centre + side * half - bottom) / (top - bottom)
        for side in (-1, 1)
    )
    trace = lattice.trace
    kinks = trace.repeated(trace.wave.fold_lines) if trace.wave.has_kinks else np.empty(0)
    crossed = [bool(np.isclose(kinks, station, 1e-9).any()) for station in stations[1:-1]]
    is_sharp, sides, corners = not hole.radius, [], []
    back = upper[::-1, ::-1]
    for chain, other, flags in ((lower, back, crossed), (back, lower, crossed[::-1])):
        sides += list(chain)
        corners += [is_sharp, *flags]
        if abs(other[0, 0] - chain[-1, -1]) > GRAZING * hole.height:  # a straight end
            sides.append(np.linspace(chain[-1, -1], other[0, 0], _SAMPLES_ON_A_SIDE))
            corners.append(is_sharp)
    return Outline(hole, sides, corners)
