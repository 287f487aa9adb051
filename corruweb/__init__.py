"""Shear buckling and collapse of corrugated steel webs, in N, mm, MPa and degrees.

The names here and in `corruweb.formulas` are the public interface. Each is imported when it is
first used, so that the command line starts quickly.

Examples
--------
`help()` on any name shows an example, which needs only `import corruweb` before it.

>>> major, minor = map(int, corruweb.__version__.split(".")[:2])
>>> (major, minor) >= (0, 1)
True
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from corruweb.errors import AnalysisError, InputError, require_own_packages
from corruweb.version import __version__

if TYPE_CHECKING:
    from corruweb.analyses.buckling.result import BucklingResult
    from corruweb.analyses.buckling.solve import buckle
    from corruweb.analyses.check.result import CheckResult
    from corruweb.analyses.check.solve import check
    from corruweb.analyses.collapse.result import CollapseResult
    from corruweb.analyses.collapse.solve import collapse
    from corruweb.analyses.export import export
    from corruweb.analyses.interaction.result import InteractionResult
    from corruweb.analyses.interaction.solve import interaction
    from corruweb.case.applied_load import AppliedLoad
    from corruweb.case.case_file import load_case
    from corruweb.case.collapse_settings import CollapseSettings
    from corruweb.case.design import Design
    from corruweb.case.girder import Girder, Stiffener
    from corruweb.case.girder_parts import Bearing, Restraint, Segment
    from corruweb.case.load import Load
    from corruweb.case.material import Material
    from corruweb.case.model import Case
    from corruweb.case.openings import Opening
    from corruweb.case.settings import MeshSettings, Supports
    from corruweb.case.web import Web
    from corruweb.fitting.fit import fit
    from corruweb.fitting.result import FitResult
    from corruweb.studies.result import SweepResult
    from corruweb.studies.sizing.result import SizeResult
    from corruweb.studies.sizing.search import size
    from corruweb.studies.sweep import sweep

_MODULES = {
    "AppliedLoad": "case.applied_load",
    "Bearing": "case.girder_parts",
    "Restraint": "case.girder_parts",
    "Segment": "case.girder_parts",
    "Case": "case.model",
    "CollapseSettings": "case.collapse_settings",
    "Design": "case.design",
    "Girder": "case.girder",
    "Load": "case.load",
    "Material": "case.material",
    "MeshSettings": "case.settings",
    "Opening": "case.openings",
    "Stiffener": "case.girder",
    "Supports": "case.settings",
    "Web": "case.web",
    "load_case": "case.case_file",
    "buckle": "analyses.buckling.solve",
    "BucklingResult": "analyses.buckling.result",
    "collapse": "analyses.collapse.solve",
    "CollapseResult": "analyses.collapse.result",
    "interaction": "analyses.interaction.solve",
    "InteractionResult": "analyses.interaction.result",
    "check": "analyses.check.solve",
    "CheckResult": "analyses.check.result",
    "size": "studies.sizing.search",
    "SizeResult": "studies.sizing.result",
    "export": "analyses.export",
    "fit": "fitting.fit",
    "FitResult": "fitting.result",
    "sweep": "studies.sweep",
    "SweepResult": "studies.result",
}

__all__ = [
    "AnalysisError", "AppliedLoad", "Bearing", "BucklingResult", "Case", "CheckResult",
    "CollapseResult", "CollapseSettings", "Design", "FitResult", "Girder", "InputError",
    "InteractionResult", "Load", "Material", "MeshSettings", "Opening", "Restraint", "Segment",
    "SizeResult", "Stiffener", "Supports", "SweepResult", "Web", "__version__", "buckle", "check",
    "collapse", "export", "fit", "formulas", "interaction", "load_case", "size", "sweep",
]  # fmt: skip


def __getattr__(name: str) -> Any:
    if name == "formulas":
        return import_module("corruweb.formulas")
    if name not in _MODULES:
        raise AttributeError(f"module 'corruweb' has no attribute {name!r}")
    require_own_packages(solver=not _MODULES[name].startswith("case."))
    globals()[name] = getattr(import_module(f"corruweb.{_MODULES[name]}"), name)
    return globals()[name]


def __dir__() -> list[str]:
    return __all__
