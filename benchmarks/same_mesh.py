"""MITC4 beside CalculiX S4, on the same 6 × 44 mesh of the bridge panel."""

from collections.abc import Iterator
from dataclasses import replace

from benchmarks import calculix, fresh
from benchmarks.panels import CALCULIX_LOAD_SHARE, PANELS
from benchmarks.table import Row, at_least, at_most
from benchmarks.timing import fastest
from corruweb import MeshSettings
from corruweb.model.sizing import element_sizes
from corruweb.model.structure import build_structure


def run() -> Iterator[Row]:
    mesh = MeshSettings(element="mitc4", per_fold=6, over_height=44)
    case = replace(PANELS["interactive"], mesh=mesh)
    structure = build_structure(case, element_sizes(case))
    ours = fastest(fresh.solve, case)
    theirs = fastest(calculix.buckle, structure, CALCULIX_LOAD_SHARE * ours.tau_cr_mpa, quick=True)
    times = f"{ours.seconds:.3f} s and {theirs.seconds:.2f} s; {ours.unknowns:,} unknowns"
    yield at_least("MITC4 6 × 44, times faster than S4", times, theirs.seconds / ours.seconds, 8)
    stresses = f"{ours.tau_cr_mpa:.1f} and {theirs.tau_cr_mpa:.1f} MPa"
    difference = 100 * abs(ours.tau_cr_mpa / theirs.tau_cr_mpa - 1)
    yield at_most("MITC4 6 × 44, difference from S4", stresses, difference, 1.5, "%")
