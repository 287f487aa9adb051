"""How finely to mesh."""

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class Density:
    """The cells of a mesh. They do not depend on `order`, nor does their sequence.

    `rows` are the heights of the element boundaries, as fractions from 0 to 1. Along the web
    a fold gets `per_fold` elements, or if that is None as few as keep each within `size`.
    `size` also bounds the elements of flanges and stiffeners. With `end_layer`, a column of
    elements about that wide is cut off beside each end of the web and each load stiffener.
    """

    rows: tuple[float, ...]
    size: float
    per_fold: int | None = None
    order: int = 1
    triangles: bool = False
    end_layer: float | None = None
