"""How well a formula agrees with the solver, from the ratios formula/FE."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from corruweb.case.mode_names import WEB_MODES
from corruweb.studies.rows import Prediction, Row

ALL_MODES = "all"


@dataclass(frozen=True, kw_only=True)
class Statistics:
    """Statistics of formula/FE. `unsafe` counts the ratios above 1, and the worst is the largest.

    `scatter` is the sample standard deviation, and the errors are of |formula/FE − 1|.
    `in_range` counts the cases inside the range that the formula's authors give.
    """

    count: int
    in_range: int
    mean: float
    scatter: float | None
    unsafe: int
    worst_ratio: float
    worst_row: int
    mean_error: float
    largest_error: float


@dataclass(frozen=True, kw_only=True)
class Agreement(Statistics):
    """A formula's statistics on every case that it can be evaluated for.

    `matching` has them on the cases of the formula's own mode and juncture, or is None if there
    are none. Only those say whether the formula is unsafe.
    """

    formula: str
    mode: str
    label: str = ""
    source: str = ""
    matching: Statistics | None = None


def statistics_of(ratios: Mapping[int, float], in_range: int) -> Statistics:
    """`ratios` is formula/FE by row number."""
    values, count = list(ratios.values()), len(ratios)
    mean = math.fsum(values) / count
    squares = math.fsum((value - mean) ** 2 for value in values)
    errors = [abs(value - 1) for value in values]
    worst_row = max(ratios, key=ratios.__getitem__)
    return Statistics(
        count=count,
        in_range=in_range,
        mean=mean,
        scatter=math.sqrt(squares / (count - 1)) if count > 1 else None,
        unsafe=sum(value > 1 + 1e-9 for value in values),
        worst_ratio=ratios[worst_row],
        worst_row=worst_row,
        mean_error=math.fsum(errors) / count,
        largest_error=max(errors),
    )


def statistics(formula: str, rows: Sequence[Row]) -> Statistics:
    ratios = {row.number: row.ratio_to_fe(formula) for row in rows}
    return statistics_of(ratios, sum(row.formulas[formula].in_range for row in rows))


def compare(rows: Sequence[Row], mode: str = ALL_MODES) -> list[Agreement]:
    """Each formula on those of the rows that it applies to."""
    agreements = []
    for name, formula in formulas_of(rows).items():
        covered = [row for row in rows if name in row.formulas]
        matching = [row for row in covered if row.formulas[name].matches]
        agreements.append(
            Agreement(
                formula=name,
                mode=mode,
                label=formula.label,
                source=formula.source,
                matching=statistics(name, matching) if matching else None,
                **vars(statistics(name, covered)),
            )
        )
    return agreements


def compare_by_mode(rows: Sequence[Row]) -> list[Agreement]:
    """Each formula on all the rows, and then on the rows of each mode."""
    agreements = compare(rows)
    for mode in modes_of(rows):
        agreements += compare([row for row in rows if row.mode == mode], mode)
    return agreements


def formulas_of(rows: Iterable[Row]) -> dict[str, Prediction]:
    """Each formula that applies to some row, with one prediction for its label and its source."""
    return {name: item for row in rows for name, item in row.formulas.items()}


def modes_of(rows: Iterable[Row]) -> list[str]:
    found = {row.mode for row in rows if row.mode}
    return [mode for mode in WEB_MODES if mode in found] + sorted(found - set(WEB_MODES))
