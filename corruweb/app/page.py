"""One browser tab: the header, the form and the panes, kept in step with the case."""

import json
from contextlib import suppress
from dataclasses import asdict, dataclass, field
from functools import partial
from pathlib import Path
from typing import Any, cast

from nicegui import ui

from corruweb import AnalysisError, __version__
from corruweb.analyses.check.scope import check_problems
from corruweb.app import commands, jobs, views
from corruweb.app.buckling import BucklingPane
from corruweb.app.check import CheckPane, best_check
from corruweb.app.collapse import CollapsePane
from corruweb.app.draft import Draft
from corruweb.app.drawing import DrawingPane
from corruweb.app.form import Form
from corruweb.app.mistakes import Mistake, judged, placed, sentences
from corruweb.app.opening import Opening
from corruweb.app.pane import Context, Pane
from corruweb.app.runs import NO_RUN, Workspace, Workspaces
from corruweb.app.sizing import SizePane
from corruweb.app.start import EMPTY, STARTS, build_start, example, open_empty, pane_for
from corruweb.app.study import StudyPane
from corruweb.app.widgets import (
    Island,
    Notes,
    Text,
    box,
    button,
    download,
    set_class,
    set_prop,
    tell_user,
)
from corruweb.app.wording import in_form_words, without_flags
from corruweb.app.workers import Lane
from corruweb.case.plausibility import input_warnings
from corruweb.io.examples import EXAMPLES

# A tab's sessionStorage outlives a reload and the server, and localStorage outlives the tab.
# The number is the format's.
_STORE = "corruweb-page-1"
_READ_STORES = f"""
try {{ return [sessionStorage, localStorage].map((store) => store.getItem("{_STORE}")); }}
catch {{ return [null, null]; }}
"""
_DECKS = {
    "CalculiX": ("calculix.inp", "calculix"),
    "Abaqus": ("abaqus.inp", "abaqus"),
    "ANSYS": ("ansys.cdb", "ansys"),
}
_CASE_SUFFIXES = (".toml", ".toml.txt", ".json")
_PANES = (DrawingPane, BucklingPane, CheckPane, SizePane, CollapsePane, StudyPane)
_MOST_UNDONE = 20
_LOST = (
    "The server no longer has this tab's results. Your case and your settings are as you left them."
)


@dataclass
class Stored:
    """What the browser keeps. `token` finds the tab's runs on the server, if it `has_runs`."""

    draft: Draft
    settings: dict[str, Any] = field(default_factory=dict)
    token: str = ""
    has_runs: bool = False

    @staticmethod
    def read(text: str | None) -> "Stored | None":
        with suppress(TypeError, ValueError, KeyError):
            state = json.loads(text or "")
            settings = {"pane": "Buckling", "pin": state.pop("pin", None)} | state.pop(
                "settings", {}
            )
            return Stored(Draft(**state.pop("draft")), settings, **state)
        return None


async def open_page(workspaces: Workspaces) -> None:
    ui.colors(primary="#0b5c93", negative="#b42318", warning="#ffdf9e")
    ui.add_css(Path(__file__).with_name("page.css").read_text("utf-8"))
    await ui.context.client.connected()
    stored = None
    with suppress(TimeoutError):
        stored = await ui.run_javascript(_READ_STORES, timeout=30)
    if ui.context.client.is_deleted:
        return
    if stored:
        Page(workspaces, *map(Stored.read, stored))
    else:  # To start afresh would overwrite the case that is stored.
        ui.label("The browser did not answer. Load the page again.").classes("start")


