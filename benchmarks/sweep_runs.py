"""Runs `corruweb sweep` as a user would, and follows the memory of it and its workers."""

import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import psutil

_POLL_SECONDS = 0.25


class Swept(NamedTuple):
    """`sizes` samples the resident bytes of the command and its workers together."""

    seconds: float
    sizes: list[int]


def swept(study: Path, out: Path, *flags: str) -> Swept:
    command = [sys.executable, "-m", "corruweb", "sweep", str(study), "--out", str(out), *flags]
    sizes, start = [], time.perf_counter()
    with tempfile.TemporaryFile() as log, psutil.Popen(command, stdout=log, stderr=log) as sweep:
        while True:
            with suppress(psutil.TimeoutExpired):
                status = sweep.wait(_POLL_SECONDS)
                break
            with suppress(psutil.Error):
                if workers := sweep.children(recursive=True):
                    sizes.append(sum(each.memory_info().rss for each in (sweep, *workers)))
        log.seek(0)
        if status:
            raise RuntimeError(f"the sweep failed: {log.read().decode(errors='replace')[-500:]}")
    return Swept(time.perf_counter() - start, sizes)


def tong_study(folder: Path, panels: int) -> Path:
    """The example's first panels. It solves each web of its sample with two junctures."""
    example = Path(__file__).parents[1] / "examples" / "tong-study.toml"
    text = example.read_text(encoding="utf-8").replace("count = 500", f"count = {panels // 2}")
    (folder / "study.toml").write_text(text, encoding="utf-8")
    return folder / "study.toml"
