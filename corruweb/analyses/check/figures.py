"""The envelopes and the utilisations, each under the girder's elevation."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from corruweb.analyses.check.values import TITLES, CheckValues
from corruweb.io.plot_style import COLOURS, GREY, styled
from corruweb.output.diagrams import DIAGRAMS, diagram, under_elevation

_AT_POINTS = ("patch", "elastic_buckling")
_LINES = ("-", "--", "-.", ":")


def envelopes(result: CheckValues) -> tuple[Any, dict[str, Any]]:
    """x, and the largest and the least values of each diagram."""
    diagrams = result.diagrams or {}
    return np.array(diagrams["x_mm"]), {
        key: np.array([diagrams[f"{side}_{key}"] for side in ("largest", "least")])
        for key in DIAGRAMS
        if f"least_{key}" in diagrams
    }


def envelope_figure(result: CheckValues) -> Figure:
    (x, curves), diagrams = envelopes(result), result.diagrams or {}
    figure, plots = under_elevation(result.case, [DIAGRAMS[key] for key in curves])
    for (key, both), axes in zip(curves.items(), plots, strict=True):
        diagram(axes, x, both, downwards=key != "shear_kn")
    if diagrams["least_web_shear_kn"] != diagrams["least_shear_kn"]:
        for side, name in (("largest", "in the web"), ("least", None)):
            plots[0].plot(
                x, diagrams[f"{side}_web_shear_kn"], c=COLOURS[1], lw=0.9, ls="--", label=name
            )
        plots[0].legend(frameon=False, fontsize=8, loc="best")
    return figure


def utilisation_figure(result: CheckValues) -> Figure:
    figure, (axes,) = under_elevation(result.case, ["Utilisation"], height=2.3)
    for number, (name, (x, values)) in enumerate(result._curves.items()):
        style = (
            {"marker": "o", "ms": 4, "ls": ""} if name in _AT_POINTS else {"ls": _LINES[number % 4]}
        )
        colour = COLOURS[list(TITLES).index(name)]
        axes.plot(x, values, c=colour, lw=1.4, label=TITLES[name], clip_on=False, **style)  # type: ignore[arg-type]
    finish(axes, result.utilisation)
    axes.set_xlim(0, result.case.length)
    return figure


def finish(axes: Axes, largest: float) -> None:
    """Marks the limit, and leaves room for the legend above it."""
    styled(axes).axhline(1, color=GREY, lw=1)
    axes.set_ylim(0, 1.3 * max(largest, 1))
    axes.tick_params(labelsize=8)
    axes.legend(frameon=False, fontsize=8, ncols=3, loc="upper center", borderaxespad=0.1)
