"""The options of the two charts that the browser draws, for Apache ECharts."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

Options = dict[str, Any]
Point = tuple[float, float]

_BLUE, _ORANGE, _GREY, _INK = "#0072B2", "#D55E00", "#b8b8b8", "#1c2128"
_FIGURES = "value => String(Number(value.toPrecision(4)))"


def signature(
    points: Sequence[tuple[float, float, str]],
    colours: dict[str, str],
    lines: Sequence[tuple[Any, ...]],
    frame: Point,
    widest_step: float,
) -> Options:
    """A point's third value is its index. A line is a name, a stress, a colour and dashes."""
    curve: list[Any] = [points[0][:2]]
    for before, point in pairwise(points):
        curve += [[point[0], None]] * (point[0] > widest_step * before[0]) + [point[:2]]
    span = (points[0][0] / 1.15, points[-1][0] * 1.15)
    series = [_line(curve, _GREY)]
    for mode, colour in colours.items():
        own = [[*point[:2], index] for index, point in enumerate(points) if point[2] == mode]
        series.append({"type": "scatter", "name": mode, "data": own, "color": colour, "z": 3})
    for name, stress, colour, dashes in lines:
        name += " (above)" * (stress > frame[1]) + " (below)" * (stress < frame[0])
        pattern = [2 * dash for dash in dashes] if dashes[0] else "solid"
        series.append(_line([[end, stress] for end in span], colour, pattern) | {"name": name})
    names = [item["name"] for item in series if "name" in item]
    return {
        "animation": False,
        "grid": {"left": 58, "right": 14, "top": 10, "bottom": 56 + 19 * len(names) // 2},
        "legend": {"bottom": 0, "left": 4, "itemGap": 6, "itemHeight": 9, "selectedMode": False},
        "xAxis": _log_axis("Half-wavelength along the girder (mm)", span, 26),
        "yAxis": _log_axis("Critical shear stress (MPa)", frame, 44),
        "series": series,
    }


def marked(options: Options, pinned: Sequence[Point], chosen: Point | None) -> Options:
    """A signature chart with the pinned result's curve, and a ring round the point on show."""
    ring = {"color": "transparent", "borderColor": _INK, "borderWidth": 2}
    marks = [
        {"type": "scatter", "data": list(pinned), "color": "#8c959f", "symbolSize": 4}
        | {"silent": True, "name": "pinned" if pinned else ""},
        {"type": "scatter", "data": [chosen] if chosen else [], "symbolSize": 17}
        | {"silent": True, "itemStyle": ring, "z": 4},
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


def _line(data: Sequence[Any], colour: str, dashes: Any = "solid") -> Options:
    style = {"lineStyle": {"type": dashes, "width": 1.3}, "itemStyle": {"opacity": 1}}
    return {
        "type": "line",
        "data": list(data),
        "color": colour,
        "symbol": "none",
        "silent": True,
    } | style


def _axis(name: str, gap: int) -> Options:
    return {
        "name": name,
        "nameLocation": "middle",
        "nameGap": gap,
        "axisLabel": {":formatter": _FIGURES},
        "axisLine": {"onZero": False},
    }


def _log_axis(name: str, span: Point, gap: int) -> Options:
    low, high = span
    decades = range(math.floor(math.log10(low)), math.ceil(math.log10(high)))
    for steps in ((1, 2, 5), (1, 1.5, 2, 3, 5, 7), [n / 10 for n in range(10, 100, 5)]):
        ticks = [tick for n in decades for step in steps if low < (tick := step * 10**n) < high]
        if len(ticks) >= 4:
            break
    return _axis(name, gap) | {
        "type": "log",
        "min": low,
        "max": high,
        "axisTick": {"customValues": ticks},
        "axisLabel": {"customValues": ticks, ":formatter": _FIGURES, "hideOverlap": True},
    }
