"""The form. Its fields come from the case model, so a new key appears by itself.

A field with a value is always in sight. Only empty ones are folded away.
"""

import math
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import Any

from nicegui import ui

from corruweb import Case
from corruweb.app.draft import SPANS, Draft, as_text
from corruweb.app.field import Field
from corruweb.app.mistakes import Mistake
from corruweb.app.widgets import Island, box, button, focus, named, set_prop, small, tell_user
from corruweb.app.wording import SECTIONS, in_form_words, label_of, words
from corruweb.case.model import LISTS, TABLES
from corruweb.case.names import flattened, is_list_entry, key_at

_PROFILE = "preset profile points flat_width inclined_projection corrugation_depth wavelength"
# The keys that are in sight though empty, first and in this order.
_USUAL = {
    "web": f"{_PROFILE} height clear_height thickness length",
    "material": "yield_strength elastic_modulus",
    "girder": "flange_width flange_thickness",
    "supports": "juncture",
    "load": "load_type",
    "design": "shear_force gamma_m1 deflection_limit",
    "restraints": "x level",
    "segments": "start end thickness flange_thickness",
    "bearings": "x bearing_length",
    "stiffeners": "direction position width thickness",
    "openings": "shape diameter x y",
}
_OF_A_LOAD = {
    "intensity": "intensity level action start end",
    "force": "force x level action bearing_length",
    "moment": "moment x action",
    "axial_force": "axial_force x action",
}
_NOT_USUAL_IN_A_PANEL = ("clear_height", "deflection_limit")
# These stand at the head of the list that they belong with.
_BEFORE_A_LIST = {"loads": "girder.self_weight", "restraints": "girder.lateral_restraint"}
_MOST_IN_A_ROW = 60
_HINT = "A grey value is implied or the default. A number may have a unit, as in 2.4 m or 60 kN."


class Group(Island):
    """A table or one entry of a list. A field is made only when it first comes into sight."""

    def __init__(self, title: str, paths: list[str], opened: Callable[[], None] | None) -> None:
        super().__init__()
        self.paths, self.is_open = paths, opened is None
        self.fields: dict[str, Field] = {}
        with self.classes("group"):
            with box("heading") as self.heading:
                ui.label(title).classes("name")
                if opened:
                    self._more = button("More", partial(self._toggle, opened)).props("dense")
                    named(self._more, f"More of {title}").props("aria-expanded=false")
            self._grid = box("grid")

    def _toggle(self, then: Callable[[], None]) -> None:
        self.is_open = not self.is_open
        self._more.text = "Less" if self.is_open else "More"
        set_prop(self._more, "aria-expanded", str(self.is_open).lower())
        then()

    def show(self, shown: Callable[[str], bool], make: Callable[[str], Field]) -> None:
        for path in self.paths:
            if path in self.fields:
                self.fields[path].visible = shown(path)
            elif shown(path):
                before = sum(other in self.fields for other in self.paths[: self.paths.index(path)])
                with self._grid:
                    self.fields[path] = make(path)
                self.fields[path].move(target_index=before)


