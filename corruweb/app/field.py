"""One key of the case as a control, with its label, its unit and its mistake."""

import re
from collections.abc import Callable
from dataclasses import MISSING, fields

from nicegui import ui

from corruweb.app.draft import as_text
from corruweb.app.mistakes import Mistake
from corruweb.app.widgets import Island, named, set_class, set_prop
from corruweb.app.wording import label_of, unit_of, words
from corruweb.case.model import TABLES
from corruweb.case.names import is_list_entry, key_at

_LONG = ("points", "stress_strain", "heights")
# What these choices come to when they are left empty.
_UNSAID = {"loads.level": "web", "loads.action": "variable", "girder.level_flange": "top"}


class Field(Island):
    def __init__(
        self, path: str, change: Callable[[str], None], explain: Callable[[], object]
    ) -> None:
        super().__init__()
        table, *_, name = path.split(".")
        key, self._path, self._syncing = key_at(path), path, False
        default = next((item.default for item in fields(TABLES[table]) if item.name == name), None)
        self.default = "" if default in (None, MISSING) else as_text(default)
        self.control: ui.input | ui.select | ui.checkbox
        with self.classes("field long" if name in _LONG else "field"):
            label = label_of(path) if is_list_entry(path) else words(name)
            ui.label(label if len(label) > 1 else name).classes("name").props("aria-hidden=true")
            if key.switch:
                self.control = ui.checkbox().props("dense")
            elif key.choices:
                unsaid = _UNSAID.get(f"{table}.{name}")
                options = {} if self.default else {"": f"({unsaid})" if unsaid else "–"}
                self.control = ui.select(options | {word: word for word in key.choices})
                self.control.props("options-dense")
            else:
                self.control = ui.input().props("autocomplete=off spellcheck=false")
            self._mistake = ui.label().classes("mistake").props("role=alert")
        if not key.switch:
            self.control.props("dense outlined hide-bottom-space no-error-icon")
        named(self.control, label_of(path))
        self.control.props["aria-describedby"] = f"{self._mistake.html_id} help"
        self.control.on_value_change(lambda e: None if self._syncing else change(self._typed))
        self.control.on("focus", explain, args=[])

    @property
    def _typed(self) -> str:
        if isinstance(self.control, ui.checkbox):
            return "true" if self.control.value else "false" * bool(self.default)
        return self.control.value or ""

    def show(self, text: str) -> None:
        self._syncing = True
        if isinstance(self.control, ui.checkbox):
            self.control.value = (text or self.default) == "true"
        elif isinstance(self.control, ui.select):
            if (word := text or self.default) not in self.control.options:  # a file's mistake
                self.control.set_options({**self.control.options, word: word})  # type: ignore[dict-item]
            self.control.value = word
        else:
            self.control.value = text
        self._syncing = False

    def imply(self, text: str) -> None:
        """What the field comes to while it is empty. Its unit is that of a bare number."""
        if isinstance(self.control, ui.input):
            has_own_unit = re.search(r"(?i)[a-z°%]\s*$", self._typed)
            set_prop(self.control, "placeholder", text)
            set_prop(self.control, "suffix", "" if has_own_unit else unit_of(self._path))

    def show_mistakes(self, mistakes: list[Mistake]) -> None:
        self._mistake.text = " ".join(one.text for one in mistakes if not one.is_empty)
        set_prop(self.control, "aria-invalid", bool(mistakes))
        set_class(self, "needed", any(one.is_empty for one in mistakes))
