"""Printed values beside ours, with their outcome and their verdict.

The outcome says whether the paper's values came back. The verdict only sets the exit code: it
fails when a value is missing, or is outside both its tolerance and its regression guard.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from math import isfinite
from statistics import fmean, stdev
from typing import Any

PASS, DOCUMENTED, FAIL = "pass", "documented difference", "FAIL"
REPRODUCED, CALIBRATED, NOT_REPRODUCED = OUTCOMES = ("reproduced", "calibrated", "not reproduced")
OWN_CHECK = "own check"


def worst(verdicts: Sequence[str]) -> str:
    return next((verdict for verdict in (FAIL, DOCUMENTED) if verdict in verdicts), PASS)


@dataclass(frozen=True)
class Difference:
    """A regression guard on a known miss, and what is known of its cause.

    The bounds are set from our own results, so they catch a change and show no agreement.
    The bounds are on ours/printed, or on ours − printed in an absolute comparison.
    """

    low: float
    high: float
    reason: str


@dataclass(frozen=True)
class Row:
    """`ours` is None if the analysis gave no value. `beside` holds further columns."""

    label: str
    printed: float
    ours: float | None
    beside: Mapping[str, Any] = field(default_factory=dict)
    difference: Difference | None = None

    @property
    def solved(self) -> bool:
        return self.ours is not None and isfinite(self.ours)

    @property
    def ratio(self) -> float | None:
        if self.ours is None or not self.solved or self.printed == 0:
            return None
        return self.ours / self.printed


@dataclass(frozen=True, kw_only=True)
class Comparison:
    """Each row must be within `tolerance`, and their mean within `mean_tolerance`.

    Tolerances are shares (0.03 is 3 %), or in `unit` if `absolute`. `name` names the CSV file.
    `fitted` names, in a few words each, the inputs and readings that were chosen because they
    matched printed values. An `own_check` has our own output on both sides.
    """

    name: str
    title: str
    rows: Sequence[Row]
    tolerance: float
    mean_tolerance: float | None = None
    mean_difference: Difference | None = None
    absolute: bool = False
    unit: str = "MPa"
    reference: str = "printed"
    fitted: tuple[str, ...] = ()
    own_check: bool = False

    def measure(self, row: Row) -> float | None:
        """What is judged: ours/printed, or ours − printed."""
        if self.absolute and row.ours is not None and row.solved:
            return row.ours - row.printed
        return row.ratio

    def row_verdict(self, row: Row) -> str:
        return self._judged(self.measure(row), self.tolerance, row.difference)

    @property
    def statistics(self) -> dict[str, Any]:
        values = [value for row in self.rows if (value := self.measure(row)) is not None]
        return {
            "count": len(self.rows),
            "within_tolerance": sum(self.row_verdict(row) == PASS for row in self.rows),
            "mean": fmean(values) if values else None,
            "deviation": stdev(values) if len(values) > 1 else None,
            "least": min(values, default=None),
            "greatest": max(values, default=None),
        }

    @property
    def mean_verdict(self) -> str:
        if self.mean_tolerance is None:
            return PASS
        return self._judged(self.statistics["mean"], self.mean_tolerance, self.mean_difference)

    @property
    def verdict(self) -> str:
        if not self.rows:
            return FAIL
        return worst([self.mean_verdict, *map(self.row_verdict, self.rows)])

    @property
    def outcome(self) -> str:
        if self.own_check:
            return OWN_CHECK
        if self.verdict != PASS:
            return NOT_REPRODUCED
        return CALIBRATED if self.fitted else REPRODUCED

    @property
    def differences(self) -> list[Difference]:
        """The regression guards that this run needed."""
        used = [row.difference for row in self.rows if self.row_verdict(row) != PASS]
        if self.mean_verdict != PASS:
            used.append(self.mean_difference)
        return [difference for difference in dict.fromkeys(used) if difference]

    def _judged(self, value: float | None, tolerance: float, known: Difference | None) -> str:
        if value is None:
            return FAIL
        if abs(value - (0 if self.absolute else 1)) <= tolerance * (1 + 1e-9):
            return PASS
        return DOCUMENTED if known and known.low <= value <= known.high else FAIL
