"""Shear strength: the mean shear stress at the peak load, with no partial factor."""

from typing import Any

from corruweb.formulas import strength_curves as curves
from corruweb.formulas.formula import ANY_FLATS, formula
from corruweb.formulas.global_buckling import easley_stress, en1993_global
from corruweb.formulas.interactive_buckling import moon_interactive
from corruweb.formulas.local_buckling import en1993_local, fold_stress
from corruweb.formulas.ranges import BOTH_MODES, EQUAL_FOLDS, Limit
from corruweb.formulas.webs import Values, Webs


def _strength(label: str, source: str, equation: str, **facts: Any) -> Any:
    facts = {"limits": BOTH_MODES, "profiles": ANY_FLATS, "needs": ("yield_strength",), **facts}
    return formula(label, "strength", source=source, equation=equation, **facts)


def elastic_over_yield(web: Webs, local: float = 5.34, overall: float = 31.6) -> tuple[Any, Any]:
    """The local and the global stress over shear yield, for the two buckling coefficients."""
    return fold_stress(web, local) / web.shear_yield, easley_stress(web, overall) / web.shear_yield


@_strength("Elgaaly, inelastic", "Elgaaly et al. (1996)", "Barakat 2015 Eq. 16")
def elgaaly_inelastic(web: Webs) -> Values:
    """The lesser of τ_L and τ_G; above 0.8·τ_y it becomes √(0.8·τ_y·τ), at most τ_y.

    Examples
    --------
    Here τ_G = 158.2 MPa is the lesser. It is elastic in S355, but not in S235.

    >>> web = dict(preset="shinkai", height=6000, thickness=10)
    >>> round(corruweb.formulas.elgaaly_inelastic(**web, yield_strength=355))
    158
    >>> round(corruweb.formulas.elgaaly_inelastic(**web, yield_strength=235))
    131
    """
    return web.shear_yield * curves.elgaaly(*elastic_over_yield(web))


@_strength("Driver", "Driver et al. (2006)", "He 2020 Eq. 15, 16")
def driver(web: Webs) -> Values:
    """1/τ² = 1/τ_L² + 1/τ_G², after Elgaaly's inelastic rule on each.

    Examples
    --------
    Here the rule caps τ_L at τ_y = 205 MPa, and leaves τ_G = 158.2 MPa.

    >>> web = dict(preset="shinkai", height=6000, thickness=10, yield_strength=355)
    >>> round(corruweb.formulas.driver(**web))
    125
    """
    return web.shear_yield * curves.driver(*elastic_over_yield(web))


@_strength(
    "Moon",
    "Moon et al. (2009)",
    "He 2020 Eq. 17",
    limits=(*BOTH_MODES, EQUAL_FOLDS),
    profiles=("trapezoidal",),
)
def moon(web: Webs) -> Values:
    """τ_y times 1 up to λ = 0.6, 1 − 0.614·(λ − 0.6) up to √2, then 1/λ², with λ from Moon's
    interactive stress.

    Examples
    --------
    Here τ_y = 205 MPa and λ = 1.139.

    >>> web = dict(preset="shinkai", height=6000, thickness=10, yield_strength=355)
    >>> round(corruweb.formulas.moon(**web))
    137
    """
    return web.shear_yield * curves.moon(moon_interactive.stress(web) / web.shear_yield)


@_strength(
    "Moon, tapered",
    "Tohamy et al. (2025), after Bedynek et al. (2013)",
    "Tohamy 2025 section 5.2, Table 7",
    limits=(*moon.limits, Limit("taper_angle", high=15, ours=True)),
    profiles=moon.profiles,
    covers=("tapered", "embedded"),
    needs=("yield_strength", "shear_span", "taper_angle"),
)
def moon_tapered(web: Webs) -> Values:
    """Moon's strength times the shallow end's height over the deep end's, for taper case I.

    Examples
    --------
    The paper's Table 7 gives 0.91 of τ_y = 205 MPa.

    >>> web = dict(preset="tohamy-100", height=1000, thickness=4, yield_strength=355)
    >>> print(f"{corruweb.formulas.moon_tapered(**web, taper_angle=5, shear_span=1000) / 205:.2f}")
    0.91
    """
    return moon.stress(web) * web.shallow_height / web.height


@_strength("El-Metwally", "El-Metwally (1998)", "Barakat 2015 Eq. 21")
def el_metwally(web: Webs) -> Values:
    """τ_y/(λ₂⁴ + 1)^½.

    Examples
    --------
    Here τ_y = 205 MPa and λ₂ = 1.141.

    >>> web = dict(preset="shinkai", height=6000, thickness=10, yield_strength=355)
    >>> round(corruweb.formulas.el_metwally(**web))
    125
    """
    return web.shear_yield * curves.el_metwally(*elastic_over_yield(web))


