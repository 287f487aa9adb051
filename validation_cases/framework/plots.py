"""The kinds of plot that several papers draw. matplotlib loads only when one is drawn."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, TypeVar

from validation_cases.framework.section import Plot

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

Item = TypeVar("Item")
Series = Mapping[str, Sequence[tuple[float, float]]]


@dataclass(frozen=True)
class Panel:
    """`points` get markers, joined if `joined`. `curves` are lines, and share a colour with the
    points of the same name. `parity` adds the line y = x, and `level` a horizontal one."""

    x_label: str
    y_label: str
    points: Series
    curves: Series = field(default_factory=dict)
    title: str = ""
    joined: bool = False
    parity: bool = False
    level: float | None = None


def series(
    items: Iterable[Item], name: Callable[[Item], str], point: Callable[[Item], tuple[Any, Any]]
) -> Series:
    """Each item's point, grouped by name and sorted along x."""
    groups: dict[str, list[tuple[float, float]]] = {}
    for item in items:
        groups.setdefault(name(item), []).append(point(item))
    return {label: sorted(points) for label, points in groups.items()}


def panel_plot(name: str, caption: str, *panels: Panel) -> Plot:
    return Plot(name, caption, lambda: _draw(panels))


def _draw(panels: Sequence[Panel]) -> Figure:
    from corruweb.io.plot_style import new_plots

    columns = 2 if len(panels) == 4 else min(len(panels), 3)
    rows = -(-len(panels) // columns)
    figure, grid = new_plots(rows, columns, (7, 9, 10)[columns - 1], 0.8 + 3.1 * rows)
    names = list(dict.fromkeys(n for panel in panels for n in (*panel.points, *panel.curves)))
    handles: dict[Any, Any] = {}
    for axes, panel in zip(grid, panels, strict=False):
        _draw_panel(axes, panel, names)
        handles |= {line.get_label(): line for line in reversed(axes.lines)}
    for axes in grid[len(panels) :]:
        axes.set_visible(False)
    if len(names) > 1:
        figure.legend(
            handles=[handles[name] for name in names],
            loc="outside lower center",
            ncols=min(len(names), 7 if columns > 1 else 4),
            frameon=False,
            fontsize=9,
        )
    return figure


def _draw_panel(axes: Axes, panel: Panel, names: Sequence[str]) -> None:
    from corruweb.io.plot_style import GREY, series_style

    for name, points in panel.points.items():
        style = series_style(names.index(name))
        style.update(linestyle="-" if panel.joined else "")
        axes.plot(*zip(*points, strict=True), label=name, alpha=0.85, **style)
    for name, points in panel.curves.items():
        style = series_style(names.index(name))
        style.update(marker="", linestyle="--")
        axes.plot(*zip(*points, strict=True), label=name, **style)
    if panel.parity:
        top = max(axes.get_xlim()[1], axes.get_ylim()[1])
        axes.plot([0, top], [0, top], color=GREY, linewidth=0.8, zorder=1)
        axes.set(xlim=(0, top), ylim=(0, top))
    if panel.level is not None:
        axes.axhline(panel.level, color=GREY, linewidth=0.8, zorder=1)
    axes.set(xlabel=panel.x_label, ylabel=panel.y_label)
    axes.set_title(panel.title, fontsize=10)
