"""Results as the page shows them, in the words and drawings of the reports."""

import pickle
from collections.abc import Iterator
from contextlib import suppress

import corruweb
from corruweb import BucklingResult, Case, CheckResult, CollapseResult, InputError, SizeResult, Web
from corruweb.analyses.buckling import report
from corruweb.analyses.buckling.signature import require_panel
from corruweb.analyses.buckling.signature_plot import WIDEST_STEP, level_lines
from corruweb.analyses.check import sheet
from corruweb.analyses.check import summary as check_summary
from corruweb.analyses.check.figures import envelopes
from corruweb.analyses.collapse import report as collapse_report
from corruweb.analyses.collapse import summary as collapse_summary
from corruweb.analyses.collapse.curve import CurvePoint
from corruweb.analyses.collapse.measure import ON_CURVE
from corruweb.analyses.shared_values import add_shared
from corruweb.app import charts, views
from corruweb.app.diagrams import diagrams_html
from corruweb.app.draft import as_text
from corruweb.app.shapes import thinned
from corruweb.app.wording import titled
from corruweb.case.names import path_of_key
from corruweb.io.page import Document
from corruweb.io.plot_style import GREY, MODE_COLOURS
from corruweb.io.text import short
from corruweb.model.loads import reference_load
from corruweb.output import girder_drawing
from corruweb.output.diagrams import beam_curves, place_of_girder
from corruweb.output.girder_drawing import (
    KEY_TO_RESTRAINTS,
    add_cross_section,
    add_elevation,
)
from corruweb.output.pictures.shapes import mode_scene
from corruweb.output.profile_drawing import add_profile
from corruweb.output.sections import add_formulas
from corruweb.output.words import elastic_note

_BY_BEAM_THEORY = "By beam theory, under the loads as given, with no partial factor."
_TOGETHER = (
    " The loads act together as given, with no partial factor, so opposite ones cancel. "
    "Check tries their combinations."
)


def elevation(case: Case) -> views.Picture:
    """With the design's envelopes under it if it can be checked, or else with beam theory's."""
    document, (x, curves), caption = Document(""), beam_curves(case), _BY_BEAM_THEORY
    if not curves:
        add_elevation(document, case)
        return views.Picture(document.fragment() if case.girder or case.openings else "")
    with suppress(InputError):
        (x, curves), caption = envelopes(corruweb.check(case, quick=True)), sheet.ENVELOPES
    if case.web.radius:
        caption += " They are those of a straight girder."
    figure = girder_drawing.elevation(case)
    document.figure(figure, "elevation", KEY_TO_RESTRAINTS)
    diagrams = diagrams_html(x, curves, *place_of_girder(figure, case))
    return views.Picture(f'{document.fragment()}{diagrams}<p class="quiet">{caption}</p>')


def sections(web: Web, case: Case | None = None) -> views.Picture:
    document = Document("")
    add_profile(document, web)
    if case:
        add_cross_section(document, case)
    return views.Picture(document.fragment())


def answer(result: BucklingResult) -> views.Answer:
    measure, check, others = result._measure, report.yield_check(result), Document("")
    (name, shown), (_, error), (_, mode), *rest = report.facts(result).items()
    others.facts(dict(rest))
    add_shared(others, result)
    return views.Answer(
        name=name,
        symbol=measure.critical,
        value=measure.of(result),
        shown=shown,
        lines="\n".join(
            [*_buckling_loads(result), f"Mode: {mode}", f"Estimated mesh error: {error}"]
        ),
        mode=mode,
        mass_kg=result.mass_kg,
        note=elastic_note(measure) + _TOGETHER * (len(result.case.loads) > 1),
        verdict=check.text,
        warns=check.warns,
        warnings=list(result.warnings),
        facts_html=others.fragment(),
        shape=thinned(report.scene_of(result)),
    )


def _buckling_loads(result: BucklingResult) -> Iterator[str]:
    """Those that the headline does not give."""
    case, unit = result.case, result._measure.unit
    if case.girder and result.load_kn and unit != "kN":
        yield f"Buckling load: {short(result.load_kn)} kN in all"
    if result.shear_force_kn:
        yield f"Shear force at buckling: {short(result.shear_force_kn)} kN"


def theory(result: BucklingResult) -> views.Theory:
    document, has_signature = Document(""), False
    report.add_theory(document, result)
    with suppress(InputError):
        require_panel(result.case)
        has_signature = True
    return views.Theory(document.fragment(), has_signature, pickle.dumps(result))


