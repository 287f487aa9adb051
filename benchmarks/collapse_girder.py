"""The time and memory in which `corruweb collapse` takes He's girder W1 past its peak."""

import json
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.processes import watched
from benchmarks.table import Row, at_most
from corruweb.io.files import json_bytes, write_bytes
from validation_cases.he2020.collapse import collapse_case


def run() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder:
        case = write_bytes(Path(folder, "w1.json"), json_bytes(collapse_case("W1").to_dict()))
        job = watched([sys.executable, "-m", "corruweb", "collapse", str(case), "--json"])
    if job.status:
        raise RuntimeError(f"the analysis failed: {job.output[-300:]}")
    result, _ = json.JSONDecoder().raw_decode(job.output, job.output.index("{"))
    name = "Collapse of He's W1"
    detail = f"{result['unknowns']:,} unknowns, peak {result['peak_load_kn']:.0f} kN, whole command"
    yield at_most(name, detail, job.seconds, 300, "s")
    yield at_most(name, "memory", job.peak_bytes / 1e9, 4, "GB")
