"""A buckling result in words."""

import math
import textwrap
from collections.abc import Iterator

from corruweb.analyses.buckling_result import BucklingResult, Level, Mode
from corruweb.case.model import Case

_WIDTH = 88


def summary(result: BucklingResult) -> str:
    sections = (_heading(result.case), _answer(result), _modes(result), _formulas(result))
    return "\n\n".join(filter(None, map("\n".join, sections)))


def mode_name(mode: Mode) -> str:
    return mode.mode if mode.part in ("web", mode.mode) else f"{mode.mode} ({mode.part})"


def element_name(level: Level) -> str:
    if level.element == "dkt":
        return "DKT"
    return "MITC4" if level.order == 1 else f"order-{level.order} MITC"


def description(case: Case) -> str:
    """One line of ASCII that tells a case from its neighbours."""
    web, girder = case.resolved().web, case.girder
    parts = [f"{web.profile.capitalize()} web {web.height:g} x {web.thickness:g} mm"]
    if web.profile == "trapezoidal":
        parts.append(f"flat {web.flat_width:g}, projection {web.inclined_projection:.5g}")
    elif web.wavelength:
        parts.append(f"wavelength {web.wavelength:g}")
    sizes = {"depth": web.corrugation_depth, "bends": web.bend_radius, "radius": web.radius}
    parts += [f"{name} {size:.10g}" for name, size in sizes.items() if size]
    parts.append(f"length {case.length:.0f}" if case.length > 100 else f"length {case.length:g}")
    if girder:
        kind = "cantilever" if girder.support == "cantilever" else "simply supported girder"
        parts.append(f"{'tapered ' if girder.taper_angle else ''}{kind}")
    else:
        parts.append(f"{case.supports.juncture} juncture")
    if case.stiffeners:
        parts.append("stiffened")
    return ", ".join(parts)


def _heading(case: Case) -> Iterator[str]:
    title = "".join(letter if letter.isprintable() else " " for letter in case.title)
    for text in (title, description(case)):
        yield from textwrap.wrap(text, _WIDTH)


def _answer(result: BucklingResult) -> Iterator[str]:
    case, level = result.case, result.levels[-1]
    rows = [
        ("τ_cr", f"{short(result.tau_cr_mpa)} MPa  {_accuracy(result.error_estimate)}"),
        ("V_cr", f"{short(result.shear_force_kn)} kN  (τ_cr·t·h, h = {case.shear_depth:.5g} mm)"),
    ]
    if not math.isclose(result.load_kn, result.shear_force_kn):
        rows.append(("Load", f"{short(result.load_kn)} kN in all"))
    if case.girder and result.web_shear_share is not None:
        rows.append(("Web", f"carries {100 * result.web_shear_share:.0f} % of V"))
    rows.append(("Mode", mode_name(result.modes[0]) + _measure(result.modes[0])))
    mesh = f"{level.elements:,} {element_name(level)} elements, {level.unknowns:,} unknowns"
    rows.append(("Mesh", f"{mesh}, {result.seconds:.2f} s"))
    return (f"  {name:<4}  {text}" for name, text in rows)


def _accuracy(estimate: float | None) -> str:
    if estimate is None:
        return '(fixed mesh, so no error estimate; element = "auto" gives one)'
    return f"(estimated error {math.ceil(1e4 * estimate) / 100:.2f} %)"


def _measure(mode: Mode) -> str:
    return "" if mode.fold_line_ratio is None else f"  (fold-line ratio {mode.fold_line_ratio:.2f})"


def _modes(result: BucklingResult) -> Iterator[str]:
    if len(result.modes) > 1:
        yield f"  Mode {'τ_cr, MPa':>11}  Kind"
        for index, mode in enumerate(result.modes, 1):
            yield f"  {index:>4} {short(mode.tau_cr_mpa):>11}  {mode_name(mode)}{_measure(mode)}"


def _formulas(result: BucklingResult) -> Iterator[str]:
    shown = [formula for formula in result.formulas if formula.headline]
    if not shown:
        return
    width = max(len(formula.label) for formula in shown)
    yield f"  {'Formula':<{width}}  {'Kind':<11} {'τ, MPa':>8}  Ratio to FE"
    notes: dict[str, int] = {}
    for formula in shown:
        line = f"  {formula.label:<{width}}  {formula.kind:<11} {short(formula.tau_mpa):>8}"
        line += f"  {formula.ratio_to_fe:>11.2f}"
        if not formula.in_range:
            note = notes.setdefault("; ".join(formula.out_of_range), len(notes) + 1)
            line += f"  out of range [{note}]"
        yield line
    yield ""
    for reason, note in notes.items():
        yield textwrap.fill(f"  [{note}] {reason}", _WIDTH, subsequent_indent="      ")
    yield f"  `corruweb formulas` lists all {len(result.formulas)} formulas."


def short(value: float) -> str:
    """At least four figures, with no exponent for any usual stress or force."""
    return f"{value:.0f}" if 999.95 <= value < 1e9 else f"{value:#.4g}"
