"""The form's names for keys and tables, and the command line's messages in those names."""

import re

from corruweb.case.model import TABLES
from corruweb.case.names import is_list_entry, key_at, unnumbered

# In the form's order.
SECTIONS = {
    "web": "Web",
    "material": "Steel",
    "girder": "Girder",
    "girder.spans": "Spans",
    "supports": "Supports",
    "loads": "Loads",
    "load": "Kind of load",
    "restraints": "Lateral restraints",
    "segments": "Segments",
    "design": "Design",
    "bearings": "Bearings",
    "stiffeners": "Stiffeners",
    "openings": "Openings",
    "flange_material": "Flange material",
    "stiffener_material": "Stiffener material",
    "mesh": "Mesh",
    "collapse": "Collapse settings",
}
_UNITS = {"degrees": "°", "loads.intensity": "kN/m"}
_KEY = re.compile(
    rf"\b({'|'.join(k for kind in TABLES.values() for k in kind.known_keys() if '_' in k)})\b"
)
_TABLE = re.compile(rf"\[\[?({'|'.join(TABLES)})\]\]?")
# What stands on the page for each flag. Its matched columns already say how each is read.
_FOR_FLAGS = {
    r'(\nNote: |^)(read ".*--keep changes that|carried along unread: .*)\.': "",
    r"--base CASE\.toml gives .*": "Match the columns, or take what is missing from this case.",
    r"pass --decimal (\w+) (\(.*?\)) or --decimal": r"set Decimal mark to \1 \2 or",
    r"as --decimal says": "as Decimal mark says",
    r"Choose one with --sheet": "Type one's name in Sheet",
    r"Leave out --sheet": "Clear Sheet",
    r"(pass|Change) --encoding": "type the right one in Encoding",
    r"Pass --analysis (\S+)\.": r"Choose \1 as the analysis.",
    r"Name the one that is not to be read with --keep": "Set one to “not read”",
    r"(name it with --keep|pass --keep \".*\")": "set it to “not read”",
    r"pass --column \".*\"": "match it below",
    r"State the unit of the values, as in .*": "Type its unit.",
    r"--column \"(.*)=.*?\":": r'column "\1":',
    r"Run it with corruweb sweep.*": "Here, the Study pane runs a table or a range.",
}


def words(name: str) -> str:
    return name.replace("_", " ").capitalize().replace("Gamma m", "Gamma M")


def label_of(path: str) -> str:
    """Unique in the form, as in 'Stiffener 2 width'."""
    if "/" in path:
        return " / ".join(map(label_of, path.split("/")))
    table, *number, key = path.split(".")
    if is_list_entry(path):
        return words(f"{number[0][:-1]} {key}")
    if number:
        return words(f"{table[:-1]} {number[0]} {key}")
    return words(f"{table.removesuffix('_material')} {key}" if "_" in table else key)


def unit_of(path: str) -> str:
    """That of a bare number."""
    unit = key_at(path).unit
    return _UNITS.get(unnumbered(path), _UNITS.get(unit, unit))


def titled(path: str) -> str:
    return label_of(path) + f" ({unit_of(path)})" * bool(unit_of(path))


def in_form_words(text: str) -> str:
    text = re.sub(r" is missing from \[+\w+\]+", " is empty", text)
    text = _TABLE.sub(lambda table: SECTIONS[table[1]], text)
    text = _KEY.sub(lambda key: key[1].replace("_", " "), text)
    return text[:1].upper() + text[1:] if re.match("[a-z]{2}", text) else text


def without_flags(text: str) -> str:
    """A message about a table."""
    for flag, instead in _FOR_FLAGS.items():
        text = re.sub(flag, instead, text)
    return text
