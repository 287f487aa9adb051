"""1,000 converged panels across Tong's ranges: the time, and the memory over the run."""

from collections.abc import Iterator
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from benchmarks.sweep_runs import swept, tong_study
from benchmarks.table import Row, at_most

ON_REQUEST = True


def run(panels: int = 1000) -> Iterator[Row]:
    with TemporaryDirectory() as name:
        seconds, sizes = swept(tong_study(Path(name), panels), Path(name, "out"), "--jobs", "2")
        study = tong_study(Path(name), panels, endless=True)
        endless = swept(study, Path(name, "endless"), "--jobs", "2").seconds
    detail = f"{panels:,} panels, 2 jobs, with the report"
    yield at_most("sweep time", detail, seconds / 60, 4 * panels / 1000, "min")
    yield at_most("sweep time, as endless webs", detail, endless / 60, panels / 1000, "min")
    quarter = len(sizes) // 4
    first, last = median(sizes[:quarter]), median(sizes[-quarter:])
    detail = (
        f"median of the last quarter, {last / 1e6:.0f} MB, to that of the first; "
        f"all processes, peak {max(sizes) / 1e6:.0f} MB"
    )
    yield at_most("sweep memory", detail, last / first, 1.15, "×")
