"""The [girder] and [[stiffeners]] tables."""

import math
from collections.abc import Iterator
from dataclasses import MISSING, dataclass

from corruweb.case.keys import Table, choice, number
from corruweb.case.web import Web
from corruweb.errors import Problem


@dataclass(frozen=True, kw_only=True)
class Girder(Table):
    name = "girder"

    flange_width: float = number("the flanges' width", "mm", MISSING)
    flange_thickness: float = number("the flanges' thickness", "mm", MISSING)
    shear_span: float = number("the length from a support to the load", "mm", MISSING)
    support: str = choice("how the girder is supported", ("simple", "cantilever"), "simple")
    taper_angle: float = number(
        "the inclined flange's slope", "degrees", 0.0, at_least=0, at_most=45
    )
    taper_case: str = choice("the typology of the taper", ("I", "II", "III", "IV"), "I")

    @property
    def length(self) -> float:
        return self.shear_span * (2 if self.support == "simple" else 1)

    @property
    def depth_lost(self) -> float:
        """The web's height at the deep end less that at the shallow end."""
        return self.shear_span * math.tan(math.radians(self.taper_angle))

    def resolved(self) -> "Girder":
        return self


@dataclass(frozen=True, kw_only=True)
class Stiffener(Table):
    name = "stiffeners"

    direction: str = choice("vertical or horizontal", ("vertical", "horizontal"), MISSING)
    width: float = number("how far the stiffener stands out", "mm", MISSING)
    thickness: float = number("the stiffener's thickness", "mm", MISSING)


def impossible_parts(
    web: Web, girder: Girder | None, stiffeners: tuple[Stiffener, ...]
) -> Iterator[Problem]:
    """Flanges, taper and stiffeners that cannot be built on this web."""
    if girder and girder.depth_lost >= web.height:
        yield Problem("girder.taper_angle", "taper_angle closes the web. Reduce it.")
