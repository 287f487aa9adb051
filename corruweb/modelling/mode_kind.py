"""Name a buckling mode from its shape. docs/modes.md explains the measures."""

from typing import NamedTuple

from corruweb.modelling.buckled_part import buckled_part
from corruweb.modelling.fold_motion import fold_line_ratio
from corruweb.modelling.structure import Structure
from fem.arrays import Floats

LOCAL_BELOW = 0.25  # the fold lines move a third as far as the folds bulge
GLOBAL_ABOVE = 0.8  # a sine wave whose half-wave spans two folds


class ModeKind(NamedTuple):
    """`mode` is local, interactive or global for the web; else flange, stiffener or sideways."""

    mode: str
    part: str
    fold_line_ratio: float | None


def classify(structure: Structure, shape: Floats) -> ModeKind:
    """`shape` is (node, 6) in global axes."""
    part = buckled_part(structure, shape)
    if part != "web":
        return ModeKind("sideways" if part == "girder" else part, part, None)
    if structure.case.web.profile == "flat":
        return ModeKind("local", "web", 0.0)
    ratio = fold_line_ratio(structure.layout, shape)
    mode = "local" if ratio < LOCAL_BELOW else "global" if ratio > GLOBAL_ABOVE else "interactive"
    return ModeKind(mode, "web", ratio)
