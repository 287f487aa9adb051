"""A sweep with two jobs beside the same sweep with one."""

from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.sweep_runs import swept, tong_study
from benchmarks.table import Row, at_least

ON_REQUEST = True


def run(panels: int = 120) -> Iterator[Row]:
    with TemporaryDirectory() as name:
        study = tong_study(Path(name), panels)
        one, two = (swept(study, Path(name, jobs), "--jobs", jobs).seconds for jobs in "12")
        if len({Path(name, jobs, "results.csv").read_bytes() for jobs in "12"}) > 1:
            raise RuntimeError("one job and two jobs gave different tables.")
    detail = f"{panels} panels, whole command: {one:.0f} s with one job, {two:.0f} s with two"
    yield at_least("sweep, two jobs", detail, one / two, 1.7)
