"""The pane that finds the lightest plates that pass, and takes one choice into the form."""

from collections.abc import Hashable, Iterable
from functools import partial
from typing import Any

from nicegui import ui

from corruweb import Case
from corruweb.analyses.check.scope import check_problems
from corruweb.app import jobs, views
from corruweb.app.check import checked_case
from corruweb.app.commands import CASE_FILE, Command, on_case_file
from corruweb.app.draft import as_text
from corruweb.app.pane import Context, Pane, RunBar
from corruweb.app.widgets import Notes, Text, box, button, card, named, set_class, small
from corruweb.app.wording import in_form_words, label_of, unit_of
from corruweb.case.names import column_name, is_list_entry, key_at, rounded
from corruweb.errors import Problem
from corruweb.studies.sizing.candidates import values_in

_KIND, _LISTS = "size", "size.lists"
_ABOUT = "Every combination of these values is a candidate."
# Usual sizes of plates, in mm. Those nearest to the case's own are suggested.
_PLATES = {
    "web.thickness": (1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 14, 16, 18, 20, 22, 25, 30),
    "girder.flange_width": (100, 120, 140, 160, 180, 200, 220, 250, 300, 350, 400, 450, 500, 600),
    "girder.flange_thickness": (6, 8, 10, 12, 15, 20, 25, 30, 35, 40, 50, 60),
}
_SUGGESTED = 5
_FILES = {"report.html": "Sheet of the lightest", jobs.ARCHIVE: "All (ZIP)"}


