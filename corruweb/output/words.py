"""The words that summaries and reports share."""

import textwrap
from collections.abc import Callable, Mapping, Sequence

from corruweb.case.model import Case
from corruweb.formulas import FormulaValue
from corruweb.io.text import ABSENT, WIDTH, aligned, indented
from corruweb.model.loads import MOMENT, STRESS, Measure

BEARING_YIELD = "Yield under the load is not checked, and often comes first: collapse finds it."
OPENING_YIELD = "Yield beside an opening is not checked, and comes before τ_y: collapse finds it."
NOT_SHEAR = "Shear does not drive this mode, so no shear formula is shown."


def elastic_note(measure: Measure = STRESS) -> str:
    what = {STRESS: "stress of a perfect web", MOMENT: "moment of a perfect girder"}
    subject = what.get(measure, "load of a perfect girder")
    return f"{measure.critical} is the elastic buckling {subject}. It is not a strength."


def yield_caveats(cases: Sequence[Case], *, flanges_checked: bool = False) -> list[str]:
    """What a comparison of V/(t·h) with τ_y leaves out."""
    girders = [case.girder for case in cases if case.girder]
    caveats = [BEARING_YIELD] if any(case.can_fail_in_bearing for case in cases) else []
    if any(case.openings for case in cases):
        caveats.append(OPENING_YIELD)
    if girders and not flanges_checked:
        caveats.append("Yield of the flanges in bending is not checked.")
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
