"""A fit in words and tables, as the terminal and the report both show them."""

from collections.abc import Iterable

from corruweb.fitting.correction import CONSTANT_ONLY, CORRECTED, Correction
from corruweb.fitting.result import FitResult
from corruweb.io.text import TextTable, aligned, indented
from corruweb.studies.agreement import (
    RATIO_NOTE,
    Agreement,
    comparison_tables,
    count_cells_of,
    spread_cells_of,
)
from corruweb.studies.rows import Row

_HINT = "To fit a correction, add --formula NAME and --ratio A/B."


def summary_text(result: FitResult) -> str:
    parts = [f"{rows_sentence(result)}\n{RATIO_NOTE}"]
    parts += map(_laid_out, comparison_tables(result.comparison))
    if correction := result.correction:
        parts += [
            f"{correction_sentence(correction)}\n  {correction.equation}",
            _laid_out(coefficient_table(correction)),
            _laid_out(error_table(correction, result._rows)),
            _laid_out(range_table(correction)),
        ]
    else:
        parts.append(_HINT if result.comparison else "No formula applies to these rows.")
    return "\n\n".join(parts)


def rows_sentence(result: FitResult) -> str:
    text = f"Rows used: {result.rows_used}"
    if result.conditions:
        text += f", with {' and '.join(result.conditions)}"
    if result.left_out:
        text += ". Left out: " + ", ".join(f"{n} {why}" for why, n in result.left_out.items())
    return f"{text}."


def correction_sentence(correction: Correction) -> str:
    fitted = correction.fitted.count
    return (
        f"Correction fitted on {fitted} cases, with {len(correction.cases) - fitted} held out "
        f"(R² = {correction.r_squared:.3f} in logarithms):"
    )


def _laid_out(table: TextTable) -> str:
    return "\n".join([table.caption, *indented(aligned(table.headers, table.rows))])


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
        [
            [name, *count_cells_of(item), *spread_cells_of(item), *_errors(item)]
            for name, item in shown
        ],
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


def _errors(item: Agreement) -> list[str]:
    return [f"{100 * error:.1f} %" for error in (item.mean_error, item.largest_error)]
