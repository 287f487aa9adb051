"""A girder's elevation and cross-section to scale, and the elevation of a panel with openings."""

import textwrap
from itertools import pairwise

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from corruweb.case.layout import Layout
from corruweb.case.lowering import layout_of, material_of
from corruweb.case.material import Material
from corruweb.case.model import Case
from corruweb.case.tables import is_steel
from corruweb.io.dimensions import (
    Point,
    horizontal_dimension,
    label,
    note,
    polygons,
    vertical_dimension,
)
from corruweb.io.page import Document
from corruweb.io.plot_style import COLOURS, blank_figure
from corruweb.model.geometry import shape_of, stiffener_part
from corruweb.output.girder_loads import (
    crosses,
    draw_loads,
    draw_restraints,
    draw_supports,
    room_for_loads,
)
from corruweb.output.words import stiffeners_in_words
from fem.arrays import Floats
from mesher.shapes import Shape
from mesher.views import Views

_WEB, _STIFFENER, _PALE = COLOURS[0], COLOURS[2], "#e3eff7"
KEY_TO_RESTRAINTS = "A × marks a rigid lateral restraint, and a ring an elastic one."
_SHORTEST_DIMENSION = 0.4  # inches
_CLOSEST_LINES = 0.02  # inches; closer ones would print as a solid block


def add_girder(document: Document, case: Case, whose: str = "The girder") -> None:
    """The two drawings, with captions. A panel has only an elevation, if it has openings."""
    add_elevation(document, case, whose)
    add_cross_section(document, case)


def add_elevation(document: Document, case: Case, whose: str = "The girder") -> None:
    if not (layout := layout_of(case)).flanges:
        if case.openings:
            caption = "The panel from the front, to scale, in mm. It is loaded at its right end."
            document.figure(elevation(case), "panel-elevation", caption)
        return
    caption = f"{whose} from the front, to scale, in mm."
    if case.web.radius:
        caption += f" Its curve in plan, of radius {case.web.radius:.7g} mm, is drawn unrolled."
    words = ", ".join(layout.load_words) or "the load and the reactions are spread down the web"
    caption += f" {words[0].upper()}{words[1:]}. {KEY_TO_RESTRAINTS}"
    if case.stiffeners:
        caption += " The web's stiffeners are green, and horizontal ones on the back are dotted."
    if case.openings:
        caption += (
            " The openings are numbered in the order of the inputs, and a ring stiffener is green."
        )
    document.figure(elevation(case), "girder-elevation", caption)


def add_cross_section(document: Document, case: Case) -> None:
    if not (layout := layout_of(case)).flanges:
        return
    where = f" at x = {_deepest(layout):.7g}" * (layout.is_tapered or len(layout.stretches) > 1)
    caption = f"The cross-section{where}, to its own scale"
    caption += ", in mm. The height and the corrugation's depth are between mid-planes."
    document.figure(cross_section(case), "girder-section", caption)


def _sheet(
    x: Point, y: Point, room: Point, margins: tuple[float, float, float, float]
) -> tuple[Figure, Axes, float]:
    """Axes on which x by y fits in `room`, and how many mm an inch on the paper stands for.

    `room` and the `margins` (left, right, bottom, top) are in inches.
    """
    inch = max((x[1] - x[0]) / room[0], (y[1] - y[0]) / room[1])
    left, right, bottom, top = (inch * margin for margin in margins)
    spare = (inch * room[0] - (x[1] - x[0])) / 2
    left, right = left + spare, right + spare
    x, y = (x[0] - left, x[1] + right), (y[0] - bottom, y[1] + top)
    figure = blank_figure((x[1] - x[0]) / inch, (y[1] - y[0]) / inch)
    figure.set_layout_engine(None)  # with "none", each save would draw it twice
    axes = figure.add_axes((0, 0, 1, 1), xlim=x, ylim=y, xticks=[], yticks=[], aspect="equal")
    axes.set_axis_off()
    return figure, axes, inch