class SizePane(Pane):
    name, kind = "Size", _KIND

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._rows: dict[str, ui.input] = {}
        self._shown: Any = None
        with card("Choose from", "choose"):
            self._lists = box("lists")
            with box("actions"):
                self._another = small(ui.select({}, label="Add a dimension", on_change=self._add))
                self._another.classes("wide")
                confirm = ui.checkbox("Confirm with the shell model", value=True).props("dense")
                self._confirm = context.setting("size.confirm", confirm)
        self._bar = RunBar(context, _KIND, "Find the lightest", self._start, _FILES)
        self._notes = Notes()
        with box("details") as self._result:
            with card("The lightest choices", "choices"):
                self._table = named(box("scroll"), "Choices").props("tabindex=0 role=region")
            with card("Limits of this check"):
                self._limits = ui.html()

    def needs(self, case: Case) -> Iterable[Problem]:
        return check_problems(case)

    def command(self) -> Command:
        words = ["size", CASE_FILE, *["--quick"] * (not self._confirm.value)]
        for name, values in self._choose().items():
            joint = ";" if "," in "".join(values) else ","
            words += ["--choose", f"{name}={joint.join(values)}"]
        return on_case_file(self.context.draft, *words)

    def _offered(self) -> dict[str, Any]:
        """The numbers that are typed in the form, so that a choice replaces one in its place."""
        return {
            path: value
            for path, value in self.context.draft.read().items()
            if key_at(path).numeric and path.startswith(("web.", "girder.", "segments."))
            if not (isinstance(value, str) or is_list_entry(path))
        }

    def _typed(self) -> dict[str, str]:
        """Each list's text. Until the user has typed one, or asked for a run, they are ours."""
        if (lists := self.context.settings.get(_LISTS)) is None:
            offered = self._offered()
            return {path: _suggested(path, offered[path]) for path in _PLATES if path in offered}
        in_use = self.context.draft.in_use()
        return {path: text for path, text in lists.items() if path in in_use}

    def _choose(self) -> dict[str, list[str]]:
        return {column_name(path): values_in(text) for path, text in self._typed().items()}

    def _key(self) -> Hashable:
        """To take a choice into the form changes nothing in it."""
        lists, values = self._typed(), self.context.draft.read()
        others = [(p, as_text(v)) for p, v in values.items() if p not in lists]
        others = [pair for pair in others if not pair[0].startswith("collapse.")]
        is_ready = lists and checked_case(self.context)
        return (tuple(others), tuple(lists.items()), self._confirm.value) if is_ready else None

    def _set(self, path: str, text: str | None) -> None:
        lists = self._typed() | {path: text}
        if lists != self._typed():
            self.context.settings[_LISTS] = {p: t for p, t in lists.items() if t is not None}
            self.context.refresh()

    def _add(self, event: Any) -> None:
        if path := event.value:
            self._another.value = None
            self._set(path, _suggested(path, self._offered()[path]))

    def _start(self) -> None:
        if case := checked_case(self.context):
            self.context.settings[_LISTS] = self._typed()
            job = partial(jobs.size, case, self._choose(), quick=not self._confirm.value)
            self.context.start(_KIND, self._key(), job)

    def _take(self, choice: views.Choice) -> None:
        draft = self.context.draft.copy()
        for path, text in choice.values.items():
            draft.change(path, text)
        self.context.load(draft)

    def show(self) -> None:
        self._show_lists()
        run = self._bar.pick(self._key())
        found = run.last(views.Size)
        line = run.last(str) or "ranking the candidates by the formulas"
        self._bar.say(_ABOUT, f"{in_form_words(line)}…")
        self._bar.offer(found)
        errors = [*self.context.unmet(self.needs), in_form_words(run.error)]
        said = [in_form_words(found.headline)] if found else []
        warnings = [in_form_words(text) for text in (found.warnings if found else ())]
        if found and found.passes:
            self._notes.show(errors, warnings, said)
        else:
            self._notes.show([*errors, *said], warnings)
        self._result.visible = bool(found)
        set_class(self._result, "faded", self._bar.is_outdated)
        if found:
            self._limits.content = found.limits_html
            self._show_choices(found)

    def _show_lists(self) -> None:
        lists = self._typed()
        if list(lists) != list(self._rows):
            with self._lists.clear():
                self._rows = {path: self._row(path, text) for path, text in lists.items()}
        if _LISTS not in self.context.settings:
            for path, text in lists.items():
                self._rows[path].value = text
        others = {path: label_of(path) for path in self._offered() if path not in lists}
        if others != self._another.options:
            self._another.set_options(others)

    def _row(self, path: str, text: str) -> ui.input:
        ui.label(name := label_of(path)).props("aria-hidden=true")
        values = ui.input(value=text, on_change=lambda event: self._set(path, event.value))
        named(values, f"{name} choices").props("dense outlined").props["suffix"] = unit_of(path)
        remove = button("", partial(self._set, path, None), "close").props("dense round")
        named(remove, f"Do not choose {name.lower()}")
        return values

    def _show_choices(self, found: views.Size) -> None:
        now = {path: as_text(value) for path, value in self.context.draft.read().items()}
        taken = [one.values.items() <= now.items() for one in found.choices]
        if self._shown == (shown := (found, taken, self._bar.is_outdated)):
            return
        self._shown = shown
        with self._table.clear(), box("data", "table"):
            with box("", "thead"), box("", "tr"):
                for text in ["", *found.headers]:
                    Text("", "th").say(text)
            with box("", "tbody"):
                for choice, is_taken in zip(found.choices, taken, strict=True):
                    with box("taken" * is_taken, "tr"):
                        with box("", "td"):
                            take = button(
                                "In the form" if is_taken else "Take", partial(self._take, choice)
                            )
                            take.props("dense").enabled = not (is_taken or self._bar.is_outdated)
                        for title, text in zip(found.headers, choice.cells, strict=True):
                            Text("", "td").say(text).props["data-title"] = title


def _suggested(path: str, value: float) -> str:
    sizes = _PLATES.get(path, ())
    if not (sizes and sizes[0] <= value <= sizes[-1]):
        sizes = tuple(rounded(value * share, 2) for share in (0.6, 0.8, 1.2, 1.4))
    nearest = sorted({value, *sizes}, key=lambda size: max(size, value) / (min(size, value) or 1))
    return ", ".join(f"{size:.10g}" for size in sorted(nearest[:_SUGGESTED]))
