"""A scene without OpenGL: matplotlib paints its facets and lines from the back to the front."""

import numpy as np
from matplotlib import colormaps
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.collections import PolyCollection
from matplotlib.colors import Normalize
from matplotlib.figure import Figure
from numpy.typing import NDArray

from corruweb.output.pictures.scene import LIGHT, Scene

_DOTS_PER_INCH = 72  # so that a point is a pixel
_LINE_COLOUR = (0.19, 0.2, 0.23)


def painted(scene: Scene) -> NDArray[np.uint8]:
    centre, half_height, (width, height) = scene.framing()
    facets = ((scene.points - centre) @ scene.view.T)[scene.faces]
    lines = ((scene.segments - centre) @ scene.view.T)[:, [0, 1, 1]]
    normals = np.cross(facets[:, 1] - facets[:, 0], facets[:, 2] - facets[:, 0])
    normals *= np.copysign(1 / np.linalg.norm(normals, axis=1), normals[:, 2])[:, None]
    brightness = np.minimum(1, 0.5 + 0.52 * np.maximum(0, normals @ LIGHT))
    shares = Normalize(*scene.limits)(scene.values[scene.faces].mean(axis=1))
    colours = colormaps[scene.colours](shares)[:, :3] * brightness[:, None]
    colours = np.concatenate([colours, np.tile(_LINE_COLOUR, (len(lines), 1))])
    # A line comes after the facets that it borders, which are at most one facet nearer.
    lead = np.percentile(np.ptp(facets[..., 2], axis=1), 95)
    order = np.argsort(np.concatenate([facets[..., 2].mean(1), lines[..., 2].max(1) + lead]))
    widths = np.where(order < len(facets), 0.7, 1.4 * scene.line_width)

    figure = Figure((width / _DOTS_PER_INCH, height / _DOTS_PER_INCH), _DOTS_PER_INCH)
    axes = figure.add_axes((0, 0, 1, 1))
    outlines = np.concatenate([facets, lines])[order, :, :2]
    axes.add_collection(PolyCollection(list(outlines), color=colours[order], linewidths=widths))
    half_width = half_height * width / height
    axes.set(xlim=(-half_width, half_width), ylim=(-half_height, half_height))
    axes.set_axis_off()
    canvas = FigureCanvasAgg(figure)
    canvas.draw()
    return np.array(canvas.buffer_rgba())[..., :3]
