"""The stress against each input that a study varies."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from corruweb.output.plot_style import COLOURS, math, series_style
from corruweb.output.report.case_inputs import with_unit
from corruweb.output.report.document import Document
from corruweb.output.report.scatter import (
    dots_by_mode,
    logarithmic_if_wide,
    plot_grid,
    shared_legend,
)
from corruweb.studies.fitting.quantities import unit_of
from corruweb.studies.fitting.rows import Results

_MOST_INPUTS, _MOST_CATEGORIES, _LONGEST_LABEL = 12, 30, 24
Columns = dict[str, list[Any]]


def add_parameter_plots(document: Document, results: Results, varied: Columns) -> None:
    """`varied` holds each varied input's value in each solved row, or None."""
    names = [name for name, values in varied.items() if _can_be_plotted(values)][:_MOST_INPUTS]
    if not names:
        return
    document.heading("Parameters")
    stresses = [row.tau_mpa for row in results.solved]
    label = math(rf"$\tau_\mathrm{{{'u' if results.collapse else 'cr'}}}$ (MPa)")
    scattered = []
    for name in names:
        if curves := _curves(name, varied):
            figure, (axes,) = plot_grid(1)
            for index, (others, members) in enumerate(curves.items()):
                points = sorted((varied[name][member], stresses[member]) for member in members)
                axes.plot(*zip(*points, strict=True), label=others, **series_style(index))
            _finish(figure, {name: axes}, varied, stresses, label)
            document.figure(figure, f"stress-against-{name}", f"{results.stress} against {name}.")
        else:
            scattered.append(name)
    if len(scattered) < len(names):  # the curves already tell the categories apart
        scattered = [name for name in scattered if is_numeric(varied[name])]
    if scattered:
        figure, grid = plot_grid(len(scattered), 3 if len(scattered) > 4 else 2)
        for axes, name in zip(grid, scattered, strict=True):
            _scatter(axes, varied[name], stresses, [row.mode for row in results.solved])
        _finish(figure, dict(zip(scattered, grid, strict=True)), varied, stresses, label)
        others = " The other inputs vary too." if len(varied) > 1 else ""
        document.figure(figure, "stress-against-inputs", f"{results.stress} of each case.{others}")


def is_numeric(values: Sequence[Any]) -> bool:
    return all(isinstance(value, int | float) for value in values if value is not None)


def _can_be_plotted(values: Sequence[Any]) -> bool:
    distinct = len(set(values) - {None})
    return distinct > 1 and (is_numeric(values) or distinct <= _MOST_CATEGORIES)


def _curves(name: str, varied: Columns) -> dict[str, list[int]]:
    """The rows along which only `name` changes, if they make a few whole curves."""
    if not is_numeric(varied[name]) or None in varied[name]:
        return {}
    curves = defaultdict(list)
    others = {other: values for other, values in varied.items() if other != name}
    for index in range(len(varied[name])):
        fixed = (f"{k} = {with_unit(v[index])}" for k, v in others.items() if v[index] is not None)
        curves[", ".join(fixed)].append(index)
        if len(curves) > len(COLOURS):
            return {}
    readable = all(1 < len(rows) <= 60 and len(text) < 80 for text, rows in curves.items())
    return curves if readable else {}


def _scatter(axes: Axes, values: list[Any], stresses: list[float], modes: list[str]) -> None:
    given = [index for index, value in enumerate(values) if value is not None]
    places = [values[index] for index in given]
    if not is_numeric(values):
        words = sorted(set(map(str, places)))
        places = [words.index(str(word)) for word in places]
        slant: dict[str, Any] = {"rotation": 45, "ha": "right"} if sum(map(len, words)) > 20 else {}
        axes.set_xticks(range(len(words)), [word[:_LONGEST_LABEL] for word in words], **slant)
        axes.set_xlim(-0.5, len(words) - 0.5)
    dots_by_mode(axes, places, [stresses[i] for i in given], [modes[i] for i in given])


def _finish(
    figure: Figure, plots: dict[str, Axes], varied: Columns, stresses: list[float], label: str
) -> None:
    for name, axes in plots.items():
        axes.set_xlabel(f"{name} ({unit_of(name)})" if unit_of(name) else name)
        logarithmic_if_wide(axes, "y", stresses)
        if is_numeric(varied[name]):
            logarithmic_if_wide(axes, "x", [value for value in varied[name] if value is not None])
    figure.supylabel(label, fontsize=10)
    shared_legend(figure)
