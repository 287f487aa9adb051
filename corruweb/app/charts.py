"""The two charts that the browser draws, as options for Apache ECharts."""

import math
from collections.abc import Sequence
from html import escape
from itertools import pairwise
from typing import Any

Options = dict[str, Any]
Point = tuple[float, float]
Line = tuple[str, float, str, Sequence[float]]  # its name, stress, colour and dashes

_BLUE, _ORANGE, _GREY, _INK = "#0072B2", "#D55E00", "#b8b8b8", "#1c2128"
_FIGURES = "value => String(Number(value.toPrecision(4)))"


def signature(
    points: Sequence[tuple[float, float, str]],
    colours: dict[str, str],
    lines: Sequence[Line],
    frame: Point,
    widest_step: float,
) -> Options:
    """`colours` are the modes'. A point's third value in the chart is its index."""
    curve: list[Any] = [points[0][:2]]
    for before, point in pairwise(points):
        gap = [(point[0], None)] if point[0] > widest_step * before[0] else []
        curve += [*gap, point[:2]]
    span = (points[0][0] / 1.15, points[-1][0] * 1.15)
    series = [_line(curve, _GREY)]
    for mode, colour in colours.items():
        own = [[*point[:2], index] for index, point in enumerate(points) if point[2] == mode]
        series.append({"type": "scatter", "data": own, "color": colour, "symbolSize": 8, "z": 3})
    series += [_line([(end, stress) for end in span], *style) for _, stress, *style in lines]
    return {
        "animation": False,
        "grid": {"left": 58, "right": 14, "top": 10, "bottom": 42},
        "xAxis": _log_axis("Half-wavelength along the girder (mm)", span, 26),
        "yAxis": _log_axis("Critical shear stress (MPa)", frame, 44),
        "series": series,
    }


def legend(colours: dict[str, str], lines: Sequence[Line]) -> str:
    """As HTML, which wraps at any width. The chart's own would cover the axis."""
    marks = {mode: f'<circle cx="17" cy="5" r="4" fill="{own}"/>' for mode, own in colours.items()}
    for name, _, colour, dashes in lines:
        pattern = " ".join(map(str, dashes))
        marks[name] = f'<path d="M0 5h24" stroke="{colour}" stroke-dasharray="{pattern}"/>'
    return "".join(
        f'<span><svg width="24" height="10">{mark}</svg> {escape(name)}</span>'
        for name, mark in marks.items()
    )


def marked(options: Options, pinned: Sequence[Point], chosen: Point | None) -> Options:
    """A signature chart with the pinned result's curve, and a ring round the point on show."""
    silent = {"type": "scatter", "silent": True}
    ring = {"color": "transparent", "borderColor": _INK, "borderWidth": 2}
    marks = [
        silent | {"data": list(pinned), "color": "#8c959f", "symbolSize": 4},
        silent | {"data": [chosen] if chosen else [], "symbolSize": 16, "itemStyle": ring, "z": 4},
    ]
    return options | {"series": [*options["series"], *marks]}


def collapse(curves: Sequence[Sequence[Point]], axis: str, peak: Point | None = None) -> Options:
    """The last curve is the one that counts. An earlier one had the other imperfection."""
    series = [_line(curve, _GREY) for curve in curves[:-1]]
    series += [_line(curve, _BLUE) | {"symbol": "circle", "symbolSize": 6} for curve in curves[-1:]]
    label = {"show": True, "formatter": "peak", "position": "top"}
    series += [{"type": "scatter", "data": [peak] * bool(peak), "color": _ORANGE, "label": label}]
    return {
        "animation": False,
        "grid": {"left": 62, "right": 18, "top": 24, "bottom": 46},
        "xAxis": _axis("Deflection (mm)", 28),
        "yAxis": _axis(axis, 46),
        "series": series,
    }


def _line(data: Sequence[Any], colour: Any, dashes: Any = ()) -> Options:
    return {
        "type": "line",
        "data": list(data),
        "color": colour,
        "symbol": "none",
        "silent": True,
        "lineStyle": {"type": list(dashes) or "solid", "width": 1.3},
    }


def _axis(name: str, gap: int) -> Options:
    return {
        "name": name,
        "nameLocation": "middle",
        "nameGap": gap,
        "axisLabel": {":formatter": _FIGURES},
        "axisLine": {"onZero": False},
    }


def _log_axis(name: str, span: Point, gap: int) -> Options:
    ticks = _ticks(*span)
    return _axis(name, gap) | {
        "type": "log",
        "min": span[0],
        "max": span[1],
        "axisTick": {"customValues": ticks},
        "axisLabel": {"customValues": ticks, ":formatter": _FIGURES, "hideOverlap": True},
    }


def _ticks(low: float, high: float) -> list[float]:
    """ECharts would mark only the powers of ten."""
    decades = range(math.floor(math.log10(low)) - 2, math.ceil(math.log10(high)))
    rounds = [step * 10.0**power for power in decades for step in (1, 2, 5)]
    if high > 8 * low:
        return [tick for tick in rounds if low < tick < high]
    step = next(step for step in rounds if high - low < 8 * step)
    return [step * count for count in range(math.ceil(low / step), math.ceil(high / step))]
