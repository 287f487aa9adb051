"""Random dimensions for the seeded cases."""

import math

import numpy as np


def log_uniform(random: np.random.Generator, low: float, high: float, digits: int = 17) -> float:
    """Rounded to that many significant digits, as a user would type it."""
    return float(f"{math.exp(random.uniform(math.log(low), math.log(high))):.{digits}g}")
