"""Seeded random panels across the five papers' ranges, in every profile and juncture."""

import math
from typing import Any

import numpy as np

from corruweb import Case

_PROFILES = (
    "trapezoidal", "sinusoidal", "trapezoidal", "triangular", "trapezoidal", "arc",
    "rounded", "trapezoidal", "rectangular", "flat", "trapezoidal",
)  # fmt: skip
_JUNCTURES = ("simple", "clamped", "embedded", "clamped-flats")
_LONGITUDINAL = ("all-edges", "all-edges", "inclined-midpoints", "all-edges", "top-and-bottom")


def random_webs(count: int, seed: int = 2024) -> list[Case]:
    """The first webs are the same whatever the count."""
    return [_random_web(index, np.random.default_rng([seed, index])) for index in range(count)]


def _random_web(index: int, random: np.random.Generator) -> Case:
    def between(low: float, high: float) -> float:
        return math.exp(random.uniform(math.log(low), math.log(high)))

    kind = _PROFILES[index % len(_PROFILES)]
    depth, angle = between(12, 240), math.radians(random.uniform(24, 45))
    height, thickness = depth * between(8, 130), depth / between(7, 45)
    projection, flat = depth / math.tan(angle), depth / math.sin(angle) * between(0.5, 2)
    web: dict[str, Any] = {
        "flat_width": 0 if kind == "triangular" else flat,
        "inclined_projection": 0 if kind == "rectangular" else projection,
        "corrugation_depth": depth,
    }
    if kind == "rounded":
        web["bend_radius"] = depth * between(0.2, 0.7)
    elif kind in ("sinusoidal", "arc"):
        web = {"profile": kind, "wavelength": depth * between(3, 7), "corrugation_depth": depth}
    elif kind == "flat":
        web = {"profile": kind, "length": height * between(1, 3)}
        thickness = height / between(100, 750)
    if kind != "flat":
        wavelength = web.get("wavelength") or 2 * (web["flat_width"] + web["inclined_projection"])
        web["waves"] = math.ceil(height * between(1, 3) / wavelength)
    if random.uniform() < 0.25:
        web["radius"] = height * between(4, 45)
    longitudinal = _LONGITUDINAL[index % len(_LONGITUDINAL)]
    if longitudinal == "inclined-midpoints" and kind == "flat":
        longitudinal = "all-edges"
    web = {key: v if isinstance(v, str) else float(f"{v:.4g}") for key, v in web.items()}
    return Case.from_dict(
        {
            "title": f"random {kind} web {index}",
            "web": {
                **web,
                "height": float(f"{height:.4g}"),
                "thickness": float(f"{thickness:.3g}"),
            },
            "supports": {
                "juncture": _JUNCTURES[index % len(_JUNCTURES)],
                "longitudinal": longitudinal,
            },
        }
    )