class Form(ui.element):
    """Edits a draft. It calls `changed` after each keystroke, and `losing` before a removal."""

    def __init__(self, changed: Callable[[], None], losing: Callable[[], None]) -> None:
        super().__init__("aside")
        self._changed, self._losing, self.draft = changed, losing, Draft()
        self._sections: dict[str, ui.element] = {}
        self._groups: dict[str, list[Group]] = {}
        self._seen: set[str] = set()  # A field that is cleared stays, for its next value.
        self._marked: set[str] = set()
        with named(self, "The case").classes("form"):
            self._body = box("fields")
            with Island().classes("help"):
                self._help = ui.label(_HINT).props("id=help")

    def load(self, draft: Draft) -> None:
        self.draft, self._seen, self._help.text = draft, set(), _HINT
        with self._body.clear():
            kind = ui.toggle({False: "Web panel", True: "Whole girder"}, value=draft.is_girder)
            kind.props("no-caps unelevated spread").on_value_change(self._set_kind)
            title = ui.input("Title", value=draft.title, on_change=self._set_title)
            title.props("dense outlined").classes("title")
            for table in dict.fromkeys([*SECTIONS, *TABLES]):
                self._sections[table] = box("section")
                self._fill(table)
        self.sync()

    def sync(self, typing_in: str = "") -> None:
        """After a change to the draft."""
        self._seen |= self.draft.values.keys()
        self._show_fields(typing_in)
        self._changed()

    def show_mistakes(self, case: Case | None, mistakes: Iterable[Mistake]) -> None:
        """Each mistake goes beside its field. An empty one shows in grey what the case takes."""
        own: dict[str, list[Mistake]] = {}
        for mistake in mistakes:
            own.setdefault(mistake.path, []).append(mistake)
            if mistake.is_empty and mistake.is_a_size:
                own[mistake.path.replace("force", "intensity")] = [mistake]
        if own.keys() != self._marked:
            self._marked = set(own)
            self._show_fields(None)
        implied = _implied(case) if case else {}
        for path, field in self._fields():
            value = implied.get(path, "" if "_material" in path else field.default)
            field.imply(f"{value:.6g}" if isinstance(value, float) else as_text(value))
            field.show_mistakes(own.get(path, []))

    def _fields(self) -> Iterator[tuple[str, Field]]:
        for groups in self._groups.values():
            for group in groups:
                yield from group.fields.items()

    def _show_fields(self, typing_in: str | None) -> None:
        """With None, no field's text is touched."""
        for table, groups in self._groups.items():
            self._sections[table].visible = self.draft.applies(table)
            for group in groups:
                group.show(partial(self._is_shown, group), self._field)
        for path, field in self._fields():
            if typing_in not in (None, path):
                field.show(self._text_of(path))

    def _is_shown(self, group: Group, path: str) -> bool:
        table, *_, key = path.split(".")
        is_usual = key in self._usual_keys(table, path.rpartition(".")[0])
        is_wanted = group.is_open or is_usual or path in self._seen or path in self._marked
        return is_wanted and self.draft.applies(path)

    def _usual_keys(self, table: str, entry: str) -> list[str]:
        if table == "loads":
            size = next((key for key in _OF_A_LOAD if f"{entry}.{key}" in self.draft.values), "")
            return _OF_A_LOAD.get(size, "intensity force").split()
        keys = _USUAL.get(table, "").split()
        return [key for key in keys if self.draft.is_girder or key not in _NOT_USUAL_IN_A_PANEL]

    def _text_of(self, path: str) -> str:
        return self.draft.profile if path == "web.profile" else self.draft.values.get(path, "")

    def _field(self, path: str) -> Field:
        field = Field(path, partial(self._change, path), partial(self._explain, path))
        field.show(self._text_of(path))
        return field

    def _fill(self, table: str) -> None:
        title, opened = SECTIONS.get(table, words(table)), self.sync
        with self._sections[table].clear():
            if table not in self.draft.counts:
                apart = (SPANS, *_BEFORE_A_LIST.values())
                paths = [path for path in _paths(table, table) if path not in apart]
                self._groups[table] = [Group(title, paths, opened)]
                return
            head = Group(title, [_BEFORE_A_LIST[table]] if table in _BEFORE_A_LIST else [], None)
            self._groups[table], noun = [head], table.rpartition(".")[2][:-1]
            count = self.draft.counts[table]
            for number in range(1, count + 1):
                name, entry = words(f"{noun} {number}"), f"{table}.{number}"
                is_table = table in LISTS
                paths = _paths(table, entry) if is_table else [entry]
                group = Group(name, paths, opened if is_table else None)
                self._groups[table].append(group.classes("entry" if is_table else "span"))
                if is_table or count > 1:
                    with group.heading:
                        remove = button("", partial(self._remove, table, number), "close")
                        named(remove.props("dense round"), f"Remove {name.lower()}")
            with box("actions") if count or head.paths else head.heading:
                add = button(f"Add {noun}", partial(self._add, table), "add").props("dense")
                add.classes(f"add-{noun}")
                if table == "restraints":
                    spacing = small(ui.input("or one every")).props("placeholder='2 m'")
                    named(spacing, "Spacing of restraints")
                    row = partial(self._add_restraints, spacing)
                    spacing.on("keydown.enter.stop", row)
                    named(button("Add", row).props("dense"), "Add a row of restraints")

    def _add(self, table: str) -> None:
        self.draft.add(table)
        self._refill(table)
        focus(self.client, f"#{self._groups[table][-1].html_id} .grid [tabindex='0']")

    def _add_restraints(self, spacing: ui.input) -> None:
        """Between the ends, as purlins are."""
        lengths = self.draft.read()
        try:
            step = key_at(self.draft.spans[0]).read("The spacing", spacing.value)
            parts = [lengths.get(span, "") for span in self.draft.spans]
            length = sum(parts) + sum(lengths.get("girder.overhangs", []))
        except ValueError as error:
            return tell_user(str(error))
        except TypeError:
            return tell_user("Fill in the spans first, so that the row knows where to end.")
        if not length / _MOST_IN_A_ROW <= step < length:
            fix = f"from {length / _MOST_IN_A_ROW:.4g} mm to less than the girder's {length:g}"
            return tell_user(f"The spacing is read as {step:g} mm. Give one {fix}, as in 2 m.")
        for count in range(1, math.ceil(length / step - 1e-9)):
            self.draft.values[f"{self.draft.add('restraints')}.x"] = f"{count * step:.10g}"
        self._refill("restraints")
        focus(self.client, ".add-restraint")

    def _remove(self, table: str, number: int) -> None:
        self._losing()
        self.draft.remove(table, number)
        self._refill(table)
        focus(self.client, f".add-{table.rpartition('.')[2][:-1]}")

    def _refill(self, table: str) -> None:
        self._seen = {path for path in self._seen if not path.startswith(f"{table}.")}
        self._fill(table)
        self.sync()

    def _change(self, path: str, text: str) -> None:
        self.draft.change(path, text)
        self.sync(typing_in=path)

    def _set_kind(self, event: Any) -> None:
        self.draft.is_girder = event.value
        self.sync()

    def _set_title(self, event: Any) -> None:
        self.draft.title = event.value
        self._changed()

    def _explain(self, path: str) -> None:
        about = key_at(SPANS if is_list_entry(path) else path).help
        self._help.text = in_form_words(f"{label_of(path)}: {about}.")


def _paths(table: str, entry: str) -> list[str]:
    first = " ".join(_OF_A_LOAD) + " x level action" if table == "loads" else _USUAL.get(table, "")
    keys = dict.fromkeys([*first.split(), *TABLES[table].known_keys()])
    return [f"{entry}.{key}" for key in keys]


def _implied(case: Case) -> dict[str, Any]:
    implied = {"web.length": case.length} | flattened(case.to_dict())
    implied.setdefault("web.wavelength", getattr(case.web.shape, "wavelength", ""))
    if case.girder:
        implied |= flattened({"flange_material": case.flange_steel.to_dict()})
        implied[f"{SPANS}.1"] = case.length - sum(case.girder.overhangs or ())
        for number in range(1, len(case.loads) + 1):
            implied.setdefault(f"loads.{number}.start", 0)
            implied.setdefault(f"loads.{number}.end", case.length)
    return implied
