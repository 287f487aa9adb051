"""What the form holds: a case's tables as they were typed, whether or not they make a case."""

import re
from collections.abc import Iterator
from contextlib import suppress
from copy import deepcopy
from dataclasses import dataclass, field
from typing import Any

import tomli_w

from corruweb import Case, InputError
from corruweb.case.hints import key_hint, keys_meant
from corruweb.case.model import CASE_FORMAT, GIRDER_LISTS, LISTS, TABLES, require_format
from corruweb.case.names import flattened, in_case_order, is_list_entry, key_at
from corruweb.case.openings import NOT_FOR_SHAPE
from corruweb.case.overrides import laid_over
from corruweb.case.presets import spelled_out
from corruweb.case.web import NOT_FOR_PROFILE
from corruweb.io.quantities import Nominal

SPANS = "girder.spans"
# The form sets these aside while it shows the other kind, and brings them back with their own.
_OF_PANELS = (
    *("web.waves", "web.length", "supports", "load.compression_ratio"),
    *("design.shear_force", "design.haunch_moment", "design.haunch_slope", "design.lever_arm"),
)
_OF_GIRDERS = (
    *("girder", "flange_material", *GIRDER_LISTS),
    *("load.load_type", "load.load_level", "load.bearing_length"),
)
_OF_PROFILES = {f"web.{key}" for keys in NOT_FOR_PROFILE.values() for key in keys}


def as_text(value: Any) -> str:
    """As a user would type it. A list of pairs reads '0:0 50:-8'."""
    if isinstance(value, list | tuple):
        pairs = [item if isinstance(item, list | tuple) else [item] for item in value]
        return " ".join(":".join(map(as_text, pair)) for pair in pairs)
    if isinstance(value, bool):
        return str(value).lower()
    return repr(float(value)).removesuffix(".0") if isinstance(value, float) else str(value)


