"""Seeded random girders and panels, under every kind of load."""

import math
from functools import partial
from typing import Any

import numpy as np

from benchmarks.draws import log_uniform
from corruweb import Case

_LOADS = ("moment", "patch", "uniform", "compression", "patch", "moment", "stiffened point")
_PROFILES = ("trapezoidal", "flat", "trapezoidal", "sinusoidal", "trapezoidal")


def random_loads(count: int, seed: int) -> list[Case]:
    """The first cases are the same whatever the count."""
    return [_random_case(index, np.random.default_rng([seed, index])) for index in range(count)]


def _random_case(index: int, random: np.random.Generator) -> Case:
    between = partial(log_uniform, random, digits=3)
    kind, profile = _LOADS[index % len(_LOADS)], _PROFILES[index % len(_PROFILES)]
    height = between(400, 2000)
    depth = height / between(5, 16)
    web: dict[str, Any] = {"profile": profile, "height": height}
    web["thickness"] = height / between(80, 250) if profile == "flat" else depth / between(12, 50)
    if profile == "sinusoidal":
        web |= {"corrugation_depth": depth, "wavelength": depth * between(3.5, 7)}
    elif profile == "trapezoidal":
        web |= {"corrugation_depth": depth, "angle": between(25, 50)}
        web["flat_width"] = depth * between(1, 3)
    tables: dict[str, Any] = {"title": f"random {kind} {index}, {profile}", "web": web}
    if kind == "compression":
        web["length"] = height * between(1, 3)
        ratio = between(0.2, 20) if random.uniform() < 0.7 else -between(0.3, 3)
        tables["supports"] = {"juncture": random.choice(["simple", "clamped", "embedded"])}
        return Case.from_dict(tables | {"load": {"compression_ratio": ratio}})
    width = max(height / between(2, 5), 1.6 * depth)
    span = height * (between(1, 4) if kind in ("moment", "uniform") else between(0.8, 1.8))
    girder = {
        "flange_width": width,
        "flange_thickness": max(width / between(8, 40), web["thickness"]),
        "shear_span": span,
        "lateral_restraint": random.choice(["top-flange", "load-point", "ends"]),
    }
    if random.uniform() < 0.2:
        girder["support"] = "cantilever"
    elif random.uniform() < 0.5:
        girder["support_level"] = "bottom"
    if kind == "patch" or (kind != "stiffened point" and random.uniform() < 0.5):
        girder["load_stiffener_thickness"] = 0
    if (shape := random.uniform()) < 0.15:
        girder["taper_angle"] = math.degrees(math.atan(height * between(0.1, 0.4) / span))
        girder["taper_case"] = random.choice(["I", "II", "III", "IV"])
    elif shape < 0.3:
        web["radius"] = span * between(6, 30)
    load: dict[str, Any] = {"load_type": kind if kind in ("moment", "uniform") else "shear"}
    if kind != "moment":
        load["load_level"] = random.choice(["top", "top", "top", "bottom", "web"])
    if load["load_type"] == "shear" and load["load_level"] != "web" and random.uniform() < 0.7:
        load["bearing_length"] = height * between(0.05, 0.6)
    return Case.from_dict(tables | {"girder": girder, "load": load})
