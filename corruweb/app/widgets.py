"""Small parts that several panes use. Text goes in only as a label or through `typeset`."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

from nicegui import Client, ui

from corruweb.app.views import Shape
from corruweb.app.workers import Lane, Pool
from corruweb.errors import AnalysisError
from corruweb.io.page import typeset

_ = ui.scene  # viewer.js uses the three.js that comes with this element


class Viewer(ui.element, component="viewer.js"):
    def show(self, shape: Shape | None) -> None:
        set_prop(self, "shape", shape)


class Island(ui.element, component="island.js"):
    """A box within which a change does not make the browser go through the whole page."""


class Drawing(ui.element):
    """A picture that fades while the next is drawn."""

    def __init__(self) -> None:
        super().__init__()
        with self.classes("drawing"):
            self._html = ui.html()

    def show(self, html: str | None) -> None:
        set_class(self, "stale", html is None)
        if html is not None:
            self._html.content = html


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
        self._shown: list[tuple[str, str]] = []

    def show(
        self, errors: Iterable[str] = (), warnings: Iterable[str] = (), plain: Iterable[str] = ()
    ) -> None:
        kinds = {"error": errors, "plain": plain, "warning": warnings}
        notes = [(text, kind) for kind, texts in kinds.items() for text in texts if text]
        if notes != self._shown:
            self._shown = notes
            with self.clear():
                for text, kind in notes:
                    Text(f"note {kind}").say(text)


def set_prop(element: ui.element, name: str, value: Any) -> None:
    """Each assignment would send the whole element to the browser again."""
    if element.props.get(name) != value:
        element.props[name] = value


def set_class(element: ui.element, name: str, is_on: bool) -> None:
    if (name in element.classes) != is_on:
        element.classes(toggle=name)


def small(control: Any) -> Any:
    return control.props("dense outlined options-dense").classes("small")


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


def focus(client: Client, selector: str) -> None:
    """For when the button that was pressed is gone, and the keyboard's place with it."""
    client.run_javascript(f'setTimeout(() => document.querySelector("{selector}")?.focus())')


def reveal(element: ui.element) -> None:
    """Scroll to it, and to what follows it."""
    scroll = f"getHtmlElement({element.id}).scrollIntoView({{block: 'center'}})"
    element.client.run_javascript(f"setTimeout(() => {scroll}, 50)")


def download(
    pool: Pool, file: str, job: Callable[[], dict[str, bytes]], made: dict[str, bytes]
) -> None:
    """`job` makes the file, and perhaps others. `made` keeps them for the next click."""

    async def fetch() -> None:
        waiting = ui.notification(f"Preparing {file}…", spinner=True, timeout=None)
        try:
            made.update(await pool.run(job, partial(tell_user, kind="warning")))
            if file not in made:
                raise AnalysisError(f"This result has no {file}.")
            ui.download.content(made[file], file)
        except AnalysisError as error:
            tell_user(str(error))
        finally:
            waiting.dismiss()

    if file in made:
        ui.download.content(made[file], file)
    else:
        Lane().start(fetch)


def tell_user(text: str, kind: Any = "negative") -> None:
    ui.notify(text, type=kind, multi_line=True, close_button="Close", timeout=0, classes="lines")
