"""What a picture shows, as plain arrays: a smooth deformed surface, its colours and a camera."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from fem.arrays import Floats, Ints
from fem.elements.lagrange import line_basis, square_basis
from fem.mesh import Block, Mesh

LIGHT = (0.2, 0.35, 0.915)  # towards the lamp: right, up, and out of the picture
_LARGEST_IMAGE = (1600, 1000)
_MARGIN = 1.03
_MOST_FACETS = 200_000


@dataclass(frozen=True, eq=False, kw_only=True)
class Scene:
    """`view` has rows right, up and towards the eye. `segments` is (segment, 2, 3)."""

    points: Floats
    faces: Ints
    values: Floats
    segments: Floats
    view: Floats
    limits: tuple[float, float]
    colours: str
    label: str
    caption: str

    def framing(self) -> tuple[Floats, float, tuple[int, int]]:
        """The point in the middle, half the height that is seen, and the image's pixels."""
        seen = self.points[np.unique(self.faces)] @ self.view.T
        low, high = seen.min(axis=0), seen.max(axis=0)
        extent = (high - low)[:2] + (_MARGIN - 1) * (high - low)[:2].max()
        pixels = extent * (_LARGEST_IMAGE / extent).min()
        return (low + high) / 2 @ self.view, extent[1] / 2, (round(pixels[0]), round(pixels[1]))

    @property
    def line_width(self) -> float:
        """In pixels: thinner where the lines crowd, so that they never hide the colours."""
        _, half_height, (width, height) = self.framing()
        length = np.linalg.norm(np.diff(self.segments, axis=1), axis=-1).sum()
        cover = length * height / (2 * half_height) / (width * height)
        return float(np.clip(0.05 / max(cover, 1e-9), 0.5, 1.3))

    def for_child(self) -> dict[str, Any]:
        framing = dict(zip(("centre", "half_height", "pixels"), self.framing(), strict=True))
        return {**vars(self), **framing, "light": LIGHT, "line_width": self.line_width}


def sampled_surface(mesh: Mesh, nodal: Floats) -> tuple[Floats, Ints]:
    """Nodal columns at enough points inside each element to look smooth, and triangles."""
    count = sum(len(block.cells) for block in mesh.blocks)
    samples, faces, start = [nodal], [], len(nodal)
    for block in mesh.blocks:
        if block.order > 1:
            steps = max(block.order, min(3 * block.order, math.isqrt(_MOST_FACETS // count)))
            basis = square_basis(block.order, np.linspace(-1, 1, steps + 1))[0]
            samples.append((basis @ nodal[block.cells]).reshape(-1, nodal.shape[1]))
            cells = start + np.arange(len(samples[-1])).reshape(len(block.cells), -1)
            block, start = Block(cells, block.parts), start + cells.size
        facets = block.facets()
        faces += [facets] if block.is_triangle else [facets[:, :3], facets[:, [0, 2, 3]]]
    return np.concatenate(samples), np.concatenate(faces)


def sampled_lines(nodal: Floats, lines: Iterable[Ints]) -> Floats:
    """Nodal columns at both ends of short segments along element edges: (segment, 2, column)."""
    segments = [np.empty((0, 2, nodal.shape[1]))]
    for edges in lines:
        order = edges.shape[1] - 1
        stations = np.linspace(-1, 1, 2 if order == 1 else 3 * order + 1)
        along = line_basis(order, stations)[0] @ nodal[edges]
        segments.append(np.stack([along[:, :-1], along[:, 1:]], 2).reshape(-1, 2, nodal.shape[1]))
    return np.concatenate(segments)


def view_of(heading: float, azimuth: float, elevation: float) -> Floats:
    """Face a web that heads `heading` radians from x, seen from these angles in degrees."""
    heading += math.radians(azimuth)
    right = np.array([math.cos(heading), 0, -math.sin(heading)])
    level = np.cross(right, [0, 1, 0])
    towards = math.cos(math.radians(elevation)) * level + [0, math.sin(math.radians(elevation)), 0]
    return np.array([right, np.cross(towards, right), towards])
