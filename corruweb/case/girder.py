"""The [girder] and [[stiffeners]] tables."""

import math
from collections.abc import Iterator
from dataclasses import MISSING, dataclass, replace
from typing import NamedTuple

from corruweb.case.keys import Conflict, Table, choice, number

_STOCKY_STIFFENER = 20  # whole width to thickness


class Flange(NamedTuple):
    """`prefix` is how the names of its keys begin: "bottom_", or nothing."""

    width: float
    thickness: float
    prefix: str


@dataclass(frozen=True, kw_only=True, repr=False)
class Girder(Table):
    """Flanges, bearing stiffeners and supports. The web's `height` is the deep end's."""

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
        MISSING,
    )
    support: str = choice("how the girder is supported", ("simple", "cantilever"), "simple")
    lateral_restraint: str = choice(
        "what is restrained laterally, besides the supports (ends: nothing)",
        ("top-flange", "load-point", "ends"),
        "top-flange",
    )
    end_stiffener_thickness: float | None = number(
        "the thickness of the stiffeners at the supports (default: as the flanges)", "mm"
    )
    load_stiffener_thickness: float | None = number(
        "the thickness of the stiffener at mid-span or the tip (default: as the flanges; 0: none)",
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

    @property
    def length(self) -> float:
        return self.shear_span * (2 if self.support == "simple" else 1)

    @property
    def depth_lost(self) -> float:
        """The web's height at the deep end less that at the shallow end."""
        return self.shear_span * math.tan(math.radians(self.taper_angle))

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
        usual, simple = self.usual_stiffener_thickness, self.support == "simple"
        return replace(
            self,
            bottom_flange_width=self.bottom_flange.width,
            bottom_flange_thickness=self.bottom_flange.thickness,
            end_stiffener_thickness=(self.end_stiffener_thickness or usual) if simple else None,
            load_stiffener_thickness=(self.load_stiffener_thickness or usual)
            if self.has_load_stiffener
            else 0,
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
        if self.support == "cantilever" and self.end_stiffener_thickness:
            text = "does not apply to a cantilever, whose root is fixed. Remove it."
            yield "end_stiffener_thickness", f"end_stiffener_thickness {text}"
        if self.support == "cantilever" and self.support_level != "web":
            text = "does not apply to a cantilever, whose root is fixed. Remove it."
            yield "support_level", f"support_level {text}"
        given = (self.end_stiffener_thickness, self.load_stiffener_thickness)
        thickest = max(thickness or self.usual_stiffener_thickness for thickness in given)
        if self.shear_span <= thickest:
            text = f"leaves no web beside stiffeners {thickest:g} mm thick. Give it in mm."
            yield "shear_span", f"shear_span = {self.shear_span:g} {text}"


@dataclass(frozen=True, kw_only=True, repr=False)
class Stiffener(Table):
    """Plates on the web: vertical ones at the middle of each fold, or horizontal in each trough.

    On a flat web, vertical ones stand at a `spacing`.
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
