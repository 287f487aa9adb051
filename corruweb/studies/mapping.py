"""The columns that the user maps to keys, as in --column "Steghöhe=height (m)"."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from corruweb.case.hints import key_hint
from corruweb.case.names import column_names, key_at, path_named, squashed, unit_of
from corruweb.errors import InputError, suggestion
from corruweb.studies.titles import input_named, name_and_remark, name_and_unit, symbol_named

_SHARE = re.compile(r"(.+?)\s*([/*])\s*([1-9]\d{0,8}(?:\.\d+)?)\s*((?:[(\[].*)?)")


@dataclass(frozen=True)
class InputColumn:
    """A cell, in `unit`, is multiplied by `times`. In a fit, `path` may name a result."""

    index: int
    title: str
    path: str
    unit: str
    times: float = 1.0


def is_named(title: str, name: str) -> bool:
    """Whatever the letter case and the spacing, and with or without the title's unit."""
    return squashed(name) in (squashed(title), squashed(name_and_unit(title)[0])) and (
        bool(squashed(name)) or name == title
    )


def columns_named(name: str, titles: Sequence[str]) -> list[int]:
    """An exact match wins, since E and e are different columns."""
    exact = [i for i, title in enumerate(titles) if name in (title, name_and_unit(title)[0])]
    return exact or [i for i, title in enumerate(titles) if is_named(title, name)]


def mapped_columns(
    columns: Mapping[str, str], titles: Sequence[str], results: Sequence[str] = ()
) -> dict[int, InputColumn]:
    """`results` are the names, besides the keys, that a column may be mapped to."""
    mapped, mistakes = {}, []
    for name, target in columns.items():
        found = [titles.index(name)] if titles.count(name) == 1 else columns_named(name, titles)
        try:
            if not found:
                raise ValueError(f"{name} is not a column. {suggestion(name, titles)}")
            if len(found) > 1 or found[0] in mapped:
                raise ValueError(f"{name} must name one column, and only once.")
            mapped[found[0]] = _column(found[0], titles[found[0]], target, results)
        except ValueError as error:
            mistakes.append(f'--column "{name}={target}": {error}')
    if mistakes:
        raise InputError(*mistakes)
    return mapped


def _column(index: int, title: str, target: str, results: Sequence[str]) -> InputColumn:
    times = 1.0
    if share := _SHARE.fullmatch(target):
        target = f"{share[1]} {share[4]}".strip()
        times = float(share[3]) if share[2] == "/" else 1 / float(share[3])
    path, unit = _path_and_unit(target, results)
    is_number = path in results or key_at(path).numeric
    if times != 1 and not is_number:
        raise ValueError(f"{target} is not a number, so it cannot be multiplied.")
    name, own_unit = name_and_unit(title)
    if (named := input_named(title) or symbol_named(title)) and not named[1]:
        name = own_unit = ""  # The s of E_s is not seconds.
    base = unit_of(path) if path in results else key_at(path).unit
    if base and not (unit or own_unit) and (remark := name_and_remark(name)[1]):
        raise ValueError(
            f'"{remark}" is not a unit that is known here. State the unit of the values, as in '
            f'"{title}={target} ({base})".'
        )
    return InputColumn(index, title, path, unit or own_unit, times)


def _path_and_unit(target: str, results: Sequence[str]) -> tuple[str, str]:
    for name, unit in ((target, ""), name_and_unit(target)):
        if found := [result for result in results if squashed(result) == squashed(name)]:
            return found[0], unit
        if path := path_named(name):
            return path, unit
    keys = [key for key in column_names().values() if "." not in key]
    raise ValueError(f"{target} is not a key. {key_hint(target, [*keys, *results])}")
