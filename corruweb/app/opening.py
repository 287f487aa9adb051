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
# An uploader that still holds a file, such as one that failed, takes no other.
_DROP_ANYWHERE = """
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  if (!event.dataTransfer.files.length) return;
  event.preventDefault();
  runMethod(%(id)d, "reset", []);
  runMethod(%(id)d, "addFiles", [[event.dataTransfer.files[0]]]);
});
"""
_PICK = "() => { runMethod(%(id)d, 'reset', []); runMethod(%(id)d, 'pickFiles', []); }"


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
        ui.run_javascript(_DROP_ANYWHERE % {"id": self._upload.id})

    def picks(self, element: ui.element) -> None:
        """A browser opens its file dialog only straight from a click."""
        element.on("click", js_handler=_PICK % {"id": self._upload.id})
