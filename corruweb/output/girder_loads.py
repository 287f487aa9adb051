"""A girder's load on its elevation, and the same in words."""

import numpy as np
from matplotlib.axes import Axes

from corruweb.case.girder import Girder
from corruweb.case.model import Case
from corruweb.formulas.beam import Beam
from corruweb.io.dimensions import Point, label
from corruweb.model.loads import STRESS, reference_load
from fem.arrays import Floats

# In inches on the paper.
_POINT_ARROW, _SPREAD_ARROW, _END_ARROW, _ARROW_SPACING, _GAP = 0.42, 0.26, 0.26, 0.25, 0.03


def load_place(case: Case, girder: Girder) -> str:
    """The section that has the load stiffener, in words."""
    if case.loading.load_type == "shear":
        return "the load"
    return "mid-span" if girder.support == "simple" else "the tip"


def load_sentences(case: Case, girder: Girder) -> str:
    load, simple = case.loading, girder.support == "simple"
    on_web = "spread over the web's height"
    where = on_web if load.load_level == "web" else f"on the {load.load_level} flange"
    if load.load_type == "moment":
        what = "The end moments M are" if simple else "The moment M at the tip is"
        text = f"{what} put in as forces across the flanges, with the top one in compression."
    elif load.load_type == "uniform":
        text = f"The load, W in all, is uniform along the girder and is {where}."
    elif load.load_level != "web":
        along = f"over {load.bearing_length:.7g} mm" if load.bearing_length else "as a line"
        text = f"The load acts {where}, {along}, across its whole width."
    elif not simple:
        return f"The load is {on_web}, and the whole root is fixed."
    elif girder.support_level == "web":
        return f"The load and the reactions are {on_web}."
    else:
        text = f"The load is {on_web}."
    if not simple:
        return f"{text} The whole root is fixed."
    if girder.support_level == "bottom":
        return f"{text} The supports (solid) are under the bottom flange."
    return f"{text} It is supported over the web's height."


def draw_load(axes: Axes, case: Case, girder: Girder, sections: Floats, inch: float) -> None:
    """`sections` is (section, bottom or top, x or y), and `inch` is an inch of paper in mm."""
    load = case.loading
    if load.load_type == "moment":
        _end_couples(axes, girder, sections, inch)
        return
    start, end = Beam(case, girder).loaded_length
    # A bearing that is too short for two arrows gets one, on a bar of its true length.
    count = round((end - start) / (_ARROW_SPACING * inch)) + 1
    x = np.linspace(start, end, count) if count > 1 else np.array([(start + end) / 2])
    length = inch * (_SPREAD_ARROW if count > 1 else _POINT_ARROW)
    along = np.array([start, np.clip(girder.shear_span, start, end), end])

    def face(level: str, at: Floats) -> Floats:
        flange = girder.top_flange if level == "top" else girder.bottom_flange
        line = sections[:, int(level == "top")]
        return np.interp(at, *line.T) + flange.thickness / 2 + _GAP * inch

    def tips(at: Floats) -> Floats:
        if load.load_type == "uniform" and load.load_level == "web":
            return (face("top", at) + face("bottom", at) - length) / 2 - _GAP * inch
        return face("bottom" if load.load_level == "bottom" else "top", at)

    for place, tip in zip(x, tips(x), strict=True):
        _arrow(axes, (place, tip + length), (place, tip), 1 if count > 1 else 1.6)
    if count > 1:
        axes.plot(along, tips(along) + length, "k", lw=1)
    if load.bearing_length:
        axes.plot(along, tips(along), "k", lw=2.5, solid_capstyle="butt", gid="bearing")
    above = max((tips(along) + length).max(), face("top", along).max())
    label(axes, _name(case), ((start + end) / 2, above), (0, 2))


def _name(case: Case) -> str:
    load, bearing = reference_load(case), case.loading.bearing_length
    if load.measure == STRESS:
        return f"load {'' if load.force == load.shear else f'{load.force / load.shear_area:g}'}V"
    return f"load {load.measure.symbol}" + f" over {bearing:.7g}" * bool(bearing)


def _end_couples(axes: Axes, girder: Girder, sections: Floats, inch: float) -> None:
    ends = ((sections[0], -1), (sections[-1], 1))
    for ((x, bottom), (_, top)), outwards in ends[int(girder.support == "cantilever") :]:
        near, far = (x + outwards * inch * reach for reach in (_GAP, _GAP + _END_ARROW))
        _arrow(axes, (far, top), (near, top), 1.6)
        _arrow(axes, (near, bottom), (far, bottom), 1.6)
        label(axes, "M", ((near + far) / 2, top), (0, 5))


def _arrow(axes: Axes, tail: Point, tip: Point, width: float) -> None:
    style = {"arrowstyle": "-|>", "lw": width, "color": "black", "shrinkA": 0, "shrinkB": 0}
    axes.annotate("", tip, tail, arrowprops=style, gid="load")
