"""Girders of each kind against refined CalculiX S8R, on the same geometry and supports."""

from collections.abc import Iterator

import corruweb
from benchmarks import calculix
from benchmarks.girder_cases import COARSE, GIRDERS, REFINED, eight_node_model
from benchmarks.table import Row, at_most
from corruweb.model.loads import STRESS

ON_REQUEST = True


def run() -> Iterator[Row]:
    for name, case in GIRDERS.items():
        ours, grids = corruweb.buckle(case), (COARSE, REFINED[name])
        theirs = [
            calculix.buckle(eight_node_model(case, grid), 0.9 * STRESS.of(ours)).tau_cr_mpa
            for grid in grids
        ]
        on_meshes = (f"{tau:.1f} on {grid}" for tau, grid in zip(theirs, grids, strict=True))
        detail = f"{ours.mode}, {STRESS.of(ours):.1f} MPa; S8R {', '.join(on_meshes)}"
        difference = 100 * abs(STRESS.of(ours) / theirs[-1] - 1)
        yield at_most(f"Girder, {name}", detail, difference, 2, unit="%")