@dataclass
class Draft:
    """`values` has the text of each field that is not empty, by its path. A span is a field.

    `counts` has the length of each list. `strays` says what an opened file held that fits no
    field, by the field that was probably meant. `displaced` has what typing in a field did to
    the others, as a text before and after, and `profiles` the dimensions of each profile left.
    """

    values: dict[str, str] = field(default_factory=dict)
    counts: dict[str, int] = field(default_factory=dict)
    is_girder: bool = False
    title: str = ""
    strays: dict[str, str] = field(default_factory=dict)
    displaced: dict[str, dict[str, list[str]]] = field(default_factory=dict)
    profiles: dict[str, dict[str, str]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        # An older tab stored fewer lists, and all its spans in one field.
        self.values = _with_a_field_for_each_span(self.values)
        spans = max(1, sum(map(is_list_entry, self.values)))
        self.counts = dict.fromkeys(LISTS, 0) | {SPANS: spans} | self.counts

    @staticmethod
    def of(data: dict[str, Any]) -> "Draft":
        """From a case file's tables, with any mistakes that they have."""
        require_format(data)
        given = {path: value for path, value in flattened(data).items() if value is not None}
        draft = Draft(
            values=_texts({path: value for path, value in given.items() if _is_field(path)}),
            counts={name: len(_entries(data.get(name, []))) for name in LISTS},
            is_girder=any(data.get(name) for name in GIRDER_LISTS) or "girder" in data,
            title=str(data.get("title") or ""),
        )
        try:
            case = Case.from_dict(data)
        except InputError:
            draft.strays = dict(draft._strays_of(data, given))
        else:
            # An empty table leaves out the web's hardening, so it needs a field to stay.
            for name in ("flange_material", "stiffener_material"):
                if data.get(name) == {}:
                    draft.values[f"{name}.law"] = getattr(case, name).law_name
        return draft

    def _strays_of(self, data: dict[str, Any], given: dict[str, Any]) -> Iterator[tuple[str, str]]:
        for name, table in data.items():
            if name not in (*TABLES, "format", "title"):
                hint = key_hint(name, TABLES) if isinstance(table, dict | list) else ""
                yield name, f"{name} in the file belongs to no table of a case. {hint}".strip()
            elif name in TABLES and not all(isinstance(one, dict) for one in _entries(table)):
                yield name, f"{name} = {as_text(table)} in the file is not a table of keys."
            elif name in TABLES and name not in LISTS and isinstance(table, list):
                yield name, f"The file has a list of {name}, where a case has only one."
        for path, value in given.items():
            table, (place, _, key) = path.partition(".")[0], path.rpartition(".")
            said = f"{key} = {as_text(value)} in the file"
            if table in TABLES and not _is_field(path):
                known = TABLES[table].known_keys()
                meant = [f"{place}.{one}" for one in keys_meant(key, known)]
                text = f"{said} is not a key of [{table}]. {key_hint(key, known)}"
                yield meant[0] if len(meant) == 1 else path, text
            elif table in TABLES and not self.applies(path):
                yield (
                    path,
                    f"{said} has no place in this {'girder' if self.is_girder else 'panel'}.",
                )

    def copy(self) -> "Draft":
        return deepcopy(self)

    def case(self) -> Case:
        return Case.from_dict(self.tables())

    def tables(self) -> dict[str, Any]:
        """Those in use, with each value as it was typed."""
        return self._tables_in_use(self.in_use())

    def applies(self, path: str) -> bool:
        """Whether a table or a key belongs to this kind of structure, profile and opening."""
        table, _, key = path.partition(".")
        if {path, table} & set(_OF_PANELS if self.is_girder else _OF_GIRDERS):
            return False
        if table == "load" and self.is_girder and self._has_sized_loads():
            return False
        if path in self.values or path == "web.preset":
            return True
        if table == "openings":
            number, _, key = key.partition(".")
            return key not in NOT_FOR_SHAPE.get(self.values.get(f"{table}.{number}.shape", ""), ())
        return table != "web" or key not in NOT_FOR_PROFILE.get(self.profile, ())

    def _has_sized_loads(self) -> bool:
        return bool(self.counts["loads"]) or self.values.get("girder.self_weight") == "true"

    @property
    def profile(self) -> str:
        implied = spelled_out(self.values.get("web.preset", ""))
        return self.values.get("web.profile", str(implied.get("profile", "trapezoidal")))

    @property
    def spans(self) -> list[str]:
        """The paths of their fields."""
        return [f"{SPANS}.{number}" for number in range(1, self.counts[SPANS] + 1)]

    def change(self, path: str, text: str) -> None:
        """As a flag does, a value displaces the other ways of saying the same thing. They come
        back when its field is cleared."""
        self.strays.pop(path, None)
        before, profile = dict(self.values), self.profile
        if text.strip():
            self._set(path, text)
            self._note_displaced(path, before)
        else:
            self._clear(path)
        if self.profile != profile:
            self.profiles[profile] = {p: t for p, t in before.items() if p in _OF_PROFILES}
            if path == "web.profile":
                self._return_to_profile()

    def _set(self, path: str, text: str) -> None:
        if is_list_entry(path):
            self.values[path] = text
            self.values.pop("girder.shear_span", None)
            return
        profile = self.profile
        if path == "web.preset":  # It can be chosen from any profile.
            for key in ("preset", "profile", "points", "wavelength"):
                self.values.pop(f"web.{key}", None)
        changed = flattened(laid_over(self._tables(self.values), {path: text}))
        self.values = {p: as_text(v) for p, v in _with_a_field_for_each_span(changed).items()}
        if self.profile != profile:  # It counted the waves of the other profile.
            self.values.pop("web.waves", None)

    def _note_displaced(self, path: str, before: dict[str, str]) -> None:
        own = self.displaced.setdefault(path, {})
        for other in (before.keys() | self.values.keys()) - {path}:
            old, new = before.get(other, ""), self.values.get(other, "")
            if old != new:
                own[other] = [own.get(other, [old])[0], new]
                self.displaced.pop(other, None)
        if not own:
            del self.displaced[path]

    def _clear(self, path: str) -> None:
        text, displaced = self.values.pop(path, ""), self.displaced.pop(path, {})
        if path == "web.preset" and not displaced:  # It leaves its sizes behind.
            self.values |= {f"web.{key}": as_text(size) for key, size in spelled_out(text).items()}
        for other, (old, new) in displaced.items():
            if self.values.get(other, "") == new and not self._is_gone(other):
                self.values[other] = old
        self.values = {other: text for other, text in self.values.items() if text}

    def _is_gone(self, path: str) -> bool:
        return is_list_entry(path) and path not in self.spans

    def _return_to_profile(self) -> None:
        self.displaced = {p: own for p, own in self.displaced.items() if not p.startswith("web.")}
        if kept := self.profiles.pop(self.profile, None):
            if "web.length" in self.values:
                kept.pop("web.waves", None)
            self.values = {p: t for p, t in self.values.items() if p not in _OF_PROFILES} | kept

    def add(self, table: str) -> str:
        """An empty entry at the end of a list. Returns its path."""
        if table == "restraints" and not self.counts[table]:
            # By default the top flange is held all along, and a purlin would do nothing.
            self.values.setdefault("girder.lateral_restraint", "ends")
        self.counts[table] += 1
        return f"{table}.{self.counts[table]}"

    def remove(self, table: str, removed: int) -> None:
        """One entry of a list. Those after it move up."""

        def renumbered(by_path: dict[str, Any]) -> Iterator[tuple[str, Any]]:
            for path, value in by_path.items():
                if not (entry := re.fullmatch(rf"{re.escape(table)}\.(\d+)(.*)", path)):
                    yield path, value
                elif (number := int(entry[1])) != removed:
                    yield f"{table}.{number - (number > removed)}{entry[2]}", value

        self.values, self.strays = dict(renumbered(self.values)), dict(renumbered(self.strays))
        self.displaced = {p: own for p, own in self.displaced.items() if not p.startswith(table)}
        self.counts[table] -= 1

    def case_file(self) -> str:
        """A value with a mistake is written as it was typed."""
        tables = {"format": CASE_FORMAT, **self._tables_in_use(self.read())}
        return "# Units: N, mm, MPa and degrees.\n" + tomli_w.dumps(tables)

    def in_use(self) -> dict[str, str]:
        return {p: self.values[p] for p in in_case_order(set(self.values)) if self.applies(p)}

    def read(self) -> dict[str, Any]:
        """The values in use, in the case's units."""
        return {path: _plain(path, text) for path, text in self.in_use().items()}

    def _tables_in_use(self, values: dict[str, Any]) -> dict[str, Any]:
        return {name: table for name, table in self._tables(values).items() if self.applies(name)}

    def _tables(self, values: dict[str, Any]) -> dict[str, Any]:
        tables: dict[str, Any] = {"title": self.title} if self.title else {}
        tables |= {"web": {}, "girder": {}} if self.is_girder else {"web": {}}
        tables |= {name: [{} for _ in range(n)] for name in LISTS if (n := self.counts[name])}
        for path, value in values.items():
            table, *number, key = path.split(".")
            if is_list_entry(path):
                spans = [values.get(span, "") for span in self.spans]
                tables.setdefault(table, {})["spans"] = spans
            elif number:
                tables[table][int(number[0]) - 1][key] = value
            else:
                tables.setdefault(table, {})[key] = value
        return tables


def _entries(table: Any) -> list[Any]:
    return table if isinstance(table, list) else [table]


def _is_field(path: str) -> bool:
    table, *number, key = path.split(".")
    is_placed = len(number) == (table in LISTS) and all(map(str.isdigit, number))
    return table in TABLES and is_placed and key in TABLES[table].known_keys()


def _texts(given: dict[str, Any]) -> dict[str, str]:
    """A choice is shown in its own spelling, and a number as it was written, with its unit."""
    return {
        path: as_text(v if isinstance(v, str) and key_at(path).numeric else _plain(path, v))
        for path, v in _with_a_field_for_each_span(given).items()
    }


def _with_a_field_for_each_span(values: dict[str, Any]) -> dict[str, Any]:
    values = dict(values)
    spans = values.pop(SPANS, [])
    if not isinstance(spans, list):
        spans = [as_text(span) for span in _entries(_plain(SPANS, spans))]
    return values | {f"{SPANS}.{n}": span for n, span in enumerate(spans, 1) if span != ""}


def _plain(path: str, given: Any) -> Any:
    """The value in the case's units. A steel's grade keeps its name, and a mistake stays."""
    with suppress(ValueError):
        value = key_at(path).convert(given)
        if isinstance(given, Nominal):
            return given.grade
        if isinstance(value, Nominal) and re.fullmatch(r"[\w .-]+", str(given)):
            return given.strip()
        return _bare(value)
    return given


def _bare(value: Any) -> Any:
    if isinstance(value, tuple):
        return list(map(_bare, value))
    if isinstance(value, float):
        return int(value) if value.is_integer() else float(value)
    return value
