"""Seeded random panels across the five papers' ranges, in every profile and juncture."""

import math
from functools import partial
from typing import Any

import numpy as np

from benchmarks.draws import log_uniform
from corruweb import Case
from corruweb.formulas.global_buckling import easley_stress
from corruweb.formulas.webs import Webs
from corruweb.model.sizing import local_stress

_PROFILES = (
    "trapezoidal", "sinusoidal", "trapezoidal", "triangular", "trapezoidal", "arc",
    "rounded", "trapezoidal", "rectangular", "flat", "trapezoidal",
)  # fmt: skip
_JUNCTURES = ("simple", "clamped", "embedded", "clamped-flats")
_LONGITUDINAL = ("all-edges", "all-edges", "inclined-midpoints", "all-edges", "top-and-bottom")


def random_webs(count: int, seed: int = 2024) -> list[Case]:
    """The first webs are the same whatever the count."""
    return [_random_web(index, np.random.default_rng([seed, index])) for index in range(count)]


def hard_webs(count: int, seed: int) -> list[Case]:
    """As `random_webs`, but a fifth are short, and a fifth are near a change of mode."""
    cases = random_webs(count, seed)
    for index, case in enumerate(cases):
        random = np.random.default_rng([seed, index, 1])
        if case.web.profile != "flat" and index % 5 in (1, 3):
            cases[index] = (_shortened if index % 5 == 1 else _near_a_change)(case, random)
    return cases


def _shortened(case: Case, random: np.random.Generator) -> Case:
    """From one wave to one height long, and not a whole number of waves."""
    wavelength = case.length / (case.web.waves or 1)
    waves = max(2, case.web.height / wavelength) ** random.uniform()
    return case.vary(waves=round(waves, 2), title=f"{case.title}, short")


def _near_a_change(case: Case, random: np.random.Generator) -> Case:
    """At the height where Easley's stress is 0.7 to 1.5 times the widest fold's."""
    webs, factor = Webs.of(case), 36 if case.supports.juncture == "simple" else 60
    ratio = float(easley_stress(webs, factor)) / local_stress(case) / random.uniform(0.7, 1.5)
    height = case.web.height * math.sqrt(ratio)
    waves = math.ceil((case.web.waves or 1) * math.sqrt(ratio))
    return case.vary(height=round(height), waves=waves, title=f"{case.title}, near a change")


def _random_web(index: int, random: np.random.Generator) -> Case:
    between = partial(log_uniform, random)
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
