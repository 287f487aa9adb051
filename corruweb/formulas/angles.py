"""The fold angles of a trapezoidal web that is curved in plan."""

from typing import Any, NamedTuple

import numpy as np

from corruweb.errors import InputError
from corruweb.formulas.keywords import webs_from
from corruweb.formulas.webs import Values


class FoldAngles(NamedTuple):
    """In degrees: an inclined fold against the axis, and the bends at outer and inner flats."""

    inclined: Values
    outer: Values
    inner: Values


def fold_angles(**keywords: Any) -> FoldAngles:
    """θ, θ₁ and θ₂ of Wang 2018 Eq. 47 to 49, from a trapezoidal profile and `radius`."""
    web, shape = webs_from(keywords, needs=("radius",))
    if web.profile != "trapezoidal":
        raise InputError("fold_angles is for trapezoidal webs only.")
    flat, fold, depth = web.flat_width, web.inclined_width, web.corrugation_depth
    # The paper's arccosines as arcsines of the curvature, so that radius = inf is exact.
    curvature = 1 / web.radius
    outside, inside = 2 + depth * curvature, 2 - depth * curvature

    def arcsine(sine: Values) -> Values:
        return np.broadcast_to(np.degrees(np.arcsin(np.minimum(sine, 1))), shape)[()] + 0.0

    return FoldAngles(
        inclined=arcsine((depth - (fold**2 - depth**2) * curvature / 4) / fold),
        outer=arcsine((2 * depth + fold**2 * curvature) / (fold * outside))
        + arcsine(flat * curvature / outside),
        inner=arcsine((2 * depth - fold**2 * curvature) / (fold * inside))
        - arcsine(flat * curvature / inside),
    )
