"""What each column of a table of cases is: an input in some unit, or the user's own."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from functools import cache

from corruweb.case.names import column_name, key_at, path_named, squashed
from corruweb.errors import suggestion
from corruweb.io.units import factor, is_foreign_unit, is_unit
from corruweb.studies.near_misses import resembled_keys, symbol_meanings
from corruweb.studies.result_columns import earlier_results

GIVEN = " (given)"  # Marks a user's column whose name results.csv needs for itself.


@dataclass(frozen=True)
class InputColumn:
    index: int
    title: str
    path: str
    unit: str


@dataclass
class Header:
    inputs: list[InputColumn] = field(default_factory=list)
    extras: list[int] = field(default_factory=list)
    mistakes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


@cache
def input_named(title: str) -> tuple[str, str] | None:
    """The path and the unit in a title such as `Web height h (m)`."""
    for name, unit in ((title, ""), _name_and_unit(title)):
        if path := path_named(name):
            return path, unit
        words = re.split(r"[\s,]+", name.replace("(", " ").strip(" )"))
        path = path_named(" ".join(words[:-1]))
        if path and column_name(path) in symbol_meanings(words[-1]):
            return path, unit
    return None


def looks_like_a_title(text: str) -> bool:
    """Whether a cell belongs in a header, rightly named or not."""
    if len(text) > 60:
        return False
    name = _name_and_unit(text)[0]
    return bool(input_named(text) or symbol_meanings(name))


def _name_and_unit(title: str) -> tuple[str, str]:
    for gap in re.finditer(r"[\s_,/:]+|(?=[(\[（°%])", title):
        name, unit = title[: gap.start()], title[gap.end() :]
        if name and unit and is_unit(unit):
            return name, unit.strip("()[]（） ")
    return title, ""


def read_header(titles: Sequence[str], keep: Collection[str] = ()) -> Header:
    """`keep` names columns to carry along unread, whatever they look like."""
    header, kept = Header(), {squashed(name) for name in keep}
    names = [{squashed(title), squashed(_name_and_unit(title)[0])} for title in titles]
    for name in keep:
        if not any(squashed(name) in forms for forms in names):
            header.mistakes.append(f"--keep {name} is not a column. {suggestion(name, titles)}")
    doubtful, results = [], earlier_results(titles)  # imperfection_mm only looks like an input
    for index, title in enumerate(titles):
        settled = bool(names[index] & kept) or title.endswith(GIVEN) or index in results
        if not settled and (named := input_named(title)):
            header.inputs.append(InputColumn(index, title, *named))
        else:
            header.extras.append(index)
            doubtful += [] if settled else [title]
    _check_inputs(header)
    for title in doubtful:
        _check_extra(title, header)
    return header


def _check_inputs(header: Header) -> None:
    first: dict[str, InputColumn] = {}
    for column in list(header.inputs):
        name, earlier = column_name(column.path), first.setdefault(column.path, column)
        if earlier is not column:
            header.mistakes.append(
                f'columns "{earlier.title}" and "{column.title}" both give {name}. '
                "Remove or rename one."
            )
        try:
            factor(column.unit, key_at(column.path).unit)
        except ValueError as error:
            header.mistakes.append(f'column "{column.title}" gives {name}, but {error}.')
            header.inputs.remove(column)


def _check_extra(title: str, header: Header) -> None:
    name, unit = _name_and_unit(title)
    if is_foreign_unit(unit):
        return
    otherwise = f'or pass --keep "{title}" to carry it along unread'
    if meanings := symbol_meanings(name):
        header.mistakes.append(
            f'column "{title}" is ambiguous: the papers\' letters clash, so columns need words. '
            f"Rename it {' or '.join(meanings)}, {otherwise}."
        )
    elif meanings := resembled_keys(name):
        present = {column_name(column.path) for column in header.inputs}
        meant = ("/" if "/" in name else " or ").join(meanings)
        if present.issuperset(meanings):
            header.warnings.append(f'column "{title}" resembles {meant}, but is not read.')
        else:
            header.mistakes.append(
                f'column "{title}" is not a key. Did you mean {meant}? Rename it, {otherwise}.'
            )
