"""Every strength formula on the laboratory tests."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from corruweb.formulas.evaluation import FORMULAS
from corruweb.formulas.formula import Formula
from validation_cases.barakat2015.specimens import ASSUMPTIONS, column, keywords, specimens
from validation_cases.framework import Block, Plot, Section, Solved, Table
from validation_cases.framework.plots import Panel, panel_plot
from validation_cases.framework.printed import quietly


class Predictions(NamedTuple):
    """Over shear yield, for each test. NaN where the formula gives no strength."""

    formula: Formula
    strengths: Any
    in_range: Any


def predictions() -> list[Predictions]:
    """For each strength formula that applies to a prismatic web."""
    tests = specimens()
    web, spans = keywords(tests), column(tests, "span_ratio") * column(tests, "height")
    reported = np.isfinite(spans)
    web["shear_span"] = np.where(reported, spans, web["height"])
    found = []
    for formula in FORMULAS:
        if formula.kind == "strength" and "taper_angle" not in formula.needs:
            known = reported | ("shear_span" not in formula.needs)
            strengths = quietly(formula, **web) * np.sqrt(3) / web["yield_strength"]
            in_range = formula.in_range(**web) & known
            found.append(Predictions(formula, np.where(known, strengths, np.nan), in_range))
    return found


def ranking(ratios: dict[str, Any]) -> list[list[Any]]:
    """From each formula's predicted / test: best first, by the root mean square of the error."""
    measures = {
        label: (
            float(np.sqrt(np.mean((values - 1) ** 2))),
            float(values.mean()),
            float(values.std(ddof=1) / values.mean()),
            float(np.mean(values > 1)),
        )
        for label, values in ratios.items()
        if len(values) > 1
    }
    faults = {label: (abs(m[1] - 1), m[2], m[3]) for label, m in measures.items()}

    def places(label: str) -> str:
        own = faults[label]
        ahead = (sum(other[index] < own[index] for other in faults.values()) for index in range(3))
        return ", ".join(str(count + 1) for count in ahead)

    return [
        [label, len(ratios[label]), mean, scatter, f"{100 * unsafe:.0f} %", error, places(label)]
        for label, (error, mean, scatter, unsafe) in sorted(measures.items(), key=lambda m: m[1])
    ]


def _compare(solved: Solved, full: bool) -> Iterator[Block]:
    tests, found = specimens(), predictions()
    measured = column(tests, "strength_ratio")
    yield (
        "Each figure is of predicted / test. Scatter is the coefficient of variation, and a "
        "prediction above the test is unsafe. The best root-mean-square error comes first. The "
        "ranks are by mean (nearest 1), scatter and unsafe share."
    )
    subsets = {
        "all": ("The strength formulas on every test", lambda p: np.isfinite(p.strengths)),
        "in-range": ("The same, each on the tests inside its own range", lambda p: p.in_range),
    }
    for name, (title, kept) in subsets.items():
        rows = ranking({p.formula.label: (p.strengths / measured)[kept(p)] for p in found})
        headers = ["formula", "tests", "mean", "scatter", "unsafe", "RMS error", "ranks"]
        yield Table(name=name, title=title, headers=headers, rows=rows)
    yield (
        "Tohamy's fit needs a span, gives no positive strength for thin webs, and has no test "
        "inside its range. Most formulas were calibrated on some of these tests, so the ranking "
        "is not an independent check of them."
    )
    general = [p for p in found if p.in_range.any()]
    yield _figure(general, measured)
    if full:
        yield Table(
            name="tests",
            title="Each test, and each prediction, over shear yield",
            headers=["specimen", "test", *(p.formula.label for p in found)],
            rows=[
                [test["specimen"], test["strength_ratio"], *(_cell(p.strengths[i]) for p in found)]
                for i, test in enumerate(tests)
            ],
        )


def _cell(value: float) -> float | None:
    return None if np.isnan(value) else float(value)


def _figure(found: Sequence[Predictions], measured: Any) -> Plot:
    def panel(item: Predictions) -> Panel:
        points = {
            name: list(zip(measured[kept], item.strengths[kept], strict=True))
            for name, kept in (("in range", item.in_range), ("out of range", ~item.in_range))
            if kept.any()
        }
        return Panel("test", "predicted", points, title=item.formula.label, parity=True)

    caption = "Figures 10 and 11 for every formula, over shear yield. Above the line is unsafe."
    return panel_plot("predictions", caption, *map(panel, found))


SECTION = Section(
    title="Every strength formula, ranked on the tests",
    order=20,
    compare=_compare,
    assumptions=ASSUMPTIONS,
)
