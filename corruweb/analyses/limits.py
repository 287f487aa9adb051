"""Refuses a model that cannot fit in memory, before it is meshed."""

import math
import os
from contextlib import suppress
from dataclasses import replace
from functools import cache
from pathlib import Path

import psutil

from corruweb.analyses.sizing import density_for
from corruweb.case.keys import to_number
from corruweb.case.model import Case
from corruweb.errors import InputError
from corruweb.modelling.build import count_cells
from mesher.density import Density

_SETTING = "CORRUWEB_MEMORY_GB"
_SHARE_OF_MACHINE = 0.75
_CONTAINER_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")


@cache
def _machine_bytes() -> float:
    sizes = [psutil.virtual_memory().total]
    for path in _CONTAINER_LIMITS:
        with suppress(OSError, ValueError):
            sizes.append(int(Path(path).read_text(encoding="ascii")))
    return min(sizes)


def memory_limit() -> float:
    if not os.environ.get(_SETTING):
        return _SHARE_OF_MACHINE * _machine_bytes()
    try:
        return to_number(os.environ[_SETTING], "GB") * 1e9
    except ValueError as error:
        raise InputError(f"{_SETTING} = {os.environ[_SETTING]!r} {error}.") from None


def needed_bytes(case: Case, density: Density, modes: int = 1) -> int:
    cells, across = count_cells(case, density)
    if density.triangles:
        cells, across = cells // 2, across // 2
    order = density.order
    nodes, inner, rim = (order + 1) ** 2, 3 * (order - 1) ** 2, 24 * order
    # A nested dissection's factor grows with the logarithm of the narrower direction.
    narrow = max(2, min(across, cells / max(1, across)))
    factor = order**2 * 36 * (8 * math.log2(narrow) + 16)
    per_cell = inner * (inner + rim) + nodes**2 + 6 * order**2 * (40 + 6 * modes)
    if density.triangles:
        per_cell += 2 * 18**2
    if case.girder and (case.girder.taper_angle or case.web.radius):
        per_cell += 3 * (inner + rim) ** 2  # few cells repeat
    return int(8 * cells * (factor + per_cell))


def estimated_bytes(case: Case) -> int:
    """The memory that `buckle` is likely to need."""
    density = density_for(case)
    return needed_bytes(case, replace(density, order=6) if case.mesh.element == "auto" else density)


def fits_in_memory(case: Case, density: Density, modes: int = 1) -> bool:
    return needed_bytes(case, density, modes) <= memory_limit()


def require_memory(case: Case, density: Density, modes: int = 1) -> None:
    needed, limit = needed_bytes(case, density, modes), memory_limit()
    if needed > limit:
        raise InputError(
            f"the model is too large for memory: it needs about {needed / 1e9:,.1f} GB, and the "
            f"limit is {limit / 1e9:.3g} GB ({_SHARE_OF_MACHINE:.0%} of this machine's, unless "
            f"{_SETTING} is set). Check the units, shorten the web or use a coarser mesh."
        )
