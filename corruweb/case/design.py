"""The [design] table."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from corruweb.case.keys import Conflict, Table, number

_OF_A_HAUNCH = ("haunch_moment", "haunch_slope", "lever_arm")


def _partial_factor(help: str, default: float) -> Any:
    return number(f"the partial factor on {help}", default=default, at_least=0.5, at_most=10)


@dataclass(frozen=True, kw_only=True, repr=False)
class Design(Table):
    """The partial factors and limits of `check` and `size`, and a panel's design shear.

    Examples
    --------
    The shear resistance is divided by `gamma_m1`.

    >>> web = corruweb.Web(preset="sin-beam", height=500, thickness=2)
    >>> design = corruweb.Design(shear_force="100 kN", gamma_m1=1.1)
    >>> case = corruweb.Case(web=web, design=design).vary(yield_strength=235)
    >>> bridge, building = (corruweb.check(c, quick=True) for c in (case, case.vary(gamma_m1=1)))
    >>> round(bridge.utilisation / building.utilisation, 2)
    1.1
    """

    name = "design"

    gamma_m0: float = _partial_factor("a cross-section's resistance", 1.0)
    gamma_m1: float = _partial_factor("resistance to buckling (bridges: 1.1)", 1.0)
    gamma_g: float = _partial_factor("an unfavourable permanent load", 1.35)
    gamma_q: float = _partial_factor("an unfavourable variable load", 1.5)
    deflection_limit: float = number(
        "a span may deflect by its length over this, under unfactored loads",
        default=250.0,
        at_least=1,
    )
    shear_force: float | None = number(
        "a panel's design shear, already factored", "N", at_least=-1e15
    )
    haunch_moment: float | None = number(
        "the design moment that goes with shear_force, of either sign", "N·mm", at_least=-1e15
    )
    haunch_slope: float | None = number(
        "the lever arm's gain in each mm towards the larger moment; negative if it shrinks",
        at_least=-1,
        at_most=1,
    )
    lever_arm: float | None = number("the distance between the slabs' mid-planes", "mm")

    def conflicts(self) -> Iterator[Conflict]:
        if self.haunch_slope:
            for key in _OF_A_HAUNCH:
                if getattr(self, key) is None:
                    yield key, f"{key} is missing: an inclined slab's share of the shear needs it."
