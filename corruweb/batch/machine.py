"""How much of this machine a batch may take."""

import math
import os
from pathlib import Path

import psutil

_CGROUP = Path("/sys/fs/cgroup")
_SHARE_OF_FREE_MEMORY = 0.8


def usable_cores() -> int:
    """The cores that affinity and a container's quota leave to this process."""
    affinity = getattr(os, "sched_getaffinity", None)
    cores = len(affinity(0)) if affinity else os.cpu_count() or 1
    quota = _limits("cpu.max") or _limits("cpu/cpu.cfs_quota_us") + _limits("cpu/cpu.cfs_period_us")
    return min(cores, math.ceil(quota[0] / quota[1])) if len(quota) == 2 else cores


def memory_budget() -> int:
    """The bytes that all the workers together may use."""
    container = _limits("memory.max") or _limits("memory/memory.limit_in_bytes")
    return int(_SHARE_OF_FREE_MEMORY * min([psutil.virtual_memory().available, *container]))


def _limits(name: str) -> list[int]:
    try:
        words = (_CGROUP / name).read_text(encoding="ascii").split()
    except OSError:
        return []
    return [int(word) for word in words] if all(map(str.isdigit, words)) else []
