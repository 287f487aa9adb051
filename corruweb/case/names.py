"""The names that a case's keys go by in a study or a table.

Inside, a key is a dotted path: `web.height`, `stiffeners.2.width`, `girder.spans.2`. A ratio is two
paths with a slash between them.
"""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import cache
from typing import Any

from corruweb.case.hints import SYNONYMS, key_hint
from corruweb.case.keys import Key, number
from corruweb.case.tables import GIRDER_LISTS, LISTS, TABLES, Tables
from corruweb.errors import InputError, Problem

_ALWAYS_DOTTED = (*LISTS, "flange_material", "stiffener_material", "material.kind")
_NUMBERED = "|".join(name[:-1] for name in LISTS)
_LISTS_OF_LENGTHS = ("girder.spans", "girder.overhangs", "girder.heights")
_RATIO: Key = number("a ratio", at_least=0).metadata["key"]
_ONE_LENGTH: Key = number("one of a list of lengths", "mm", at_least=0).metadata["key"]
TABLES_WITH_FLAGS = (
    "web",
    "material",
    "supports",
    "mesh",
    "girder",
    "load",
    "stiffeners",
    "openings",
)
DERIVED_LENGTHS = ("widest_fold", "developed_length")


def squashed(name: str) -> str:
    """The name without its letter case, spaces and punctuation."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", name).lower())


@cache
def column_names() -> dict[str, str]:
    """Each path's name in results: the bare key where it is the first of that name."""
    names: dict[str, str] = {}
    for table, kind in TABLES.items():
        for key in kind.known_keys():
            path = f"{table}.1.{key}" if table in LISTS else f"{table}.{key}"
            names[path] = (
                path if {table, path} & {*_ALWAYS_DOTTED} or key in names.values() else key
            )
    return names


@cache
def spellings() -> dict[str, str]:
    """The path for each squashed name that a user may write."""
    named = {name: path for path, name in column_names().items()}
    paths = {synonym: named[key] for synonym, key in SYNONYMS.items()}
    for path, name in column_names().items():
        short = path.replace("s.1.", ".").replace("_material.", ".")
        if path.startswith(GIRDER_LISTS):  # "Load level" is of [load], and "Load force" a user's
            short = path
        paths = {squashed(short): path, squashed(path.replace(".1.", ".")): path} | paths
        paths |= {squashed(path): path, squashed(name): path}
    return paths


def path_named(name: str) -> str | None:
    """The path of a key, or of a ratio of two numeric keys."""
    if name.count("/") == 1:
        terms = [path_named(term) for term in name.split("/")]
        numeric = [term for term in terms if term and key_at(term).numeric]
        return "/".join(numeric) if len(set(numeric)) == 2 else None
    numbered = re.fullmatch(rf"({_NUMBERED})s?([1-9]\d?)(\D+)", squashed(name))
    if numbered and (first := spellings().get(f"{numbered[1]}s1{numbered[3]}")):
        return first.replace(".1.", f".{numbered[2]}.")
    if entry := re.fullmatch(r"(?:girder)?(span|overhang|height(?=s))s?([1-9]\d?)", squashed(name)):
        return f"girder.{entry[1]}s.{entry[2]}"
    return spellings().get(squashed(name))


def path_of_key(name: str) -> str:
    if "/" in name or not (path := path_named(name)):
        plain = [key for key in column_names().values() if "." not in key]
        raise InputError(Problem(name, f"{name} is not a key of a case. {key_hint(name, plain)}"))
    return path


def column_name(path: str) -> str:
    return "/".join(column_names().get(t, t.removeprefix("girder.")) for t in path.split("/"))


def is_list_entry(path: str) -> bool:
    return "/" not in path and path.rpartition(".")[0] in _LISTS_OF_LENGTHS


def unnumbered(path: str) -> str:
    """The same key in any entry of its list."""
    return ".".join(part for part in path.split(".") if not part.isdigit())


def list_entries(values: Mapping[str, Any]) -> dict[str, Any]:
    """Each span, overhang and height under its own path, from a value for each path."""
    entries = {}
    for path in _LISTS_OF_LENGTHS:
        with suppress(KeyError, ValueError):
            for count, entry in enumerate(key_at(path).convert(values[path]), 1):
                entries[f"{path}.{count}"] = entry[1] if path == "girder.heights" else entry
    return entries


def flag_name(table: str, key: str) -> str:
    """On the command line. Of several stiffeners or openings, it sets the first."""
    prefix = f"{table[:-1]}-" if table in LISTS else ""
    return f"--{prefix}{key.replace('_', '-')}"


@cache
def key_at(path: str) -> Key:
    table, *_, key = path.split(".")
    if is_list_entry(path):
        return _ONE_LENGTH
    return _RATIO if "/" in path else TABLES[table].known_keys()[key]


def checked_value(path: str, value: Any) -> Any:
    """The value as a case holds it. The ValueError is a whole sentence."""
    # A table's cells are all floats, and a message should show -2 as the user wrote it.
    whole = type(value) is float and value.is_integer() and abs(value) < 1e15
    return key_at(path).read(column_name(path), int(value) if whole else value)


def in_case_order(paths: set[str]) -> list[str]:
    """Keys in the order of the case file, then ratios."""
    order = {path: index for index, path in enumerate(column_names())}

    def place(path: str) -> tuple[Any, ...]:
        if numbered := re.fullmatch(r"(\w+)\.(\d+)\.(\w+)", path):
            table, number, key = numbered.groups()
            first = min(index for name, index in order.items() if name.startswith(f"{table}."))
            return first, int(number), order.get(f"{table}.1.{key}", 0), path
        if is_list_entry(path):
            whole, _, count = path.rpartition(".")
            return order[whole], int(count), 0, path
        return order.get(path, len(order)), 0, 0, path

    return sorted(paths, key=place)


def flattened(data: dict[str, Any]) -> dict[str, Any]:
    """A case's tables as one value for each path."""
    tables = {name: table for name, table in data.items() if isinstance(table, dict)}
    for name in LISTS:
        if isinstance(data.get(name), list):
            tables |= {f"{name}.{n}": table for n, table in enumerate(data[name], 1)}
        elif name in tables:
            tables[f"{name}.1"] = tables.pop(name)
    return {
        f"{name}.{key}": value
        for name, table in tables.items()
        if isinstance(table, dict)
        for key, value in table.items()
    }


def rounded(value: float, figures: int = 12) -> float:
    """Without the last bits, which differ between platforms and do not survive a spreadsheet."""
    return float(f"{value:.{figures}g}")


def inputs_of(case: Tables) -> dict[str, Any]:
    """The resolved case under its column names: height, flange_material.poisson, …"""
    return {column_name(path): value for path, value in flattened(case.to_dict()).items()}


@cache
def unit_of(name: str) -> str:
    if name in DERIVED_LENGTHS:
        return "mm"
    if path := path_named(name):
        return key_at(path).unit
    return "MPa" if name.endswith("_mpa") else ""


def known_names(table: Sequence[Mapping[str, Any]]) -> list[str]:
    return list(dict.fromkeys(name for quantities in table for name in quantities))