def elevation(case: Case, spare: float = 0) -> Figure:
    """`spare` inches are left empty under it."""
    shape, layout = shape_of(case), layout_of(case)
    views, offset = Views(shape), 0.45 if layout.end_loads else 0.3  # their arrows need room
    room, slab = (5.8 - 2 * offset, 2.4), max((one[1] for one in layout.flanges), default=0) / 2
    inch = max(layout.length / room[0], shape.height / room[1])
    below, above = (slab / inch + one for one in room_for_loads(layout, inch))
    level = max(0.45 + slab / inch, below + 0.1)
    margins = (0.6 + offset, 0.6 + offset, level + 0.55 + spare, above + 0.15)
    figure, axes, inch = _sheet((0, layout.length), (0, shape.height), room, margins)
    _draw_web(axes, shape, views, inch)
    _dimension_elevation(axes, layout, offset * inch, -level * inch, inch)
    if not layout.flanges:
        axes.add_patch(Rectangle((0, 0), layout.length, shape.height, fill=False, ec=_WEB))
        return figure

    def plate(name: str, line: list[Point], thickness: float, material: Material) -> None:
        width = max(72 * thickness / inch, 1)
        colour = _colour_of(case, material)
        _lines(axes, [np.array(line)], name, colour, width).set_capstyle("butt")

    for start, end, _, flanges in layout.stretches:
        corners = np.unique(np.clip([x for x, *_ in layout.outline], start, end))
        for name, flange, edge in zip(("top", "bottom"), flanges, (1, 0), strict=True):
            plate(
                f"{name} flange",
                [(x, layout.edges_at(x)[edge]) for x in corners],
                flange[1],
                case.flange_steel,
            )
    for one in (one for one in layout.stations if one.stiffener):
        line = [(one.x, y) for y in layout.edges_at(one.x)]
        plate(f"{one.name} stiffener", line, one.stiffener, material_of(case, one))
    for start, end, thickness, _ in layout.stretches if len(layout.stretches) > 1 else ():
        _lines(axes, [np.array([(start, y) for y in layout.edges_at(start)])], "joint", _WEB, 0.8)
        middle = start + 0.3 * (end - start)
        if end - start > 0.7 * inch and layout.height_at(middle) > 0.2 * inch:
            y = layout.edges_at(middle)[0] + 0.35 * layout.height_at(middle)
            axes.text(middle, y, f"t = {thickness:g}", ha="center", va="center", size=8, zorder=5)
    for draw in (draw_supports, draw_loads, draw_restraints):
        draw(axes, layout, inch)
    return figure


def _colour_of(case: Case, material: Material) -> str:
    return "black" if is_steel(case, material) else "#a8a8a8"


def _draw_web(axes: Axes, shape: Shape, views: Views, inch: float) -> None:
    bottom, top = views.sections[:, 0], views.sections[:, 1]
    length = top[-1, 0]
    axes.fill(*np.vstack([bottom, top[::-1]]).T, color=_PALE, lw=0, gid="web")
    if 0 < len(views.fold_lines) * _CLOSEST_LINES * inch < length:
        polygons(axes, views.fold_lines, ec="#9dbdd3", lw=0.5, zorder=2, gid="fold lines")
    spacing = 72 * length / inch / max(len(views.vertical_stiffeners), 1)
    _lines(axes, list(views.vertical_stiffeners), "verticals", _STIFFENER, min(1, spacing / 3))
    for stiffener in shape.horizontals:
        drawn = _lines(axes, views.horizontal_plates(stiffener), "horizontals", _STIFFENER, 1.4)
        drawn.set_linestyle("-" if stiffener.side > 0 else ":")
    for number, hole in enumerate(shape.holes, start=1):
        edge = views.outline(hole)
        colour, width = (_STIFFENER, 2) if hole.ring_width else (_WEB, 1)
        axes.fill(*edge.T, fc="white", ec=colour, lw=width, zorder=2.5, gid="opening")
        fits = min(hole.width, hole.height) > 0.16 * inch
        x, y = edge.mean(axis=0) + np.array([0 if fits else hole.width / 2 + 0.08 * inch, 0])
        axes.text(x, y, str(number), ha="center", va="center_baseline", size=8)


def _lines(axes: Axes, lines: list[Floats], name: str, colour: str, width: float) -> LineCollection:
    collection = LineCollection(lines, colors=colour, linewidths=width, gid=name, zorder=2)
    axes.add_collection(collection, autolim=False)
    return collection


def _dimension_elevation(
    axes: Axes, layout: Layout, reach: float, level: float, inch: float
) -> None:
    chain = sorted({0, layout.length, *(one.x for one in layout.stations)})
    if np.diff(chain).min() < _SHORTEST_DIMENSION * inch:
        chain = sorted({0, layout.length, *(one.x for one in layout.supports)})
    for ends in pairwise(chain):
        horizontal_dimension(axes, f"{ends[1] - ends[0]:.7g}", ends, level + 0.1 * inch, level)
    # The height that differs most from the left end's is dimensioned on the right.
    other = layout.outline[np.abs(np.subtract(layout.heights, layout.heights[0])).argmax()]
    for (x, low, high), place in ((layout.outline[0], -reach), (other, layout.length + reach)):
        if place < 0 or layout.is_tapered:
            vertical_dimension(axes, f"{high - low:.5g}", (low, high), x, place)
    label(
        axes,
        textwrap.shorten(stiffeners_in_words(layout), 100),
        (layout.length / 2, level),
        (0, -19),
    )


