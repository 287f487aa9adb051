"""The [girder] and [[stiffeners]] tables."""

import math
import re
from collections.abc import Iterator
from dataclasses import MISSING, dataclass, replace
from itertools import pairwise
from typing import Any, NamedTuple

from corruweb.case.drawn_profile import WavePoints, read_pairs
from corruweb.case.keys import Conflict, Key, Table, choice, custom, number, switch, to_number
from corruweb.errors import Problem

_STOCKY_STIFFENER = 20  # whole width to thickness
_MOST_SPANS = 50
_SHORTEST_SPAN = 30  # mm


def _read_lengths(value: Any) -> tuple[float, ...]:
    """From a list, a number, or text such as "6400 4480" and "6.4 m, 4.48 m"."""
    if isinstance(value, str):
        value = filter(str.strip, re.split(r"[][(),;]|\s+(?=[-+.\d])", value))
    try:
        lengths = tuple(
            to_number(x, "mm") for x in (value if hasattr(value, "__iter__") else [value])
        )
    except ValueError:
        raise ValueError("must be a list of lengths in mm, such as [6400, 4480]") from None
    if len(lengths) > _MOST_SPANS or not all(0 <= length <= 1e15 for length in lengths):
        raise ValueError(f"must hold up to {_MOST_SPANS} lengths, none of them negative")
    return lengths


def _read_heights(value: Any) -> WavePoints:
    form = "must be pairs of x and height in mm, such as [[0, 600], [6400, 1000]]"
    if not (points := read_pairs(value, form)) or not all(0 < h <= 1e15 for _, h in points):
        raise ValueError(form)
    if any(left[0] >= right[0] for left, right in pairwise(points)):
        raise ValueError("must run from left to right, with each x once. A height cannot jump")
    return points


class Flange(NamedTuple):
    """`prefix` is how the names of its keys begin: "bottom_", or nothing."""

    width: float
    thickness: float
    prefix: str


