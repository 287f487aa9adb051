"""The card on which the user says what each column of a table is."""

from functools import partial
from typing import Any

from nicegui import ui

from corruweb.app import views
from corruweb.app.pane import Context
from corruweb.app.widgets import box, named

MATCHES = "study.matches"  # the setting with the user's own key and unit for each title


class Columns(ui.element):
    def __init__(self, context: Context) -> None:
        super().__init__()
        self._context = context
        self._shown: views.Columns | None = None
        self.classes("columns")

    def show(self, found: views.Columns | None) -> None:
        if found is self._shown:
            return
        self._shown = found
        with self.clear():
            for column in found.columns if found else ():
                self._add(column, {"": "not read", **found.keys} if found else {})

    def _add(self, column: views.Column, keys: dict[str, str]) -> None:
        key, unit = self._match(column)
        with box("match doubtful" if column.doubt else "match"):
            with box("title"):
                ui.label(column.title)
                ui.label(column.first_cells).classes("quiet")
            choice = ui.select(keys | {key: keys.get(key, key)}, value=key, with_input=True)
            named(choice, f"Column {column.title}").props("dense outlined options-dense")
            choice.on_value_change(partial(self._set, column, 0))
            units = ui.input(value=unit, on_change=partial(self._set, column, 1))
            named(units, f"Unit of {column.title}").props("dense outlined placeholder=unit")
            if column.doubt:
                ui.label(column.doubt).classes("doubt")

    def _match(self, column: views.Column) -> list[str]:
        return self._context.settings.get(MATCHES, {}).get(column.title, [column.key, column.unit])

    def _set(self, column: views.Column, place: int, event: Any) -> None:
        match = self._match(column)
        match[place] = (event.value or "").strip()
        self._context.settings.setdefault(MATCHES, {})[column.title] = match
        self._context.refresh()

    def arguments(self) -> dict[str, Any]:
        """Those of a `Request`. A match can change how another column would be read by itself, so
        once there is one, every column is named as it is shown."""
        columns = self._shown.columns if self._shown else []
        matches = {column.title: self._match(column) for column in columns}
        if all(not one.doubt and matches[one.title] == [one.key, one.unit] for one in columns):
            return {}
        return {
            "columns": tuple(
                (title, key + f" ({unit})" * bool(unit))
                for title, (key, unit) in matches.items()
                if key
            ),
            "keep": tuple(title for title, (key, _) in matches.items() if not key),
        }
