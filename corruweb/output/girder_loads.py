"""A girder's loads, supports and restraints on its elevation. `inch` is an inch of paper, in mm."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Rectangle

from corruweb.case.layout import LEVELS, Brace, EndLoad, Force, Layout
from corruweb.io.dimensions import Point, label, polygons
from corruweb.io.plot_style import COLOURS
from fem.arrays import Floats

# In inches on the paper.
_POINT_ARROW, _SPREAD_ARROW, _END_ARROW, _ARROW_SPACING, _GAP = 0.42, 0.2, 0.26, 0.25, 0.03
_TIER, _LABEL_WIDTH = 0.38, 0.65


def tiers(layout: Layout, inch: float) -> list[int]:
    """For each force, how many tiers of others lie under it. The distributed ones come first."""
    forces = layout.forces
    found: dict[int, int] = {}
    for index in sorted(range(len(forces)), key=lambda n: forces[n].x is not None):
        own = forces[index]
        taken = {
            tier
            for other, tier in found.items()
            if _is_below(forces[other]) == _is_below(own)
            and _gap(forces[other], own) < _LABEL_WIDTH * inch * (own.x is not None)
        }
        found[index] = min(set(range(len(taken) + 1)) - taken)
    return [found[index] for index in range(len(forces))]


def room_for_loads(layout: Layout, inch: float) -> tuple[float, float]:
    """In inches, under the girder and over it."""
    below, above = 0.0, 0.2
    for force, tier in zip(layout.forces, tiers(layout, inch), strict=True):
        room = (_SPREAD_ARROW if force.x is None else _POINT_ARROW) + _TIER * tier + 0.25
        height = force.height or 0
        if _is_below(force):
            below = max(below, room - min(height, 0) / inch)
        else:
            above = max(above, room + max(height - layout.height_at(force.start), 0) / inch)
    return below, above


def _gap(one: Force, other: Force) -> float:
    return max(one.start - other.end, other.start - one.end)


def _is_below(force: Force) -> bool:
    return force.level == "bottom"


def draw_loads(axes: Axes, layout: Layout, inch: float) -> None:
    for force, tier in zip(layout.forces, tiers(layout, inch), strict=True):
        _force(axes, layout, force, tier, inch)
    for load in layout.end_loads:
        _end_load(axes, layout, load, inch)


def _face(layout: Layout, force: Force, x: Floats) -> Floats:
    """The outer face of the flange on the force's side, or the top of its post."""
    side = -1 if _is_below(force) else 1
    faces = []
    for at in x:
        bottom, top = layout.edges_at(at)
        face = (top if side > 0 else bottom) + side * layout.stretch_at(at).flanges[side < 0][1] / 2
        post = face if force.height is None else bottom + force.height
        faces.append(side * max(side * face, side * post))
    return np.array(faces)


def _force(axes: Axes, layout: Layout, force: Force, tier: int, inch: float) -> None:
    size, start, end, _, station, *_ = force
    side = -inch if _is_below(force) else inch
    # A bearing that is too short for two arrows gets one, on a bar of its true length.
    count = max(round((end - start) / (_ARROW_SPACING * inch)) + 1, 2 * (station is None))
    x = np.linspace(start, end, count) if count > 1 else np.array([(start + end) / 2])
    along = np.clip([at for at, *_ in layout.outline], start, end)
    near = side * (_GAP + _TIER * tier * (station is None))
    far = side * (_GAP + _TIER * tier + (_SPREAD_ARROW if station is None else _POINT_ARROW))
    face = _face(layout, force, x)
    ends = [np.column_stack([x, face + reach]) for reach in (far, near)]
    tails, tips = ends[:: 1 if size * side > 0 else -1]
    _arrows(axes, tails, tips, 0.8 if count > 1 else 1.6, inch)
    if count > 1:
        axes.plot(along, _face(layout, force, along) + far, "k", lw=0.8)
    if station is not None and end > start:
        bar = _face(layout, force, along) + near
        axes.plot(along, bar, "k", lw=2.5, solid_capstyle="butt", gid="bearing")
    if force.height is not None:
        marks = [layout.edges_at(at)[0] + force.height for at in x]
        axes.plot(x, marks, "k.", ms=4, zorder=4, gid="load height")
    middle = _clear_place(layout, force)
    text_at = middle, float(_face(layout, force, np.array([middle]))[0] + far)
    label(axes, _name(layout, force), text_at, (0, 2 * side / inch))


