"""Elastic buckling of one fold, and of a web with no folds."""

import numpy as np

from corruweb.formulas.formula import ANY_FLATS, FOLDED, formula
from corruweb.formulas.ranges import LONG_FOLDS, SUPPORTING_FOLDS, Limit
from corruweb.formulas.webs import Values, Webs


def plate_stress(web: Webs, coefficient: Values, width: Values) -> Values:
    return coefficient * np.pi**2 * web.plate_stiffness / (web.thickness * width**2)


def fold_stress(web: Webs, coefficient: Values = 5.34) -> Values:
    return plate_stress(web, coefficient, web.shape.widest_fold)


@formula(
    "Plate theory",
    "local",
    source="Timoshenko and Gere (1961)",
    equation="Barakat 2015 Eq. 1",
    limits=(SUPPORTING_FOLDS, LONG_FOLDS),
    profiles=FOLDED,
    junctures=("simple", "clamped"),
)
def local(web: Webs) -> Values:
    """k·π²E/(12(1−ν²))·(t/w)², with k = 5.34 or 8.98.

    Examples
    --------
    Here w = 250 mm.

    >>> web = dict(preset="shinkai", height=6000, thickness=10)
    >>> round(corruweb.formulas.local(**web))
    1622
    >>> round(corruweb.formulas.local(**web, juncture="clamped"))
    2727
    """
    return fold_stress(web, web.by_juncture(5.34, 8.98))


@formula(
    "Shariatyazdi",
    "local",
    source="Shariatyazdi et al. (2022)",
    equation="Tohamy 2025 Eq. 8, 9",
    limits=(Limit("widest fold/thickness", 50), SUPPORTING_FOLDS),
    covers=("tapered", "embedded"),
)
def shariatyazdi(web: Webs) -> Values:
    """Plate theory with k = 6.81 − 45.47/θ + 2.21·r + 4.37·r² + 45.25·r/θ, where r = w/h.

    Examples
    --------
    Here w = 250 mm, r = 0.1 and θ = 36.87°, so k = 5.964.

    >>> web = dict(preset="shinkai", height=2500, thickness=5)
    >>> round(corruweb.formulas.shariatyazdi(**web))
    453
    """
    ratio = web.shape.widest_fold / web.height
    coefficient = 6.81 + 2.21 * ratio + 4.37 * ratio**2 + (45.25 * ratio - 45.47) / web.angle
    return fold_stress(web, coefficient)


@formula(
    "EN 1993-1-5, local",
    "local",
    source="EN 1993-1-5",
    equation="Annex D",
    profiles=(*ANY_FLATS, "sinusoidal"),
)
def en1993_local(web: Webs) -> Values:
    """Trapezoid: 4.83·E·(t/w)². Sinusoid: plate theory on w = s/2, with k = 5.34 + e·w/(h·t).

    Examples
    --------
    Here w = 250 mm.

    >>> web = dict(preset="shinkai", height=6000, thickness=10)
    >>> round(corruweb.formulas.en1993_local(**web))
    1623
    """
    if web.profile in ANY_FLATS:
        return 4.83 * web.elastic_modulus * (web.thickness / web.shape.widest_fold) ** 2
    curvature_gain = web.shape.depth * web.shape.widest_fold / (web.height * web.thickness)
    return fold_stress(web, 5.34 + curvature_gain)


@formula(
    "Flat plate",
    "global",
    source="Timoshenko and Gere (1961)",
    equation="the usual fits for a rectangle",
    profiles=("flat",),
    needs=("length",),
    junctures=("simple", "clamped"),
)
def flat_plate(web: Webs) -> Values:
    """Plate theory on the short side, with k = 5.34 + 4·r² or 8.98 + 5.6·r², r = short/long.

    Examples
    --------
    A square has k = 9.34 or 14.58, and here π²E/(12(1−ν²))·(t/h)² = 18.98 MPa.

    >>> web = dict(profile="flat", height=1000, length=1000, thickness=10)
    >>> round(corruweb.formulas.flat_plate(**web))
    177
    >>> round(corruweb.formulas.flat_plate(**web, juncture="clamped"))
    277
    """
    short, long = np.minimum(web.height, web.length), np.maximum(web.height, web.length)
    coefficient = web.by_juncture(5.34, 8.98) + web.by_juncture(4, 5.6) * (short / long) ** 2
    return plate_stress(web, coefficient, short)
