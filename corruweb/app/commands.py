"""The command that gives a pane's answer in a terminal, and the dialog that shows it."""

import json
import re
import shlex
from collections.abc import Mapping
from functools import partial
from typing import NamedTuple

from nicegui import ui

from corruweb.app.draft import SPANS, Draft, as_text
from corruweb.app.widgets import box, button
from corruweb.case.names import TABLES_WITH_FLAGS, flag_name

CASE_FILE = "case.toml"
_ONLY_FOR = {"collapse": "collapse", "design": "check"}  # a table, and the command that reads it


class Command(NamedTuple):
    """It reads the `files`, which the dialog offers."""

    words: list[str]
    files: Mapping[str, bytes]

    @property
    def line(self) -> str:
        return " ".join(["corruweb", *map(_quoted, self.words)])


def _quoted(word: str) -> str:
    """Windows knows only double quotes, inside which a Unix shell still reads some signs."""
    if shlex.quote(word) == word or re.search(r'["$`\\!]', word):
        return shlex.quote(word)
    return f'"{word}"'


def on_case_file(draft: Draft, *words: str) -> Command:
    return Command(list(words), {CASE_FILE: draft.case_file().encode()})


def on_case(draft: Draft, name: str, *flags: str) -> Command:
    """With a flag for each key, unless some key has none. Then it names the case file."""
    values, words = draft.read(), [name, *flags]
    if spans := [values.pop(span) for span in draft.spans if span in values]:
        values[SPANS] = spans
    for path, value in values.items():
        table, *number, key = path.split(".")
        if _ONLY_FOR.get(table, name) != name:
            continue
        if table not in (*TABLES_WITH_FLAGS, *_ONLY_FOR) or number not in ([], ["1"]):
            return on_case_file(draft, name, CASE_FILE, *flags)
        flag, text = flag_name(table, key), as_text(value)
        words += [f"{flag}={text}"] if text.startswith("-") else [flag, text]
    return Command(words, {})


def show(dialog: ui.dialog, command: Command) -> None:
    with dialog.clear(), ui.card().classes("command"):
        ui.label("This command gives the same answer in a terminal.")
        with ui.element("code"):
            for words in re.split(r"(?<= )(?=--)", command.line):  # no line breaks inside a flag
                ui.label(words)
        with box("actions"):
            copy = button("Copy", dialog.close, "content_copy", main=True)
            write = f"() => navigator.clipboard.writeText({json.dumps(command.line)})"
            copy.props("autofocus").on("click", js_handler=write)
            for file, content in command.files.items():
                button(f"Download {file}", partial(ui.download.content, content, file), "download")
            button("Close", dialog.close)
    dialog.open()
