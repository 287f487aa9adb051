"""Draws girder.png and tapers.png from the mesher's own outlines."""

from dataclasses import replace
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes

from corruweb import Case, Girder, Stiffener, Web
from corruweb.io.plot_style import COLOURS, GREY, blank_figure, save_figure
from corruweb.model.structure import build_structure
from corruweb.output.pictures.shapes import plate_outlines
from fem.mesh import Block
from mesher.shapes import ElementSizes

GIRDER = Girder(
    flange_width=300, flange_thickness=20, bottom_flange_width=380, shear_span=1000, taper_angle=10
)
CASE = Case(
    web=Web(flat_width=120, inclined_projection=80, corrugation_depth=90, height=700, thickness=3),
    girder=GIRDER,
    stiffeners=(
        Stiffener(direction="vertical", width=45, thickness=4),
        Stiffener(direction="horizontal", width=36, thickness=4, position=220),
    ),
)
PENS = {"stiffener_1": (COLOURS[1], 1.0), "stiffener_2": (COLOURS[0], 1.0)}


def outlines(axes: Axes, case: Case, up: int) -> None:
    """The fold lines and each plate's edges, seen with coordinate `up` upwards."""
    mesh = build_structure(case, ElementSizes(rows=(0, 1), size=1e4)).model.mesh
    flat = mesh.points[:, [0, up]]
    for line in mesh.lines["fold_lines"]:
        axes.plot(*flat[line].T, color="#bbbbbb", linewidth=0.6)
    (block,) = mesh.blocks
    for index, part in reversed(list(enumerate(mesh.part_names))):
        colour, width = PENS.get(part, ("black", 1.4))
        own = Block(block.cells[block.parts == index], block.parts[block.parts == index])
        for corners in own.facets() if part == "stiffener_2" else ():
            axes.fill(*flat[corners].T, color=colour, alpha=0.3, linewidth=0)
        for edge in plate_outlines(replace(mesh, blocks=(own,)))[0]:
            axes.plot(*flat[edge].T, color=colour, linewidth=width)
    axes.set_aspect("equal")
    axes.axis("off")


def dimension(axes: Axes, start: tuple[float, float], end: tuple[float, float], key: str) -> None:
    arrow = {"arrowstyle": "<|-|>", "shrinkA": 0, "shrinkB": 0, "color": GREY, "mutation_scale": 8}
    axes.annotate("", start, end, arrowprops=arrow, annotation_clip=False)
    upright = start[0] == end[0]
    shift = (-8, 0) if upright else (0, -9)
    place = {"textcoords": "offset points", "ha": "center", "va": "center", "fontsize": 9}
    middle = tuple(np.add(start, end) / 2)
    axes.annotate(key, middle, shift, rotation=90 * upright, annotation_clip=False, **place)


def note(axes: Axes, at: tuple[float, float], text_at: tuple[float, float], text: str) -> None:
    leader = {"arrowstyle": "-", "color": GREY, "linewidth": 0.7}
    axes.annotate(text, at, text_at, arrowprops=leader, fontsize=9, ha="center")


def load(axes: Axes, x: float, y: float, length: float) -> None:
    axes.annotate("", (x, y), (x, y + length), arrowprops={"arrowstyle": "-|>", "linewidth": 1.6})


def dimensioned() -> None:
    figure = blank_figure(8.5, 6.2)
    side, plan = figure.subplots(2, height_ratios=(1150, 700))
    outlines(side, CASE, 1)
    side.plot([0, 2000], [-28, -28], "k^", markersize=10)
    load(side, 1000, 700, 170)
    side.text(1020, 820, "load = 2V", fontsize=9)
    side.plot(
        [0, 1000, np.nan, 1000, 2200], [524, 524, 0, 700, 700], ":", color=GREY, linewidth=0.8
    )
    side.plot([1000, 2110], [480, 480], ":", color=GREY, linewidth=0.8)
    dimension(side, (0, -90), (1000, -90), "shear_span")
    dimension(side, (2200, 0), (2200, 700), "height")
    dimension(side, (2100, 480), (2100, 700), "position")
    dimension(side, (-70, 0), (-70, 524), "shear depth, for τ")
    note(side, (330, 550), (150, 720), "taper_angle")
    note(side, (700, 647), (560, 820), "flange_thickness")
    note(side, (1000, 90), (1330, -130), "load_stiffener_thickness")
    note(side, (2000, 90), (1780, -190), "end_stiffener_thickness")
    side.set(xlim=(-200, 2260), ylim=(-220, 900))
    outlines(plan, CASE, 2)
    dimension(plan, (-60, -150), (-60, 150), "flange_width")
    dimension(plan, (2130, -190), (2130, 190), "bottom_flange_width")
    note(plan, (400, 80), (400, 270), "vertical stiffener: width from the fold")
    note(plan, (570, -28), (570, -310), "horizontal stiffener: width from the trough's floor")
    plan.text(1500, 215, "front (+z)", fontsize=9, ha="center")
    plan.text(1500, -250, "back", fontsize=9, ha="center")
    plan.set(xlim=(-200, 2260), ylim=(-350, 340))
    save_figure(figure, Path(__file__).with_name("girder.png"), 110)


def typologies() -> None:
    figure = blank_figure(8.5, 2.6)
    for row, support in zip(figure.subplots(2, 4), ("simple", "cantilever"), strict=True):
        for axes, typology in zip(row, ("I", "II", "III", "IV"), strict=True):
            girder = replace(GIRDER, support=support, taper_case=typology, taper_angle=17)
            outlines(axes, Case(web=CASE.web, girder=girder), 1)
            shallow_top = typology == ("IV" if support == "simple" else "II")
            load(axes, 1000, 720 - girder.depth_lost * shallow_top, 260)
            if support == "simple":
                foot = girder.depth_lost if typology == "II" else 0
                axes.plot([0, 2000], [foot - 70] * 2, "k^", markersize=6)
                axes.set_title(typology, fontsize=10)
            else:
                axes.fill_between([-90, 0], -60, 760, color=GREY)
            axes.set(xlim=(-120, 2120) if support == "simple" else (-620, 1620), ylim=(-150, 980))
    save_figure(figure, Path(__file__).with_name("tapers.png"), 110)


if __name__ == "__main__":
    dimensioned()
    typologies()