def signature_curve(result: BucklingResult) -> views.SignatureCurve:
    signature = result._signature
    assert signature
    points = [(point.half_wavelength_mm, point.tau_mpa, point.mode) for point in signature.points]
    levels, low, high = level_lines(signature, result.formulas)
    lines: list[charts.Line] = [
        (label, stress, colour, [2 * d for d in dashes if d])
        for label, stress, colour, dashes in levels
    ]
    colours = {mode: MODE_COLOURS.get(mode, GREY) for _, _, mode in points}
    options = charts.signature(points, colours, lines, (low, high), WIDEST_STEP)
    lowest = min(range(len(points)), key=lambda index: points[index][1])
    legend = charts.legend(colours, lines)
    return views.SignatureCurve(points, lowest, options, legend, pickle.dumps(result))


def signature_mode(result: BucklingResult, index: int) -> views.Shape:
    assert result._signature
    point = result._signature.points[index]
    caption = (
        f"The web with no ends, at a half-wavelength of {short(point.half_wavelength_mm)} mm: "
        f"τ = {short(point.tau_mpa)} MPa, {point.mode}"
    )
    return thinned(mode_scene(*result._signature.modes[point].on_several_waves(), caption))


def check(result: CheckResult) -> views.Check:
    table = Document("")
    table.table(check_summary.HEADERS, map(check_summary.row_of, result.checks))
    if result.mass_kg and result.case.girder:
        table.paragraph(f"Mass of steel: {short(result.mass_kg)} kg.")
    # A panel's load is not drawn, and its field may be out of sight.
    shear = result.case.design and result.case.design.shear_force
    load = [f"The design shear is {short(shear / 1000)} kN."] if shear else []
    return views.Check(
        verdict=result.verdict,
        headline=" ".join([*check_summary.verdict(result), *load]),
        warnings=list(result.warnings),
        table_html=table.fragment(),
        limits_html=_limits(result),
        kept=pickle.dumps(result),
    )


def _limits(result: CheckResult) -> str:
    document = Document("")
    sheet.add_limits(document, (), result.not_checked)
    if result._notes:
        document.items(result._notes, "The shell model")
    document.items(result.assumptions, "Assumed")
    return document.fragment()


def utilisation(result: CheckResult) -> views.Picture:
    sheet.add_utilisation(document := Document(""), result)
    return views.Picture(document.fragment())


def size(result: SizeResult) -> views.Size:
    (headers, rows), keys = result._table(), result._best.chosen
    values = (
        {path_of_key(name): as_text(value) for name, value in choice.chosen.items()}
        for _, choice in result._choices()
    )
    return views.Size(
        headline=f"{result._headline()} {check_summary.verdict(result.check)[0]}",
        passes=result._passes,
        headers=[titled(path_of_key(text)) if text in keys else text for text in headers],
        choices=list(map(views.Choice, rows, values)),
        warnings=list(result.warnings),
        limits_html=_limits(result.check),
        kept=pickle.dumps(result),
    )


def steps(case: Case, curves: list[list[charts.Point]], point: CurvePoint) -> views.Steps:
    """The point is added to `curves`. One whose step falls back begins the next imperfection."""
    measure = ON_CURVE[reference_load(case).measure]
    if not curves or point.step < len(curves[-1]):
        curves.append([(0, 0)] if point.step else [])
    curves[-1].append((point.deflection_mm, measure.of(point)))
    axis = measure.titled(f"{measure.noun.capitalize()} {measure.symbol}")
    return views.Steps(curves, axis, measure.line(point))


def collapse(result: CollapseResult) -> views.Collapse:
    facts, formulas = Document(""), Document("")
    facts.warnings(collapse_report.cautions(result))
    facts.facts(found := collapse_summary.facts(result))
    if result.formulas:
        add_formulas(formulas, collapse_summary.strengths(result), result.case, result.mode)
    return views.Collapse(
        curve=[(point.deflection_mm, result._measure.of(point)) for point in result.curve],
        peak=result.peak_step,
        headline=": ".join(next(iter(found.items()))),
        facts_html=facts.fragment(),
        formulas_html=formulas.fragment(),
        shape=thinned(collapse_report.scenes(result)["stress"]),
        kept=pickle.dumps(result),
    )
