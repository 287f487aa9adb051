"""A fit in words."""

from corruweb.studies.fitting.correction import Correction
from corruweb.studies.fitting.fit_result import FitResult
from corruweb.studies.fitting.tables import (
    RATIO_NOTE,
    TextTable,
    coefficient_table,
    comparison_tables,
    error_table,
    range_table,
)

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
    rows = [table.headers, *table.rows]
    first, *others = (max(map(len, column)) for column in zip(*rows, strict=True))
    lines = [
        "  ".join(["", name.ljust(first), *map(str.rjust, rest, others)]) for name, *rest in rows
    ]
    return "\n".join([table.caption, *lines])
