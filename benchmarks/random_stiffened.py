"""Seeded random stiffened panels and girders, out to the limits of what `Case` accepts."""

import math
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from benchmarks.draws import log_uniform
from corruweb import Case, InputError
from corruweb.case.web import Web
from corruweb.model.sizing import element_sizes, halved
from mesher.profiles import Trapezoid
from mesher.shapes import ElementSizes

_PROFILES = (
    "trapezoidal", "steep", "rectangular", "triangular", "trapezoidal", "sinusoidal", "arc",
    "steep", "sinusoidal", "arc", "trapezoidal", "triangular", "flat",
)  # fmt: skip
Random = np.random.Generator
Tables = dict[str, Any]
_between = partial(log_uniform, digits=4)


def random_stiffened(index: int, seed: int) -> tuple[Case, ElementSizes]:
    """A case, and element sizes that a solve of it could use. The webs are short and low."""
    random = np.random.default_rng([seed, index])
    while True:
        try:
            case = _random_case(_PROFILES[index % len(_PROFILES)], random)
        except InputError:
            continue
        sizes = element_sizes(case)
        if case.mesh.element == "auto":
            sizes = halved(case, sizes, int(random.choice([0, 0, 0, 0, 1, 1, 2])))
            sizes = replace(sizes, order=int(random.integers(3, 8)))
        # More rows would take longer, and the plates would be the same in plan.
        return case, replace(sizes, rows=(0, 0.5, 1))


def _random_case(kind: str, random: Random) -> Case:
    depth = _between(random, 20, 250)
    web = _random_profile(kind, depth, random)
    web |= {"height": depth * _between(random, 4, 12), "thickness": depth / 50}
    wavelength = 4 * depth if kind == "flat" else Web(**web).shape.wavelength  # type: ignore[union-attr]
    if random.uniform() < 0.3:
        web["radius"] = max(wavelength, 2 * depth) * _between(random, 1.5, 50)
    waves = random.uniform(0.3, 3.3)
    span = wavelength * (round(4 * waves) / 4 if random.uniform() < 0.25 else waves)
    tables: Tables = {"web": web, "mesh": _random_mesh(wavelength, random)}
    if random.uniform() < 0.75:
        tables["girder"] = _random_girder(span, depth, web["height"], random)
    else:
        web["length"] = span
        if kind != "flat" and waves > 0.7 and random.uniform() < 0.3:
            tables["supports"] = {"longitudinal": "inclined-midpoints"}
    Case.from_dict(tables)
    directions = random.choice(["v", "v", "h", "vh", "vh", "vv", "hh", "vhh", "vvhh"])
    for direction in directions.replace("v", "h") if kind == "flat" else directions:
        tables = _stiffened(tables, direction == "v", depth, random)
    return Case.from_dict(tables)


def _random_profile(kind: str, depth: float, random: Random) -> Tables:
    if kind == "flat":
        return {"profile": kind}
    if kind in ("sinusoidal", "arc"):
        ratio = max(2, _between(random, 1.7, 10)) if kind == "arc" else _between(random, 1, 10)
        return {"profile": kind, "wavelength": depth * ratio, "corrugation_depth": depth}
    low, high = {"steep": (60, 90), "rectangular": (90, 90), "triangular": (15, 80)}.get(
        kind, (15, 60)
    )
    angle = math.radians(random.uniform(low, high))
    projection = 0 if kind == "rectangular" else depth / math.tan(angle)
    flat = 0 if kind == "triangular" else math.hypot(projection, depth) * _between(random, 0.2, 3)
    web = {"flat_width": flat, "inclined_projection": projection, "corrugation_depth": depth}
    if random.uniform() < 0.35:
        largest = Trapezoid(flat, projection, depth).polyline.largest_bend_radius
        web["bend_radius"] = largest * min(1, _between(random, 0.05, 1.5))
    return web


def _random_girder(span: float, depth: float, height: float, random: Random) -> Tables:
    girder: Tables = {
        "shear_span": span,
        "flange_width": depth * _between(random, 1.1, 8),
        "flange_thickness": depth * _between(random, 0.03, 0.3),
        "support": "cantilever" if random.uniform() < 0.3 else "simple",
    }
    if random.uniform() < 0.3:
        girder["bottom_flange_width"] = depth * _between(random, 1.1, 8)
    if random.uniform() < 0.3:
        girder["taper_angle"] = math.degrees(math.atan(random.uniform(0, 0.9) * height / span))
        girder["taper_case"] = str(random.choice(["I", "II", "III", "IV"]))
    return girder


def _random_mesh(wavelength: float, random: Random) -> Tables:
    mesh: Tables = {"element": str(random.choice(["auto", "auto", "auto", "mitc4", "dkt", "mitc"]))}
    if mesh["element"] == "mitc":
        mesh["order"] = int(random.integers(1, 9))
    if mesh["element"] != "auto" and random.uniform() < 0.3:
        mesh["size"] = wavelength * _between(random, 0.04, 0.5)
    elif mesh["element"] != "auto" and random.uniform() < 0.7:
        mesh["per_fold"] = int(random.integers(1, 5 if "order" in mesh else 11))
    return mesh


def _stiffened(tables: Tables, vertical: bool, depth: float, random: Random) -> Tables:
    """One more stiffener. A fifth of them are as wide as `Case` allows, or four depths."""
    web = tables["web"]
    stiffener = {
        "direction": "vertical" if vertical else "horizontal",
        "side": str(random.choice(["front", "back", "both"])),
        "thickness": depth / 1000,
        "position": None if vertical else web["height"] * random.uniform(0.1, 0.9),
    }

    def with_width(width: float) -> Tables:
        stiffeners = [*tables.get("stiffeners", []), {**stiffener, "width": width}]
        return {**tables, "stiffeners": stiffeners}

    allowed, refused = depth / 1000, 4 * depth
    Case.from_dict(with_width(allowed))
    for _ in range(10):
        try:
            Case.from_dict(with_width((allowed + refused) / 2))
            allowed = (allowed + refused) / 2
        except InputError:
            refused = (allowed + refused) / 2
    kind = random.uniform()
    share = 1 if kind < 0.2 else _between(random, 0.02, 1) if kind < 0.4 else random.uniform(0.1, 1)
    return with_width(allowed * share)
