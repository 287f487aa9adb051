"""The answer at the top of the page, and the pane with its mode, signature curve and formulas."""

import asyncio
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from nicegui import ui

from corruweb import AnalysisError, Case
from corruweb.app import charts, jobs, views
from corruweb.app.widgets import Notes, Text, Viewer, box, button, card, named
from corruweb.app.workers import Lane, Pool
from corruweb.case.description import description
from corruweb.case.plausibility import input_warnings

_PAUSE_SECONDS = 0.12  # between keystrokes, in which no solve starts
_REST_SECONDS = 0.3  # after an answer, before the slower signature curve
_ABOUT_CURVE = "For this web with no ends. Click a point to see its mode."


@dataclass
class Pin:
    description: str
    symbol: str
    value: float
    shown: str
    mode: str
    mass_kg: float | None
    signature: list[tuple[float, float]]

    def against(self, answer: views.Answer | None) -> str:
        text = f"Pinned: {self.symbol} = {self.shown}, {self.mode}."
        if answer and answer.symbol == self.symbol:
            text += f" This case has {answer.value / self.value:.3f} times that"
            if answer.mass_kg and self.mass_kg:
                text += f", with {answer.mass_kg / self.mass_kg:.3f} times the steel"
            text += "."
        return text


class Buckling:
    """`kept` is the result of the present case, and None while there is none."""

    def __init__(self, pool: Pool, pin: Pin | None, changed: Callable[[], None]) -> None:
        self._pool, self.pin, self._changed = pool, pin, changed
        self._solving, self._choosing = Lane(), Lane()
        self._case: Case | None = None
        self._answer: views.Answer | None = None
        self._curve: views.SignatureCurve | None = None
        self._point: int | None = None
        self.kept: bytes | None = None

    def build_verdict(self) -> None:
        self._notes = Notes().classes("verdict")

    def build_answer(self) -> None:
        with named(box("card answer", "section"), "Answer"):
            with box("headline").props("role=status"):
                self._name, self._value = Text("", "h2"), ui.label().classes("value")
                self._about = ui.label().classes("lines")
            self._note = Text("quiet")
            with box("actions"):
                self._solve = button("Solve", self.solve, "play_arrow", main=True)
                self._cancel = button("Cancel", self._stop, "stop")
                self._pin = button("Pin to compare", self._pin_answer, "push_pin").props("dense")
            with box("pinned") as self._pinned:
                with box(""):
                    self._pinned_answer, self._pinned_case = Text(), ui.label().classes("quiet")
                named(button("", self._unpin, "close").props("dense round"), "Unpin")

    def build_pane(self) -> None:
        with box("pair"):
            with card("Buckling mode", "mode"):
                self._viewer = Viewer()
            with card("Signature curve", "signature") as self._signature:
                self._chart = ui.echart({}, self._clicked, renderer="svg")
                self._legend = ui.html().classes("legend")
                with box("actions") as self._steps:
                    button("Shorter", partial(self._step, -1), "chevron_left").props("dense")
                    button("Longer", partial(self._step, 1), "chevron_right").props("dense")
                    self._back = button("The panel's mode", partial(self._choose, None), "undo")
                    self._back.props("dense")
                self._curve_note = ui.label().classes("quiet")
            with card("Elevation", "elevation") as self._elevation:
                self._drawing = ui.html().classes("drawing")
        with box("details") as self._details:
            with card("Forces and mass"):
                self._facts = ui.html()
            with card("Formulas against FE"):
                self._theory = ui.html().classes("theory")

    def show_elevation(self, html: str | None) -> None:
        """It takes the place of the signature curve, which its cases lack. None fades it."""
        if html is None:
            self._drawing.classes("stale")
            return
        self._drawing.classes(remove="stale").set_content(html)
        self._elevation.visible, self._signature.visible = bool(html), not html

    def follow(self, case: Case | None, mistakes: list[str]) -> None:
        """A panel is solved at once, and a girder waits for a click."""
        case = case and replace(case, collapse=None)
        if case and case == self._case:
            return
        self._case = case
        if case is None:
            self._reset("No answer until the case is mended.")
            self._notes.show(mistakes)
        elif case.girder:
            self._reset("A girder takes a few seconds, so it waits for you.")
        else:
            self.solve(_PAUSE_SECONDS)

    def solve(self, pause: float = 0) -> None:
        if case := self._case:
            self._reset("Solving…", busy=True)
            self._solving.start(partial(self._run, case, pause))

    def solve_if_waiting(self) -> None:
        if not (self._answer or self._solving.busy):
            self.solve()

    async def _run(self, case: Case, pause: float) -> None:
        await asyncio.sleep(pause)
        try:
            theory = await self._pool.run(partial(jobs.buckle, case), self._show)
        except AnalysisError as error:
            self._fail(str(error))
            return
        self._theory.content, self.kept = theory.html, theory.kept
        self._changed()
        if theory.has_signature:
            await asyncio.sleep(_REST_SECONDS)
            try:
                self._curve = await self._pool.run(partial(jobs.signature, case))
            except AnalysisError as error:
                self._curve_note.text = str(error)
                return
            self.kept, self._steps.visible = self._curve.kept, True
            self._legend.content = self._curve.legend_html
            self._draw_curve()

    def _reset(self, state: str, *, busy: bool = False) -> None:
        """Nothing of the last answer stays, but for a faint shape while the next is solved."""
        self._solving.stop()
        self._clear(state, busy)

    def _fail(self, reason: str) -> None:
        self._clear("No answer was found.", busy=False)
        self._notes.add(reason, "error")

    def _stop(self) -> None:
        self._reset("Cancelled.")
        self._solve.run_method("$el.focus")

    def _clear(self, state: str, busy: bool) -> None:
        self._choosing.stop()
        self._answer = self._curve = self._point = self.kept = None
        self._notes.clear()
        self._notes.warn(*(input_warnings(self._case) if self._case else ()))
        self._name.say("Elastic buckling")
        self._value.text, self._about.text = "–", state
        self._note.say("")
        self._solve.visible, self._cancel.visible = bool(self._case) and not busy, busy
        self._pin.visible = self._steps.visible = self._chart.visible = False
        self._curve_note.text = "Solving…" if busy else "There is no curve yet."
        self._facts.content = self._theory.content = self._legend.content = ""
        self._details.visible = busy
        if busy:
            self._viewer.classes("stale")
        else:
            self._viewer.classes(remove="stale").show(None)
        self._show_pin()

    def _show(self, answer: views.Answer) -> None:
        self._answer = answer
        self._notes.clear()
        self._notes.add(answer.verdict, "warning" if answer.warns else "plain")
        self._notes.warn(*answer.warnings)
        self._name.say(answer.name)
        self._value.text = answer.shown
        self._about.text = f"Mode: {answer.mode}\nEstimated mesh error: {answer.error}"
        self._note.say(answer.note)
        self._cancel.visible, self._pin.visible = False, True
        self._facts.content = answer.facts_html
        self._viewer.classes(remove="stale").show(answer.shape)
        self._show_pin()

    def _clicked(self, event: Any) -> None:
        if self._curve and event.value[2:] and event.value[2] in range(len(self._curve.points)):
            self._choose(event.value[2])

    def _step(self, by: int) -> None:
        if curve := self._curve:
            index = curve.lowest if self._point is None else self._point + by
            self._choose(min(max(index, 0), len(curve.points) - 1))

    def _choose(self, index: int | None) -> None:
        if not (curve := self._curve) or not (answer := self._answer):
            return

        async def show() -> None:
            shape = answer.shape
            try:
                if index is not None:
                    shape = await self._pool.run(partial(jobs.signature_mode, curve.kept, index))
            except AnalysisError as error:
                self._curve_note.text = str(error)
            else:
                self._viewer.show(shape)

        self._point = index
        self._draw_curve()
        self._choosing.start(show)

    def _draw_curve(self) -> None:
        if curve := self._curve:
            chosen = None if self._point is None else curve.points[self._point][:2]
            pinned = self.pin.signature if self.pin else []
            self._chart.props["options"] = charts.marked(curve.options, pinned, chosen)
            self._curve_note.text = _ABOUT_CURVE + " Grey points are pinned." * bool(pinned)
            self._chart.visible, self._back.enabled = True, chosen is not None

    def _pin_answer(self) -> None:
        if (now := self._answer) and self._case:
            curve = [point[:2] for point in self._curve.points] if self._curve else []
            text = description(self._case)
            self.pin = Pin(text, now.symbol, now.value, now.shown, now.mode, now.mass_kg, curve)
            self._show_pin()

    def _unpin(self) -> None:
        self.pin = None
        self._show_pin()

    def _show_pin(self) -> None:
        self._pinned.visible = self.pin is not None
        if self.pin:
            self._pinned_answer.say(self.pin.against(self._answer))
            self._pinned_case.text = self.pin.description
        self._draw_curve()
        self._changed()
