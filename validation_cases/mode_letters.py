"""A paper's mode letters beside our names, on a scale that the comparisons can judge."""

from collections.abc import Sequence
from typing import Any

from validation_cases.framework import Comparison, Difference, Row

_NAMES = ("local", "interactive", "global")
_STEPS = {name: step for step, name in enumerate(_NAMES, start=1)}
# A patch, flange or stiffener mode is a result that disagrees with every letter, not a missing one.
_NOT_SHEAR = 0


def mode_row(
    label: str, letter: str, result: dict[str, Any], difference: Difference | None = None
) -> Row:
    printed = _NAMES["LIG".index(letter)]
    beside = {
        "printed mode": printed,
        "our mode": result["mode"],
        "fold-line ratio": result["fold_line_ratio"],
    }
    return Row(label, _STEPS[printed], _STEPS.get(result["mode"], _NOT_SHEAR), beside, difference)


def mode_comparison(rows: Sequence[Row], fitted: tuple[str, ...] = ()) -> Comparison:
    other = (
        f"{_NOT_SHEAR} not a shear mode, " if any(row.ours == _NOT_SHEAR for row in rows) else ""
    )
    return Comparison(
        name="modes",
        title=f"Mode ({other}1 local, 2 interactive, 3 global)",
        rows=rows,
        tolerance=0,
        absolute=True,
        unit="",
        fitted=fitted,
    )
