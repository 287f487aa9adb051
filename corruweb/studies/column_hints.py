"""What to ask about a column that looks like an input and is not read as one.

Each hint defines the key that it offers, and keeps the column's unit.
"""

import re
from collections.abc import Collection
from typing import NamedTuple

from corruweb.case.names import key_at, path_named, squashed
from corruweb.io.units import is_foreign_unit
from corruweb.studies.near_misses import meant_keys, named_keys, resembled_keys
from corruweb.studies.symbols import symbol_meanings
from corruweb.studies.titles import LONGEST_TITLE, is_unit_of, name_and_remark, name_and_unit

# Names that are not a key's quantity, or not always: the key, and what each reading maps to.
_RELATED = {
    r"half(wave(length)?|period|pitch)|wavehalflength": (
        "wavelength",
        {"half the length of one wave": "wavelength/2"},
    ),
    r"(wave|corrugation)?amplitude|waveheight": (
        "corrugation_depth",
        {
            "measured from the centre plane to a crest": "corrugation_depth/2",
            "measured from crest to crest": "corrugation_depth",
        },
    ),
    r"span(length)?": (
        "shear_span",
        {
            "a simple span with the load at its middle": "shear_span*2",
            "the length from a support to the load": "shear_span",
            "the length of a panel": "length",
        },
    ),
}


class Doubt(NamedTuple):
    """`refused` is false where other columns already give what this one resembles."""

    text: str
    refused: bool


def doubt_about(title: str, present: Collection[str]) -> Doubt | None:
    """`present` names the keys that the table gives. None for a column that is plainly no input."""
    whole, unit = name_and_unit(title[:LONGEST_TITLE])
    if title.endswith("/t") and "thickness" not in present:  # A slenderness, and not tonnes.
        whole, unit = title, ""
    if is_foreign_unit(unit):
        return None
    name, remark = name_and_remark(whole)
    resembled = named_keys(name) or resembled_keys(name) or resembled_keys(whole)
    meant = meant_keys(name) if resembled else []
    if unit.lower() == "gpa":
        resembled = resembled or ["elastic_modulus"]
    readings = {_meaning(key): key for key in meant if is_unit_of(unit, _unit_of(key))}
    for pattern, (key, related) in _RELATED.items():
        if re.fullmatch(pattern, squashed(name)):
            resembled, readings = resembled or [key], related
    if not resembled:
        return None
    is_letter = bool(symbol_meanings(whole))
    if not is_letter and all(key in present for key in resembled):
        like = " or ".join(meant) if meant and readings else "an input"
        return Doubt(f'column "{title}" resembles {like}, but is not read.', False)
    offers = [_offer(title, *reading, unit, remark) for reading in readings.items()]
    keys = "KEY/KEY" if "/" in name else "KEY"
    offers = offers or [
        f'If it gives a key, in {unit or "mm, MPa or degrees"}, pass --column "{title}={keys}".'
    ]
    fault = (
        "is ambiguous: the papers' letters clash"
        if is_letter
        else "looks like an input, but is not a key"
    )
    keep = f'To carry it along unread, pass --keep "{title}".'
    return Doubt("\n  ".join([f'column "{title}" {fault}.', *offers, keep]), True)


def _offer(title: str, meaning: str, target: str, unit: str, remark: str) -> str:
    base = _unit_of(re.split(r"[/*]", target)[0])
    stated = f" ({base})" if base and remark and not unit else ""
    in_unit = f", in {unit or base}" if base else ""
    return f'If it is {meaning}{in_unit}, pass --column "{title}={target}{stated}".'


def _meaning(key: str) -> str:
    return re.split(r" \(|, or |, if ", key_at(path_named(key) or "").help)[0]


def _unit_of(key: str) -> str:
    return key_at(path_named(key) or "").unit