@dataclass(frozen=True, kw_only=True, repr=False)
class Girder(Table):
    """Flanges, spans, supports and their stiffeners. The web's `height` is its greatest.

    Examples
    --------
    A simple span is twice its `shear_span`.

    >>> web = corruweb.Web(preset="sin-beam", height=500, thickness=2)
    >>> girder = corruweb.Girder(shear_span="2 m", flange_width=200, flange_thickness=15)
    >>> corruweb.Case(web=web, girder=girder).length
    4000.0
    """

    name = "girder"

    flange_width: float = number("the flanges' width", "mm", MISSING)
    flange_thickness: float = number("the flanges' thickness", "mm", MISSING)
    bottom_flange_width: float | None = number("the bottom flange's width, if it differs", "mm")
    bottom_flange_thickness: float | None = number(
        "the bottom flange's thickness, if it differs", "mm"
    )
    shear_span: float = number(
        "the length from a support to a point load: half a simple span, or a whole cantilever",
        "mm",
    )
    support: str = choice("how the girder is supported", ("simple", "cantilever"), "simple")
    lateral_restraint: str = choice(
        "what is restrained laterally, besides the supports (ends: nothing)",
        ("top-flange", "load-point", "ends"),
        "top-flange",
    )
    end_stiffener_thickness: float | None = number(
        "the thickness of the stiffeners at the supports (default: as the flanges; 0: none)",
        "mm",
        at_least=0,
    )
    load_stiffener_thickness: float | None = number(
        "the thickness of the stiffener at each point load (default: as the flanges; 0: none)",
        "mm",
        at_least=0,
    )
    taper_angle: float = number(
        "the inclined flange's slope", "degrees", 0.0, at_least=0, at_most=45
    )
    taper_case: str = choice(
        "the inclined flange is in compression (I, IV) or tension (II, III); "
        "the web deepens as the moment grows (I, II) or falls (III, IV)",
        ("I", "II", "III", "IV"),
        "I",
    )
    support_level: str = choice(
        "where a simple support's reaction acts, down the web or across the bottom flange",
        ("web", "bottom"),
        "web",
    )

    spans: tuple[float, ...] | None = custom(
        Key("in place of shear_span, the lengths between the supports", _read_lengths, "mm")
    )
    overhangs: tuple[float, ...] | None = custom(
        Key("the lengths past the first and the last support", _read_lengths, "mm")
    )
    fixed_ends: str | None = choice(
        "the ends whose whole section is held", ("left", "right", "both")
    )
    heights: WavePoints | None = custom(  # noqa: RUF009 - it returns a dataclass field
        Key("in place of height, pairs of x and the web's height there", _read_heights, "mm")
    )
    level_flange: str | None = choice(
        "the flange that stays level under heights (default: top)", ("top", "bottom", "neither")
    )
    self_weight: bool | None = switch("whether the girder's own weight is one of its loads", None)

    @classmethod
    def checked(cls, given: dict[str, Any]) -> tuple[dict[str, Any], list[Problem]]:
        values, problems = super().checked(given)
        if given.get("shear_span") is None and given.get("spans") is None:
            text = "give it, or the spans between the supports, in mm."
            problems.append(
                Problem("girder.shear_span", f"shear_span is missing from [girder]: {text}")
            )
        return values, problems

    @property
    def _spans(self) -> tuple[float, ...]:
        """`spans`, or the one that `shear_span` implies."""
        return self.spans or (self.shear_span * (2 if self.support == "simple" else 1),)

    @property
    def length(self) -> float:
        return sum(self._spans) + sum(self.overhangs or ())

    @property
    def depth_lost(self) -> float:
        """By `taper_angle`: the web's height at the deep end less that at the shallow end."""
        return (self.shear_span or 0) * math.tan(math.radians(self.taper_angle))

    @property
    def is_deep_at_load(self) -> bool:
        """The moment is largest at a mid-span load, or at a cantilever's root."""
        return (self.taper_case in ("I", "II")) != (self.support == "cantilever")

    @property
    def is_top_inclined(self) -> bool:
        """A cantilever's top flange is the one in tension."""
        return (self.taper_case in ("I", "IV")) != (self.support == "cantilever")

    @property
    def has_load_stiffener(self) -> bool:
        return self.load_stiffener_thickness != 0

    @property
    def top_flange(self) -> Flange:
        return Flange(self.flange_width, self.flange_thickness, "")

    @property
    def bottom_flange(self) -> Flange:
        width = self.bottom_flange_width or self.flange_width
        return Flange(width, self.bottom_flange_thickness or self.flange_thickness, "bottom_")

    @property
    def usual_stiffener_thickness(self) -> float:
        """As the thicker flange, but stocky enough not to buckle before the web."""
        flanges = (self.top_flange, self.bottom_flange)
        return max(max(flange.thickness, flange.width / _STOCKY_STIFFENER) for flange in flanges)

    def resolved(self) -> "Girder":
        usual = self.usual_stiffener_thickness
        end, load = (
            usual if given is None else given
            for given in (self.end_stiffener_thickness, self.load_stiffener_thickness)
        )
        return replace(
            self,
            bottom_flange_width=self.bottom_flange.width,
            bottom_flange_thickness=self.bottom_flange.thickness,
            end_stiffener_thickness=end if self.support == "simple" else None,
            load_stiffener_thickness=load,
        )

    def distinct_flanges(self) -> tuple[Flange, ...]:
        top, bottom = self.top_flange, self.bottom_flange
        return (top,) if top[:2] == bottom[:2] else (top, bottom)

    def conflicts(self) -> Iterator[Conflict]:
        for width, thickness, prefix in self.distinct_flanges():
            if thickness >= width:
                key = f"{prefix}flange_thickness"
                text = f"is not less than the flange's width, {width:g}. Give both in mm."
                yield key, f"{key} = {thickness:g} {text}"
        yield from list(self._of_spans()) or [*self._of_supports(), *self._of_heights()]

    def _of_spans(self) -> Iterator[Conflict]:
        given = (self.end_stiffener_thickness, self.load_stiffener_thickness)
        thickest = max(thickness or self.usual_stiffener_thickness for thickness in given)
        if self.spans is None:
            if self.shear_span <= thickest:
                text = f"leaves no web beside stiffeners {thickest:g} mm thick. Give it in mm."
                yield "shear_span", f"shear_span = {self.shear_span:g} {text}"
        elif self.shear_span:
            yield "spans", "spans and shear_span both set the girder's length. Give only one."
        elif not min(self.spans, default=0):
            text = "Two supports in one place, or only one, make a mechanism. Give each span"
            yield "spans", f'spans holds no length. {text}, or use support = "cantilever".'
        elif (least := min(self.spans)) <= max(thickest, _SHORTEST_SPAN):
            yield "spans", f'spans holds {least:g} mm, which leaves no web. Write "{least:g} m".'
        if self.overhangs is not None and len(self.overhangs) != 2:
            text = "must be two lengths, the left one and the right one, such as [0, 2080]."
            yield "overhangs", f"overhangs {text}"
        elif short := [x for x in self.overhangs or () if 0 < x < _SHORTEST_SPAN]:
            yield "overhangs", f'overhangs holds {short[0]:g} mm. Use 0, or write "{short[0]:g} m".'

    def _of_supports(self) -> Iterator[Conflict]:
        if self.support == "cantilever":
            given = {
                "end_stiffener_thickness": self.end_stiffener_thickness,
                "support_level": self.support_level != "web",
                "overhangs": any(self.overhangs or ()),
            }
            for key in filter(given.get, given):
                yield key, f"{key} does not apply to a cantilever, whose root is fixed. Remove it."
            if len(self._spans) > 1 or self.fixed_ends == "both":
                text = 'For more, remove support = "cantilever" and use fixed_ends and overhangs.'
                yield "support", f"a cantilever has one length and one fixed end. {text}"
            return
        for side, overhang in zip(("left", "right"), self.overhangs or (), strict=False):
            if overhang and self.fixed_ends in (side, "both"):
                text = f"holds the {side} end, which has an overhang. Remove one of the two."
                yield "fixed_ends", f'fixed_ends = "{self.fixed_ends}" {text}'

    def _of_heights(self) -> Iterator[Conflict]:
        others = (self.spans, self.heights, any(self.overhangs or ()), self.fixed_ends)
        if self.taper_angle and any(others):
            text = "is for a girder that shear_span alone describes. Give heights in its place."
            yield "taper_angle", f"taper_angle {text}"
        if self.level_flange and not self.heights:
            text = "goes with heights. Give them, as pairs of x and height, or remove it."
            yield "level_flange", f"level_flange {text}"
        if off := [x for x, _ in self.heights or () if not 0 <= round(x - 1e-6, 5) <= self.length]:
            text = f"x = {off[0]:.7g}, which is off the girder. Use 0 to {self.length:.7g} mm."
            yield "heights", f"heights has a point at {text}"
        for (start, low), (end, high) in pairwise(self.heights or ()):
            if abs(high - low) > (end - start) * (2 if self.level_flange == "neither" else 1):
                text = f"from x = {start:g} to {end:g}. Lengthen that stretch, or give x in mm."
                yield "heights", f"heights makes a flange steeper than 45° {text}"


