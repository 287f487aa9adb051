"""The diagrams under the live elevation, as HTML.

Matplotlib takes longer over three pairs of axes than a keystroke can wait, and its text would
shrink with the screen.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np

from corruweb.output.diagrams import DIAGRAMS, peaks

_SIDE = 1000  # of the square in which a curve is drawn, and which the page stretches


def diagrams_html(x: Any, curves: dict[str, Any], left: float, width: float) -> str:
    """`curves` has one row for each diagram, or an envelope's two. `left` and `width` place the
    girder, as shares of the elevation's width."""
    rows = "".join(part for key in curves for part in _diagram(key, x / x[-1], curves[key]))
    return f'<div class="diagrams" style="margin-left: {left:.2%}; width: {width:.2%}">{rows}</div>'


def _diagram(key: str, along: Any, curves: Any) -> Iterator[str]:
    curves, down = curves.round(6), -1 if key == "shear_kn" else 1
    low, high = min((down * curves).min(), 0), max((down * curves).max(), 0)

    def level(values: Any) -> Any:
        return (down * values - low) / (high - low or 1)

    def points(x: Any, values: Any) -> str:
        pairs = (_SIDE * np.column_stack([x, level(values)])).round().astype(int).tolist()
        return " ".join(f"{right},{below}" for right, below in pairs)

    upper, lower = np.maximum(curves[0], 0), np.minimum(curves[-1], 0)
    yield f'<div class="diagram {key}"><b>{DIAGRAMS[key]}</b>'
    yield f'<svg viewBox="0 0 {_SIDE} {_SIDE}" preserveAspectRatio="none" aria-hidden="true">'
    yield f'<polygon points="{points(along, upper)} {points(along[::-1], lower[::-1])}"/>'
    yield f'<polyline class="zero" points="{points([0, 1], np.zeros(2))}"/>'
    yield from (f'<polyline points="{points(along, curve)}"/>' for curve in curves)
    yield "</svg>"
    for at, value, text in peaks(curves):
        shift = f"translate({-along[at]:.0%}, {-100 * (down * value < 0)}%)"
        place = f"left: {along[at]:.1%}; top: {level(value):.1%}; transform: {shift}"
        yield f'<span style="{place}">{text}</span>'
    yield "</div>"
