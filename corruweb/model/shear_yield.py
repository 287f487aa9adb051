"""The shear at which a web yields, to set beside its elastic buckling stress."""

import math
from typing import NamedTuple

from corruweb.case.model import Case
from corruweb.model.loads import reference_load


class ShearYield(NamedTuple):
    tau_mpa: float
    shear_kn: float


def shear_yield(case: Case) -> ShearYield | None:
    """τ_y = f_y/√3 and V_y = τ_y·t·h, or None if the case has no yield strength."""
    if not case.material.yield_strength:
        return None
    stress = case.material.yield_strength / math.sqrt(3)
    return ShearYield(stress, reference_load(case).shear_kn_at(stress))
