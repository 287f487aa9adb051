"""A girder's elevation and cross-section to scale, and the elevation of a panel with openings."""

from itertools import pairwise

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from corruweb.case.girder import Girder
from corruweb.case.model import Case
from corruweb.io.dimensions import (
    Point,
    horizontal_dimension,
    label,
    note,
    thin_line,
    vertical_dimension,
)
from corruweb.io.page import Document
from corruweb.io.plot_style import COLOURS, blank_figure
from corruweb.model.geometry import shape_of, stiffener_part
from corruweb.output.girder_loads import draw_load, load_place, load_sentences
from fem.arrays import Floats
from mesher.shapes import Shape
from mesher.views import Views

_WEB, _RESTRAINT, _STIFFENER, _PALE = COLOURS[0], COLOURS[1], COLOURS[2], "#e3eff7"
_CLOSEST_LINES = 0.02  # inches; closer ones would print as a solid block
_RESTRAINED = {
    "top-flange": " and along the front edge of the top flange",
    "load-point": " and at {place}",
    "ends": " only",
}


def add_girder(document: Document, case: Case, whose: str = "The girder") -> None:
    """The two drawings, with captions. A panel has only an elevation, if it has openings."""
    if (girder := case.girder) is None:
        if case.openings:
            caption = "The panel from the front, to scale, in mm. It is loaded at its right end."
            document.figure(panel_elevation(case), "panel-elevation", caption)
        return
    caption = f"{whose} from the front, to scale, in mm."
    if case.web.radius:
        caption += f" Its curve in plan, of radius {case.web.radius:.7g} mm, is drawn unrolled."
    place, held = load_place(case, girder), "supports" if girder.support == "simple" else "root"
    caption += f" {load_sentences(case, girder)}"
    if not girder.has_load_stiffener:
        caption += f" There is no stiffener at {place}."
    caption += f" It is restrained laterally (×) at the {held}"
    caption += f"{_RESTRAINED[girder.lateral_restraint].format(place=place)}."
    if case.stiffeners:
        caption += " The web's stiffeners are green, and horizontal ones on the back are dotted."
    if case.openings:
        caption += " The openings are numbered as in the inputs, and a ring stiffener is green."
    document.figure(elevation(case, girder), "girder-elevation", caption)
    caption = f"The cross-section{' at the deep end' * bool(girder.taper_angle)}, to its own scale"
    caption += ", in mm. The height and the corrugation's depth are between mid-planes."
    document.figure(cross_section(case, girder), "girder-section", caption)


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
    figure.set_layout_engine("none")
    axes = figure.add_axes((0, 0, 1, 1), xlim=x, ylim=y, aspect="equal")
    axes.set_axis_off()
    return figure, axes, inch


def elevation(case: Case, girder: Girder) -> Figure:
    shape, girder = shape_of(case), girder.resolved()
    views = Views(shape)
    sections = views.sections
    bottom, top = sections[:, 0], sections[:, 1]
    length = top[-1, 0]
    side = 0.6 + _dimension_offset(case)
    room, margins = (7 - 2 * side, 2.4), (side, side, 1.15, 0.75)
    figure, axes, inch = _sheet((0, length), (0, shape.height), room, margins)
    _draw_web(axes, shape, views, inch)
    plates = {
        "top flange": ([top], girder.top_flange.thickness),
        "bottom flange": ([bottom], girder.bottom_flange.thickness),
        "load stiffener": ([sections[1]], girder.load_stiffener_thickness),
        "end stiffeners": (list(sections[::2]), girder.end_stiffener_thickness),
    }
    for name, (lines, thickness) in plates.items():
        if thickness:
            _lines(axes, lines, name, "black", max(72 * thickness / inch, 1)).set_capstyle(
                "projecting"
            )
    _supports(axes, girder, sections, inch)
    draw_load(axes, case, girder, sections, inch)
    _lateral_restraints(axes, girder, sections, inch)
    _dimension_elevation(axes, case, girder, sections, inch)
    return figure


def panel_elevation(case: Case) -> Figure:
    shape = shape_of(case)
    views = Views(shape)
    length = views.sections[-1, 0, 0]
    figure, axes, inch = _sheet((0, length), (0, shape.height), (5.2, 2.6), (0.9, 0.9, 0.6, 0.2))
    _draw_web(axes, shape, views, inch)
    axes.add_patch(Rectangle((0, 0), length, shape.height, fill=False, ec=_WEB, zorder=3))
    horizontal_dimension(axes, f"{case.length:.7g}", (0, length), 0, -0.35 * inch)
    vertical_dimension(axes, f"{shape.height:.5g}", (0, shape.height), 0, -0.3 * inch)
    return figure


def _draw_web(axes: Axes, shape: Shape, views: Views, inch: float) -> None:
    bottom, top = views.sections[:, 0], views.sections[:, 1]
    length = top[-1, 0]
    axes.fill(*np.vstack([bottom, top[::-1]]).T, color=_PALE, lw=0, gid="web")
    if 0 < len(views.fold_lines) * _CLOSEST_LINES * inch < length:
        _lines(axes, list(views.fold_lines), "fold lines", "#9dbdd3", 0.5)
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


def _dimension_offset(case: Case) -> float:
    """From an end to its height's dimension, in inches. End moments need room for their arrows."""
    return 0.45 if case.loading.load_type == "moment" else 0.3


