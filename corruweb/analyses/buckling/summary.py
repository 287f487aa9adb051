"""A buckling result in words."""

import math
from collections.abc import Iterator
from operator import attrgetter

from corruweb.analyses.buckling.result import BucklingResult, Level, Mode
from corruweb.case.description import heading
from corruweb.case.mode_names import mode_in_words
from corruweb.io.text import aligned, indented, paragraphs, short
from corruweb.model.shear_yield import shear_yield
from corruweb.output.words import ELASTIC, formula_table


def summary(result: BucklingResult) -> str:
    return paragraphs(heading(result.case), _answer(result), _modes(result), _formulas(result))


def mode_name(mode: Mode) -> str:
    name = mode_in_words(mode.mode)
    return name if mode.part in ("web", name) else f"{name} ({mode.part})"


def element_name(level: Level) -> str:
    if level.element == "dkt":
        return "DKT"
    return "MITC4" if level.order == 1 else f"order-{level.order} MITC"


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
    rows.append(("τ_y", _against_yield(result)))
    rows.append(("Mode", mode_name(result.modes[0]) + _measure(result.modes[0])))
    mesh = f"{level.elements:,} {element_name(level)} elements, {level.unknowns:,} unknowns"
    rows.append(("Mesh", f"{mesh}, {result.seconds:.2f} s"))
    yield f"  {ELASTIC}"
    yield from (f"  {name:<4}  {text}" for name, text in rows)


def _accuracy(estimate: float | None) -> str:
    if estimate is None:
        return '(fixed mesh, so no error estimate; element = "auto" gives one)'
    return f"(estimated error {math.ceil(1e4 * estimate) / 100:.2f} %)"


def _against_yield(result: BucklingResult) -> str:
    if (yielding := shear_yield(result.case)) is None:
        return "not checked: the case has no yield_strength"
    first = yielding.tau_mpa < result.tau_cr_mpa
    note = "the web yields before it reaches τ_cr, at" if first else "f_y/√3, so"
    return f"{short(yielding.tau_mpa)} MPa  ({note} V_y = {short(yielding.shear_kn)} kN)"


def _measure(mode: Mode) -> str:
    return "" if mode.fold_line_ratio is None else f"  (fold-line ratio {mode.fold_line_ratio:.2f})"


def _modes(result: BucklingResult) -> list[str]:
    rows = [
        [str(number), short(mode.tau_cr_mpa), mode_name(mode) + _measure(mode)]
        for number, mode in enumerate(result.modes, 1)
    ]
    return indented(aligned(["Mode", "τ_cr, MPa", "Kind"], rows)) if len(rows) > 1 else []


def _formulas(result: BucklingResult) -> Iterator[str]:
    if shown := [formula for formula in result.formulas if formula.headline]:
        columns = {"Formula": attrgetter("label"), "Kind": attrgetter("kind")}
        yield from formula_table(shown, {**columns, "τ, MPa": lambda item: short(item.tau_mpa)})
        if result.part != "web":
            yield f"  The formulas are for the web, but here the {result.part} buckles first."
        yield f"  `corruweb formulas` lists all {len(result.formulas)} formulas."
