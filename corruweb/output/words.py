"""The words that summaries and reports share."""

import textwrap
from collections.abc import Callable, Iterable, Mapping, Sequence

from corruweb.case.model import Case
from corruweb.formulas import FormulaValue
from corruweb.io.text import ABSENT, WIDTH, aligned, indented

ELASTIC = "τ_cr is the elastic buckling stress of a perfect web. It is not a strength."


def yield_caveats(cases: Iterable[Case]) -> list[str]:
    """What a comparison of V/(t·h) with τ_y leaves out."""
    girders = [case.girder for case in cases if case.girder]
    caveats = ["Yield of the flanges in bending is not checked."] if girders else []
    if any(girder.taper_angle for girder in girders):
        caveats.append(
            "With a taper the check is nominal: the inclined flange lowers the web's share of V "
            "in cases I and II, and raises it in III and IV."
        )
    return caveats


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
