"""Elastic buckling of the whole web, as an orthotropic plate or shell."""

import numpy as np

from corruweb.formulas.formula import ANY_FLATS, CORRUGATED, formula
from corruweb.formulas.local_buckling import plate_stress
from corruweb.formulas.ranges import EQUAL_FOLDS, STRONGLY_ORTHOTROPIC, Limit
from corruweb.formulas.webs import Values, Webs

BOTH_JUNCTURES = ("simple", "clamped")
# The factor and the power of h/e in Tong 2024 Eq. 11 and 12.
TONG_CORRECTIONS = {"simple": (0.11852, 0.4642), "clamped": (0.31218, 0.3582)}
_WANG_FLOOR = 36


def _orthotropic(web: Webs, coefficient: Values, weak: Values, strong: Values) -> Values:
    return coefficient * weak**0.25 * strong**0.75 / (web.thickness * web.height**2)


def easley_stress(web: Webs, coefficient: Values) -> Values:
    weak = web.length_ratio * web.elastic_modulus * web.thickness**3 / 12
    return _orthotropic(web, coefficient, weak, web.strong_stiffness)


def _manual_strong_stiffness(web: Webs) -> Values:
    squares = web.shape.depth**2 + web.thickness**2
    return web.elastic_modulus * web.thickness * squares / (6 * web.length_ratio)


@formula(
    "Easley",
    "global",
    source="Easley (1975)",
    equation="Tong 2024 Eq. 1 to 6",
    limits=(STRONGLY_ORTHOTROPIC,),
    profiles=CORRUGATED,
    junctures=BOTH_JUNCTURES,
)
def easley(web: Webs) -> Values:
    """k·D_weak^¼·D_strong^¾/(t·h²), with k = 36 or 68.4.

    Examples
    --------
    Here D_weak = 1.575e7 N·mm and D_strong = 8.75e9 N·mm.

    >>> web = dict(preset="shinkai", height=6000, thickness=10)
    >>> round(corruweb.formulas.easley(**web))
    180
    >>> round(corruweb.formulas.easley(**web, juncture="clamped"))
    342
    """
    return easley_stress(web, web.by_juncture(36, 68.4))


@formula(
    "Elgaaly",
    "global",
    source="Elgaaly et al. (1996)",
    equation="He 2020 Eq. 6 to 8",
    limits=(STRONGLY_ORTHOTROPIC,),
    profiles=CORRUGATED,
    junctures=BOTH_JUNCTURES,
)
def elgaaly(web: Webs) -> Values:
    """Easley's formula with k = 31.6 or 59.2.

    Examples
    --------
    Here D_weak = 1.575e7 N·mm and D_strong = 8.75e9 N·mm.

    >>> web = dict(preset="shinkai", height=6000, thickness=10)
    >>> round(corruweb.formulas.elgaaly(**web))
    158
    >>> round(corruweb.formulas.elgaaly(**web, juncture="clamped"))
    296
    """
    return easley_stress(web, web.by_juncture(31.6, 59.2))


@formula(
    "Abbas",
    "global",
    source="Abbas (2003)",
    equation="He 2020 Eq. 11, 12",
    limits=(STRONGLY_ORTHOTROPIC,),
    junctures=BOTH_JUNCTURES,
)
def abbas(web: Webs) -> Values:
    """k·F(θ, b/c)·E·t^½·b^1.5/(12·h²), with k = 31.6 or 59.2: Elgaaly's value, rearranged.

    Examples
    --------
    Here b = c = 250 mm and sin θ = 0.6.

    >>> web = dict(preset="shinkai", height=6000, thickness=10)
    >>> round(corruweb.formulas.abbas(**web))
    158
    """
    ratio, angle = web.shape.flat_width / web.shape.inclined_width, np.radians(web.angle)
    # F·β^1.5 and c^1.5 stand for F and b^1.5, which keeps a triangular profile (β = 0) finite.
    shape = np.sqrt((1 + ratio) * np.sin(angle) ** 3 / (ratio + np.cos(angle)))
    shape = shape * ((3 * ratio + 1) / (ratio + 1)) ** 0.75
    size = web.elastic_modulus * web.thickness**0.5 * web.shape.inclined_width**1.5 / web.height**2
    return web.by_juncture(31.6, 59.2) * shape * size / 12


@formula(
    "Japanese manual",
    "global",
    source="Japanese design manual for PC bridges with corrugated webs (1998)",
    equation="He 2020 Eq. 6, 9, 10",
    limits=(EQUAL_FOLDS, STRONGLY_ORTHOTROPIC),
    junctures=BOTH_JUNCTURES,
)
def japanese_manual(web: Webs) -> Values:
    """Easley's formula with D_strong = E·t·(e² + t²)/(6η) and D_weak = η·E·t³/(12(1−ν²)).

    Examples
    --------
    Here e = 150 mm and η = 0.9.

    >>> web = dict(preset="shinkai", height=6000, thickness=10)
    >>> round(corruweb.formulas.japanese_manual(**web))
    185
    """
    weak = web.plate_stiffness * web.length_ratio
    return _orthotropic(web, web.by_juncture(36, 68.4), weak, _manual_strong_stiffness(web))


