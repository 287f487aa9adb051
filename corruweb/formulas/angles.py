"""The fold angles of a trapezoidal web that is curved in plan."""

from typing import Any, NamedTuple

import numpy as np

from corruweb.case.model import Case
from corruweb.errors import InputError
from corruweb.formulas.webs import Values, webs_from


class FoldAngles(NamedTuple):
    """The angles of a curved trapezoidal web.

    Attributes
    ----------
    inclined : degrees
        An inclined fold against the girder's axis.
    outer, inner : degrees
        The bends at the outer and the inner flat folds.

    Examples
    --------
    On a straight web, each is arctan(150/200).

    >>> from corruweb.formulas import FoldAngles, fold_angles
    >>> angles: FoldAngles = fold_angles(preset="shinkai", radius=float("inf"))
    >>> print(f"{angles.inclined:.2f} {angles.outer:.2f} {angles.inner:.2f}")
    36.87 36.87 36.87
    """

    inclined: Values
    outer: Values
    inner: Values


def fold_angles(case: Case | None = None, /, **keywords: Any) -> FoldAngles:
    """θ, θ₁ and θ₂ of Wang 2018 Eq. 47 to 49, in degrees.

    Parameters
    ----------
    case : Case, optional
        A trapezoidal web with a `radius`.
    **keywords
        The profile and `radius` in mm, as for any formula. They replace the case's values.

    Examples
    --------
    The Shinkai bridge's web, as the paper prints it:

    >>> angles = corruweb.formulas.fold_angles(preset="shinkai", radius=30000)
    >>> print(*(f"{angle:.2f}" for angle in angles))
    36.77 37.30 36.44
    """
    web, shape = webs_from(case, keywords, needs=("radius",))
    if web.profile != "trapezoidal":
        raise InputError("fold_angles is for trapezoidal webs with equal flats only.")
    flat, fold, depth = web.shape.flat_width, web.shape.inclined_width, web.shape.depth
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
