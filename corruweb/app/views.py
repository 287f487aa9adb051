"""What a worker sends to the page: plain data, so that the server never loads the solver.

An `html` is a fragment of a report, in which every string is escaped. A `kept` is a pickled
result, which the server holds unopened and hands to a worker when more of it is wanted.
"""

from dataclasses import dataclass
from typing import Any

Shape = dict[str, Any]  # what viewer.js draws


@dataclass(frozen=True)
class Picture:
    html: str


@dataclass(frozen=True)
class Answer:
    """`verdict` says whether the web yields first, and `warns` whether that is a warning."""

    name: str
    symbol: str
    value: float
    shown: str
    lines: str
    mode: str
    mass_kg: float | None
    note: str
    verdict: str
    warns: bool
    warnings: list[str]
    facts_html: str
    shape: Shape


@dataclass(frozen=True)
class Theory:
    html: str
    has_signature: bool
    kept: bytes


@dataclass(frozen=True)
class SignatureCurve:
    """A point is a half-wavelength, a stress and a mode. `lowest` is the index of one."""

    points: list[tuple[float, float, str]]
    lowest: int
    options: dict[str, Any]
    legend_html: str
    kept: bytes


@dataclass(frozen=True)
class Check:
    """`verdict` is passes, fails or incomplete, and `headline` says so with what governs."""

    verdict: str
    headline: str
    warnings: list[str]
    table_html: str
    limits_html: str
    kept: bytes


@dataclass(frozen=True)
class Choice:
    """A row of the sizing table, and the values that it puts in the form, by their paths."""

    cells: list[str]
    values: dict[str, str]


@dataclass(frozen=True)
class Size:
    headline: str
    passes: bool
    headers: list[str]
    choices: list[Choice]
    warnings: list[str]
    limits_html: str
    kept: bytes


@dataclass(frozen=True)
class Steps:
    """A collapse so far: a curve for each imperfection, and the last step as a `line` of text."""

    curves: list[list[tuple[float, float]]]
    axis: str
    line: str


@dataclass(frozen=True)
class Collapse:
    """`curve` has the deflection and the load of each step, and `peak` is the index of one."""

    curve: list[tuple[float, float]]
    peak: int | None
    headline: str
    facts_html: str
    formulas_html: str
    shape: Shape
    kept: bytes


@dataclass(frozen=True)
class Column:
    """`key` is what it is read as, as `--column` takes it, and is empty if it is not read.

    A column with a `doubt` is not read until that is settled, and its `key` is our suggestion.
    """

    title: str
    first_cells: str
    key: str
    unit: str
    doubt: str


@dataclass(frozen=True)
class Columns:
    """`keys` has the label of each key that a column may give."""

    columns: list[Column]
    rows: int
    keys: dict[str, str]


@dataclass(frozen=True)
class Study:
    """As far as it has come. `varied` has the label of each column that varies."""

    done: int
    total: int
    counts: str
    errors: list[str]
    warnings: list[str]
    table_html: str
    varied: dict[str, str]
    kept: bytes
