"""One column's title: the name and the unit in it, and the key that it stands for."""

import re
from collections.abc import Callable
from functools import cache

from corruweb.case.names import column_name, path_named
from corruweb.io.units import factor, is_unit
from corruweb.studies.symbols import path_of_symbol, symbol_meanings

LONGEST_TITLE = 100

_BRACKETED = re.compile(r"(.+?)\s*[(\[（](.*?)[)\]）]?")


@cache
def name_and_unit(title: str) -> tuple[str, str]:
    """The unit is one that is known, or else empty."""
    for gap in re.finditer(r"[\s_,/:]+|(?=[(\[（°%])", title[:LONGEST_TITLE]):
        name, unit = title[: gap.start()], title[gap.end() :]
        in_brackets = re.search(r"[(\[（][^)\]）]*\d[^)\]）]*$", name)  # as in E [10^3 MPa]
        if name and unit and is_unit(unit) and not in_brackets:
            return name, unit.strip("()[]（） ")
    return title, ""


def name_and_remark(name: str) -> tuple[str, str]:
    """What is in brackets and is no known unit may still be a unit."""
    found = _BRACKETED.fullmatch(name[:LONGEST_TITLE])
    return (found[1], found[2]) if found else (name, "")


def is_unit_of(unit: str, base: str) -> bool:
    try:
        factor(unit, base)
    except ValueError:
        return False
    return True


@cache
def input_named(title: str) -> tuple[str, str] | None:
    """The path and the unit in a title such as `Web height h (m)`."""
    return _named(title, lambda name, unit: path_named(name))


@cache
def symbol_named(title: str) -> tuple[str, str] | None:
    """The same for a title such as `hw (m)` or `Corrugation height`."""

    def path_of(name: str, unit: str) -> str | None:
        return path_of_symbol(name, is_stress=is_unit_of(unit, "MPa") and not is_unit_of(unit, ""))

    return _named(title, path_of)


def _named(title: str, path_of: Callable[[str, str], str | None]) -> tuple[str, str] | None:
    if len(title) > LONGEST_TITLE:
        return None
    for name, unit in ((title, ""), name_and_unit(title)):
        if path := path_of(name, unit):
            return path, unit
        *words, symbol = re.split(r"[\s,]+", name.replace("(", " ").strip(" )"))
        path = path_of(" ".join(words), unit)
        if path and (
            path == path_of_symbol(symbol) or column_name(path) in symbol_meanings(symbol)
        ):
            return path, unit
    return None


def looks_like_a_title(text: str) -> bool:
    """Whether a cell belongs in a header, rightly named or not."""
    if len(text) > 60:
        return False
    return bool(input_named(text) or symbol_named(text) or symbol_meanings(name_and_unit(text)[0]))