def _deepest(layout: Layout) -> float:
    return layout.outline[np.argmax(layout.heights)][0]


def cross_section(case: Case) -> Figure:
    """Seen along the girder, with the front (+z) on the right. It cuts a crest on that face."""
    web, layout = case.web, layout_of(case)
    _, _, thickness, (top, bottom) = layout.stretch_at(_deepest(layout))
    height, crest, half = web.height, web.shape.depth / 2, max(top.width, bottom.width) / 2
    upright = (-bottom.thickness / 2, height + top.thickness / 2)
    figure, axes, inch = _sheet((-half, half), upright, (2.4, 2.4), (1.5, 3.1, 0.5, 0.5))
    _plate(axes, "corrugation", (-crest, crest), (0, height), _PALE)
    notes = _stiffeners_in_section(axes, case)
    for z, colour, name in ((-crest, "#9dbdd3", "far fold"), (crest, _WEB, "web")):
        _plate(axes, name, _about(z, thickness), (0, height), colour)
    for name, flange, y, out in (("top", top, height, 1), ("bottom", bottom, 0, -1)):
        edges, faces = _about(0, flange.width), _about(y, flange.thickness)
        _plate(axes, f"{name} flange", edges, faces, _colour_of(case, case.flange_steel))
        face, text = faces[out > 0], f"{flange.width:.5g} × {flange.thickness:.5g}"
        horizontal_dimension(axes, text, edges, face, face + out * 0.16 * inch)
    vertical_dimension(axes, f"{height:.5g}", (0, height), -half, -half - 0.55 * inch)
    depth = f", corrugation {2 * crest:.5g} deep" if crest else ""
    notes.append((f"web {thickness:.5g} thick{depth}", (crest, 0.2 * height)))
    if (0, layout.length, "top") in [one[:3] for one in layout.braces]:
        crosses(axes, np.array([[top.width / 2, height]]))
        notes.append(("restrained laterally", (top.width / 2, height)))
    _spread_notes(axes, notes, half + 0.55 * inch, height, inch)
    names = ("back, inside", "front, outside") if web.radius else ("back", "front")
    for text, side in zip(names, (-1, 1), strict=True):
        label(axes, text, (side * half, upright[0]), (side * 6, -1))
    return figure


def _stiffeners_in_section(axes: Axes, case: Case) -> list[tuple[str, Point]]:
    """Draws them, and returns a note for each with the point that it refers to."""
    shape, notes = shape_of(case), []
    views, crest = Views(shape), shape.profile.depth / 2
    for number, given in enumerate(case.stiffeners, start=1):
        part, at = stiffener_part(number), None
        for vertical in (one for one in shape.verticals if one.part == part):
            if reach := views.reach_of_vertical(vertical):
                _plate(axes, "vertical", reach, (0, shape.height), _STIFFENER).set_alpha(0.35)
                at = at or (reach[1], 0.45 * shape.height)
        for horizontal in (one for one in shape.horizontals if one.part == part):
            floor, y = -horizontal.side * crest, horizontal.level * shape.height
            reach = (floor, floor + horizontal.side * given.width)
            _plate(axes, "horizontal", reach, _about(y, given.thickness), _STIFFENER).set_zorder(3)
            at = at or (max(reach), y)
        if at:
            text = f"{given.direction} stiffeners {given.width:.4g} × {given.thickness:.4g}\n"
            text += "on both faces" if given.faces == "both" else f"on the {given.faces}"
            below = "" if given.position is None else f", {given.position:.5g} below the top"
            every = f", every {given.spacing:.5g}" if given.spacing else ""
            notes.append((text + below + every, at))
    return notes


def _spread_notes(
    axes: Axes, notes: list[tuple[str, Point]], x: float, height: float, inch: float
) -> None:
    """In a column at `x`, evenly spaced and in the order of their points, so that none overlap."""
    half = max(0.35 * height, 0.16 * inch * (len(notes) - 1))
    levels = np.linspace(height / 2 - half, height / 2 + half, len(notes))
    for (text, at), y in zip(sorted(notes, key=lambda item: item[1][1]), levels, strict=True):
        note(axes, text, at, (x, y))


def _about(middle: float, size: float) -> Point:
    return middle - size / 2, middle + size / 2


def _plate(axes: Axes, name: str, z: Point, y: Point, colour: str) -> Rectangle:
    """Its outline keeps a thin plate visible."""
    plate = Rectangle((z[0], y[0]), z[1] - z[0], y[1] - y[0], color=colour, lw=0.7, gid=name)
    axes.add_patch(plate)
    return plate
