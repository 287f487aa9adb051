"""Small parts that several panes use. Text goes in only as a label or through `typeset`."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

from nicegui import ui

from corruweb.app.views import Shape
from corruweb.app.workers import Lane, Pool
from corruweb.errors import AnalysisError
from corruweb.io.page import typeset

_ = ui.scene  # viewer.js uses the three.js that comes with this element


class Viewer(ui.element, component="viewer.js"):
    def show(self, shape: Shape | None) -> None:
        self.props["shape"] = shape


class Text(ui.html):
    """A sentence, with its subscripts lowered."""

    def __init__(self, classes: str = "", tag: str = "div") -> None:
        super().__init__(tag=tag)
        self.classes(classes)

    def say(self, text: str) -> "Text":
        self.content = str(typeset(text))
        return self


class Notes(ui.element):
    """Mistakes and warnings, which a screen reader reads as they come."""

    def __init__(self) -> None:
        super().__init__()
        self.classes("notes").props("role=status")

    def add(self, text: str, kind: str) -> None:
        with self:
            Text(f"note {kind}").say(text)

    def warn(self, *texts: str) -> None:
        for text in texts:
            self.add(f"Warning: {text}", "warning")

    def show(self, texts: Iterable[str], kind: str = "error") -> None:
        self.clear()
        for text in texts:
            self.add(text, kind)


def box(classes: str, tag: str = "div") -> ui.element:
    return ui.element(tag).classes(classes)


def card(title: str, classes: str = "") -> ui.element:
    with box(f"card {classes}", "section") as section:
        Text("", "h2").say(title)
    return section


def button(
    text: str, action: Callable[[], Any] | None, icon: str | None = None, *, main: bool = False
) -> ui.button:
    look = "unelevated" if main else "flat"
    return ui.button(text, on_click=action, icon=icon).props(f"no-caps {look}")


def named(element: Any, name: str) -> Any:
    """For a screen reader."""
    element.props["aria-label"] = name
    return element


def reveal(element: ui.element) -> None:
    """Show it, and scroll no further than it takes to see it."""
    element.visible = True
    scroll = f"getHtmlElement({element.id}).scrollIntoView({{block: 'nearest'}})"
    element.client.run_javascript(f"setTimeout(() => {scroll}, 50)")


def download(pool: Pool, file: str, job: Callable[[], dict[str, bytes]]) -> None:
    async def fetch() -> None:
        waiting = ui.notification(f"Preparing {file}…", spinner=True, timeout=None)
        try:
            for content in (await pool.run(job, partial(tell_user, kind="warning"))).values():
                ui.download.content(content, file)
        except AnalysisError as error:
            tell_user(str(error))
        finally:
            waiting.dismiss()

    Lane().start(fetch)


def tell_user(text: str, kind: Any = "negative") -> None:
    ui.notify(text, type=kind, multi_line=True, close_button="Close", timeout=0, classes="lines")
