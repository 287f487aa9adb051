"""How well a formula agrees with the solver, from the ratios formula/FE."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from corruweb.io.text import TextTable
from corruweb.studies.rows import Row

ALL_MODES = "all"
_MODE_ORDER = ("local", "interactive", "global")

RATIO_NOTE = (
    "Mean, SD and worst are of formula/FE. Above 1 a formula is unsafe, so the worst is the "
    "largest."
)


@dataclass(frozen=True, kw_only=True)
class Agreement:
    """Statistics of formula/FE. A ratio above 1 is unsafe: the formula promises too much.

    `scatter` is the sample standard deviation, and the errors are of |formula/FE − 1|.
    `in_range` counts the cases inside the range that the formula's authors give.
    """

    formula: str
    mode: str
    count: int
    in_range: int
    mean: float
    scatter: float | None
    unsafe: int
    worst_ratio: float
    worst_row: int
    mean_error: float
    largest_error: float


def agreement(formula: str, mode: str, ratios: Mapping[int, float], in_range: int) -> Agreement:
    """`ratios` is formula/FE by row number."""
    values, count = list(ratios.values()), len(ratios)
    mean = math.fsum(values) / count
    squares = math.fsum((value - mean) ** 2 for value in values)
    errors = [abs(value - 1) for value in values]
    worst_row = max(ratios, key=ratios.__getitem__)
    return Agreement(
        formula=formula,
        mode=mode,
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


def compare(rows: Sequence[Row], mode: str = ALL_MODES) -> list[Agreement]:
    """Each formula on those of the rows that it applies to."""
    agreements = []
    for name in formula_names(rows):
        covered = [row for row in rows if name in row.formulas]
        ratios = {row.number: row.ratio_to_fe(name) for row in covered}
        in_range = sum(row.formulas[name].in_range for row in covered)
        agreements.append(agreement(name, mode, ratios, in_range))
    return agreements


def compare_by_mode(rows: Sequence[Row]) -> list[Agreement]:
    """Each formula on all the rows, and then on the rows of each mode."""
    agreements = compare(rows)
    for mode in modes_of(rows):
        agreements += compare([row for row in rows if row.mode == mode], mode)
    return agreements


def formula_names(rows: Iterable[Row]) -> list[str]:
    return list(dict.fromkeys(name for row in rows for name in row.formulas))


def modes_of(rows: Iterable[Row]) -> list[str]:
    found = {row.mode for row in rows if row.mode}
    return [mode for mode in _MODE_ORDER if mode in found] + sorted(found - set(_MODE_ORDER))


def comparison_tables(comparison: Sequence[Agreement]) -> list[TextTable]:
    """A table for all the modes together, unless there is only one, and a table for each."""
    modes = list(dict.fromkeys(item.mode for item in comparison))
    headers = ["Formula", "Cases", "In range", "Mean", "SD", "Worst", "In row", "Unsafe cases"]
    return [
        TextTable(
            headers,
            [
                [
                    a.formula,
                    *count_cells_of(a),
                    *spread_cells_of(a),
                    str(a.worst_row),
                    str(a.unsafe),
                ]
                for a in comparison
                if a.mode == mode
            ],
            "All modes" if mode == ALL_MODES else f"Mode: {mode}",
        )
        for mode in (modes[1:] if len(modes) == 2 else modes)
    ]


def count_cells_of(item: Agreement) -> list[str]:
    return [str(item.count), str(item.in_range)]


def spread_cells_of(item: Agreement) -> list[str]:
    return ["–" if x is None else f"{x:.3f}" for x in (item.mean, item.scatter, item.worst_ratio)]
