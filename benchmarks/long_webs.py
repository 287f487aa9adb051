"""Model A1-6 of Tong et al. (2024), 16 m high and 30 waves long, and ten times that length."""

from collections.abc import Iterator

from benchmarks import fresh
from benchmarks.table import Row, at_most
from benchmarks.timing import fastest
from corruweb import Case, Web


def _a1_6(waves: int) -> Case:
    return Case(web=Web(preset="1600", height=16000, thickness=30, waves=waves))


def run() -> Iterator[Row]:
    usual = fastest(fresh.solve, _a1_6(30))
    detail = f"{usual.tau_cr_mpa:.1f} MPa, {usual.unknowns:,} unknowns"
    yield at_most("A1-6 by default, time", detail, usual.seconds, 3, "s")
    yield at_most("A1-6 by default, memory", "the whole process", usual.peak_bytes / 1e9, 1, "GB")

    long = fastest(fresh.solve, _a1_6(300))
    detail = f"{long.seconds:.1f} s; {long.tau_cr_mpa:.1f} MPa, {long.unknowns:,} unknowns"
    yield at_most("Ten times the length, time", detail, long.seconds / usual.seconds, 11, "×")
    small, large = (solve.peak_bytes - solve.import_bytes for solve in (usual, long))
    detail = f"{large / 1e9:.2f} and {small / 1e9:.2f} GB, less the imports"
    yield at_most("Ten times the length, memory", detail, large / small, 12, "×")