@_strength("Sause and Braxtan", "Sause and Braxtan (2011)", "Barakat 2015 Eq. 22")
def sause_braxtan(web: Webs) -> Values:
    """τ_y/(λ₃⁶ + 2)^⅓.

    Examples
    --------
    Here τ_y = 205 MPa and λ₃ = 1.138.

    >>> web = dict(preset="shinkai", height=6000, thickness=10, yield_strength=355)
    >>> round(corruweb.formulas.sause_braxtan(**web))
    127
    """
    return web.shear_yield * curves.sause_braxtan(*elastic_over_yield(web))


@_strength("Hassanein and Kharoob", "Hassanein and Kharoob (2013)", "He 2020 Eq. 20")
def hassanein_kharoob(web: Webs) -> Values:
    """τ_y/(λ⁶ + 2)^⅓, with λ for n = 0.6 and the clamped coefficients 8.98 and 59.2.

    Examples
    --------
    Here τ_y = 205 MPa and λ = 1.011.

    >>> web = dict(preset="shinkai", height=6000, thickness=10, yield_strength=355)
    >>> round(corruweb.formulas.hassanein_kharoob(**web))
    141
    """
    return web.shear_yield * curves.hassanein_kharoob(*elastic_over_yield(web, 8.98, 59.2))


@_strength("Leblouba", "Leblouba et al. (2017)", "He 2020 Eq. 21")
def leblouba(web: Webs) -> Values:
    """τ_y/((λ₄/1.58)^1.6 + 1)^1.15.

    Examples
    --------
    Here τ_y = 205 MPa and λ₄ = 1.138.

    >>> web = dict(preset="shinkai", height=6000, thickness=10, yield_strength=355)
    >>> round(corruweb.formulas.leblouba(**web))
    120
    """
    return web.shear_yield * curves.leblouba(*elastic_over_yield(web))


def _first_slenderness(web: Webs) -> Values:
    return curves.slenderness(*elastic_over_yield(web), 1)


@_strength(
    "Barakat",
    "Barakat et al. (2015)",
    "Barakat 2015 Eq. 25, 26",
    # Below the lower bound it exceeds the yield stress; the upper is that of the tests.
    limits=(Limit("λ₁", curves.BARAKAT_SLOPE, 2, ours=True, measure=_first_slenderness),),
)
def barakat(web: Webs) -> Values:
    """0.747·τ_y/λ₁, with no cap at τ_y.

    Examples
    --------
    Here τ_y = 205 MPa and λ₁ = 1.192.

    >>> web = dict(preset="shinkai", height=6000, thickness=10, yield_strength=355)
    >>> round(corruweb.formulas.barakat(**web))
    128
    """
    return web.shear_yield * curves.BARAKAT_SLOPE / _first_slenderness(web)


@_strength(
    "Tohamy",
    "Tohamy et al. (2025)",
    "Tohamy 2025 Eq. 13",
    limits=(
        Limit("height/thickness", 250, 500),
        Limit("flat_width/height", 0.1, 0.15),
        Limit("taper_angle", high=20),
        Limit("shear_span/height", 1, 1.5),
        # The fit has dimensions, and all of its girders had this height and steel.
        Limit("height", 1000, 1000, ours=True),
        Limit("yield_strength", 355, 355, ours=True),
    ),
    profiles=("trapezoidal",),
    covers=("tapered", "embedded"),
    needs=("yield_strength", "shear_span"),
)
def tohamy(web: Webs) -> Values:
    """V/(t·h₀), with V in kN = −140.85 + 180.27·r − 180.06·r² + 323.31·t − 24.61·t² + 0.122·α
    − 0.797·α² + 0.026·α³ − 1.12·b, where r = shear_span/h and h₀ is the shallow end's height.

    Examples
    --------
    Here r = 1, α = 0 and b = 100 mm, so V = 646.8 kN.

    >>> web = dict(preset="tohamy-100", height=1000, thickness=4, yield_strength=355)
    >>> round(corruweb.formulas.tohamy(**web, shear_span=1000))
    162
    """
    span, thickness, taper = web.shear_span / web.height, web.thickness, web.taper_angle
    shear_kn = (
        -140.85
        + (180.27 * span - 180.06 * span**2)
        + (323.31 * thickness - 24.61 * thickness**2)
        + (0.122 * taper - 0.797 * taper**2 + 0.026 * taper**3)
        - 1.12 * web.shape.flat_width
    )
    return 1000 * shear_kn / (thickness * web.shallow_height)


@_strength(
    "EN 1993-1-5",
    "EN 1993-1-5",
    "Annex D",
    limits=(),
    profiles=(*ANY_FLATS, "sinusoidal"),
)
def en1993(web: Webs) -> Values:
    """τ_y times the least of 1, 1.15/(0.9 + λ_L) and 1.5/(0.5 + λ_G²), with γ_M1 = 1.

    Examples
    --------
    Here τ_y = 205 MPa and τ_G = 166.1 MPa, which governs.

    >>> web = dict(preset="shinkai", height=6000, thickness=10, yield_strength=355)
    >>> round(corruweb.formulas.en1993(**web))
    177
    """
    local, overall = en1993_local.stress(web), en1993_global.stress(web)
    return web.shear_yield * curves.en1993(local / web.shear_yield, overall / web.shear_yield)
