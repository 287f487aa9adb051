"""300 random webs with openings and 300 random profiles: each is meshed, measured and solved."""

import math
import sys
from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from benchmarks.random_shapes import random_openings, random_profile
from benchmarks.table import Row, at_least
from corruweb import AnalysisError, Case, InputError
from corruweb.analyses.buckling.solve import buckle_on
from corruweb.model.sizing import element_sizes
from corruweb.model.structure import Structure, build_structure
from fem.elements.lagrange import rule
from mesher.shapes import WEB

ON_REQUEST = True
_CASES = 300
_SEED = 1401  # the mesher was written on seed 1
_AREA_WITHIN = 0.01


def area_in_elevation(structure: Structure) -> float:
    """The web's. A fold that runs back along the girder counts against it."""
    named = structure.named
    block = named.mesh.part_block(WEB)
    basis = rule(block.order)
    x, y = (
        v[block.cells] @ basis.slopes.swapaxes(1, 2)
        for v in (named.unrolled(WEB)[:, 0], named.mesh.points[:, 1])
    )
    return float(((x[0] * y[1] - x[1] * y[0]) @ basis.weights).sum())


def fault(case: Case) -> str | None:
    """On the cells of `auto`, at its first order."""
    sizes = replace(element_sizes(case), order=3)
    try:
        result = buckle_on(case, sizes)
    except (AnalysisError, InputError) as error:
        return str(error)
    if not case.openings:
        return None
    whole = build_structure(case.without_openings(), sizes)
    lost = area_in_elevation(whole) - area_in_elevation(result._structure)
    sizes_of = [opening.sizes for opening in case.openings]
    wanted = sum(width * height - (4 - math.pi) * radius**2 for width, height, radius in sizes_of)
    return None if np.isclose(lost, wanted, _AREA_WITHIN) else f"{lost:g} mm² cut, not {wanted:g}"


def _row(name: str, drawn: Callable[[int, int], Case]) -> Row:
    sound = 0
    for case in (drawn(index, _SEED) for index in range(_CASES)):
        if found := fault(case):
            print(f"{case.title}: {found}", file=sys.stderr)
        sound += not found
    return at_least(name, "meshed and solved", sound, _CASES, f"of {_CASES}")


def run() -> Iterator[Row]:
    yield _row("Random profiles", random_profile)
    yield _row("Random webs with openings", random_openings)
