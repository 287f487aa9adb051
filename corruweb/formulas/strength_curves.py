"""Strength over shear yield, from the local and global stresses over shear yield."""

import numpy as np

from corruweb.formulas.interactive_buckling import interaction
from corruweb.formulas.webs import Values

BARAKAT_SLOPE = 0.747


def slenderness(local: Values, overall: Values, exponent: float) -> Values:
    """λ_I,n of Barakat 2015 Eq. 11."""
    return interaction(local, overall, exponent) ** -0.5


def _inelastic(elastic: Values) -> Values:
    # The two branches cross at 0.8, where Elgaaly's rule changes from one to the other.
    return np.minimum(np.minimum(elastic, np.sqrt(0.8 * elastic)), 1)


def elgaaly(local: Values, overall: Values) -> Values:
    return _inelastic(np.minimum(local, overall))


def driver(local: Values, overall: Values) -> Values:
    return interaction(_inelastic(local), _inelastic(overall), 2)


def moon(interactive: Values) -> Values:
    slender = interactive**-0.5
    return np.where(slender > np.sqrt(2), interactive, np.minimum(1 - 0.614 * (slender - 0.6), 1))


def el_metwally(local: Values, overall: Values) -> Values:
    return (slenderness(local, overall, 2) ** 4 + 1) ** -0.5


def sause_braxtan(local: Values, overall: Values, exponent: float = 3) -> Values:
    return (slenderness(local, overall, exponent) ** 6 + 2) ** (-1 / 3)


def hassanein_kharoob(local: Values, overall: Values) -> Values:
    return sause_braxtan(local, overall, 0.6)


def leblouba(local: Values, overall: Values) -> Values:
    return ((slenderness(local, overall, 4) / 1.58) ** 1.6 + 1) ** -1.15


def en1993(local: Values, overall: Values) -> Values:
    return np.minimum(np.minimum(1.15 / (0.9 + local**-0.5), 1.5 / (0.5 + 1 / overall)), 1)
