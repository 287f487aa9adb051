"""The calculation sheet: all that a checker needs to follow a design check by hand."""

from collections.abc import Iterable

from corruweb.analyses.check.figures import envelope_figure, utilisation_figure
from corruweb.analyses.check.scope import UNREAD
from corruweb.analyses.check.summary import HEADERS, ratio, row_of, verdict
from corruweb.analyses.check.values import TITLES, Check, CheckValues, is_within
from corruweb.analyses.check.working import figure
from corruweb.case.description import description
from corruweb.case.lowering import layout_of
from corruweb.io.page import Document
from corruweb.io.text import short
from corruweb.output.girder_drawing import KEY_TO_RESTRAINTS
from corruweb.output.sections import add_inputs

MARKS = (
    "A rule is marked derived if it is statics; 2 sources or 1 source by how many public programs "
    "have it; ours if it is not the standard's; and unconfirmed if it is known only from memory, "
    "when it takes its safest reading. Every clause and equation number of Annex D is from memory, "
    "and so is which partial factor goes with each term of (D.1)."
)
ENVELOPES = (
    "The envelopes of the design shear and moment, and of any deflection under unfactored "
    "loads. A sagging moment and a downward deflection are positive, and are drawn downwards."
)
_SYMBOLS = (
    "a_1 is the flat, a_2 the inclined fold, a_3 the depth and a_4 the inclined fold's projection. "
    "w and s are a half wave's projected and developed lengths, and a is the length of a trough. "
    "h_w is the web's clear height, and z the distance between the flanges' mid-planes."
)
_RATIOS = {
    "shear": "V_w / V_Rd",
    "flange": "M_Ed / M_Rd",
    "transverse_bending": "σ_x / (f_yf/γ_M0)",
    "lateral_torsional": "M_Ed / M_bRd",
    "patch": "F_Ed / F_Rd",
    "elastic_buckling": "γ_M1 / α_cr",
    "deflection": "δ / δ_max",
}


def opening(result: CheckValues) -> Document:
    case = result.case
    document = Document(case.title or "Design check", f"Calculation sheet · {description(case)}")
    add_verdict(document, result)
    return document


def add_verdict(document: Document, result: CheckValues) -> None:
    document.heading("Result")
    document.equation(" ".join(verdict(result)).replace(" = ", "\u00a0=\u00a0"))
    document.table(HEADERS, map(row_of, result.checks))
    add_limits(document, result.warnings, result.not_checked)


def add_limits(document: Document, warnings: Iterable[str], not_checked: Iterable[str]) -> None:
    document.warnings([UNREAD, *(text[:1].upper() + text[1:] for text in warnings)])
    document.items(not_checked, "Not checked")


def sheet(result: CheckValues, document: Document | None = None) -> Document:
    """A `document` has the verdict already."""
    document = document or opening(result)
    if result.diagrams:
        add_utilisation(document, result)
    add_inputs(document, result.case)
    document.heading("Assumed")
    document.items(result.assumptions)
    if result.diagrams:
        _add_forces(document, result)
    if result._notes:
        document.heading("The shell model")
        document.items(result._notes)
    document.heading("Checks")
    add_symbols(document, result)
    for one in result.checks:
        add_check(document, one, TITLES[one.name])
    return document


def _add_forces(document: Document, result: CheckValues) -> None:
    document.heading("Design forces")
    document.paragraph("Each check below names its combination, with the loads numbered as above.")
    reactions = result.reactions_kn or {}
    places = [f"{one.x:.7g}" for one in layout_of(result.case).supports]
    rows = zip(places, reactions["largest"], reactions["least"], strict=True)
    document.table(["Support at x (mm)", "Largest reaction (kN)", "Least (kN)"], rows)
    document.figure(envelope_figure(result), "diagrams", ENVELOPES)


def add_utilisation(document: Document, result: CheckValues) -> None:
    caption = f"Each check at every section, in its worst combination. {KEY_TO_RESTRAINTS}"
    document.figure(utilisation_figure(result), "utilisation", caption)


def add_symbols(document: Document, result: CheckValues) -> None:
    given = [
        f"{name}\u00a0=\u00a0{figure(value)}" for name, value in result._symbols.items() if value
    ]
    document.paragraph(f"In N, mm and MPa: {', '.join(given)}. {_SYMBOLS}")
    document.paragraph(MARKS)


def add_check(document: Document, one: Check, title: str) -> None:
    where = "" if one.x_mm is None else f"At x = {one.x_mm:.0f} mm, under {one.combination}. "
    unit = f" {one.unit}".rstrip()
    lines = [
        (
            f"{step.symbol} = {step.equation}",
            f"= {step.numbers}" * (step.numbers != step.equation),
            f"{figure(step.value).strip('()')} {step.unit}",
            step.clause,
            step.confirmation,
        )
        for step in one.steps
    ]
    outcome = "≤ 1: ok" if is_within(one.utilisation) else "> 1: it FAILS"
    sizes = f"{short(round(one.demand, 6))}{unit} / {short(one.resistance)}{unit}"
    document.working(
        f"{title} ({one.source})", where + one.remark, lines,
        f"{_RATIOS[one.name]} = {sizes} = {ratio(one.utilisation)} {outcome}",
    )  # fmt: skip
