"""Elastic section laws, and the drilling stiffness that ties θ_normal to the membrane."""

import numpy as np

from fem.arrays import Floats
from fem.elements.surface import Surface

SHEAR_CORRECTION = 5 / 6


def plane_stress(modulus: Floats, poisson: Floats) -> Floats:
    """(cell, 3, 3), for strains (11, 22, 2·12)."""
    law = np.zeros((len(modulus), 3, 3))
    law[:, 0, 0] = law[:, 1, 1] = 1
    law[:, 0, 1] = law[:, 1, 0] = poisson
    law[:, 2, 2] = (1 - poisson) / 2
    return law * (modulus / (1 - poisson**2))[:, None, None]


def shear_rigidity(sections: Floats) -> Floats:
    thickness, modulus, poisson = sections.T
    return thickness * modulus / (2 * (1 + poisson))


def drilling_filter(surface: Surface, thickness: Floats) -> Floats:
    """(cell, point, point): the part of the drilling mismatch that G·t acts on.

    Constraining the whole mismatch would lock a thin curved shell, so its highest terms get
    only a stiffness of the order of the bending stiffness. That is enough to carry the
    twisting moment around a fold line, and it vanishes against G·t as the shell thins.
    """
    rule = surface.rule
    shortest_side = 2 * np.linalg.norm(surface.tangents, axis=-1).mean(axis=-1).min(axis=0)
    weight = np.minimum(1, thickness * rule.order**2 / shortest_side)
    highest = np.eye(len(rule.weights)) - rule.tie_both
    return rule.tie_both + weight[:, None, None] * highest
