"""A case's plates: their shapes for the mesher, and their thicknesses and materials."""

import math

from corruweb.case.material import Material
from corruweb.case.model import Case
from mesher.shapes import WEB, Shape

_LARGEST_TURN = math.radians(60)
_LARGEST_FACET_TURN = math.radians(15)


def shape_of(case: Case) -> Shape:
    faceted = case.mesh.element in ("mitc4", "dkt") or case.mesh.order == 1
    return Shape(
        profile=case.web.shape,
        length=case.length,
        height=case.web.height,
        radius=case.web.radius,
        split_inclined=case.supports.longitudinal == "inclined-midpoints",
        largest_turn=_LARGEST_FACET_TURN if faceted else _LARGEST_TURN,
    )


def plates_of(case: Case) -> dict[str, tuple[float, Material]]:
    """The thickness and material of each part."""
    return {WEB: (case.web.thickness, case.material)}
