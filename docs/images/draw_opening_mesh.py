"""Draws opening-mesh.png: the cells of `auto` on the developed web."""

from pathlib import Path

import numpy as np
from matplotlib.collections import LineCollection

from corruweb import Case, Opening, Web
from corruweb.io.plot_style import COLOURS, blank_figure
from corruweb.model.sizing import element_sizes
from corruweb.model.structure import build_structure

CASE = Case(
    web=Web(preset="hassanein", height=2400, thickness=12, waves=4),
    openings=[Opening(diameter=800, x=2396, y=1200)],
)

if __name__ == "__main__":
    named = build_structure(CASE, element_sizes(CASE)).named
    places = np.column_stack([named.stations, named.levels * CASE.web.height])
    grid = named.mesh.blocks[0].grid
    sides = np.concatenate([grid[:, 0], grid[:, -1], grid[:, :, 0], grid[:, :, -1]])
    figure = blank_figure(7, 3.4)
    axes = figure.add_subplot(aspect="equal")
    axes.add_collection(LineCollection(places[sides], colors=COLOURS[0], lw=0.4))
    axes.add_collection(
        LineCollection(places[named.mesh.lines["fold_lines"]], colors="red", lw=0.8)
    )
    axes.autoscale()
    axes.margins(0.01)
    axes.set_axis_off()
    figure.savefig(Path(__file__).with_name("opening-mesh.png"), dpi=150)
