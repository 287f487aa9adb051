"""The pane with the critical load, its mode, the signature curve and the formulas."""

from dataclasses import asdict, dataclass
from functools import partial
from typing import Any

from nicegui import ui

from corruweb import Case
from corruweb.app import charts, jobs, views
from corruweb.app.commands import Command, on_case
from corruweb.app.pane import REST_SECONDS, Context, Pane, RunBar, picture
from corruweb.app.runs import Run
from corruweb.app.widgets import (
    Drawing,
    Notes,
    Text,
    Viewer,
    box,
    button,
    card,
    named,
    set_class,
    set_prop,
)
from corruweb.app.wording import in_form_words
from corruweb.case.description import description, flanges_in_words
from corruweb.case.plausibility import input_warnings

_KIND = "buckle"
_PAUSE_SECONDS = 0.12  # between keystrokes, in which no solve starts
_ABOUT_CURVE = "For this web with no ends. Click a point to see its mode."
_FILES = {"report.html": "Report", jobs.ARCHIVE: "All (ZIP)"}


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


class BucklingPane(Pane):
    """A plain panel is solved as it is typed. Anything slower waits for a click."""

    name, kind = "Buckling", _KIND

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._answer: views.Answer | None = None
        self._curve: views.SignatureCurve | None = None
        self._point: int | None = None
        self._bar = RunBar(context, _KIND, "Solve", self._start, _FILES)
        with box("details") as self._result:
            with box("pair"):
                self._build_answer()
                with named(box("card profile", "section"), "Profile"):
                    self._profile = Drawing()
            self._notes = Notes().classes("verdict")
            with box("pair"):
                with card("Buckling mode", "mode") as self._mode:
                    self._viewer = Viewer()
                self._build_signature()
            with box("details") as self._details:
                with card("Forces and mass"):
                    self._facts = ui.html()
                with card("Formulas against FE"):
                    self._theory = ui.html().classes("theory")

    def _build_answer(self) -> None:
        with named(box("card answer", "section"), "Answer"):
            with box("headline").props("role=status"):
                self._name, self._value = Text("", "h2"), ui.label().classes("value")
                self._about = Text("lines")
            self._note = Text("quiet")
            self._pin = button("Pin to compare", self._pin_answer, "push_pin").props("dense")
            with box("pinned") as self._pinned:
                with box(""):
                    self._pinned_answer, self._pinned_case = Text(), ui.label().classes("quiet")
                unpin = button("", partial(self._set_pin, None), "close")
                named(unpin.props("dense round"), "Unpin")

    def _build_signature(self) -> None:
        with card("Signature curve", "signature") as self._signature:
            self._chart = ui.echart({}, self._clicked, renderer="svg")
            self._legend = ui.html().classes("legend")
            with box("actions") as self._steps:
                button("Shorter", partial(self._step, -1), "chevron_left").props("dense")
                button("Longer", partial(self._step, 1), "chevron_right").props("dense")
                self._back = button("The panel's mode", partial(self._choose, None), "undo")
                self._back.props("dense")
            self._curve_note = ui.label().classes("quiet")

    @property
    def _case(self) -> Case | None:
        return self.context.case_without("collapse", "design")

    def command(self) -> Command:
        return on_case(self.context.draft, "buckle")

    def press_enter(self) -> None:
        if self._bar.start.enabled:
            self._start()

    def _start(self) -> None:
        if case := self._case:
            self.context.start(_KIND, case, partial(jobs.buckle, case))

    def show(self) -> None:
        case, draft, follow = self._case, self.context.draft, self.context.follow
        waits = draft.is_girder or bool(draft.counts["openings"])
        follow(_KIND, jobs.buckle, None if waits else case, pause=_PAUSE_SECONDS)
        run = self._bar.pick(case, outdated=waits)
        self._answer, theory = run.last(views.Answer), run.last(views.Theory)
        waiting = "This takes a few seconds, so it waits for you." * bool(case)
        self._bar.say(waiting, "Solving…", "A plain panel is solved as you type." * (not waits))
        set_class(self._result, "faded", self._bar.is_outdated)
        self._show_answer(run)
        self._theory.content = theory.html if theory else ""
        shown = run.key if isinstance(run.key, Case) else case
        profile = follow("profile", jobs.profile, shown and shown.web, pause=REST_SECONDS)
        self._profile.show(picture(profile))
        self._signature.visible = not waits
        self._show_signature(run, theory)
        self._show_pin()

    def _show_answer(self, run: Run) -> None:
        answer, said = self._answer, input_warnings(self._case) if self._case else ()
        self._name.say(answer.name if answer else "Elastic buckling")
        self._value.text = answer.shown if answer else "–"
        self._about.say(answer.lines if answer else "")
        self._note.say(answer.note if answer else "")
        self._facts.content = answer.facts_html if answer else ""
        self._details.visible = self._pin.visible = bool(answer)
        if not answer:
            self._notes.show([in_form_words(run.error)])
            return
        warnings = [in_form_words(text) for text in answer.warnings if text not in said]
        verdict = [in_form_words(answer.verdict)]
        self._notes.show([], verdict * answer.warns + warnings, verdict * (not answer.warns))

    def _show_signature(self, run: Run, theory: views.Theory | None) -> None:
        """It adds to the result that is there, so that the panel is solved once."""
        kept, follow = theory.kept if theory and theory.has_signature else None, self.context.follow
        solving = follow("signature", jobs.signature, kept, pause=REST_SECONDS)
        if (curve := solving.last(views.SignatureCurve)) is not self._curve:
            self._curve, self._point = curve, None
        self._bar.offer(curve or theory, solving if curve else run)
        mode = follow("signature-mode", jobs.signature_mode, curve and curve.kept, self._point)
        shape = mode.last(dict) or (self._answer.shape if self._answer else None)
        # The last shape stays, faintly, while the next is solved.
        set_class(self._mode, "solving", is_awaited := run.busy and not shape)
        if not (is_awaited or mode.busy):
            self._viewer.show(shape)
        self._chart.visible = self._steps.visible = self._legend.visible = bool(curve)
        failure = solving.error or mode.error
        is_busy = run.busy or solving.busy
        self._curve_note.text = failure or ("Solving…" if is_busy else "There is no curve yet.")
        if curve:
            chosen = None if self._point is None else curve.points[self._point][:2]
            pinned = pin.signature if (pin := self._stored_pin()) else []
            set_prop(self._chart, "options", charts.marked(curve.options, pinned, chosen))
            self._legend.content, self._back.enabled = curve.legend_html, chosen is not None
            about = _ABOUT_CURVE + " Grey points are pinned." * bool(pinned)
            self._curve_note.text = failure or about

    def _clicked(self, event: Any) -> None:
        if self._curve and event.value[2:] and event.value[2] in range(len(self._curve.points)):
            self._choose(event.value[2])

    def _step(self, by: int) -> None:
        if curve := self._curve:
            index = curve.lowest if self._point is None else self._point + by
            self._choose(min(max(index, 0), len(curve.points) - 1))

    def _choose(self, index: int | None) -> None:
        self._point = index
        self.context.refresh()

    def _stored_pin(self) -> Pin | None:
        return Pin(**stored) if (stored := self.context.settings.get("pin")) else None

    def _pin_answer(self) -> None:
        if (now := self._answer) and isinstance(case := self._bar.run.key, Case):
            curve = [point[:2] for point in self._curve.points] if self._curve else []
            text = "; ".join(filter(None, [description(case), flanges_in_words(case)]))
            self._set_pin(Pin(text, now.symbol, now.value, now.shown, now.mode, now.mass_kg, curve))

    def _set_pin(self, pin: Pin | None) -> None:
        self.context.settings["pin"] = pin and asdict(pin)
        self.context.refresh()

    def _show_pin(self) -> None:
        self._pinned.visible = bool(pin := self._stored_pin())
        if pin:
            self._pinned_answer.say(pin.against(None if self._bar.is_outdated else self._answer))
            self._pinned_case.text = pin.description
