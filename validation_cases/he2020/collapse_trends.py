"""Sections 2.4 to 2.6 and 4: how the ultimate load moves with each input."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any, NamedTuple

from corruweb import Case, Web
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
from validation_cases.framework.plots import Panel, panel_plot, series
from validation_cases.framework.solving import collapsing
from validation_cases.he2020.collapse import collapse_case, tests

_INCLINED_WIDTH = 105.5
_PRINTED_LOSS_AT_2_MM = 19.6
_RELAXED = Difference(
    -7.5,
    -5,
    "Residual stress costs our girders almost nothing, and the printed 6 to 7 % is not explained. "
    "The folds cannot hold a lengthwise stress: in equilibrium, only 12 MPa of W1's 40 MPa is left "
    "in mid-web. Two findings come from trial models, which are not part of this run. CalculiX "
    "loses at most 0.4 % too, on a smaller girder. When outside forces hold the same pattern, so "
    "that it cannot relax, the loss is 21 to 34 %. The printed loss lies between the two. The "
    "paper does not say whether its stresses were in equilibrium, and their direction is only in "
    "a figure that we do not have.",
)


class Trend(NamedTuple):
    """`holds` judges the paper's `finding` from the loads, in the order of `values`."""

    girder: str
    key: str
    values: tuple[Any, ...]
    finding: str
    holds: Callable[..., bool]


_LAWS = ("perfectly-plastic", "yield-plateau", "linear-hardening", "ramberg-osgood")
TRENDS = (
    Trend(
        "W1", "material.law", _LAWS,
        "the first two agree, hardening adds little, Ramberg-Osgood is lowest, all within 10 %",
        lambda a, b, c, d: abs(b / a - 1) < 0.005 and d < a <= c < 1.1 * d,
    ),
    Trend(
        "W2", "material.law", _LAWS[::3],
        "Ramberg-Osgood is the higher, by under 10 %", lambda a, d: a < d < 1.1 * a,
    ),
    *(
        Trend(
            girder, "collapse.residual_stress", (False, True),
            "the load falls by several per cent", lambda a, b: b < 0.98 * a,
        )
        for girder in ("W1", "W2")
    ),
    Trend(
        "W1", "collapse.imperfection", (0, 2, 6, 10),
        "the load falls, fastest at first", lambda a, b, c, d: (a - b) / 2 > (c - d) / 4 > 0,
    ),
    Trend("W2", "collapse.imperfection", (3, 6), "the load falls", lambda a, b: b < a),
    Trend(
        "W1", "web.thickness", (2, 3, 6),
        "the stress at the peak rises", lambda a, b, c: a / 2 < b / 3 < c / 6,
    ),
    Trend(
        "W1", "web.corrugation_depth", (10, 30, 55, 70, 90),
        "the load rises, then falls as the mode turns local",
        lambda a, b, c, d, e: a < b < c < d > e,
    ),
    Trend("W2", "stiffeners.thickness", (1, 3, 9), "the load rises", lambda a, b, c: a < b < c),
    Trend("W2", "stiffeners.width", (15, 25, 45), "the load rises", lambda a, b, c: a < b < c),
    Trend(
        "W3", "stiffeners.thickness", (3, 9),
        "the load hardly changes (taken as 3 %)", lambda a, b: abs(b / a - 1) < 0.03,
    ),
)  # fmt: skip


def varied(girder: str, key: str, value: Any) -> Case:
    case, (table, name) = collapse_case(girder), key.split(".")
    if table == "stiffeners":
        return replace(case, stiffeners=(replace(case.stiffeners[0], **{name: value}),))
    if name == "corrugation_depth":
        web = case.web.resolved(as_panel=False)
        # The paper keeps the width of the folds.
        projection = math.sqrt(_INCLINED_WIDTH**2 - value**2)
        changed = {"corrugation_depth": value, "inclined_projection": projection}
        kept = {key: getattr(web, key) for key in ("flat_width", "height", "thickness")}
        return case if value == web.corrugation_depth else replace(case, web=Web(**kept, **changed))
    return replace(case, **{table: replace(getattr(case, table), **{name: value})})


def _trends(full: bool) -> tuple[Trend, ...]:
    return TRENDS if full else TRENDS[2:3]


def _jobs(full: bool) -> Iterator[Job]:
    for girder, key, values, _, _ in _trends(full):
        yield from (Job(varied(girder, key, value), collapsing) for value in values)


def _compare(solved: Solved, full: bool) -> Iterator[Block]:
    loads = {
        (girder, key): [solved(varied(girder, key, v), collapsing)["peak_load_kn"] for v in values]
        for girder, key, values, _, _ in _trends(full)
    }
    yield Table(
        name="trends",
        title="The paper's findings",
        headers=["girder", "input", "values", "our loads (kN)", "the paper finds", "we agree"],
        rows=[_trend_row(trend, loads[trend.girder, trend.key]) for trend in _trends(full)],
    )
    losses = [
        Row(
            f"{girder}, residual stress",
            tests()[girder]["residual_loss"],
            _loss(*pair),
            {},
            _RELAXED,
        )
        for (girder, key), pair in loads.items()
        if key == "collapse.residual_stress"
    ]
    if full:
        loss = _loss(*loads["W1", "collapse.imperfection"][:2])
        losses.append(Row("W1, imperfection from 0 to 2 mm", _PRINTED_LOSS_AT_2_MM, loss))
    title = "The losses of load that the paper prints"
    yield Comparison(name="losses", title=title, rows=losses, tolerance=3, absolute=True, unit="%")
    if full:
        keys = dict.fromkeys(t.key for t in TRENDS if not isinstance(t.values[0], str | bool))
        panels = [_panel(key, loads) for key in keys]
        yield panel_plot("trends", "The ultimate load against each dimension.", *panels)


def _loss(before: float | None, after: float | None) -> float | None:
    return 100 * (1 - after / before) if before and after else None


def _trend_row(trend: Trend, loads: list[Any]) -> list[str]:
    return [
        trend.girder,
        trend.key,
        ", ".join(str(value).lower() for value in trend.values),
        ", ".join(f"{load:.0f}" if load else "no peak" for load in loads),
        trend.finding,
        "yes" if all(loads) and trend.holds(*loads) else "no",
    ]


def _panel(key: str, loads: dict[tuple[str, str], list[Any]]) -> Panel:
    found = [
        (trend.girder, point)
        for trend in TRENDS
        if trend.key == key
        for point in zip(trend.values, loads[trend.girder, key], strict=True)
        if point[1]
    ]
    points = series(found, lambda item: item[0], lambda item: item[1])
    return Panel(f"{key} (mm)", "ultimate load (kN)", points, joined=True)


SECTION = Section(
    title="Sections 2.4 to 2.6 and 4: trends of the ultimate load",
    order=91,
    jobs=_jobs,
    compare=_compare,
    assumptions=("Each run changes one input of a girder of Table 1, on the same assumptions.",),
    collapse=True,
    in_sample=False,
)
