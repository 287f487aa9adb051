"""What a new tab offers."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from nicegui import ui

from corruweb.app.draft import Draft
from corruweb.app.widgets import box, button, named
from corruweb.case.case_file import read_case_data
from corruweb.io.examples import example_path

Opener = Callable[[Draft, str], object]  # takes the draft and the pane to show


class Start(NamedTuple):
    """An example with some `changes`, and the `pane` in which it opens."""

    about: str
    icon: str
    file: str
    changes: dict[str, str]
    pane: str

    def open(self, open_in: Opener) -> None:
        open_in(example(self.file, self.changes), self.pane)


# A count of waves would make a stub of any finer profile that is typed over the example.
_PANEL = {"web.waves": "", "material.yield_strength": "S355"}
STARTS = {
    "A bridge web": Start(
        "One panel in shear. See its critical stress and mode as you type, then check it.",
        "view_week", "bridge.toml",
        _PANEL | {"design.shear_force": "3500 kN", "design.gamma_m1": "1.1"}, "Buckling",
    ),
    "A roof beam": Start(
        "A whole girder with purlins, snow and uplift. Check it, size it and print its sheet.",
        "roofing", "roof-design.toml", {}, "Drawing",
    ),
    "A research study": Start(
        "Vary one dimension over a range, or run a spreadsheet with a case on each row.",
        "show_chart", "bridge.toml", _PANEL, "Study",
    ),
}  # fmt: skip
EMPTY = {"An empty girder": True, "An empty panel": False}  # whether it is a girder


def pane_for(draft: Draft) -> str:
    return "Drawing" if draft.is_girder else "Buckling"


def open_empty(open_in: Opener, is_girder: bool) -> None:
    open_in(draft := Draft(is_girder=is_girder), pane_for(draft))


def example(file: str, changes: dict[str, str] | None = None) -> Draft:
    draft = Draft.of(read_case_data(example_path(file)))
    for path, text in (changes or {}).items():
        draft.change(path, text)
    return draft


def build_start(open_in: Opener, go_on: Callable[[], None] | None) -> None:
    """`go_on` takes up the work of the last tab."""
    ui.label("What would you like to work on?").classes("question").props("role=heading")
    with box("starts"):
        for name, start in STARTS.items():
            with named(box("card", "button"), name).on(
                "click", partial(start.open, open_in), args=[]
            ):
                ui.icon(start.icon)
                ui.label(name).classes("name")
                ui.label(start.about).classes("quiet")
    with box("actions"):
        if go_on:
            button("Go on with the last case", go_on, "history", main=True)
        for name, is_girder in EMPTY.items():
            button(name, partial(open_empty, open_in, is_girder), "add")
    ui.label("Or drop a case file or a table of cases here.").classes("quiet")