class Page:
    def __init__(self, workspaces: Workspaces, own: Stored | None, last: Stored | None) -> None:
        self._workspaces, self._client, self._stored = workspaces, ui.context.client, ""
        self._lane, self._opening = Lane(), Opening(self._receive)
        self._context: Context | None = None
        self._panes: dict[str, Pane] = {}
        self._mistakes: list[Mistake] = []
        self._earlier: list[Draft] = []
        self._build_header()
        self._root = box("start", "main")
        if own:
            self._resume(own)
        else:
            with self._root:
                build_start(self._load, partial(self._resume, last) if last else None)

    def _build_header(self) -> None:
        with Island(), box("top", "header"):
            with ui.element("h1"):
                ui.label("corruweb")
            ui.label(f"Corrugated steel webs · {__version__}").classes("motto")
            self._undo = button("Undo", self._go_back, "undo")
            self._undo.tooltip("The form as it was before it was last replaced, or lost an entry")
            with button("New", None, "note_add"), ui.menu():
                for name, start in STARTS.items():
                    ui.menu_item(name, partial(start.open, self._load))
                for name, is_girder in EMPTY.items():
                    ui.menu_item(name, partial(open_empty, self._load, is_girder))
                ui.separator()
                for file, about in EXAMPLES.items():
                    if file.endswith(".toml") and "study" not in file:
                        text = about.partition(", for corruweb")[0]
                        ui.menu_item(text[0].upper() + text[1:], partial(self._load_example, file))
            self._opening.picks(button("Open", None, "folder_open"))
            with button("Download", None, "download") as self._download, ui.menu():
                ui.menu_item("Case file", self._download_case)
                self._decks = [
                    ui.menu_item(f"{name} deck", partial(self._download_deck, *deck))
                    for name, deck in _DECKS.items()
                ]
            self._command = button("Command", self._show_command, "terminal")
        self._undo.visible = self._download.visible = self._command.visible = False
        self._dialog = ui.dialog()

    def _resume(self, stored: Stored) -> None:
        workspace = self._workspaces.find(stored.token)
        self._build(stored.draft, stored.settings, workspace or self._workspaces.new())
        if stored.has_runs and not workspace:
            tell_user(_LOST, "warning")

    def _build(self, draft: Draft, settings: dict[str, Any], workspace: Workspace) -> Context:
        self._context = context = Context(
            workspace, settings, draft, self._load, self._refresh, self._opening.picks
        )
        self._root.delete()
        with self._client.content, box("body"):
            self._form = Form(self._follow, self._remember)
            self._form.on(
                "keydown.enter",
                lambda: self._pane.press_enter(),
                js_handler="(e) => e.target.matches('input:not([role])') && emit()",
            )
            with box("results", "main") as results, Island().classes("stack"):
                self._build_results(context)
            with box("jump"):
                for text, part in (("Form", self._form), ("Results", results)):
                    scroll = f"() => getHtmlElement({part.id}).scrollIntoView()"
                    button(text, None).on("click", js_handler=scroll)
            ui.skip_link("Skip to the results", target=results)
        self._download.visible = self._command.visible = True
        workspace.watchers.append(self._refresh)
        self._client.on_connect(self._refresh)
        self._client.on_delete(lambda: workspace.watchers.remove(self._refresh))
        self._form.load(draft)
        return context

    def _build_results(self, context: Context) -> None:
        with Island().classes("status"):
            self._verdict = Text("note").props("role=status")
            self._notes = Notes()
            self._strays = button("Leave these out of the case", self._drop_strays, "close")
        with ui.tabs().props("no-caps dense align=left") as tabs:
            self._tabs = {kind.name: ui.tab(kind.name) for kind in _PANES}
        # Hidden panes stay in the page, so that they keep their view.
        self._frames = {kind.name: Island().classes("pane") for kind in _PANES}
        panes: dict[str, Pane] = {}
        for kind in _PANES:
            with self._frames[kind.name]:
                panes[kind.name] = kind(context)
        self._chosen, self._panes = context.setting("pane", tabs), panes

    @property
    def _pane(self) -> Pane:
        return self._panes[self._chosen.value]

    def _load(self, draft: Draft, pane: str = "") -> Context:
        if not (context := self._context):
            return self._build(draft, {"pane": pane or pane_for(draft)}, self._workspaces.new())
        self._remember()
        context.draft = draft
        self._form.load(draft)
        self._chosen.value = pane or self._chosen.value
        return context

    def _remember(self) -> None:
        self._earlier = [*self._earlier[-_MOST_UNDONE:], self._form.draft.copy()]

    def _go_back(self) -> None:
        *earlier, draft = self._earlier
        self._load(draft)
        self._earlier = earlier
        self._refresh()

    def _load_example(self, file: str) -> None:
        self._load(draft := example(file), pane_for(draft))

    def _drop_strays(self) -> None:
        self._form.draft.strays.clear()
        self._form.sync()

    def _follow(self) -> None:
        """After every change to the form."""
        assert self._context
        self._context.case, self._mistakes = None, []
        try:
            self._context.case, self._mistakes = judged(self._form.draft)
        finally:  # whatever went wrong, the last answer is no longer this case's
            self._refresh()

    def _refresh(self) -> None:
        """After a change to the case, to a setting or to a run."""
        if not (self._panes and (context := self._context) and self._client.has_socket_connection):
            return
        case, pane = context.case, self._pane
        with self._client:
            for name, frame in self._frames.items():
                frame.visible = name == pane.name
                shelf = context.workspace.shelves[self._panes[name].kind]
                set_prop(self._tabs[name], "alert", bool(shelf.running) and "orange")
            self._show_status(context)
            pane.show()
            needs = placed(context.draft, pane.needs(case)) if case else []
            self._form.show_mistakes(case, [*self._mistakes, *needs])
        for item in self._decks:
            item.enabled = case is not None
        self._undo.visible = bool(self._earlier)
        self._command.enabled = pane.has_command
        workspace = context.workspace
        stored = Stored(context.draft, context.settings, workspace.token, workspace.has_work)
        if (state := json.dumps(asdict(stored))) != self._stored:
            self._stored = state
            store = f"store.setItem('{_STORE}', {json.dumps(state)})"
            self._client.run_javascript(
                f"for (const store of [sessionStorage, localStorage]) {store}"
            )

    def _show_status(self, context: Context) -> None:
        """Above every pane: what is wrong with the case, or else its check."""
        run, case = best_check(context), context.case
        found, errors = run.last(views.Check), sentences(self._mistakes)
        if found:
            how = "With the shell model" if run.draft else "Quick check"
            count = len(found.warnings)
            more = f" ({count} warning{'s' * (count > 1)})" * bool(count)
            self._verdict.say(f"{how}{more}: {found.headline}")
        elif run is not NO_RUN:
            self._verdict.say(run.error or "Quick check: …")
        elif case and case.has_sized_loads:
            self._verdict.say(" ".join(["No check yet.", *context.unmet(check_problems)]))
        self._verdict.visible = run is not NO_RUN or bool(case and case.has_sized_loads)
        for verdict, look in {"passes": "good", "fails": "error", "incomplete": "warning"}.items():
            set_class(self._verdict, look, bool(found and found.verdict == verdict))
        empty = [errors.pop()] if any(one.is_empty for one in self._mistakes) else []
        self._notes.show(
            errors, [*empty, *map(in_form_words, input_warnings(case) if case else ())]
        )
        self._strays.visible = bool(context.draft.strays)

    def _receive(self, name: str, content: bytes) -> None:
        if name.lower().endswith(_CASE_SUFFIXES):
            self._lane.start(partial(self._open_case, name, content))
            return
        context = self._context or self._load(Draft(), "Study")
        cast(StudyPane, self._panes["Study"]).receive(name, content)
        self._chosen.value = "Study"
        context.refresh()

    async def _open_case(self, name: str, content: bytes) -> None:
        try:
            self._load(await self._workspaces.pool.run(partial(jobs.read_case, name, content)))
        except AnalysisError as error:
            tell_user(f"{name} was not opened.\n{without_flags(str(error))}")

    def _download_case(self) -> None:
        ui.download.content(self._form.draft.case_file(), commands.CASE_FILE)

    def _download_deck(self, file: str, solver: str) -> None:
        if case := self._context and self._context.case:
            download(self._workspaces.pool, file, partial(jobs.deck, case, file, solver), {})

    def _show_command(self) -> None:
        if command := self._pane.command():
            commands.show(self._dialog, command)
