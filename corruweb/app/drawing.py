"""The pane that draws the case as it is typed."""

from collections.abc import Iterable

from corruweb import Case
from corruweb.analyses.check.scope import check_problems
from corruweb.app import jobs
from corruweb.app.check import checked_case
from corruweb.app.commands import Command, on_case
from corruweb.app.pane import KEYSTROKE_SECONDS, REST_SECONDS, Context, Pane, picture
from corruweb.app.widgets import Drawing, Notes, box, card
from corruweb.errors import Problem


class DrawingPane(Pane):
    name = "Drawing"

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._notes = Notes()
        with box("drawings"):
            with card("Elevation", "elevation") as self._card:
                self._elevation = Drawing()
            with card("Profile and cross-section", "sections"):
                self._sections = Drawing()

    def needs(self, case: Case) -> Iterable[Problem]:
        return check_problems(case) if case.loads else ()

    def command(self) -> Command:
        draft, is_checked = self.context.draft, checked_case(self.context)
        return on_case(draft, "check", "--quick") if is_checked else on_case(draft, "buckle")

    def show(self) -> None:
        case, follow = self.context.case_without("collapse"), self.context.follow
        elevation = follow("elevation", jobs.elevation, case, pause=KEYSTROKE_SECONDS)
        # The second picture waits, so that the first has a core to itself.
        rest = REST_SECONDS if case and case.girder else KEYSTROKE_SECONDS
        sections = follow("sections", jobs.sections, case, pause=rest)
        self._elevation.show(picture(elevation))
        self._sections.show(picture(sections))
        draft = self.context.draft
        self._card.visible = draft.is_girder or bool(draft.counts["openings"])
        waiting = "The drawing appears here once the marked fields are filled in."
        self._notes.show([elevation.error], plain=[waiting] * (not case))
