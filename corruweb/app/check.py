"""The design check: by the formulas as the case is typed, and with the shell model on request."""

from collections.abc import Iterable
from functools import partial

from nicegui import ui

from corruweb import Case
from corruweb.analyses.check.scope import check_problems
from corruweb.app import jobs, views
from corruweb.app.commands import Command, on_case
from corruweb.app.pane import KEYSTROKE_SECONDS, Context, Pane, RunBar, picture
from corruweb.app.runs import NO_RUN, Run
from corruweb.app.widgets import Drawing, Notes, box, card
from corruweb.app.wording import in_form_words
from corruweb.errors import Problem

_FILES = {"report.html": "Calculation sheet", jobs.ARCHIVE: "All (ZIP)"}
_KIND = "check"
_QUICK = "This is by the formulas alone. The shell model can only lower their critical loads."


def checked_case(context: Context) -> Case | None:
    case = context.case_without("collapse")
    return case if case and not check_problems(case) else None


def best_check(context: Context) -> Run:
    """That of the present case: with the shell model if it is there, and else the quick one."""
    case = checked_case(context)
    if (whole := context.workspace.shelves[_KIND].get(case, NO_RUN)).finished:
        return whole
    return context.follow("quick-check", jobs.check, case, pause=KEYSTROKE_SECONDS)


class CheckPane(Pane):
    name, kind = "Check", _KIND

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._bar = RunBar(context, _KIND, "Check with the shell model", self._start, _FILES)
        self._notes = Notes()
        with box("drawings") as self._result:
            with card("Utilisation along the girder", "utilisation") as self._along:
                self._figure = Drawing()
            with box("details"):
                with card("Checks", "checks"):
                    self._table = ui.html()
                with card("Limits of this check"):
                    self._limits = ui.html()

    def needs(self, case: Case) -> Iterable[Problem]:
        return check_problems(case)

    def command(self) -> Command:
        run = best_check(self.context)
        return on_case(self.context.draft, "check", *["--quick"] * (not run.draft))

    def _start(self) -> None:
        if case := checked_case(self.context):
            self.context.start(_KIND, case, partial(jobs.check, case, quick=False))

    def show(self) -> None:
        case, run = checked_case(self.context), best_check(self.context)
        whole, found = self._bar.pick(case, outdated=False), run.last(views.Check)
        idle = _QUICK * bool(case)
        self._bar.say(idle, "Solving the shell model…", "This is with the shell model.", _QUICK)
        self._bar.offer(found, run)
        warnings = map(in_form_words, found.warnings if found else ())
        self._notes.show([*self.context.unmet(self.needs), run.error, whole.error], warnings)
        is_girder = self.context.draft.is_girder
        self._result.visible, self._along.visible = bool(case), is_girder
        kept = found.kept if found and is_girder else None
        self._figure.show(picture(self.context.follow("utilisation", jobs.utilisation, kept)))
        self._table.content = found.table_html if found else ""
        self._limits.content = found.limits_html if found else ""
