"""What the summaries of one case share."""

import textwrap
from collections.abc import Callable, Mapping, Sequence

from corruweb.formulas import FormulaValue
from corruweb.io.text import ABSENT, WIDTH, aligned, indented


def formula_table(
    formulas: Sequence[FormulaValue], columns: Mapping[str, Callable[[FormulaValue], str]]
) -> list[str]:
    """The `columns` and the ratio to FE, then a footnote on each formula that is out of range."""
    reasons = ["; ".join(formula.out_of_range) for formula in formulas]
    numbers = {text: n for n, text in enumerate(dict.fromkeys(filter(None, reasons)), 1)}
    rows = [
        [
            *(cell(formula) for cell in columns.values()),
            ABSENT if formula.ratio_to_fe is None else f"{formula.ratio_to_fe:.2f}",
            reason and f"out of range [{numbers[reason]}]",
        ]
        for formula, reason in zip(formulas, reasons, strict=True)
    ]
    notes = [
        textwrap.fill(f"  [{number}] {text}", WIDTH, subsequent_indent="      ")
        for text, number in numbers.items()
    ]
    return [*indented(aligned([*columns, "Ratio to FE", ""], rows)), "", *notes]