def _lines(axes: Axes, lines: list[Floats], name: str, colour: str, width: float) -> LineCollection:
    collection = LineCollection(lines, colors=colour, linewidths=width, gid=name, zorder=2)
    axes.add_collection(collection, autolim=False)
    return collection


def _supports(axes: Axes, girder: Girder, sections: Floats, inch: float) -> None:
    if girder.support == "cantilever":
        (x, low), (_, high) = sections[0]
        size = (0.12 * inch, high - low + 0.24 * inch)
        corner = (x - size[0], low - 0.12 * inch)
        axes.add_patch(Rectangle(corner, *size, fc="white", ec="black", hatch="/////", gid="root"))
        return
    triangle = inch * np.array([[0, 0], [-0.08, -0.14], [0.08, -0.14]])
    fill = "black" if girder.support_level == "bottom" else "white"
    for name, foot, ground in (("pin", sections[0, 0], 0.14), ("roller", sections[-1, 0], 0.18)):
        x, y = foot[0], foot[1] - girder.bottom_flange.thickness / 2
        axes.fill(*(triangle + np.array([x, y])).T, fc=fill, ec="black", lw=0.9, gid=name)
        axes.plot([x - 0.13 * inch, x + 0.13 * inch], [y - ground * inch] * 2, "k", lw=0.9)
        label(axes, name, (x, y - ground * inch), (0, -3))


def _lateral_restraints(axes: Axes, girder: Girder, sections: Floats, inch: float) -> None:
    lines = list(sections[::2])
    if girder.lateral_restraint == "load-point":
        lines.append(sections[1])
    if girder.lateral_restraint == "top-flange":
        lines += [sections[first : first + 2, 1] for first in range(len(sections) - 1)]
    marks = []
    for start, end in lines:
        count = max(1, round(float(np.hypot(*(end - start))) / (0.4 * inch)))
        marks += [start + (end - start) * (place + 0.5) / count for place in range(count)]
    _crosses(axes, np.array(marks))


def _crosses(axes: Axes, points: Floats) -> None:
    axes.plot(*points.T, "x", color=_RESTRAINT, ms=5.5, mew=1.3, zorder=4, gid="restraints")


def _dimension_elevation(
    axes: Axes, case: Case, girder: Girder, sections: Floats, inch: float
) -> None:
    x, level = sections[:, 0, 0], -0.5 * inch
    for ends in pairwise(x):
        horizontal_dimension(axes, f"{girder.shear_span:.7g}", ends, level + 0.1 * inch, level)
    simple = girder.support == "simple"
    thin_line(axes, (x[1], sections[1, 0, 1] - 0.08 * inch), (x[1], level))
    reach = _dimension_offset(case) * inch
    # The load's section is dimensioned on the right, so that a taper shows both of its heights.
    for section, place in ((sections[0], -reach), (sections[1], x[-1] + reach)):
        ends = (section[0, 1], section[1, 1])
        if place < 0 or girder.taper_angle:
            vertical_dimension(axes, f"{ends[1] - ends[0]:.5g}", ends, section[0, 0], place)
    stiffener, thickness = (
        f"stiffener at {load_place(case, girder)}",
        girder.load_stiffener_thickness,
    )
    facts = [f"{stiffener} {thickness:.4g} thick" if thickness else f"no {stiffener}"]
    if simple:
        facts = [f"span {case.length:.7g}", *facts]
        ends_text = f"at the supports {girder.end_stiffener_thickness:.4g}"
        facts.append(ends_text if thickness else f"stiffeners {ends_text} thick")
    text = ", ".join(facts)
    if girder.taper_angle:
        text += f"\ntaper {girder.taper_angle:.4g}°, case {girder.taper_case}"
    label(axes, text, (x[-1] / 2, level), (0, -19))


def cross_section(case: Case, girder: Girder) -> Figure:
    """Seen along the girder, with the front (+z) on the right. It cuts a crest on that face."""
    web, top, bottom = case.web, girder.top_flange, girder.bottom_flange
    height, crest, half = web.height, web.shape.depth / 2, max(top.width, bottom.width) / 2
    upright = (-bottom.thickness / 2, height + top.thickness / 2)
    figure, axes, inch = _sheet((-half, half), upright, (2.4, 2.4), (1.5, 3.1, 0.5, 0.5))
    _plate(axes, "corrugation", (-crest, crest), (0, height), _PALE)
    notes = _stiffeners_in_section(axes, case)
    for z, colour, name in ((-crest, "#9dbdd3", "far fold"), (crest, _WEB, "web")):
        _plate(axes, name, _about(z, web.thickness), (0, height), colour)
    for name, flange, y, out in (("top", top, height, 1), ("bottom", bottom, 0, -1)):
        edges, faces = _about(0, flange.width), _about(y, flange.thickness)
        _plate(axes, f"{name} flange", edges, faces, "black")
        face, text = faces[out > 0], f"{flange.width:.5g} × {flange.thickness:.5g}"
        horizontal_dimension(axes, text, edges, face, face + out * 0.16 * inch)
    vertical_dimension(axes, f"{height:.5g}", (0, height), -half, -half - 0.55 * inch)
    depth = f", corrugation {2 * crest:.5g} deep" if crest else ""
    notes.append((f"web {web.thickness:.5g} thick{depth}", (crest, 0.2 * height)))
    if girder.lateral_restraint == "top-flange":
        _crosses(axes, np.array([[top.width / 2, height]]))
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
