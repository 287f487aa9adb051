"""A scene as viewer.js takes it, thinned to what a screen can show."""

import base64
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.colors import Normalize, to_hex

from corruweb.app.views import Shape
from corruweb.output.pictures.scene import LIGHT, Scene

# A point takes 9 bytes, a triangle 6 and a segment 12, and base64 adds a third: under 2 MB in all.
_MOST_POINTS, _MOST_TRIANGLES, _MOST_SEGMENTS = 60_000, 110_000, 22_000
_FINEST_GRID, _COARSER = 4000, 0.85  # cells across the picture, and from one try to the next
_LARGEST = 32_000  # a coordinate is a 16-bit number


def thinned(scene: Scene) -> Shape:
    """In the camera's axes, about the middle of the picture."""
    middle, _, _ = scene.framing()
    used, faces = np.unique(scene.faces, return_inverse=True)
    points, ends = ((p - middle) @ scene.view.T for p in (scene.points[used], scene.segments))
    reach = max(np.abs(points).max(), np.abs(ends).max(initial=0))
    nodal = np.column_stack([points / reach, scene.values[used]])
    nodal, faces = _fewer(nodal, faces.reshape(-1, 3), _MOST_POINTS, _MOST_TRIANGLES)
    pairs = np.arange(2 * len(ends)).reshape(-1, 2)
    ends, pairs = _fewer(ends.reshape(-1, 3) / reach, pairs, 2 * _MOST_SEGMENTS, _MOST_SEGMENTS)
    colours = colormaps[scene.colours]
    return {
        "points": _packed((_LARGEST * nodal[:, :3]).round(), "<i2"),
        "faces": _packed(faces, "<u2"),
        "colours": _packed(colours(Normalize(*scene.limits)(nodal[:, 3]), bytes=True)[:, :3], "u1"),
        "segments": _packed((_LARGEST * ends[pairs]).round(), "<i2"),
        "up": scene.view[:, 1].tolist(),
        "light": LIGHT,
        "scale": [to_hex(colour) for colour in colours(np.linspace(0, 1, 11))],
        "limits": [f"{limit:.4g}".replace("-", "−") for limit in scene.limits],
        "label": scene.label,
        "caption": scene.caption,
    }


def _fewer(nodal: Any, cells: Any, most_points: int, most_cells: int) -> tuple[Any, Any]:
    """The points in each box of a grid merge into their mean (Rossignac and Borrel, 1993).

    The grid is the finest that leaves few enough. `nodal` begins with coordinates from -1 to 1.
    """
    merged, kept, grid = nodal, cells, float(_FINEST_GRID)
    while (excess := max(len(merged) / most_points, len(kept) / most_cells)) > 1:
        grid *= min(_COARSER, excess**-0.5)
        boxes = ((nodal[:, :3] + 1) * grid / 2).astype(np.int64) @ [
            1,
            _FINEST_GRID,
            _FINEST_GRID**2,
        ]
        _, box, counts = np.unique(boxes, return_inverse=True, return_counts=True)
        merged = np.column_stack([np.bincount(box, column) / counts for column in nodal.T])
        kept = box[cells]
        kept = kept[(kept != np.roll(kept, 1, axis=1)).all(axis=1)]
        names = np.sort(kept) @ len(merged) ** np.arange(kept.shape[1], dtype=np.int64)
        kept = kept[np.unique(names, return_index=True)[1]]
    return merged, kept


def _packed(array: Any, kind: str) -> str:
    return base64.b64encode(np.ascontiguousarray(array, kind).tobytes()).decode("ascii")
