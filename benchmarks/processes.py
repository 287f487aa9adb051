"""Runs a command, and measures its wall-clock time and peak memory from outside."""

import os
import subprocess
import tempfile
import threading
import time
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

_POLL_SECONDS = 0.02


@dataclass(frozen=True)
class Finished:
    status: int
    output: str
    seconds: float
    peak_bytes: int


def watched(
    command: Sequence[str], folder: Path | None = None, settings: Mapping[str, str] | None = None
) -> Finished:
    """`output` is standard output and standard error together."""
    sizes, done = [0], threading.Event()

    def sample(pid: int) -> None:
        with suppress(psutil.Error):
            process = psutil.Process(pid)
            while not done.wait(_POLL_SECONDS):
                sizes.append(process.memory_info().rss)

    environment = {**os.environ, **(settings or {})}
    with tempfile.TemporaryFile() as log:
        start = time.perf_counter()
        child = subprocess.Popen(command, cwd=folder, env=environment, stdout=log, stderr=log)
        threading.Thread(target=sample, args=[child.pid]).start()
        try:
            status = child.wait()
            seconds = time.perf_counter() - start
        finally:
            done.set()
            child.kill()
        log.seek(0)
        return Finished(status, log.read().decode("utf-8", "replace"), seconds, max(sizes))