def _clear_place(layout: Layout, force: Force) -> float:
    """For a label: the middle of the longest part of a force that no other's arrow crosses."""
    others = [one.x for one in layout.forces if force.x is None and one.x is not None]
    cuts = np.sort(np.clip([force.start, *others, force.end], force.start, force.end))
    return float(cuts[np.diff(cuts).argmax() :][:2].mean())


def _name(layout: Layout, force: Force) -> str:
    length = force.end - force.start
    over = f" over {length:.7g}" * bool(length and force.x is not None)
    if layout.symbol != "λ":
        text = f"load {layout.symbol}{over}" + " in the web" * (
            force.level == "web" and not force.x
        )
        return text.replace("τ", "V" if len(layout.supports) == 1 else "2V")
    size = f"{abs(force.size) / 1000:.4g} kN"
    if force.x is None:
        size = f"{abs(force.size) / length:.4g} kN/m" + " in the web" * (force.level == "web")
    return size + over


def _end_load(axes: Axes, layout: Layout, load: EndLoad, inch: float) -> None:
    (bottom, top), outwards = layout.edges_at(load.x), inch if load.x else -inch
    near, far = (load.x + outwards * reach for reach in (_GAP, _GAP + _END_ARROW))
    for y, push in ((top, load.moment), (bottom, -load.moment), ((top + bottom) / 2, load.axial)):
        if push:
            tail, tip = (far, near) if push > 0 else (near, far)
            _arrows(axes, np.array([[tail, y]]), np.array([[tip, y]]), 1.6, inch)
    sizes = {f"{abs(load.moment) / 1e6:.4g} kNm": load.moment}
    sizes[f"{abs(load.axial) / 1000:.4g} kN"] = load.axial
    text = "\n".join(text for text, size in sizes.items() if size) if layout.symbol == "λ" else "M"
    label(axes, text, (far, top), (0, 5))


def _arrows(axes: Axes, tails: Floats, tips: Floats, width: float, inch: float) -> None:
    """`width` is in points."""
    along = (tips - tails) / np.linalg.norm(tips - tails, axis=1, keepdims=True)
    head = along * (3 + 1.6 * width) * inch / 72
    necks, across = tips - head, head[:, ::-1] * [0.45, -0.45]
    heads = np.stack([tips, necks + across, necks - across], 1)
    polygons(axes, np.stack([tails, necks], 1), ec="k", lw=width, zorder=3, gid="load")
    polygons(axes, heads, fc="k", lw=0, zorder=3, gid="load tips")


def draw_supports(axes: Axes, layout: Layout, inch: float) -> None:
    triangle = inch * np.array([[0, 0], [-0.08, -0.14], [0.08, -0.14]])
    name = "roller" if layout.fixed_ends else "pin"
    for x, level, start, end in layout.supports:
        low, high = layout.edges_at(x)
        if level == "section":
            size = (0.12 * inch, high - low + 0.24 * inch)
            corner = (x or -size[0], low - 0.12 * inch)
            wall = Rectangle(corner, *size, fc="white", ec="black", hatch="/////", gid="root")
            axes.add_patch(wall)
            continue
        low -= layout.stretch_at(x).flanges[1].thickness / 2
        fill, ground = "black" if level == "bottom" else "white", low - 0.14 * inch
        ground -= 0.04 * inch * (name == "roller")
        axes.fill(*(triangle + np.array([x, low])).T, fc=fill, ec="black", lw=0.9, gid=name)
        axes.plot([x - 0.13 * inch, x + 0.13 * inch], [ground] * 2, "k", lw=0.9)
        axes.plot([start, end], [low - _GAP * inch / 2] * 2, "k", lw=2.5, solid_capstyle="butt")
        name = "roller"


def draw_restraints(axes: Axes, layout: Layout, inch: float) -> None:
    marks: dict[bool, list[Point]] = {True: [], False: []}
    for start, end, level, stiffness in (
        *layout.braces,
        *(Brace(one.x, one.x, "height") for one in layout.supports),
    ):
        length = layout.height_at(start) if level == "height" else end - start
        count = max(1, round(length / (0.4 * inch)))
        for share in (np.arange(count) + 0.5) / count:
            low, high = layout.edges_at(x := start + share * (end - start))
            marks[stiffness is None].append((x, low + (high - low) * LEVELS.get(level, share)))
    crosses(axes, np.array(marks[True]))
    for x, y in marks[False]:
        axes.plot(x, y, "o", color=COLOURS[1], mfc="white", ms=4.5, zorder=4, gid="springs")


def crosses(axes: Axes, points: Floats) -> None:
    axes.plot(*points.T, "x", color=COLOURS[1], ms=5.5, mew=1.3, zorder=4, gid="restraints")
