"""How many cores and how much memory this process may use."""

import math
import os
from contextlib import suppress
from functools import cache
from pathlib import Path

import psutil

from corruweb.errors import InputError

_CGROUP = Path("/sys/fs/cgroup")
_SHARE_OF_FREE_MEMORY, _SHARE_OF_MACHINE = 0.8, 0.75
_SETTING = "CORRUWEB_MEMORY_GB"
MEMORY_RULE = f"{_SHARE_OF_MACHINE:.0%} of this machine's, unless {_SETTING} is set"


def usable_cores() -> int:
    """The cores that affinity and a container's quota leave to this process."""
    affinity = getattr(os, "sched_getaffinity", None)
    cores = len(affinity(0)) if affinity else os.cpu_count() or 1
    quota = _limits("cpu.max") or _limits("cpu/cpu.cfs_quota_us") + _limits("cpu/cpu.cfs_period_us")
    return min(cores, math.ceil(quota[0] / quota[1])) if len(quota) == 2 else cores


def memory_budget() -> int:
    """The bytes that all the workers of a batch together may use."""
    return int(_SHARE_OF_FREE_MEMORY * _within_container(psutil.virtual_memory().available))


def memory_limit() -> float:
    """The bytes that one analysis may use."""
    setting = os.environ.get(_SETTING)
    if not setting:
        return _SHARE_OF_MACHINE * _total_memory()
    with suppress(ValueError):
        if math.isfinite(float(setting)):
            return float(setting) * 1e9
    raise InputError(f"{_SETTING} = {setting!r} must be a plain number in GB, such as 12.5.")


@cache
def _total_memory() -> int:
    return _within_container(psutil.virtual_memory().total)


def _within_container(memory: int) -> int:
    return min([memory, *(_limits("memory.max") or _limits("memory/memory.limit_in_bytes"))])


def _limits(name: str) -> list[int]:
    try:
        words = (_CGROUP / name).read_text(encoding="ascii").split()
    except OSError:
        return []
    return [int(word) for word in words] if all(map(str.isdigit, words)) else []
