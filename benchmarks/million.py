"""A million MITC4 unknowns, on the bridge panel."""

from collections.abc import Iterator
from dataclasses import replace

from benchmarks import fresh
from benchmarks.panels import CONVERGED_MPA, PANELS
from benchmarks.table import Row, at_least, at_most
from corruweb import MeshSettings

ON_REQUEST = True


def run() -> Iterator[Row]:
    mesh = MeshSettings(element="mitc4", per_fold=38, over_height=278)
    solve = fresh.solve(replace(PANELS["interactive"], mesh=mesh))
    yield at_least("MITC4 38 × 278, unknowns", "", solve.unknowns / 1e6, 1, "million")
    detail = f"solved in {solve.seconds:.0f} s"
    yield at_most("MITC4 38 × 278, memory", detail, solve.peak_bytes / 1e9, 12, "GB")
    error = 100 * abs(solve.tau_cr_mpa / CONVERGED_MPA["interactive"] - 1)
    yield at_most("MITC4 38 × 278, error", f"{solve.tau_cr_mpa:.1f} MPa", error, 1, "%")
