"""What the panes share: the case, its runs, and a bar that starts, cancels and downloads them."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache, partial
from typing import Any

from nicegui import ui

from corruweb import Case
from corruweb.app import jobs, views
from corruweb.app.commands import Command
from corruweb.app.draft import Draft
from corruweb.app.mistakes import placed, sentences
from corruweb.app.runs import NO_RUN, Job, Run, Workspace
from corruweb.app.widgets import Text, box, button, download, focus
from corruweb.app.wording import label_of
from corruweb.errors import Problem

KEYSTROKE_SECONDS = 0.01  # keys that come together start one run
REST_SECONDS = 0.4  # before a run that nobody is waiting for
_MOST_DIFFERENCES = 4


@dataclass
class Context:
    """`case` is None while the form has a mistake. The browser stores `settings` with the draft.

    `load` puts another draft in the form, and `refresh` shows the page again.
    """

    workspace: Workspace
    settings: dict[str, Any]
    draft: Draft
    load: Callable[[Draft], object]
    refresh: Callable[[], None]
    picks_a_file: Callable[[ui.element], None]
    case: Case | None = None
    _following: dict[str, Run] = field(default_factory=dict)

    def case_without(self, *tables: str) -> Case | None:
        """The case as an analysis sees it, which reads neither its title nor these tables."""
        return self.case and _stripped(self.case, tables)

    def unmet(self, needs: Callable[[Case], Iterable[Problem]]) -> list[str]:
        """What the case lacks for an analysis, in the form's words."""
        return sentences(placed(self.draft, needs(self.case))) if self.case else []

    def start(self, kind: str, key: Hashable, job: Job) -> None:
        """A run that the user asks for goes on until it ends or is cancelled."""
        self.workspace.start(kind, key, job, self.draft.copy())
        self.refresh()

    def follow(self, kind: str, job: Callable[..., Any], *given: Any, pause: float = 0) -> Run:
        """The run of `job(*given)`. It starts by itself, unless something given is None, and is
        dropped if the next comes before it has ended."""
        shelf, key = self.workspace.shelves[kind], given if given[1:] else given[0]
        last, run = self._following.get(kind, NO_RUN), shelf.get(key, NO_RUN)
        if last.busy and last.key != key and not last.draft:
            last.cancel()
            shelf.pop(last.key, None)
        # One that failed, perhaps with its worker, is tried again when its case comes back.
        if None not in given and (run is NO_RUN or (run.error and last.key != key)):
            run = self.workspace.start(kind, key, partial(job, *given), pause=pause)
        self._following[kind] = run
        return run

    def setting(self, name: str, control: Any) -> Any:
        """The control keeps its value over a reload."""
        if name in self.settings:
            control.value = self.settings[name]

        def store(event: Any) -> None:
            self.settings[name] = event.value
            self.refresh()

        return control.on_value_change(store)


@lru_cache(maxsize=16)
def _stripped(case: Case, tables: tuple[str, ...]) -> Case:
    unread: dict[str, Any] = dict.fromkeys(tables)
    return replace(case, title="", **unread)


class Pane:
    """`show` makes it agree with the case and its runs. It is called only while it is in sight."""

    name: str
    kind = ""  # of the runs that the user starts here

    def __init__(self, context: Context) -> None:
        self.context = context

    def show(self) -> None:
        raise NotImplementedError

    def needs(self, case: Case) -> Iterable[Problem]:
        """Why it cannot analyse a case that is valid in itself."""
        return ()

    @property
    def has_command(self) -> bool:
        return self.context.case is not None

    def command(self) -> Command | None:
        """That which gives the same answer."""
        raise NotImplementedError

    def press_enter(self) -> None:
        """In a field of the form."""


class RunBar(ui.element):
    """Run, Cancel, the state and the downloads. It picks the run that its pane shows.

    `files` has the button of each file that a result saves.
    """

    def __init__(
        self,
        context: Context,
        kind: str,
        verb: str,
        start: Callable[[], None],
        files: Mapping[str, str],
    ) -> None:
        super().__init__()
        self._context, self._shelf, self._files = context, context.workspace.shelves[kind], files
        self._running: Run | None = None
        self._saved: tuple[Run, bytes] | None = None
        self.run = NO_RUN
        self.is_outdated = False
        with self.classes("bar"):
            with box("card actions"):
                self.start = button(verb, start, "play_arrow", main=True)
                self._cancel = button("Cancel", self._stop, "stop")
                self._state = Text("state").props("role=status")
                with box("actions end") as self._downloads:
                    for file, text in files.items():
                        button(text, partial(self._download, file), "download").props("dense")
            with box("note warning actions outdated").props("role=status") as self._outdated:
                self._whose = Text("state")
                self._back = button("Bring that case back", self._bring_back, "undo").props("dense")

    def pick(self, key: Hashable, *, outdated: bool = True) -> Run:
        """The run of this key. Else, if `outdated` ones will do, the last that was asked for."""
        own, asked = self._shelf.get(key, NO_RUN), self._shelf.asked_for
        self._running = self._shelf.running or (own if own.busy else None)
        other = self._running or next((run for run in asked[::-1] if run.finished), NO_RUN)
        self.run = other if own is NO_RUN and outdated else own
        self.is_outdated = self._outdated.visible = self.run is not own
        self.start.enabled = key is not None and not (self._running or own.finished)
        self._cancel.enabled = bool(self._running)
        if self.run.draft and self.is_outdated:
            old, new = self.run.draft, self._context.draft
            self._back.visible = (old.in_use(), old.counts) != (new.in_use(), new.counts)
            whose = f"the case as it was{_differences(old, new)}"
            self._whose.say(
                f"Out of date: this is for {whose if self._back.visible else 'other settings'}."
            )
        return self.run

    def say(self, idle: str, busy: str, done: str = "", cancelled: str = "") -> None:
        """Whichever is true of the run on show."""
        run = self.run
        states = {
            idle: run is NO_RUN,
            f"Cancelled. {cancelled}": run.cancelled,
            "No result was found.": bool(run.error),
        }
        text = next((text for text, holds in states.items() if holds), busy if run.busy else done)
        self._state.say(text + " Another case is running." * (self._running not in (None, run)))

    def offer(self, view: Any, run: Run | None = None) -> None:
        """The files of a view's `kept` result, if there is a view. `run` then holds them."""
        self._saved = (run or self.run, view.kept) if view else None
        self._downloads.visible = bool(view)

    def _stop(self) -> None:
        if self._running:
            self._running.cancel()
            self._context.workspace.changed()
            focus(self.client, f"#{self.start.html_id}")

    def _bring_back(self) -> None:
        if self.run.draft:
            self._context.load(self.run.draft.copy())

    def _download(self, file: str) -> None:
        if self._saved:
            run, kept = self._saved
            title = (run.draft if self.is_outdated and run.draft else self._context.draft).title
            job = partial(jobs.saved, kept, title, *self._files)
            download(self._context.workspace.pool, file, job, run.files.setdefault(title, {}))


def _differences(old: Draft, new: Draft) -> str:
    """As in ', with Thickness 12', unless there are too many to say."""
    before, now = old.in_use(), new.in_use()
    paths = [path for path in before | now if before.get(path) != now.get(path)]
    said = ", ".join(f"{label_of(path)} {before.get(path, 'empty')}" for path in paths)
    return f", with {said}" if 0 < len(paths) <= _MOST_DIFFERENCES else ""


def picture(run: Run) -> str | None:
    """None while there is no new one to show."""
    found = run.last(views.Picture)
    return found.html if found else "" if run.error else None
