"""A collapse result in words."""

import math
import textwrap
from collections.abc import Iterator

from corruweb.analyses.collapse_result import CollapseResult
from corruweb.analyses.collapse_setup import settings_of
from corruweb.formulas import FormulaValue
from corruweb.output.summary import heading, range_notes, short

_WIDTH = 88


def summary(result: CollapseResult) -> str:
    lines = (
        textwrap.fill(text, _WIDTH, initial_indent=f"  {name:<13} ", subsequent_indent=" " * 16)
        for name, text in facts(result).items()
    )
    sections = (heading(result.case), lines, _formulas(result))
    return "\n\n".join(filter(None, map("\n".join, sections)))


def facts(result: CollapseResult) -> dict[str, str]:
    case = result.case
    laws = [m.law_name for m in (case.material, case.flange_material, case.stiffener_material) if m]
    others = ", ".join(dict.fromkeys(law for law in laws if law != laws[0]))
    residual = "with" if settings_of(case).residual_stress else "no"
    return {
        **_peak(result),
        "Curve": result.message,
        "τ_cr": f"{short(result.tau_cr_mpa)} MPa, {result.mode} (elastic and perfect)",
        "Imperfection": imperfection_in_words(result),
        "Steel": f"f_y = {case.material.yield_strength:g} MPa, {laws[0]}"
        + (f" (other parts: {others})" if others else "")
        + f", {residual} residual stress",
        "Mesh": f"{result.elements:,} order-{result.order} MITC elements, {result.unknowns:,} "
        f"unknowns, {result.curve[-1].step} steps, {result.seconds:.1f} s",
    }


def _peak(result: CollapseResult) -> dict[str, str]:
    if result.peak_step is None or result.tau_u_mpa is None:
        return {"V_u": "not found"}
    peak = result.curve[result.peak_step]
    found = {"V_u": f"{short(peak.shear_kn)} kN, at a deflection of {peak.deflection_mm:.3g} mm"}
    if not math.isclose(peak.load_kn, peak.shear_kn):
        found["Peak load"] = f"{short(peak.load_kn)} kN in all"
    found["τ_u"] = (
        f"{short(result.tau_u_mpa)} MPa (V_u/(t·h), h = {result.case.shear_depth:.5g} mm)"
    )
    found["τ_u/τ_y"] = f"{result.tau_u_over_tau_y:.3f} (τ_y = {short(result.tau_y_mpa)} MPa)"
    return found


def imperfection_in_words(result: CollapseResult) -> str:
    settings = settings_of(result.case)
    if not result.imperfection_mm:
        return "none"
    rule = f" ({settings.imperfection})" if isinstance(settings.imperfection, str) else ""
    modes = " + ".join(map(str, settings.modes))
    text = f"{result.imperfection_mm:+.4g} mm{rule}, in the shape of mode {modes}"
    if result.other_sign_peak_shear_kn is not None:
        text += f"; the other sign gives V_u = {short(result.other_sign_peak_shear_kn)} kN"
    return text


def strengths(result: CollapseResult) -> list[FormulaValue]:
    return [formula for formula in result.formulas if formula.kind == "strength"]


def _formulas(result: CollapseResult) -> Iterator[str]:
    shown = strengths(result)
    if not shown:
        return
    width = max(len(formula.label) for formula in shown)
    yield f"  {'Strength formula':<{width}}  {'τ, MPa':>8}  {'τ/τ_y':>6}  Ratio to FE"
    marks, notes = range_notes(shown)
    for formula, mark in zip(shown, marks, strict=True):
        ratio = "-" if formula.ratio_to_fe is None else f"{formula.ratio_to_fe:.2f}"
        yield (
            f"  {formula.label:<{width}}  {short(formula.tau_mpa):>8}  "
            f"{formula.tau_mpa / result.tau_y_mpa:>6.3f}  {ratio:>11}{mark}"
        )
    if notes:
        yield from ("", *notes)
