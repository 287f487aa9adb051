"""Dimension lines and notes for drawings to scale."""

from typing import Any

from matplotlib.axes import Axes
from matplotlib.patches import PathPatch
from matplotlib.path import Path

from corruweb.io.plot_style import GREY

Point = tuple[float, float]


def horizontal_dimension(axes: Axes, text: str, ends: Point, origin: float, level: float) -> None:
    """Drawn at `level`, with extension lines from `origin`."""
    for end in ends:
        thin_line(axes, (end, origin), (end, level))
    dimension_line(axes, (ends[0], level), (ends[1], level))
    label(axes, text, (sum(ends) / 2, level), (0, 3 if level > origin else -4))


def vertical_dimension(axes: Axes, text: str, ends: Point, origin: float, place: float) -> None:
    """Drawn at x = `place`, with extension lines from `origin`."""
    for end in ends:
        thin_line(axes, (origin, end), (place, end))
    dimension_line(axes, (place, ends[0]), (place, ends[1]))
    label(axes, text, (place, sum(ends) / 2), (4 if place > origin else -4, 0))


def label(axes: Axes, text: str, at: Point, shift: Point) -> None:
    """Text that begins `shift` points away from `at`, and extends further that way."""
    right, up = ((value > 0) - (value < 0) for value in shift)
    across, upright = ("center", "left", "right")[right], ("center", "bottom", "top")[up]
    axes.annotate(text, at, shift, textcoords="offset points", ha=across, va=upright, size=9)


def polygons(axes: Axes, corners: Any, **style: Any) -> None:
    """`corners` is (polygon, corner, 2), and two make a line. As one path, they are drawn in time
    for the page's next keystroke."""
    axes.add_artist(PathPatch(Path.make_compound_path_from_polys(corners), **style))


def thin_line(axes: Axes, start: Point, end: Point) -> None:
    axes.plot(*zip(start, end, strict=True), color=GREY, lw=0.5)


def dimension_line(axes: Axes, start: Point, end: Point) -> None:
    style = {"arrowstyle": "<|-|>", "lw": 0.6, "color": "black", "shrinkA": 0, "shrinkB": 0}
    axes.annotate("", start, end, arrowprops={**style, "mutation_scale": 6})


def note(axes: Axes, text: str, at: Point, place: Point) -> None:
    """Text that begins at `place`, with a leader to `at`."""
    leader = {"arrowstyle": "-", "lw": 0.5, "color": GREY, "relpos": (0, 0.5), "shrinkB": 0}
    axes.annotate(text, at, place, arrowprops=leader, va="center", size=9)