@formula(
    "Moon, global",
    "global",
    source="Moon et al. (2009)",
    equation="Tohamy 2025 Eq. 3, 4",
    limits=(EQUAL_FOLDS, STRONGLY_ORTHOTROPIC),
    junctures=("simple",),
)
def moon_global(web: Webs) -> Values:
    """5.72·(e/t)^1.5·π²E/(12(1−ν²))·(t/h)².

    Examples
    --------
    Here e = 150 mm.

    >>> web = dict(preset="shinkai", height=6000, thickness=10)
    >>> round(corruweb.formulas.moon_global(**web))
    175
    """
    return plate_stress(web, 5.72 * (web.shape.depth / web.thickness) ** 1.5, web.height)


def _wang2021_coefficient(web: Webs) -> Values:
    depth, height = web.shape.depth / web.thickness, web.height / web.shape.wavelength
    if web.clamped:
        return 80.59 + 1.04 * depth - 4.97 * height
    return 75.62 + 1.31 * depth - 5.44 * height


@formula(
    "Wang 2021",
    "global",
    source="Wang, Zhang, Luo and Liu (2021)",
    equation="Tong 2024 Eq. 7 to 9",
    limits=(
        Limit("wavelength", 1000, 1800),
        Limit("k before the floor", _WANG_FLOOR, measure=_wang2021_coefficient),
    ),
    junctures=BOTH_JUNCTURES,
    covers=(),
)
def wang2021(web: Webs) -> Values:
    """Easley's formula with k = 75.62 + 1.31·e/t − 5.44·h/q or 80.59 + 1.04·e/t − 4.97·h/q,
    and Tong's floor of 36.

    Examples
    --------
    Here e/t = 11 and h/q = 5, so k = 62.83 in place of Easley's 36.

    >>> web = dict(preset="1600", height=8000, thickness=20)
    >>> print(f"{36 * corruweb.formulas.wang2021(**web) / corruweb.formulas.easley(**web):.2f}")
    62.83
    """
    return easley_stress(web, np.maximum(_wang2021_coefficient(web), _WANG_FLOOR))


@formula(
    "Modified Easley",
    "global",
    source="Tong et al. (2024)",
    equation="Tong 2024 Eq. 10 to 12",
    limits=(
        Limit("flat/inclined width", 0.5, 2),
        Limit("angle", 27, 45),
        Limit("depth/thickness", 7, 25),
        Limit("height/depth", 20, 130),
    ),
    junctures=BOTH_JUNCTURES,
    covers=(),
)
def modified_easley(web: Webs) -> Values:
    """Easley's stress divided by 0.11852·(h/e)^0.4642 or 0.31218·(h/e)^0.3582.

    Examples
    --------
    Here Easley's stress is 180.2 MPa, and h/e = 40.

    >>> web = dict(preset="shinkai", height=6000, thickness=10)
    >>> round(corruweb.formulas.modified_easley(**web))
    274
    """
    factor, power = TONG_CORRECTIONS["clamped" if web.clamped else "simple"]
    return easley.stress(web) / (factor * (web.height / web.shape.depth) ** power)


@formula(
    "Wang 2018",
    "global",
    source="Wang, Zhou, Hassanein, Zhong, Ding and An (2018)",
    equation="Wang 2018 Eq. 20, 36, 37",
    limits=(
        Limit("depth/thickness", 8, 28),
        Limit("height/thickness", 136, 750),
        Limit("angle", 23.6, 39.2),
        Limit("radius", 30000),
        EQUAL_FOLDS,
    ),
    junctures=("simple",),
    covers=("curved", "embedded"),
)
def wang2018(web: Webs) -> Values:
    """Easley's formula with k = 35.03 + 43.83·g + 8.16·g², g = 5·D_weak·h⁴/(2π⁴R²t²·D_strong),
    D_weak = E·t³/(12(1−ν²)) and the Japanese manual's D_strong.

    Examples
    --------
    The Shinkai bridge's web at two radii, as the paper prints it:

    >>> web = dict(preset="shinkai", height=2700, thickness=10)
    >>> corruweb.formulas.wang2018(**web, radius=[110000, 30000]).round(1).tolist()
    [916.2, 951.5]
    """
    weak, strong = web.plate_stiffness, _manual_strong_stiffness(web)
    gain = 5 * weak * web.height**4 / (2 * np.pi**4 * (web.radius * web.thickness) ** 2) / strong
    return _orthotropic(web, 35.03 + 43.83 * gain + 8.16 * gain**2, weak, strong)


@formula(
    "EN 1993-1-5, global",
    "global",
    source="EN 1993-1-5",
    equation="Annex D",
    profiles=(*ANY_FLATS, "sinusoidal"),
)
def en1993_global(web: Webs) -> Values:
    """Easley's formula with k = 32.4 and D_weak = η·E·t³/(12(1−ν²)).

    Examples
    --------
    Here η = 0.9 and D_strong = 8.75e9 N·mm.

    >>> web = dict(preset="shinkai", height=6000, thickness=10)
    >>> round(corruweb.formulas.en1993_global(**web))
    166
    """
    return _orthotropic(web, 32.4, web.plate_stiffness * web.length_ratio, web.strong_stiffness)
