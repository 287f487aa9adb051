"""The quantity that tells each row's result: a stress, a force or a moment."""

from collections.abc import Sequence
from typing import NamedTuple

from corruweb.case.model import Case
from corruweb.model.loads import POINT_LOAD, STRESS, Measure, reference_load


class Outcome(NamedTuple):
    """Such as M_cr in kNm. `column` holds it in a table of results."""

    symbol: str
    unit: str
    column: str

    @property
    def title(self) -> str:
        return f"{self.symbol} ({self.unit})"


def outcome_of(measure: Measure, *, collapse: bool) -> Outcome:
    if not collapse:
        return Outcome(measure.critical, measure.unit, measure.key)
    column = "tau_u_mpa" if measure == STRESS else f"peak_{measure.key}"
    return Outcome(f"{measure.symbol}_u", measure.unit, column)


def measures_of(cases: Sequence[Case]) -> list[Measure]:
    """Each case's own, except that if one point load is told as a force, all of them are.

    A study of the load's level or of its stiffener then has all its girders on one axis.
    """
    measures = [reference_load(case).measure for case in cases]
    if POINT_LOAD not in measures:
        return measures
    return [
        POINT_LOAD if case.girder and measure == STRESS else measure
        for case, measure in zip(cases, measures, strict=True)
    ]
