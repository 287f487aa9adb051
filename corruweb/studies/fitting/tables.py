"""A fit's tables, as the terminal and the reports both show them."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from corruweb.studies.fitting.agreement import ALL_MODES, Agreement
from corruweb.studies.fitting.correction import CONSTANT_ONLY, CORRECTED, Correction
from corruweb.studies.fitting.rows import Row

RATIO_NOTE = (
    "Mean, SD and worst are of formula/FE. Above 1 a formula is unsafe, so the worst is the "
    "largest."
)


class TextTable(NamedTuple):
    headers: list[str]
    rows: list[list[str]]
    caption: str


def comparison_tables(comparison: Sequence[Agreement]) -> list[TextTable]:
    """A table for all the modes together, unless there is only one, and a table for each."""
    modes = list(dict.fromkeys(item.mode for item in comparison))
    headers = ["Formula", "Cases", "In range", "Mean", "SD", "Worst", "In row", "Unsafe cases"]
    return [
        TextTable(
            headers,
            [
                [a.formula, *_counts(a), *_spread(a), str(a.worst_row), str(a.unsafe)]
                for a in comparison
                if a.mode == mode
            ],
            "All modes" if mode == ALL_MODES else f"Mode: {mode}",
        )
        for mode in (modes[1:] if len(modes) == 2 else modes)
    ]


def coefficient_table(correction: Correction) -> TextTable:
    estimates = {"constant": correction.coefficient}
    estimates |= {f"exponent of {name}": power for name, power in correction.exponents.items()}
    return TextTable(
        ["Coefficient", "Value", "From", "To"],
        [[name, *(f"{x:#.4g}" for x in vars(item).values())] for name, item in estimates.items()],
        f"Coefficients, with {100 * correction.confidence:g} % confidence intervals",
    )


def error_table(correction: Correction, rows: Iterable[Row]) -> TextTable:
    """The corrected formula beside those that a user would otherwise choose."""
    formula, rivals = correction.formula, _rivals(correction.formula, rows)
    names = {CORRECTED: "corrected", CONSTANT_ONLY: f"{correction.constant_only:#.4g} × {formula}"}
    shown = [
        (names.get(item.formula, item.formula), item)
        for item in correction.held_out
        if item.formula in names or item.formula in rivals
    ]
    shown.append(("corrected, on the fitted cases", correction.fitted))
    return TextTable(
        ["Formula", "Cases", "In range", "Mean", "SD", "Worst", "Mean error", "Largest error"],
        [[name, *_counts(item), *_spread(item), *_errors(item)] for name, item in shown],
        f"Error on held-out cases (seed {correction.seed})" if correction.held_out else "Error",
    )


def range_table(correction: Correction) -> TextTable:
    return TextTable(
        ["Quantity", "From", "To"],
        [[name, f"{low:.4g}", f"{high:.4g}"] for name, (low, high) in correction.ranges.items()],
        "Range covered by the fitted cases",
    )


def _rivals(formula: str, rows: Iterable[Row]) -> set[str]:
    """The formulas of the same kind, or for a mode that occurs, that suit the juncture."""
    return {formula} | {
        name
        for row in rows
        if formula in row.formulas
        for name, other in row.formulas.items()
        if other.kind in (row.mode, row.formulas[formula].kind)
        and (other.suits_juncture or other.headline)
    }


def _counts(item: Agreement) -> list[str]:
    return [str(item.count), str(item.in_range)]


def _spread(item: Agreement) -> list[str]:
    return ["–" if x is None else f"{x:.3f}" for x in (item.mean, item.scatter, item.worst_ratio)]


def _errors(item: Agreement) -> list[str]:
    return [f"{100 * error:.1f} %" for error in (item.mean_error, item.largest_error)]
