"""Elastic buckling between the local and the global mode, and of tapered webs."""

import numpy as np

from corruweb.formulas.formula import ANY_FLATS, formula
from corruweb.formulas.global_buckling import BOTH_JUNCTURES, easley
from corruweb.formulas.local_buckling import local, plate_stress
from corruweb.formulas.ranges import BOTH_MODES, EQUAL_FOLDS, Limit
from corruweb.formulas.webs import Values, Webs


def interaction(first: Values, second: Values, exponent: Values) -> Values:
    """(first⁻ⁿ + second⁻ⁿ)^(−1/n), in a form that no exponent overflows."""
    low, high = np.minimum(first, second), np.maximum(first, second)
    return low * (1 + (low / high) ** exponent) ** (-1 / exponent)


@formula(
    "Lindner and Aschinger",
    "interactive",
    source="Lindner and Aschinger (1988)",
    equation="He 2020 Eq. 13",
    limits=BOTH_MODES,
    profiles=ANY_FLATS,
    junctures=BOTH_JUNCTURES,
    options=("exponent",),
)
def lindner_aschinger(web: Webs) -> Values:
    """1/τⁿ = 1/τ_Lⁿ + 1/τ_Gⁿ, on plate theory and Easley. `exponent` is n (default 2).

    Examples
    --------
    Here τ_L = 1622 MPa and τ_G = 180.2 MPa.

    >>> web = dict(preset="shinkai", height=6000, thickness=10)
    >>> round(corruweb.formulas.lindner_aschinger(**web))
    179
    >>> round(corruweb.formulas.lindner_aschinger(**web, exponent=1))
    162
    """
    return interaction(local.stress(web), easley.stress(web), web.exponent)


@formula(
    "Yi",
    "interactive",
    source="Yi et al. (2008)",
    equation="Barakat 2015 Eq. 7, 8",
    limits=BOTH_MODES,
    profiles=ANY_FLATS,
    junctures=BOTH_JUNCTURES,
)
def yi(web: Webs) -> Values:
    """1/τ = 1/τ_L + 1/τ_G, on plate theory and Easley.

    Examples
    --------
    Here τ_L = 1622 MPa and τ_G = 180.2 MPa.

    >>> web = dict(preset="shinkai", height=6000, thickness=10)
    >>> round(corruweb.formulas.yi(**web))
    162
    """
    return interaction(local.stress(web), easley.stress(web), 1)


@formula(
    "Moon, interactive",
    "interactive",
    source="Moon et al. (2009)",
    equation="Tohamy 2025 Eq. 5, 6",
    limits=(*BOTH_MODES, EQUAL_FOLDS),
    junctures=("simple",),
)
def moon_interactive(web: Webs) -> Values:
    """k·π²E/(12(1−ν²))·(t/h)², with k = 30.54/(5.34·(e/t)^−1.5 + 5.72·(w/h)²).

    Examples
    --------
    Here e = 150 mm and w = 250 mm.

    >>> web = dict(preset="shinkai", height=6000, thickness=10)
    >>> round(corruweb.formulas.moon_interactive(**web))
    158
    """
    depth, fold = web.shape.depth / web.thickness, web.shape.widest_fold / web.height
    return plate_stress(web, 30.54 / (5.34 * depth**-1.5 + 5.72 * fold**2), web.height)


@formula(
    "Hassanein and Kharoob, tapered",
    "tapered",
    source="Hassanein and Kharoob (2014)",
    equation="Tohamy 2025 Eq. 7",
    limits=(Limit("taper_angle", high=15, ours=True),),
    covers=("tapered", "embedded"),
    needs=("taper_angle",),
    options=("prismatic_tau_mpa",),
)
def hassanein_kharoob_tapered(web: Webs) -> Values:
    """τ_prismatic/(1 + tan α), for taper case I. The source takes τ_prismatic from finite
    elements: give it as `prismatic_tau_mpa`. Without it, Moon's interactive stress stands in.

    Examples
    --------
    >>> web = dict(preset="tohamy-100", height=1000, thickness=2, taper_angle=10)
    >>> round(corruweb.formulas.hassanein_kharoob_tapered(**web, prismatic_tau_mpa=200))
    170
    """
    prismatic = web.prismatic_tau_mpa
    if prismatic is None:
        prismatic = moon_interactive.stress(web)
    return prismatic / (1 + np.tan(np.radians(web.taper_angle)))
