"""The [[segments]], [[restraints]] and [[bearings]] tables."""

from collections.abc import Iterator
from dataclasses import MISSING, dataclass
from typing import Any

from corruweb.case.keys import Conflict, Table, choice, number


def place(help: str, default: Any = None) -> Any:
    """A key for an x. One that is off the girder is refused later, where the length is known."""
    return number(f"{help}, from the girder's left end", "mm", default, above=None)


def reversed_ends(start: float | None, end: float | None) -> Iterator[Conflict]:
    if start is not None and end is not None and end <= start:
        yield "end", f"end = {end:g} is not beyond start = {start:g}. Are the two swapped?"


@dataclass(frozen=True, kw_only=True, repr=False)
class Segment(Table):
    """A stretch of a girder with other plates. Those not given are as in [web] and [girder].

    Examples
    --------
    The first metre has a design shear of 1.5 × 105 kN. A 2 mm web would yield at 136 kN.

    >>> web = corruweb.Web(preset="sin-beam", height=500, thickness=2)
    >>> girder = corruweb.Girder(spans=["4 m"], flange_width=200, flange_thickness=15)
    >>> loads = [corruweb.AppliedLoad(x="1 m", force="140 kN")]
    >>> thicker = corruweb.Segment(start=0, end="1.2 m", thickness=3)
    >>> case = corruweb.Case(web=web, girder=girder, loads=loads, segments=[thicker])
    >>> corruweb.check(case.vary(yield_strength=235), quick=True).verdict
    'passes'
    """

    name = "segments"

    start: float = place("where the stretch begins", MISSING)
    end: float = place("where it ends", MISSING)
    thickness: float | None = number("the web's thickness", "mm")
    flange_width: float | None = number("the flanges' width", "mm")
    flange_thickness: float | None = number("the flanges' thickness", "mm")
    bottom_flange_width: float | None = number("the bottom flange's width, if it differs", "mm")
    bottom_flange_thickness: float | None = number(
        "the bottom flange's thickness, if it differs", "mm"
    )

    def conflicts(self) -> Iterator[Conflict]:
        return reversed_ends(self.start, self.end)


@dataclass(frozen=True, kw_only=True, repr=False)
class Restraint(Table):
    """A lateral restraint of a girder, at a point or along a stretch.

    Examples
    --------
    The design moment of 108 kNm would buckle this girder sideways, but for the purlin.

    >>> web = corruweb.Web(preset="sin-beam", height=500, thickness=2)
    >>> girder = corruweb.Girder(spans=["8 m"], flange_width=150, flange_thickness=12)
    >>> loads = [corruweb.AppliedLoad(x="4 m", force="36 kN")]
    >>> purlin = corruweb.Restraint(x="4 m", level="top")
    >>> case = corruweb.Case(web=web, girder=girder, loads=loads, restraints=[purlin])
    >>> corruweb.check(case.vary(lateral_restraint="ends", yield_strength=235), quick=True).verdict
    'passes'
    """

    name = "restraints"

    x: float | None = place("the point that is held")
    start: float | None = place("in place of x, where the held stretch begins")
    end: float | None = place("where it ends")
    level: str = choice(
        "which flange is held, or the web at mid-height", ("top", "bottom", "both", "web"), "top"
    )
    stiffness: float | None = number(
        "that of a spring (default: rigid); along a stretch, of each mm of its length", "N/mm"
    )

    def conflicts(self) -> Iterator[Conflict]:
        ends = [key for key in ("start", "end") if getattr(self, key) is not None]
        if self.x is not None and ends:
            yield ends[0], f"x and {ends[0]} both say where it is. Give x, or start and end."
        elif self.x is None and len(ends) < 2:
            yield "x", "its place is missing: give x, or start and end, in mm."
        yield from reversed_ends(self.start, self.end)


@dataclass(frozen=True, kw_only=True, repr=False)
class Bearing(Table):
    """Changes one support of a girder.

    Examples
    --------
    With no stiffener, the reaction presses on the web.

    >>> web = corruweb.Web(preset="sin-beam", height=500, thickness=2)
    >>> girder = corruweb.Girder(spans=["4 m"], flange_width=200, flange_thickness=15)
    >>> loads = [corruweb.AppliedLoad(intensity="20 kN/m")]
    >>> seat = corruweb.Bearing(x=0, bearing_length=100, stiffener_thickness=0)
    >>> case = corruweb.Case(web=web, girder=girder, loads=loads, bearings=[seat])
    >>> corruweb.check(case.vary(yield_strength=235), quick=True).governing
    'patch'
    """

    name = "bearings"

    x: float = place("the support", MISSING)
    level: str | None = choice(
        "where its reaction acts (default: bottom with a bearing_length, else support_level)",
        ("web", "bottom"),
    )
    bearing_length: float | None = number(
        "the length of a rigid plate under the bottom flange, which is free to rock",
        "mm",
        at_least=0,
    )
    stiffener_thickness: float | None = number(
        "its stiffener's thickness (default: end_stiffener_thickness; 0: none)", "mm", at_least=0
    )

    def conflicts(self) -> Iterator[Conflict]:
        if self.bearing_length and self.level == "web":
            text = 'is for a bearing under the flange. Set level to "bottom", or remove it.'
            yield "bearing_length", f"bearing_length {text}"
