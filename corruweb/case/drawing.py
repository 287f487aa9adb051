"""A dimensioned section through the web, to scale."""

import math

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from numpy.typing import NDArray

from corruweb.case.web import Web
from corruweb.io.dimensions import dimension_line, horizontal_dimension, note, thin_line
from corruweb.io.page import Document
from corruweb.io.plot_style import COLOURS, GREY, blank_figure
from mesher.profiles import Arc, Corrugation, Flat, Sinusoid, Trapezoid

_WIDTH_INCHES = 7.0
_POINTS_ON_A_CURVE = 33


def profile_drawing(web: Web) -> Figure:
    shape, thickness = web.shape, web.thickness
    line = np.array([[0, 0], [40 * thickness, 0]]) if isinstance(shape, Flat) else two_waves(shape)
    span, half = float(line[-1, 0]), (shape.depth + thickness) / 2
    gap = max(span, 4 * half) / 22
    width, height = span + 5 * gap, 2 * half + (2 if isinstance(shape, Flat) else 4.2) * gap
    scale = min(_WIDTH_INCHES / width, 3.5 / height)
    figure = blank_figure(_WIDTH_INCHES, scale * height + 0.1)
    axes = figure.add_subplot(aspect="equal")
    axes.set_axis_off()
    axes.set(xlim=(-gap / 2, width - gap / 2), ylim=(half + gap * 1.6 - height, half + gap * 1.6))
    points = max(72 * scale * thickness, 1.2)
    axes.plot(*line.T, color=COLOURS[0], lw=points, solid_capstyle="butt", solid_joinstyle="miter")
    if isinstance(shape, Flat):
        note(axes, f"thickness {thickness:.5g}", (span / 2, half), (span / 2 + gap, half + gap))
    else:
        _dimension_corrugation(axes, shape, thickness, gap)
    return figure


def two_waves(shape: Corrugation) -> NDArray[np.float64]:
    """The mid-plane as (x, z) points, from the middle of a flat fold or from a crest."""
    quarter = _quarter_wave(shape)
    half = np.vstack([quarter, [shape.wavelength / 2, 0] - quarter[::-1]])
    wave = np.vstack([half, [shape.wavelength, 0] + half[::-1] * [-1, 1]])
    line = np.vstack([wave, wave + np.array([shape.wavelength, 0])])
    moved = np.hypot(*np.diff(line, axis=0).T) > 1e-9 * shape.wavelength
    return line[[True, *moved]]


def _quarter_wave(shape: Corrugation) -> NDArray[np.float64]:
    steps, crest = np.linspace(0, 1, _POINTS_ON_A_CURVE), shape.depth / 2
    if isinstance(shape, Sinusoid):
        return np.column_stack([steps * shape.wavelength / 4, crest * np.cos(steps * np.pi / 2)])
    if isinstance(shape, Arc):
        radius, angle, centre = shape.arc_radius, shape.half_angle, (0.0, crest - shape.arc_radius)
    elif shape.flat_width == 0:  # the two bends at an apex are one arc
        radius, angle = shape.bend_radius, shape.angle
        centre = (0.0, crest - radius / math.cos(angle))
    else:
        radius, angle = shape.bend_radius, shape.angle
        centre = (shape.flat_width / 2 - radius * math.tan(angle / 2), crest - radius)
    bend = centre + radius * np.column_stack([np.sin(steps * angle), np.cos(steps * angle)])
    return np.vstack([[0, bend[0, 1]], bend, [shape.wavelength / 4, 0]])


def _dimension_corrugation(axes: Axes, shape: Corrugation, thickness: float, gap: float) -> None:
    wave, crest = shape.wavelength, shape.depth / 2
    above, below = crest + thickness / 2 + gap * 0.6, -crest - thickness / 2 - gap * 0.6
    axes.plot([0, 2 * wave], [0, 0], color=GREY, lw=0.5, dashes=(10, 3, 1, 3), zorder=1)
    horizontal_dimension(
        axes, f"wavelength {wave:.5g}", (wave / 2, 1.5 * wave), -crest, below - gap
    )
    side = 2 * wave + gap * 0.6
    thin_line(axes, (2 * wave, crest), (side, crest))
    thin_line(axes, (1.5 * wave, -crest), (side, -crest))
    dimension_line(axes, (side, -crest), (side, crest))
    axes.text(side + gap / 4, 0, f"depth {shape.depth:.5g}", va="center", size=9)
    note(axes, f"thickness {thickness:.5g}", (1.75 * wave, 0), (1.85 * wave, below - gap))
    if isinstance(shape, Arc):
        note(axes, f"arc radius {shape.arc_radius:.4g}", (wave, crest), (1.1 * wave, above))
    if isinstance(shape, Trapezoid):
        _dimension_folds(axes, shape, above, below)


def _dimension_folds(axes: Axes, shape: Trapezoid, above: float, below: float) -> None:
    wave, crest, half_flat = shape.wavelength, shape.depth / 2, shape.flat_width / 2
    if shape.flat_width:
        ends = (wave - half_flat, wave + half_flat)
        horizontal_dimension(axes, f"flat {shape.flat_width:.5g}", ends, crest, above)
    if shape.projection:
        ends = (half_flat, half_flat + shape.projection)
        horizontal_dimension(axes, f"projection {shape.projection:.5g}", ends, crest, above)
        thin_line(axes, (ends[1], crest), (ends[1], -crest))
    inclined = f"inclined {shape.inclined_width:.4g} at {math.degrees(shape.angle):.1f}°"
    note(axes, inclined, (0.75 * wave, 0), (0.8 * wave, below))
    if shape.bend_radius:
        bend = _quarter_wave(shape)[1 + _POINTS_ON_A_CURVE // 2]
        at = (2 * wave - bend[0], bend[1])
        note(axes, f"bend radius {shape.bend_radius:.5g}", at, (1.85 * wave, above))


def add_profile(document: Document, web: Web, whose: str = "The web's profile") -> None:
    caption = f"{whose}, to scale, in mm. Dimensions are to the mid-plane"
    if web.bend_radius:
        caption += " and to the corners before rounding"
    if web.radius:
        caption += f". The curve in plan, of radius {web.radius:.7g} mm, is not drawn"
    document.figure(profile_drawing(web), "profile", f"{caption}.")
