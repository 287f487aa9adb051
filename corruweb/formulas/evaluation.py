"""Every formula in the order shown, and all of them on one case."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from math import isfinite
from typing import Any, NamedTuple

import numpy as np

from corruweb.case.lowering import layout_of
from corruweb.case.model import Case
from corruweb.formulas import global_buckling, interactive_buckling, local_buckling, strength
from corruweb.formulas.formula import Formula
from corruweb.formulas.unified_formula import unified
from corruweb.formulas.webs import OPTIONS, Webs, checked, nearest_juncture

KINDS = ("local", "global", "interactive", "tapered", "strength")
_DEFINED = [
    item
    for module in (local_buckling, global_buckling, interactive_buckling, strength)
    for item in vars(module).values()
    if isinstance(item, Formula)
]
FORMULAS = tuple(
    sorted(dict.fromkeys([*_DEFINED, unified]), key=lambda item: KINDS.index(item.kind))
)

_HEADLINES = (
    "local", "flat_plate", "easley", "modified_easley", "yi", "unified",
    "hassanein_kharoob_tapered",
)  # fmt: skip
_NOT_COVERED = {
    "curved": "it is for straight webs",
    "tapered": "it is for webs of constant height (the deep end's is used)",
    "haunched": "it is for webs of constant height (one section's is used)",
    "embedded": "it was fitted to junctures that are not embedded",
    "stiffened": "it ignores the stiffeners",
    "compressed": "it is for shear alone",
    "perforated": "it does not apply to a web with openings",
    "sliding": "it is for edges that are all held along the girder",
}


class Variant(NamedTuple):
    """A formula for one juncture, or for any if `juncture` is None."""

    name: str
    label: str
    formula: Formula
    juncture: str | None


def _variants(item: Formula) -> list[Variant]:
    if len(item.junctures) < 2:
        return [Variant(item.name, item.label, item, next(iter(item.junctures), None))]
    return [
        Variant(f"{item.name}_{juncture}", f"{item.label}, {juncture}", item, juncture)
        for juncture in item.junctures
    ]


VARIANTS = tuple(variant for item in FORMULAS for variant in _variants(item))


@dataclass(frozen=True, kw_only=True)
class FormulaValue:
    """One formula's stress for a case.

    Attributes
    ----------
    name, label : str
        The formula's name in tables, and in words.
    kind : str
        local, global, interactive, tapered or strength.
    tau_mpa : MPa
        The stress.
    ratio_to_fe : number or None
        A buckling stress over the critical stress, or a strength over the collapse stress. It is
        None if that analysis was not run.
    in_range, out_of_range : bool, and tuple of str
        Whether the case is inside the range of validity, and each reason why not.
    suits_juncture : bool
        False if the formula is for the other edge condition.
    headline : bool
        Whether a summary shows it.
    source, equation, validity : str
        Its authors, where it is printed, and its range.
    mode, lower_bound_mpa : str and MPa, or None
        From `unified` alone: the mode that it expects, and a stress that 99 % of webs exceed.

    Examples
    --------
    Plate theory gives 1622 MPa for this web's folds, which are 250 mm wide.

    >>> case = corruweb.Case(web=corruweb.Web(preset="shinkai", height=6000, thickness=10))
    >>> value: corruweb.formulas.FormulaValue = corruweb.formulas.evaluate(case)[0]
    >>> value.name, round(value.tau_mpa), value.in_range
    ('local_simple', 1622, True)
    """

    name: str
    label: str
    kind: str
    tau_mpa: float
    ratio_to_fe: float | None
    in_range: bool
    out_of_range: tuple[str, ...]
    suits_juncture: bool
    headline: bool
    source: str
    equation: str
    validity: str
    mode: str | None = None
    lower_bound_mpa: float | None = None

    def to_dict(self) -> dict[str, Any]:
        return {**vars(self), "out_of_range": list(self.out_of_range)}


class LeftOut(NamedTuple):
    """A formula that does not apply to a case: its `name`, `label` and `kind`, and the `reason`.

    Examples
    --------
    >>> case = corruweb.Case(web=corruweb.Web(preset="shinkai", height=6000, thickness=10))
    >>> first: corruweb.formulas.LeftOut = corruweb.formulas.left_out(case)[0]
    >>> first.name, first.reason
    ('flat_plate_simple', 'it is for flat webs')
    """

    name: str
    label: str
    kind: str
    reason: str


def evaluate(
    case: Case,
    fe_tau_mpa: float | None = None,
    *,
    fe_ultimate_mpa: float | None = None,
    exponent: float = 2,
) -> tuple[FormulaValue, ...]:
    """Every formula that applies to a case.

    Parameters
    ----------
    case : Case
        The web.
    fe_tau_mpa : MPa, optional
        A critical stress, for the buckling formulas' `ratio_to_fe`.
    fe_ultimate_mpa : MPa, optional
        A collapse stress, for the strength formulas' `ratio_to_fe`.
    exponent : number
        Lindner and Aschinger's n.

    Examples
    --------
    A fold 250 mm wide buckles at 4.83·E·(t/w)².

    >>> case = corruweb.Case(web=corruweb.Web(preset="shinkai", height=6000, thickness=10))
    >>> stresses = {value.name: value.tau_mpa for value in corruweb.formulas.evaluate(case)}
    >>> round(stresses["en1993_local"])
    1623
    """
    return at_section(case, None, fe_tau_mpa, fe_ultimate_mpa, exponent)


def at_section(
    case: Case,
    section: tuple[float, float] | None,
    critical: float | None,
    ultimate: float | None = None,
    exponent: float = 2,
) -> tuple[FormulaValue, ...]:
    """As `evaluate`, at a `section` of this thickness and height. A `taper_angle` has formulas of
    its own, which take the deep end."""
    outcomes = _outcomes(case, section, critical, ultimate, exponent)
    with np.errstate(all="ignore"):
        return tuple(item for item in outcomes if isinstance(item, FormulaValue))


def left_out(case: Case) -> tuple[LeftOut, ...]:
    """Every formula that `evaluate` omits for this `case`, with the reason.

    Examples
    --------
    >>> case = corruweb.Case(web=corruweb.Web(preset="shinkai", height=6000, thickness=10))
    >>> {item.name: item.reason for item in corruweb.formulas.left_out(case)}["en1993"]
    'it needs yield_strength'
    """
    with np.errstate(all="ignore"):
        return tuple(
            item for item in _outcomes(case, None, None, None, 2) if isinstance(item, LeftOut)
        )


def _outcomes(
    case: Case,
    section: tuple[float, float] | None,
    critical: float | None,
    ultimate: float | None,
    exponent: float,
) -> Iterator[FormulaValue | LeftOut]:
    own = Webs.of(case)
    if section:
        thickness, height = np.array(section)
        own = replace(own, thickness=thickness, height=height if own.haunched else own.height)
    if exponent != own.exponent:
        own = replace(own, exponent=checked("exponent", OPTIONS["exponent"], exponent))
    simple, clamped = replace(own, juncture="simple"), replace(own, juncture="clamped")
    juncture = nearest_juncture(case)
    for variant in VARIANTS:
        formula, web = variant.formula, clamped if variant.juncture == "clamped" else simple
        web = own if "juncture" in formula.options else web
        reason = _why_not(formula, case, own)
        stress = 0.0 if reason else float(formula.stress(web))
        if not (stress > 0 and isfinite(stress)):
            reason = reason or "this far outside its range it gives no positive stress"
            yield LeftOut(variant.name, variant.label, formula.kind, reason)
            continue
        reference = ultimate if formula.kind == "strength" else critical
        complaints = tuple(_complaints(formula, own, web))
        suits = variant.juncture in (None, juncture)
        yield FormulaValue(
            name=variant.name,
            label=_label(variant, web),
            kind=formula.kind,
            tau_mpa=stress,
            ratio_to_fe=stress / float(reference) if reference else None,
            in_range=not complaints,
            out_of_range=complaints,
            suits_juncture=suits,
            headline=_is_headline(formula, suits, web.profile),
            source=formula.source,
            equation=formula.equation,
            validity=formula.validity,
            **formula.details(web, stress),
        )


def _label(variant: Variant, web: Webs) -> str:
    if "exponent" in variant.formula.options:
        return f"{variant.label}, n = {web.exponent:g}"
    return variant.label


def _is_headline(formula: Formula, suits: bool, profile: str) -> bool:
    if formula.name == "en1993_local":
        return profile == "sinusoidal"  # no other local formula covers it
    return formula.name == "wang2018" or (suits and formula.name in _HEADLINES)


def _why_not(formula: Formula, case: Case, web: Webs) -> str | None:
    if layout_of(case).symbol == "M":
        return "it is for shear, and end moments cause none"
    if web.profile not in formula.profiles:
        return f"it is for {formula.webs_in_words(web.profile)}"
    if "taper_angle" in formula.needs and not web.taper_angle:
        return "it is for tapered girders" + " with a taper_angle" * web.haunched
    if "shear_span" in formula.needs and np.isnan(web.shear_span):
        return "it is for girders" + " with a shear_span" * bool(layout_of(case).flanges)
    if formula.is_for_another_taper(case):
        return "it is for taper case I"
    if "yield_strength" in formula.needs and case.material.yield_strength is None:
        return "it needs yield_strength"
    return None


def _complaints(formula: Formula, own: Webs, web: Webs) -> Iterator[str]:
    for limit in formula.limits:
        value = float(limit.value(web))
        if limit.excludes(value):
            yield limit.complaint(value)
    for feature in (one for one, present in formula.not_covered(own).items() if present):
        yield _NOT_COVERED["haunched" if feature == "tapered" and web.haunched else feature]
