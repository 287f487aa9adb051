"""The papers' tables, which ship inside the package."""

import csv
from importlib.resources import files
from typing import Any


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
