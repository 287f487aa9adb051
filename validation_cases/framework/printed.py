"""The papers' tables, which ship inside the package, and what their webs need to be solved."""

import csv
import math
import warnings
from dataclasses import replace
from importlib.resources import files
from typing import Any

from corruweb import Web
from corruweb.formulas import OutOfRangeWarning
from corruweb.formulas.formula import Formula

LENGTH_IN_HEIGHTS = 2.5
LENGTH_RULE = (
    "The panels' length is not printed. Each has the fewest whole waves that reach "
    f"{LENGTH_IN_HEIGHTS:g} heights."
)


def read_table(paper: str, name: str) -> list[dict[str, Any]]:
    """The rows of NAME.csv: numbers as floats, blanks as None. Lines that start # are credit."""
    text = (files("validation_cases") / paper / f"{name}.csv").read_text(encoding="utf-8")
    lines = [line for line in text.splitlines() if not line.startswith("#")]
    return [{key: _value(cell) for key, cell in row.items()} for row in csv.DictReader(lines)]


def _value(cell: str) -> float | str | None:
    try:
        return float(cell)
    except ValueError:
        return cell or None


def with_length(web: Web, heights: float = LENGTH_IN_HEIGHTS) -> Web:
    wavelength = replace(web, waves=1).panel_length
    return replace(web, waves=math.ceil(heights * web.height / wavelength - 1e-9))


def quietly(formula: Formula, **keywords: Any) -> Any:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", OutOfRangeWarning)
        return formula(**keywords)
