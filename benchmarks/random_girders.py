"""Seeded random girders in shear: plain, tapered, curved and stiffened."""

import math
from functools import partial
from typing import Any

import numpy as np

from benchmarks.draws import log_uniform
from corruweb import Case

_KINDS = ("plain", "tapered", "vertical", "plain", "horizontal", "curved", "thin flanges")


def random_girders(count: int, seed: int) -> list[Case]:
    """The first girders are the same whatever the count."""
    return [_random_girder(index, np.random.default_rng([seed, index])) for index in range(count)]


def _random_girder(index: int, random: np.random.Generator) -> Case:
    between = partial(log_uniform, random, digits=3)
    kind, height = _KINDS[index % len(_KINDS)], between(400, 2400)
    depth = height / between(6, 20)
    thickness, span = depth / between(10, 45), height * between(0.8, 1.5)
    web: dict[str, Any] = {"height": height, "thickness": thickness, "corrugation_depth": depth}
    if index % 4 == 3:
        web |= {"profile": "sinusoidal", "wavelength": depth * between(4, 7)}
    else:
        web |= {"angle": between(25, 50), "flat_width": depth * between(1, 2.5)}
    width = max(height / between(2.5, 5), 2.4 * depth)
    girder: dict[str, Any] = {
        "flange_width": width,
        "flange_thickness": width / (between(30, 50) if kind == "thin flanges" else between(8, 18)),
        "shear_span": span,
        "support": "cantilever" if random.uniform() < 0.3 else "simple",
    }
    tables: dict[str, Any] = {"title": f"random {kind} girder {index}", "web": web}
    if kind == "tapered":
        girder["taper_angle"] = math.degrees(math.atan(height * between(0.1, 0.4) / span))
        girder["taper_case"] = str(random.choice(["I", "II", "III", "IV"]))
    elif kind == "curved":
        web["radius"] = span * between(6, 30)
    elif kind in ("vertical", "horizontal"):
        stiffener = {"direction": kind, "width": depth * between(0.3, 0.6), "thickness": thickness}
        position = {"position": height * between(0.25, 0.5)} if kind == "horizontal" else {}
        tables["stiffeners"] = [stiffener | position]
    return Case.from_dict(tables | {"girder": girder})
