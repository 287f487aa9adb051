"""Collapse analyses of every test with a span, and the choice of the imperfection rule by-mode."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from corruweb import Case
from corruweb.case.collapse_settings import BY_MODE, RULE_OF_MODE
from corruweb.case.mode_names import WEB_MODES
from corruweb.errors import AnalysisError
from mesher.profiles import Trapezoid
from validation_cases.barakat2015.girders import CANDIDATES, case_of, halves, with_span
from validation_cases.barakat2015.ranking import predictions, ranking
from validation_cases.barakat2015.specimens import Specimen, column, specimens
from validation_cases.framework import (
    Block,
    Comparison,
    Difference,
    Job,
    Row,
    Section,
    Solved,
    Table,
)
from validation_cases.framework.plots import Panel, panel_plot
from validation_cases.framework.solving import collapsing

_DEFAULT = "h/200"
_JUDGED = (BY_MODE, "t", _DEFAULT)
_TOLERANCE, _MEAN_TOLERANCE = 0.2, 0.1
_ASSUMPTIONS = (
    "Every readable test with a reported span is run: 92 of them. The imperfection is the first "
    "buckling mode. The steel is perfectly plastic, with E = 200 GPa and no residual stress.",
    "The paper gives no flanges. Each test is one shear span, as a cantilever with its top flange "
    "held sideways. The flanges are h/4 or three corrugation depths wide, whichever is more, and "
    "at least 5 t thick, so that they stay under half their yield stress when the web yields.",
    "A seeded draw splits the tests' shapes into two halves, so that twins stay together. The "
    "split, the four candidate amplitudes and the rule of choice were fixed before the runs, "
    "although the results of 14 tests at t and h/200 were known. Both halves hold tests of the "
    "same laboratories.",
)
_OUTLIERS = (
    "The tests' real imperfections, flanges and hardening are not known. B4 and B4b have the same "
    "inputs, and were tested at 0.690 and 0.818. SP2-8-800 carried 1.31 and 1.38 times its web's "
    "shear yield, which needs hardening. V1/1 is unexplained: in a trial, halving its flanges "
    "changed our strength by under 2 %."
)
_DEFAULT_ROWS = Difference(
    0.47,
    1.33,
    "h/200 is several thicknesses deep in most of these webs. As a local buckle, that takes away "
    f"far more strength than the tests lost. {_OUTLIERS}",
)
_DEFAULT_MEAN = Difference(0.83, 0.86, "The mean is low for the same reason.")
_RULE_ROWS = Difference(0.79, 1.37, _OUTLIERS)


def _case(test: Specimen, rule: str) -> Case:
    shape = case_of(test, 0).web.shape
    assert isinstance(shape, Trapezoid)
    return case_of(test, shape.widest_fold / 200 if rule == "fold/200" else rule)


def _jobs(full: bool) -> Iterator[Job]:
    choosing, judging = halves() if full else ([], halves()[1][:1])
    for tests, rules in ((choosing, CANDIDATES), (judging, _JUDGED)):
        yield from (Job(_case(test, rule), collapsing) for test in tests for rule in rules)


def _results(solved: Solved, tests: list[Specimen], rule: str) -> list[dict[str, Any]]:
    return [solved(_case(test, rule), collapsing) for test in tests]


def _strengths(solved: Solved, tests: list[Specimen], rule: str) -> Any:
    """Over shear yield. NaN where a run found no peak."""
    return np.array([each["tau_u_over_tau_y"] for each in _results(solved, tests, rule)], float)


def _comparison(
    solved: Solved, tests: list[Specimen], rules: tuple[str, ...], known: Difference, **keys: Any
) -> Comparison:
    """The first rule is judged, and the others stand beside it."""
    judged, *others = (_results(solved, tests, rule) for rule in rules)
    rows = [
        Row(
            test["specimen"],
            test["strength_ratio"],
            result["tau_u_over_tau_y"],
            {"mode": result["mode"]}
            | {
                f"with {r}": one["tau_u_over_tau_y"]
                for r, one in zip(rules[1:], beside, strict=True)
            },
            known,
        )
        for test, result, *beside in zip(tests, judged, *others, strict=True)
    ]
    mean = _MEAN_TOLERANCE if len(rows) > 1 else None
    return Comparison(
        rows=rows, tolerance=_TOLERANCE, mean_tolerance=mean, unit="", reference="test", **keys
    )


def _compare(solved: Solved, full: bool) -> Iterator[Block]:
    choosing, judging = halves()
    everything, judging = (with_span(), judging) if full else (judging[:1], judging[:1])
    yield _comparison(
        solved, everything, (_DEFAULT, "t"), _DEFAULT_ROWS, mean_difference=_DEFAULT_MEAN,
        name="strengths", title="Shear strength over shear yield, with the default h/200",
    )  # fmt: skip
    if full:
        yield _ranking(
            "ranking", "all the tests", everything, _predicted(solved, everything, _JUDGED[1:])
        )
        yield from _choice(solved, choosing)
    yield _comparison(
        solved, judging, _JUDGED, _RULE_ROWS,
        name="held-out", title=f"The rule {BY_MODE}, on the half that did not choose it",
        fitted=("the amplitude for each mode, on the other half of the tests",),
    )  # fmt: skip
    if full:
        yield from _beside_the_formulas(solved, judging)


def _choice(solved: Solved, tests: list[Specimen]) -> Iterator[Block]:
    measured = column(tests, "strength_ratio")
    modes = np.array([result["mode"] for result in _results(solved, tests, _DEFAULT)])
    ratios = {rule: _strengths(solved, tests, rule) / measured for rule in CANDIDATES}
    rows, best = [], {}
    for mode in WEB_MODES:
        ranked = ranking({rule: values[modes == mode] for rule, values in ratios.items()})
        rows += [[mode, *row[:-1]] for row in ranked]
        best[mode] = ranked[0][0]
    yield Table(
        name="choice",
        title="Predicted / test on the half that chooses. In each mode the least RMS error wins",
        headers=["mode", "amplitude", "tests", "mean", "scatter", "unsafe", "RMS error"],
        rows=rows,
    )
    if best != RULE_OF_MODE:
        raise AnalysisError(f"These tests choose {best}, but {BY_MODE} is {RULE_OF_MODE}.")
    chosen = ", ".join(f"{rule} if it is {mode}" for mode, rule in best.items())
    yield f'So `imperfection = "{BY_MODE}"` goes by the first mode: {chosen}.'


def _predicted(solved: Solved, tests: list[Specimen], rules: tuple[str, ...]) -> dict[str, Any]:
    places = [specimens().index(test) for test in tests]
    ours = {f"FE, imperfection {rule}": _strengths(solved, tests, rule) for rule in rules}
    return ours | {p.formula.label: p.strengths[places] for p in predictions() if p.in_range.any()}


def _ranking(name: str, which: str, tests: list[Specimen], strengths: dict[str, Any]) -> Table:
    measured = column(tests, "strength_ratio")
    ratios = {label: values / measured for label, values in strengths.items()}
    rows = ranking({label: values[np.isfinite(values)] for label, values in ratios.items()})
    return Table(
        name=name,
        title=f"Predicted / test on {which}, best first",
        headers=["prediction", "tests", "mean", "scatter", "unsafe", "RMS error"],
        rows=[row[:-1] for row in rows],
    )


def _beside_the_formulas(solved: Solved, tests: list[Specimen]) -> Iterator[Block]:
    strengths, measured = _predicted(solved, tests, _JUDGED), column(tests, "strength_ratio")
    table = _ranking("held-out-ranking", "the half that did not choose", tests, strengths)
    yield table
    yield (
        "The rule aims at the mean of the tests, so it is no design value. Most of the formulas "
        "were calibrated on these very tests, and some aim below the mean on purpose."
    )
    best = next(row[0] for row in table.rows if not row[0].startswith("FE"))
    shown = (f"FE, imperfection {BY_MODE}", f"FE, imperfection {_DEFAULT}", best)
    points = {name: list(zip(measured, strengths[name], strict=True)) for name in shown}
    caption = (
        "That half's strengths over shear yield, with the best formula's. Above the line is unsafe."
    )
    yield panel_plot("strengths", caption, Panel("test", "predicted", points, parity=True))


SECTION = Section(
    title="Collapse analyses of 92 tests",
    order=90,
    jobs=_jobs,
    compare=_compare,
    assumptions=_ASSUMPTIONS,
    collapse=True,
    in_sample=False,
)
