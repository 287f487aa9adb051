"""Shear buckling and collapse of corrugated steel webs, in N, mm, MPa and degrees.

The names here and in `corruweb.formulas` are the public interface.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from corruweb.case.collapse_settings import CollapseSettings
from corruweb.case.girder import Girder, Stiffener
from corruweb.case.loading import load_case
from corruweb.case.material import Material
from corruweb.case.model import Case
from corruweb.case.settings import MeshSettings, Supports
from corruweb.case.web import Web
from corruweb.errors import AnalysisError, InputError
from corruweb.version import __version__

if TYPE_CHECKING:
    from corruweb import formulas
    from corruweb.analyses.buckling import buckle
    from corruweb.analyses.buckling_result import BucklingResult
    from corruweb.analyses.collapse import collapse
    from corruweb.analyses.collapse_result import CollapseResult
    from corruweb.output.export import export
    from corruweb.studies.fitting.fit import fit
    from corruweb.studies.fitting.fit_result import FitResult
    from corruweb.studies.sweep import sweep

_IMPORTED_ON_USE = {
    "buckle": "corruweb.analyses.buckling",
    "BucklingResult": "corruweb.analyses.buckling_result",
    "collapse": "corruweb.analyses.collapse",
    "CollapseResult": "corruweb.analyses.collapse_result",
    "export": "corruweb.output.export",
    "fit": "corruweb.studies.fitting.fit",
    "FitResult": "corruweb.studies.fitting.fit_result",
    "sweep": "corruweb.studies.sweep",
}

__all__ = [
    "AnalysisError",
    "BucklingResult",
    "Case",
    "CollapseResult",
    "CollapseSettings",
    "FitResult",
    "Girder",
    "InputError",
    "Material",
    "MeshSettings",
    "Stiffener",
    "Supports",
    "Web",
    "__version__",
    "buckle",
    "collapse",
    "export",
    "fit",
    "formulas",
    "load_case",
    "sweep",
]


def __getattr__(name: str) -> Any:
    if name == "formulas":
        return import_module("corruweb.formulas")
    if name in _IMPORTED_ON_USE:
        return getattr(import_module(_IMPORTED_ON_USE[name]), name)
    raise AttributeError(f"module 'corruweb' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
