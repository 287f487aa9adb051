"""The pane that follows a collapse analysis as it runs."""

from collections.abc import Callable, Iterable
from functools import partial

from nicegui import ui

from corruweb import AnalysisError, Case
from corruweb.analyses.collapse.setup import collapse_problems, collapse_warnings
from corruweb.app import charts, jobs, views
from corruweb.app.widgets import Notes, Text, Viewer, box, button, card, reveal
from corruweb.app.workers import Lane, Pool
from corruweb.errors import Problem

_ABOUT = "Follows an imperfect, yielding web to its peak load. It takes up to a few minutes."
_FILES = {
    "report.html": "Report",
    "curve.csv": "Curve (CSV)",
    "collapse.inp": "CalculiX deck",
    jobs.ARCHIVE: "All (ZIP)",
}


class Collapse:
    def __init__(self, pool: Pool, mark: Callable[[Iterable[Problem]], None]) -> None:
        self._pool, self._mark, self._lane, self._saving = pool, mark, Lane(), Lane()
        self._case: Case | None = None
        self._curves: list[list[charts.Point]] = []
        self._axis = ""
        with box("card actions"):
            self._button = button("Run collapse", self._press, "play_arrow", main=True)
            self._state = Text("state").props("role=status")
            self._downloads = box("actions end")
        self._notes = Notes()
        with box("pair") as self._pictures:
            with card("Load against deflection", "curve"):
                self._chart = ui.echart({}, renderer="svg")
            with card("Stress", "stress") as self._stress:
                self._viewer = Viewer()
        with box("details") as self._details:
            with card("Result", "result"):
                self._facts = ui.html()
            with card("Strength formulas against FE"):
                self._formulas = ui.html().classes("theory")
        self._clear(_ABOUT)

    def follow(self, case: Case | None) -> None:
        if case != self._case:
            self._clear("The case changed, so the run was stopped." if self._lane.busy else _ABOUT)
        self._case, self._button.enabled = case, case is not None

    def _press(self) -> None:
        if self._lane.busy:
            self._lane.stop()
            self._rest("Cancelled. The curve so far is not a result.")
        elif case := self._case:
            self._clear(_ABOUT)
            if problems := list(collapse_problems(case)):
                self._mark(problems)
                self._notes.show(problem.message for problem in problems)
                return
            self._notes.warn(*collapse_warnings(case))
            self._state.say("Finding the buckling mode…")
            self._button.text, self._button.icon = "Cancel", "stop"
            self._lane.start(partial(self._run, case))

    async def _run(self, case: Case) -> None:
        try:
            result = await self._pool.run(partial(jobs.collapse, case), self._add)
        except AnalysisError as error:
            self._notes.show([str(error)])
            self._rest("No result was found.")
            return
        peak = None if result.peak is None else result.curve[result.peak]
        others = [curve for curve in self._curves if curve[-1] != result.curve[-1]]
        self._chart.props["options"] = charts.collapse([*others, result.curve], self._axis, peak)
        self._notes.clear()
        self._facts.content, self._formulas.content = result.facts_html, result.formulas_html
        self._details.visible = self._stress.visible = self._pictures.visible = True
        self._viewer.show(result.shape)
        self._rest(result.headline)
        self._saving.start(partial(self._offer, result.kept))

    async def _offer(self, kept: bytes) -> None:
        with self._downloads:
            ui.label("Preparing the files…").classes("quiet")
        files = {}
        try:
            files = await self._pool.run(
                partial(jobs.saved, kept, *_FILES), partial(self._notes.add, kind="warning")
            )
        except AnalysisError as error:
            self._notes.warn(str(error))
        with self._downloads.clear():
            for file, content in files.items():
                fetch = partial(ui.download.content, content, file)
                button(_FILES[file], fetch, "download").props("dense")

    def _add(self, step: views.Step) -> None:
        if not self._curves or step.number < len(self._curves[-1]):
            self._curves.append([(0, 0)] if step.number else [])
        self._curves[-1].append((step.deflection_mm, step.load))
        self._state.say(step.line)
        if not self._pictures.visible:
            reveal(self._pictures)
        self._axis = step.axis
        self._chart.props["options"] = charts.collapse(self._curves, step.axis)

    def _rest(self, state: str) -> None:
        self._state.say(state)
        self._button.text, self._button.icon = "Run collapse", "play_arrow"

    def _clear(self, state: str) -> None:
        self._lane.stop()
        self._saving.stop()
        self._rest(state)
        self._curves = []
        self._pictures.visible = self._stress.visible = self._details.visible = False
        self._viewer.show(None)
        self._notes.clear()
        self._downloads.clear()
