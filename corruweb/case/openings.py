"""The [[openings]] table."""

from collections.abc import Iterator
from dataclasses import MISSING, dataclass

from corruweb.case.keys import Conflict, Table, choice, number

NOT_FOR_SHAPE = {"circle": ("width", "height", "corner_radius"), "rectangle": ("diameter",)}
_NEEDED = {"circle": ("diameter",), "rectangle": ("width", "height")}


@dataclass(frozen=True, kw_only=True, repr=False)
class Opening(Table):
    """A hole, cut straight through the web as it is seen in elevation.

    Examples
    --------
    No design rule covers an opening, so a check cannot pass it.

    >>> web = corruweb.Web(preset="sin-beam", height=500, thickness=2)
    >>> hole = corruweb.Opening(diameter=150, x=750, y=250)
    >>> case = corruweb.Case(web=web, openings=[hole], design=corruweb.Design(shear_force="50 kN"))
    >>> corruweb.check(case.vary(yield_strength=235), quick=True).verdict
    'incomplete'
    """

    name = "openings"

    shape: str | None = choice(
        "the outline in elevation (default: as its sizes imply)", tuple(NOT_FOR_SHAPE)
    )
    diameter: float | None = number("a circle's diameter", "mm")
    width: float | None = number("a rectangle's length along the girder", "mm")
    height: float | None = number("a rectangle's height", "mm")
    corner_radius: float | None = number(
        "the radius of a rectangle's corners (default: sharp)", "mm", at_least=0
    )
    x: float = number("the centre's distance from the start of the web", "mm", MISSING)
    y: float = number("the centre's height above the bottom of the web", "mm", MISSING)
    ring_width: float | None = number(
        "the whole width, across the web, of a ring stiffener that lines the opening", "mm"
    )
    ring_thickness: float | None = number("the ring stiffener's thickness", "mm")
    count: int | None = number("how many stand in a row, from x onwards", at_most=100, whole=True)
    spacing: float | None = number("the distance between the centres of a row", "mm")

    @property
    def outline(self) -> str:
        """`shape`, or the one that its sizes imply."""
        is_rectangle = self.diameter is None and (self.width or self.height)
        return self.shape or ("rectangle" if is_rectangle else "circle")

    @property
    def sizes(self) -> tuple[float, float, float]:
        """The width, the height and the corners' radius. A circle is all corners."""
        if self.diameter:
            return self.diameter, self.diameter, self.diameter / 2
        return self.width or 0, self.height or 0, self.corner_radius or 0

    def to_dict(self) -> dict[str, object]:
        return {"shape": self.outline, **super().to_dict()}

    def conflicts(self) -> Iterator[Conflict]:
        for key in NOT_FOR_SHAPE[self.outline]:
            if getattr(self, key) is not None:
                yield (
                    key,
                    f"{key} does not apply to an opening that is a {self.outline}. Remove it.",
                )
        needed = _NEEDED[self.outline]
        if self.ring_width or self.ring_thickness:
            needed += ("ring_width", "ring_thickness")
        needed += ("spacing",) * ((self.count or 1) > 1)
        if self.spacing and not self.count:
            yield "count", "count is missing from [[openings]]: give how many the row has."
        for key in needed:
            if getattr(self, key) is None:
                yield key, f"{key} is missing from [[openings]]: give it in mm."
        *sides, radius = self.sizes
        if min(sides) and radius > min(sides) / 2:
            text = f"is more than half of a side. Use at most {min(sides) / 2:g} mm."
            yield "corner_radius", f"corner_radius = {radius:g} {text}"
        if min(sides) and (self.ring_thickness or 0) > min(sides) / 4:
            text = f"is too thick for an opening {min(sides):g} mm across. Give both in mm."
            yield "ring_thickness", f"ring_thickness = {self.ring_thickness:g} {text}"
