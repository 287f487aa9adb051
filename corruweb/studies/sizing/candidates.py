"""What there is to choose from: lists of values, and the rows of a catalogue."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import product
from math import prod
from pathlib import Path
from typing import Any

from corruweb.case.names import checked_value, column_name, path_of_key
from corruweb.errors import InputError
from corruweb.studies.case_table import TableOptions, read_case_table
from corruweb.studies.mistakes import listed, listed_rows
from corruweb.studies.sections import require_few_enough
from corruweb.studies.variation import Study, Variation


def candidates(
    choose: Mapping[str, Any], catalogue: Path | None, options: TableOptions, *, girder: bool
) -> Study:
    """Every row of the catalogue, with every combination of the lists."""
    if not isinstance(choose, Mapping):
        raise InputError('choose must map keys to lists, as in {"thickness": [2, 2.5, 3]}.')
    if not choose and not catalogue:
        raise InputError(
            "there is nothing to choose from. Give lists, as in --choose thickness=2,2.5,3, "
            "or a table with --catalogue FILE."
        )
    lists = {path_of_key(str(name)): values for name, values in choose.items()}
    lists = {path: _values(path, values) for path, values in lists.items()}
    count, table = prod(map(len, lists.values())), Study(variations=[Variation({})])
    require_few_enough(count)
    if catalogue:
        table = _catalogue(catalogue, options, count, girder=girder)
    if len(lists) < len(choose) or lists.keys() & table.titles.keys():
        names = " or ".join(map(column_name, lists.keys() & table.titles.keys())) or "a key"
        raise InputError(f"{names} is chosen in two places. Remove one.")
    choices = [dict(zip(lists, values, strict=True)) for values in product(*lists.values())]
    variations = [
        replace(row, changes=row.changes | one) for row in table.variations for one in choices
    ]
    return replace(table, variations=variations)


def values_in(text: str) -> list[str]:
    """A list as it is typed: 2, 2.5, 3; or with decimal commas, 2; 2,5; 3."""
    words = text.strip().strip("[]").split(";" if ";" in text else ",")
    return [word.strip() for word in words if word.strip()]


def _catalogue(path: Path, options: TableOptions, count: int, *, girder: bool) -> Study:
    """A row that cannot be read might be the lightest, so it stops the search."""
    # A maker's table lists resistances, and those must not replace the design's shear.
    table = read_case_table(path, replace(options, analysis=None), count, girder=girder)
    rows = [row for row in table.variations if (row.changes or row.problems) and not row.stray]
    if mistakes := listed(((row.row or 0, row.problems) for row in rows), "row", table.titles):
        raise InputError(f"{path} cannot be read as it is:", *mistakes)
    if not rows:
        fix = "Name them as a case's keys, such as thickness, or pass --column TITLE=KEY."
        raise InputError(f"{path} has no column that is read. {fix}")
    return with_blanks_told(replace(table, variations=rows))


def with_blanks_told(table: Study) -> Study:
    """A forgotten partial factor or plate would otherwise pass on a value from elsewhere."""
    rows, warnings = [row for row in table.variations if not row.stray], [*table.warnings]
    for path, title in table.titles.items():
        if blank := [row.row or 0 for row in rows if path not in row.changes]:
            instead = "so the case's own value is used, or else the default"
            warnings.append(f'column "{title}" is empty in {listed_rows(blank)}, {instead}.')
    return replace(table, warnings=tuple(warnings))


def _values(path: str, values: Any) -> list[Any]:
    given = (
        list(values) if isinstance(values, Iterable) and not isinstance(values, str) else [values]
    )
    if not given:
        raise InputError(f"{column_name(path)} has no values to choose from. Give at least one.")
    try:
        return list(dict.fromkeys(checked_value(path, value) for value in given))
    except ValueError as error:
        raise InputError(str(error)) from None
