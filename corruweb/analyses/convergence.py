"""The same case on ever finer meshes of each element."""

from dataclasses import replace

from corruweb.analyses.buckling_result import Level
from corruweb.analyses.limits import memory_limit, needed_bytes
from corruweb.analyses.sizing import auto_density, density_for, expected_stress
from corruweb.analyses.solving import solve
from corruweb.case.model import Case
from corruweb.case.settings import MeshSettings
from mesher.density import Density
from mesher.profiles import Flat

_PER_FOLD = (2, 3, 4, 6, 8, 12)
_OVER_FLAT_WEB = (6, 8, 12, 16, 24, 48)
_ORDERS = (2, 3, 4, 5, 6)
_FEWEST_LEVELS = 3
_QUICK_BYTES = 0.6e9


def convergence_study(case: Case) -> dict[str, tuple[Level, ...]]:
    """Each series stops where a solve would take more than a few seconds."""
    cells = auto_density(case, expected_stress(case))
    series = {
        "MITC4": _linear_meshes(case, "mitc4"),
        "DKT": _linear_meshes(case, "dkt"),
        "higher order": [replace(cells, order=order) for order in _ORDERS],
    }
    return {
        name: tuple(
            solve(case, density).level
            for index, density in enumerate(densities)
            if needed_bytes(case, density)
            < (memory_limit() if index < _FEWEST_LEVELS else min(memory_limit(), _QUICK_BYTES))
        )
        for name, densities in series.items()
    }


def _linear_meshes(case: Case, element: str) -> list[Density]:
    if isinstance(case.web.shape, Flat):
        settings = [MeshSettings(element=element, over_height=rows) for rows in _OVER_FLAT_WEB]
    else:
        settings = [MeshSettings(element=element, per_fold=count) for count in _PER_FOLD]
    return [density_for(replace(case, mesh=mesh)) for mesh in settings]
