"""Every formula on one case."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from math import isfinite
from typing import Any, NamedTuple

import numpy as np

from corruweb.case.model import Case
from corruweb.formulas.catalogue import VARIANTS, Variant
from corruweb.formulas.formula import Formula
from corruweb.formulas.keywords import OPTIONS, checked
from corruweb.formulas.webs import Webs

# Hassanein and Kharoob (2013), in He 2020: flanges this many webs thick act as clamps.
_CLAMPING_FLANGE = 3
_HEADLINES = ("local", "flat_plate", "easley", "modified_easley", "yi", "hassanein_kharoob_tapered")
_NOT_COVERED = {
    "curved": "it is for straight webs",
    "tapered": "it is for webs of constant height (the deep end's is used)",
    "embedded": "it was fitted to junctures that are not embedded",
    "stiffened": "it ignores the stiffeners",
}


@dataclass(frozen=True, kw_only=True)
class FormulaValue:
    """One formula's stress for a case.

    `ratio_to_fe` compares like with like: a buckling stress with the critical stress, and a
    strength with the collapse stress. It is None when that analysis was not run. `headline`
    marks the few buckling formulas that a summary shows.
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

    def to_dict(self) -> dict[str, Any]:
        return {**vars(self), "out_of_range": list(self.out_of_range)}


class LeftOut(NamedTuple):
    """A formula that does not apply to a case."""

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
    """Every formula that applies. `exponent` is Lindner and Aschinger's n."""
    outcomes = _outcomes(case, fe_tau_mpa, fe_ultimate_mpa, exponent)
    with np.errstate(all="ignore"):
        return tuple(item for item in outcomes if isinstance(item, FormulaValue))


def left_out(case: Case) -> tuple[LeftOut, ...]:
    """Every formula that `evaluate` omits, with the reason."""
    with np.errstate(all="ignore"):
        return tuple(item for item in _outcomes(case, None, None, 2) if isinstance(item, LeftOut))


def nearest_juncture(case: Case) -> str:
    """Which of the formulas' two edge conditions, simple or clamped, is nearer to the case's."""
    if case.girder:
        thinner = min(case.girder.top_flange.thickness, case.girder.bottom_flange.thickness)
        clamped = thinner >= _CLAMPING_FLANGE * case.web.thickness
    else:
        clamped = case.supports.juncture != "simple"
    return "clamped" if clamped else "simple"


def _outcomes(
    case: Case, critical: float | None, ultimate: float | None, exponent: float
) -> Iterator[FormulaValue | LeftOut]:
    simple = Webs.of(case)
    if exponent != simple.exponent:
        simple = replace(simple, exponent=checked("exponent", OPTIONS["exponent"], exponent))
    clamped = replace(simple, clamped=True)
    juncture, features = nearest_juncture(case), _features(case)
    for variant in VARIANTS:
        formula, web = variant.formula, clamped if variant.juncture == "clamped" else simple
        reason = _why_not(formula, case)
        stress = 0.0 if reason else float(formula.stress(web))
        if not (stress > 0 and isfinite(stress)):
            reason = reason or "this far outside its range it gives no positive stress"
            yield LeftOut(variant.name, variant.label, formula.kind, reason)
            continue
        reference = ultimate if formula.kind == "strength" else critical
        complaints = tuple(_complaints(formula, web, features))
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
        )


def _label(variant: Variant, web: Webs) -> str:
    if "exponent" in variant.formula.options:
        return f"{variant.label}, n = {web.exponent:g}"
    return variant.label


def _is_headline(formula: Formula, suits: bool, profile: str) -> bool:
    if formula.name == "en1993_local":
        return profile == "sinusoidal"  # no other local formula covers it
    return formula.name == "wang2018" or (suits and formula.name in _HEADLINES)


def _features(case: Case) -> list[str]:
    present = {
        "curved": case.web.radius,
        "tapered": case.girder and case.girder.taper_angle,
        "embedded": case.supports.juncture == "embedded",
        "stiffened": case.stiffeners,
    }
    return [feature for feature, value in present.items() if value]


def _why_not(formula: Formula, case: Case) -> str | None:
    girder = case.girder
    tapered = girder is not None and girder.taper_angle > 0
    if case.web.profile not in formula.profiles:
        return f"it is for {formula.profiles_in_words} webs"
    if "taper_angle" in formula.needs and not tapered:
        return "it is for tapered girders"
    if "shear_span" in formula.needs and girder is None:
        return "it is for girders"
    for_case_one = "taper_angle" in formula.needs or "shear_span" in formula.needs
    if for_case_one and girder and tapered and girder.taper_case != "I":
        return "it is for taper case I"
    if "yield_strength" in formula.needs and case.material.yield_strength is None:
        return "it needs yield_strength"
    return None


def _complaints(formula: Formula, web: Webs, features: list[str]) -> Iterator[str]:
    for limit in formula.limits:
        value = float(limit.value(web))
        if limit.excludes(value):
            yield limit.complaint(value)
    yield from (_NOT_COVERED[feature] for feature in features if feature not in formula.covers)
