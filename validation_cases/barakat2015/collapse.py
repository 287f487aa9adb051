"""Collapse analyses of a systematic sample of the laboratory tests."""

import math
from collections.abc import Iterator

import numpy as np

from corruweb import Case, CollapseSettings, Girder, Material, Web
from validation_cases.barakat2015.ranking import predictions, ranking
from validation_cases.barakat2015.specimens import ELASTIC_MODULUS, Specimen, column, specimens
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

_EVERY = 7
_RULE, _DEFAULT_RULE = "t", "h/200"
_ASSUMPTIONS = (
    "Of the 92 tests with a reported span, every seventh in the appendix's order is taken, from "
    "the first. This rule, the model and the tolerances were fixed before any test was run.",
    "The imperfection is the first buckling mode, one web thickness deep, as Driver et al. "
    "measured (He 2020, section 2.6). The default of h/200 is shown beside it. The steel is "
    "perfectly plastic, with E = 200 GPa and no residual stress.",
    "The paper gives no flanges. Each test is one shear span, as a cantilever with its top flange "
    "held sideways. The flanges are h/4 or three corrugation depths wide, whichever is more, and "
    "at least 5 t thick, so that they stay under half their yield stress when the web yields.",
)
_DIFFERENCES = {
    "V-PILOTA": Difference(
        0.65,
        0.8,
        "V-PILOTA's twin, V-PILOTB, reached only 0.808, so the tests themselves differ by 20 %. "
        "The real imperfections are not known.",
    ),
    "V1/1": Difference(
        1.2,
        1.35,
        "V1/1 spans 9.5 heights, so its unreported flanges matter, and ours cannot yield. The same "
        "web reached 0.685 over 6.7 heights, and 0.790 over 3.4.",
    ),
    "SP2-8-800 1": Difference(
        0.65,
        0.8,
        "SP2-8-800 carried 1.31 times its web's shear yield. That needs hardening, or heavy "
        "flanges, and the paper reports neither.",
    ),
}


def chosen() -> list[Specimen]:
    return [test for test in specimens() if test["span_ratio"] is not None][::_EVERY]


def case_of(test: Specimen, imperfection: str = _RULE) -> Case:
    height, thickness, span = test["height"], test["thickness"], test["span_ratio"] * test["height"]
    depth = test["inclined_projection"] * math.tan(math.radians(test["angle"]))
    width = max(height / 4, 3 * depth)
    flange_area = 2 * thickness * span / 3**0.5
    return Case(
        web=Web(
            flat_width=test["flat_width"],
            inclined_projection=test["inclined_projection"],
            corrugation_depth=depth,
            height=height,
            thickness=thickness,
        ),
        material=Material(elastic_modulus=ELASTIC_MODULUS, yield_strength=test["yield_strength"]),
        girder=Girder(
            flange_width=width,
            flange_thickness=max(5 * thickness, flange_area / width),
            shear_span=span,
            support="cantilever",
        ),
        collapse=CollapseSettings(imperfection=imperfection, stop_after_drop=0.03),
    )


def _jobs(full: bool) -> Iterator[Job]:
    for test in chosen() if full else chosen()[:1]:
        yield from (Job(case_of(test, rule), collapsing) for rule in (_RULE, _DEFAULT_RULE))


def _compare(solved: Solved, full: bool) -> Iterator[Block]:
    tests = chosen() if full else chosen()[:1]
    ours = {
        rule: [solved(case_of(test, rule), collapsing) for test in tests]
        for rule in (_RULE, _DEFAULT_RULE)
    }
    rows = [
        Row(
            test["specimen"],
            test["strength_ratio"],
            result["tau_u_over_tau_y"],
            {"mode": result["mode"], "with h/200": default["tau_u_over_tau_y"]},
            _DIFFERENCES.get(test["specimen"]),
        )
        for test, result, default in zip(tests, *ours.values(), strict=True)
    ]
    yield Comparison(
        name="strengths",
        title="Shear strength over shear yield",
        rows=rows,
        tolerance=0.2,
        mean_tolerance=0.1 if full else None,
        unit="",
        reference="test",
    )
    if full:
        strengths = {
            f"FE, imperfection {rule}": [result["tau_u_over_tau_y"] for result in results]
            for rule, results in ours.items()
        }
        yield from _beside_the_formulas(tests, strengths)


def _beside_the_formulas(tests: list[Specimen], ours: dict[str, list[float]]) -> Iterator[Block]:
    places, measured = [specimens().index(test) for test in tests], column(tests, "strength_ratio")
    formulas = {p.formula.label: p.strengths[places] for p in predictions() if p.in_range.any()}
    strengths = {**ours, **formulas}
    rows = ranking({name: np.array(values, float) / measured for name, values in strengths.items()})
    yield Table(
        name="ranking",
        title="Predicted / test on the same tests, best first",
        headers=["prediction", "tests", "mean", "scatter", "unsafe", "RMS error"],
        rows=[row[:-1] for row in rows],
    )
    best = next(row[0] for row in rows if row[0] in formulas)
    points = {name: list(zip(measured, strengths[name], strict=True)) for name in (*ours, best)}
    caption = "The FE strengths and the best formula's, over shear yield. Above the line is unsafe."
    yield panel_plot("strengths", caption, Panel("test", "predicted", points, parity=True))


SECTION = Section(
    title="Collapse analyses of 14 tests",
    order=90,
    jobs=_jobs,
    compare=_compare,
    assumptions=_ASSUMPTIONS,
    collapse=True,
    in_sample=False,
)
