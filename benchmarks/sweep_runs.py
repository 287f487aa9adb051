"""Runs `corruweb sweep` as a user would, and follows the memory of it and its workers."""

import sys
import tempfile
import time
import tomllib
from contextlib import suppress
from itertools import cycle, islice
from pathlib import Path
from typing import NamedTuple

import psutil

_POLL_SECONDS = 0.25
_PANELS_PER_TURN = 4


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


def tong_study(folder: Path, panels: int, *, endless: bool = False) -> Path:
    """Panels drawn from each profile's own ranges of thickness and height, with either juncture.

    The ten profiles take turns, so that every stretch of the run has the same mix of sizes.
    """
    example = Path(__file__).parents[1] / "examples" / "tong-study.toml"
    profiles = tomllib.loads(example.read_text(encoding="utf-8"))["grid"]
    count = min(_PANELS_PER_TURN, panels // len(profiles))
    lines = ["[web]", 'length = "endless"'] if endless else []
    for seed, profile in enumerate(islice(cycle(profiles), panels // count)):
        lines += ["[[sample]]", 'method = "latin-hypercube"', f"count = {count}", f"seed = {seed}"]
        lines += [f'preset = "{profile["preset"]}"', 'juncture = ["simple", "clamped"]']
        for key in ("thickness", "height"):
            lines.append(f"{key} = {{ from = {profile[key]['from']}, to = {profile[key]['to']} }}")
    (folder / "study.toml").write_text("\n".join(lines), encoding="utf-8")
    return folder / "study.toml"
