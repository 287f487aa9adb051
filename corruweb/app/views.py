"""What a worker sends to the page: plain data, so that the server never loads the solver.

An `html` is a fragment of a report, in which every string is escaped. A `kept` is a pickled
result, which the server holds unopened and hands to a worker when more of it is wanted.
"""

from dataclasses import dataclass
from typing import Any

Shape = dict[str, Any]  # what viewer.js draws


@dataclass(frozen=True)
class Answer:
    """`verdict` says whether the web yields first, and `warns` whether that is a warning."""

    name: str
    symbol: str
    value: float
    shown: str
    error: str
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
class Step:
    """One point of a collapse curve, with the name of its `axis` and a `line` of text."""

    number: int
    deflection_mm: float
    load: float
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
class Study:
    counts: str
    table_html: str
    varied: list[str]
    tables: dict[str, bytes]  # by file name
    kept: bytes
