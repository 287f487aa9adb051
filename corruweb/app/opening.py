"""Takes a file from the user: by a button's dialog, or dropped anywhere on the page."""

from collections.abc import Callable
from typing import Any

from nicegui import ui

from corruweb.app.guard import MOST_UPLOAD_BYTES
from corruweb.app.widgets import tell_user

_TOO_LARGE = (
    f"The page takes files of up to {MOST_UPLOAD_BYTES / 1e6:g} MB. "
    "Split the table, or run it with corruweb sweep."
)
_DROP_ANYWHERE = """
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  if (!event.dataTransfer.files.length) return;
  event.preventDefault();
  runMethod(%d, "addFiles", [[event.dataTransfer.files[0]]]);
});
"""


class Opening:
    def __init__(self, receive: Callable[[str, bytes], None]) -> None:
        async def read(event: Any) -> None:
            receive(event.file.name[:200], await event.file.read())

        self._upload = ui.upload(
            auto_upload=True,
            max_file_size=MOST_UPLOAD_BYTES,
            on_upload=read,
            on_rejected=lambda: tell_user(_TOO_LARGE),
        ).classes("unseen")
        failed = "The file did not arrive. If another program has it open, close it and try again."
        self._upload.on("failed", lambda: tell_user(failed), args=[])
        # While it holds a file, even one that failed, it takes no other.
        self._upload.on("finish", js_handler=self._calling("reset"))
        ui.run_javascript(_DROP_ANYWHERE % self._upload.id)

    def picks(self, element: ui.element) -> None:
        """A browser opens its file dialog only straight from a click."""
        element.on("click", js_handler=self._calling("pickFiles"))

    def _calling(self, method: str) -> str:
        return f"() => runMethod({self._upload.id}, '{method}', [])"