@dataclass(frozen=True, kw_only=True, repr=False)
class Stiffener(Table):
    """Plates on the web: vertical ones at the middle of each fold, or horizontal in each trough.

    On a flat web, vertical ones stand at a `spacing`.

    Examples
    --------
    These divide a long plate into squares, with k = 5.34 + 4 times π²E/(12(1−ν²))·(t/h)² = 18.98
    MPa.

    >>> web = corruweb.Web(profile="flat", height=1000, length=3000, thickness=10)
    >>> ribs = corruweb.Stiffener(direction="vertical", width=120, thickness=12, spacing=1000)
    >>> case = corruweb.Case(web=web, stiffeners=[ribs])
    >>> print(f"{corruweb.formulas.flat_plate(case) / 18.98:.2f}")
    9.34
    """

    name = "stiffeners"

    direction: str = choice("vertical or horizontal", ("vertical", "horizontal"), MISSING)
    width: float = number("how far the stiffener stands out", "mm", MISSING)
    thickness: float = number("the stiffener's thickness", "mm", MISSING)
    side: str | None = choice(
        "the web's face (default: front if vertical, both if horizontal)", ("front", "back", "both")
    )
    position: float | None = number("a horizontal stiffener's distance below the web's top", "mm")
    spacing: float | None = number("the distance between a flat web's vertical stiffeners", "mm")

    @property
    def faces(self) -> str:
        return self.side or ("front" if self.direction == "vertical" else "both")

    @property
    def signs(self) -> tuple[int, ...]:
        """The sign of z on each face that has this stiffener."""
        return {"front": (1,), "back": (-1,), "both": (1, -1)}[self.faces]

    def to_dict(self) -> dict[str, object]:
        return {**super().to_dict(), "side": self.faces}

    def conflicts(self) -> Iterator[Conflict]:
        if self.direction == "horizontal" and self.position is None:
            text = "give the horizontal stiffener's distance below the web's top, in mm."
            yield "position", f"position is missing from [[stiffeners]]: {text}"
        if self.direction == "vertical" and self.position is not None:
            text = "which stand at the middle of each fold. Remove it."
            yield "position", f"position does not apply to vertical stiffeners, {text}"
        if self.direction == "horizontal" and self.spacing:
            yield "spacing", "spacing is for vertical stiffeners. Remove it."
        if self.thickness > self.width:
            text = f"is more than the stiffener's width, {self.width:g}. Are the two swapped?"
            yield "thickness", f"thickness = {self.thickness:g} {text}"
