"""Runs a deck in CalculiX, on two threads, and reads its answer, time and memory."""

import os
import re
import shutil
import subprocess
import tempfile
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

from corruweb.modelling.structure import Structure
from corruweb.output.decks.buckling import buckling_deck
from corruweb.output.files import write_text

CCX = shutil.which("ccx")
MISSING = "CalculiX (ccx) is not on the PATH. On Debian or Ubuntu: apt-get install calculix-ccx"
THREADS = 2
_POLL_SECONDS = 0.02


@dataclass(frozen=True)
class Run:
    """`dat` is the text of the job's .dat file."""

    dat: str
    seconds: float
    peak_bytes: int


@dataclass(frozen=True)
class Buckling:
    factor: float
    tau_cr_mpa: float
    seconds: float
    peak_bytes: int


def run_deck(deck: Path, *, threads: int = THREADS) -> Run:
    """Run any .inp file in its own folder."""
    if CCX is None:
        raise RuntimeError(MISSING)
    counts = dict.fromkeys(("OMP_NUM_THREADS", "CCX_NPROC_EQUATION_SOLVER"), str(threads))
    log, peak = deck.with_suffix(".log"), 0
    with log.open("wb") as stream:
        start = time.perf_counter()
        process = psutil.Popen(
            [CCX, "-i", deck.stem],
            cwd=deck.parent,
            env={**os.environ, **counts},
            stdout=stream,
            stderr=subprocess.STDOUT,
        )
        try:
            while process.poll() is None:
                with suppress(psutil.Error):
                    peak = max(peak, process.memory_info().rss)
                    process.wait(_POLL_SECONDS)
        finally:
            with suppress(psutil.Error):
                process.kill()
        seconds = time.perf_counter() - start
    said = log.read_text(encoding="utf-8", errors="replace")
    if "Job finished" not in said or "*ERROR" in said:
        raise RuntimeError(f"CalculiX failed on {deck.name}:\n{said[-1500:]}")
    return Run(deck.with_suffix(".dat").read_text(encoding="utf-8"), seconds, peak)


def buckling_factors(dat: str) -> list[float]:
    table = dat.partition("B U C K L I N G   F A C T O R")[2]
    return [float(value) for value in re.findall(r"(?m)^\s+\d+\s+(-?0\.\d+E[-+]\d+)\s*$", table)]


def buckle(
    structure: Structure, reference_mpa: float, *, threads: int = THREADS, **options: float
) -> Buckling:
    """Solve a structure of order 1 (as S4) or 2 (as S8R), loaded to a stress under its τ_cr.

    CalculiX finds the factor nearest to 1, so give it 50 to 90 % of the expected stress.
    """
    with tempfile.TemporaryDirectory() as folder:
        text = buckling_deck(structure, "calculix", reference_mpa, **options)
        run = run_deck(write_text(Path(folder, "web.inp"), text), threads=threads)
    factor = buckling_factors(run.dat)[0]
    if factor <= 1:
        raise RuntimeError(
            f"CalculiX returned a factor of {factor:.4g}, so it may have skipped a lower mode. "
            f"Use a reference stress below {reference_mpa:g} MPa."
        )
    return Buckling(factor, factor * reference_mpa, run.seconds, run.peak_bytes)
