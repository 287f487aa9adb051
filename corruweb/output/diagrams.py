"""The diagrams of shear, moment and deflection, under the girder's elevation."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from corruweb.case.model import Case
from corruweb.formulas.beam import beam_of
from corruweb.io.dimensions import label
from corruweb.io.page import Document
from corruweb.io.plot_style import COLOURS, GREY
from corruweb.io.text import short
from corruweb.output.girder_drawing import KEY_TO_RESTRAINTS, elevation

DIAGRAMS = {
    "shear_kn": "Shear (kN)",
    "moment_knm": "Moment (kNm)",
    "deflection_mm": "Deflection (mm)",
}
_HEIGHT, _GAP, _FOOT = 1.15, 0.15, 0.5  # inches
_WORTH_A_LABEL = 0.03  # of the largest value


def add_diagrams(document: Document, case: Case, diagrams: Mapping[str, Any] | None) -> None:
    if diagrams:
        caption = (
            f"Under the loads as given, with no load factor. {KEY_TO_RESTRAINTS} A sagging moment "
            "and a downward deflection are positive, and are drawn downwards. The deflection is "
            "that of the web's mid-height line, which ripples with the folds if the girder twists."
        )
        document.figure(diagrams_figure(case, diagrams), "diagrams", caption)


def beam_curves(case: Case) -> tuple[Any, dict[str, Any]]:
    """x, and a row for each diagram, by beam theory. They need loads with sizes."""
    if not case.has_sized_loads or not (beam := beam_of(case)):
        return None, {}
    shear, moment = beam.shear[None], beam.moment[None]
    deflection = beam.deflection(shear, moment, np.array([[beam.axial]]))
    return beam.x, dict(zip(DIAGRAMS, (shear / 1e3, moment / 1e6, deflection), strict=True))


def place_of_girder(figure: Figure, case: Case) -> tuple[float, float]:
    """Its left end and its length, as shares of the elevation's width."""
    left, right = figure.axes[0].get_xlim()
    return -left / (right - left), case.length / (right - left)


def diagrams_figure(case: Case, diagrams: Mapping[str, Any]) -> Figure:
    shown, x = [key for key in DIAGRAMS if diagrams[key] is not None], np.array(diagrams["x_mm"])
    figure, plots = under_elevation(case, [DIAGRAMS[key] for key in shown])
    for key, axes in zip(shown, plots, strict=True):
        diagram(axes, x, np.array([diagrams[key]]), downwards=key != "shear_kn")
        if key == "shear_kn":
            axes.plot(
                x, diagrams["web_shear_kn"], color=COLOURS[1], lw=0.9, ls="--", label="in the web"
            )
            axes.legend(frameon=False, fontsize=8, loc="best")
    return figure


def under_elevation(
    case: Case, titles: Sequence[str], height: float = _HEIGHT
) -> tuple[Figure, list[Axes]]:
    """Axes for each title, from the top down, whose x lines up with the girder's."""
    figure, plots = elevation(case, _FOOT + len(titles) * (height + _GAP)), []
    (left, width), whole = place_of_girder(figure, case), figure.get_figheight()
    for row, title in enumerate(titles[::-1]):
        bottom = (_FOOT + row * (height + _GAP)) / whole
        axes = figure.add_axes((left, bottom, width, height / whole))
        axes.set_ylabel(title, size=9)
        axes.tick_params(labelbottom=not row, labelsize=8)
        axes.set_xlabel("x (mm)" * (not row), size=9)
        plots.append(axes)
    return figure, plots[::-1]


def diagram(axes: Axes, x: Any, curves: Any, *, downwards: bool) -> None:
    """Of one curve, or of an envelope's upper and lower one."""
    curves = curves.round(6)
    upper, lower = np.maximum(curves[0], 0), np.minimum(curves[-1], 0)
    axes.fill_between(x, upper, lower, color=COLOURS[0], alpha=0.15, lw=0)
    axes.plot(x, curves.T, color=COLOURS[0], lw=1.2)
    axes.axhline(0, color=GREY, lw=0.7)
    low, high = lower.min(), upper.max()
    margin = 0.22 * (high - low) or 1
    axes.set(xlim=(0, x[-1]), ylim=(low - margin, high + margin)[:: -1 if downwards else 1])
    axes.spines[["top", "right"]].set_visible(False)
    axes.grid(visible=False)
    for at, value, text in peaks(curves):
        inwards = 3 * (int(x[at] < 0.05 * x[-1]) - int(x[at] > 0.95 * x[-1]))
        label(axes, text, (x[at], value), (inwards, -2 if downwards == (value > 0) else 2))


def peaks(curves: Any) -> Iterator[tuple[int, float, str]]:
    """The index, the value and the label of the extreme of each sign, if it is worth one."""
    upper, lower = np.maximum(curves[0], 0), np.minimum(curves[-1], 0)
    for values, sign in ((upper, 1), (lower, -1)):
        at = int((sign * values).argmax())
        if sign * values[at] > _WORTH_A_LABEL * (upper.max() - lower.min()):
            text = short(values[at]) if abs(values[at]) < 1e4 else f"{values[at]:.0f}"
            yield at, float(values[at]), text.replace("-", "−")
