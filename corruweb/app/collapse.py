"""The pane that follows a collapse analysis as it runs."""

from collections.abc import Iterable
from functools import partial

from nicegui import ui

from corruweb import Case
from corruweb.analyses.collapse.setup import collapse_problems, collapse_warnings
from corruweb.app import charts, jobs, views
from corruweb.app.commands import Command, on_case
from corruweb.app.pane import Context, Pane, RunBar
from corruweb.app.widgets import Notes, Viewer, box, card, set_class, set_prop
from corruweb.app.wording import in_form_words
from corruweb.errors import Problem

_KIND = "collapse"
_ABOUT = "Follows an imperfect, yielding web to its peak load. It takes up to a few minutes."
_FILES = {
    "report.html": "Report",
    "curve.csv": "Curve (CSV)",
    "collapse.inp": "CalculiX deck",
    jobs.ARCHIVE: "All (ZIP)",
}


class CollapsePane(Pane):
    name, kind = "Collapse", _KIND

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._bar = RunBar(context, _KIND, "Run collapse", self._start, _FILES)
        self._notes = Notes()
        with box("details") as self._result:
            with box("pair"):
                with card("Load against deflection", "curve"):
                    self._chart = ui.echart({}, renderer="svg")
                with card("Stress", "stress") as self._stress:
                    self._viewer = Viewer()
            with box("details") as self._details:
                with card("Result", "result"):
                    self._facts = ui.html()
                with card("Strength formulas against FE") as self._theory:
                    self._formulas = ui.html().classes("theory")

    def needs(self, case: Case) -> Iterable[Problem]:
        return collapse_problems(case)

    def command(self) -> Command:
        return on_case(self.context.draft, "collapse")

    def _start(self) -> None:
        if case := self.context.case_without("design"):
            self.context.start(_KIND, case, partial(jobs.collapse, case))

    def show(self) -> None:
        case = self.context.case_without("design")
        unmet = self.context.unmet(self.needs)
        run = self._bar.pick(None if unmet else case)
        steps, result = run.last(views.Steps), run.last(views.Collapse)
        self._bar.say(
            _ABOUT,
            steps.line if steps else "Finding the buckling mode…",
            result.headline if result else "",
            "The curve so far is not a result.",
        )
        self._bar.offer(result)
        is_to_come = case and not unmet and (self._bar.is_outdated or not result)
        warnings = collapse_warnings(case) if case and is_to_come else ()
        self._notes.show([*unmet, run.error], map(in_form_words, warnings))
        self._result.visible = bool(steps)
        set_class(self._result, "faded", self._bar.is_outdated)
        self._details.visible = self._stress.visible = bool(result)
        self._viewer.show(result.shape if result else None)
        if result:
            self._facts.content, self._formulas.content = result.facts_html, result.formulas_html
            self._theory.visible = bool(result.formulas_html)
        if steps:
            set_prop(self._chart, "options", _chart(steps, result))


def _chart(steps: views.Steps, result: views.Collapse | None) -> charts.Options:
    if not result:
        return charts.collapse(steps.curves, steps.axis)
    peak = None if result.peak is None else result.curve[result.peak]
    others = [curve for curve in steps.curves if curve[-1] != result.curve[-1]]
    return charts.collapse([*others, result.curve], steps.axis, peak)
