"""The tests as girders, and their split into a half that chooses a rule and one that judges it."""

import math
import random

from corruweb import Case, CollapseSettings, Girder, Material, Web
from validation_cases.barakat2015.specimens import ELASTIC_MODULUS, Specimen, specimens

_SEED = 2015
_SHAPE_KEYS = ("height", "flat_width", "inclined_projection", "angle", "span_ratio")
CANDIDATES = ("fold/200", "t/2", "t", "h/200")


def with_span() -> list[Specimen]:
    return [test for test in specimens() if test["span_ratio"] is not None]


def halves() -> tuple[list[Specimen], list[Specimen]]:
    """Twins differ only in thickness and steel, so they stay in the same half."""
    tests = with_span()
    shapes = sorted({_shape(test) for test in tests})
    draws = random.Random(_SEED)
    chosen = set(sorted(shapes, key=lambda _: draws.random())[: len(shapes) // 2])
    return (
        [test for test in tests if _shape(test) in chosen],
        [test for test in tests if _shape(test) not in chosen],
    )


def _shape(test: Specimen) -> tuple[float, ...]:
    return tuple(test[key] for key in _SHAPE_KEYS)


def case_of(test: Specimen, imperfection: str | float) -> Case:
    height, thickness, span = test["height"], test["thickness"], test["span_ratio"] * test["height"]
    depth = test["inclined_projection"] * math.tan(math.radians(test["angle"]))
    width = max(height / 4, 3 * depth)
    flange_area = 2 * thickness * span / 3**0.5
    return Case(
        web=Web(
            flat_width=test["flat_width"],
            inclined_projection=test["inclined_projection"],
            corrugation_depth=depth,
            height=height,
            thickness=thickness,
        ),
        material=Material(elastic_modulus=ELASTIC_MODULUS, yield_strength=test["yield_strength"]),
        girder=Girder(
            flange_width=width,
            flange_thickness=max(5 * thickness, flange_area / width),
            shear_span=span,
            support="cantilever",
        ),
        collapse=CollapseSettings(imperfection=imperfection, stop_after_drop=0.03),
    )
