"""A buckling result in words."""

import math
import textwrap
from collections.abc import Iterator, Sequence

from corruweb.analyses.buckling_result import BucklingResult, Level, Mode
from corruweb.case.model import Case
from corruweb.formulas import FormulaValue

_WIDTH = 88


def summary(result: BucklingResult) -> str:
    sections = (heading(result.case), _answer(result), _modes(result), _formulas(result))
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
    parts = [f"{web.profile.capitalize()} web {web.height:.10g} x {web.thickness:g} mm"]
    if web.profile == "trapezoidal":
        parts.append(f"flat {web.flat_width:g}, projection {web.inclined_projection:.5g}")
    elif web.wavelength:
        parts.append(f"wavelength {web.wavelength:g}")
    sizes = {"depth": web.corrugation_depth, "bends": web.bend_radius, "radius": web.radius}
    parts += [f"{name} {size:.10g}" for name, size in sizes.items() if size]
    kind = "panel"
    if girder:
        kind = "cantilever" if girder.support == "cantilever" else "simply supported girder"
    qualities = {"stiffened ": case.stiffeners, "tapered ": girder and girder.taper_angle}
    kind = "".join(word for word, present in qualities.items() if present) + kind
    edges = "" if girder else f", {case.supports.juncture} juncture"
    return f"{', '.join(parts)}; {kind} {case.length:.6g} mm long{edges}"


def heading(case: Case) -> Iterator[str]:
    title = "".join(letter if letter.isprintable() else " " for letter in case.title)
    yield from textwrap.wrap(title, _WIDTH)
    yield from description(case).split("; ")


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
    if case.material.yield_strength:
        rows.append(("τ_y", _against_yield(result.tau_cr_mpa, case.material.yield_strength)))
    rows.append(("Mode", mode_name(result.modes[0]) + _measure(result.modes[0])))
    mesh = f"{level.elements:,} {element_name(level)} elements, {level.unknowns:,} unknowns"
    rows.append(("Mesh", f"{mesh}, {result.seconds:.2f} s"))
    return (f"  {name:<4}  {text}" for name, text in rows)


def _accuracy(estimate: float | None) -> str:
    if estimate is None:
        return '(fixed mesh, so no error estimate; element = "auto" gives one)'
    return f"(estimated error {math.ceil(1e4 * estimate) / 100:.2f} %)"


def _against_yield(critical: float, yield_strength: float) -> str:
    shear_yield = yield_strength / math.sqrt(3)
    note = "the web yields before it reaches τ_cr" if shear_yield < critical else "f_y/√3"
    return f"{short(shear_yield)} MPa  ({note})"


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
    marks, notes = range_notes(shown)
    for formula, mark in zip(shown, marks, strict=True):
        line = f"  {formula.label:<{width}}  {formula.kind:<11} {short(formula.tau_mpa):>8}"
        yield f"{line}  {formula.ratio_to_fe:>11.2f}{mark}"
    yield from ("", *notes)
    if result.part != "web":
        yield f"  The formulas are for the web, but here the {result.part} buckles first."
    yield f"  `corruweb formulas` lists all {len(result.formulas)} formulas."


def range_notes(formulas: Sequence[FormulaValue]) -> tuple[list[str], list[str]]:
    """A mark for the end of each formula's line, and the footnotes that the marks point to."""
    reasons = ["; ".join(formula.out_of_range) for formula in formulas]
    numbers = {text: n for n, text in enumerate(dict.fromkeys(filter(None, reasons)), 1)}
    return [text and f"  out of range [{numbers[text]}]" for text in reasons], [
        textwrap.fill(f"  [{number}] {text}", _WIDTH, subsequent_indent="      ")
        for text, number in numbers.items()
    ]


def short(value: float) -> str:
    """At least four figures, with no exponent for any usual stress or force."""
    return f"{value:.0f}" if 999.95 <= value < 1e9 else f"{value:#.4g}"
