"""The collapse analysis: an imperfect, yielding web, followed through its peak load."""

from collections.abc import Iterator
from dataclasses import replace
from time import perf_counter

from corruweb.analyses.buckling.level import Solution, solve
from corruweb.analyses.collapse.curve import LEAST_FALL, PLATEAU_BAND
from corruweb.analyses.collapse.mesh import collapse_sizes, require_collapse_memory
from corruweb.analyses.collapse.path import Path, Progress, Resolution, follow
from corruweb.analyses.collapse.result import CollapseResult
from corruweb.analyses.collapse.setup import (
    amplitude_of,
    collapse_problems,
    collapse_warnings,
    imperfect,
    settings_of,
)
from corruweb.case.model import Case, require_case
from corruweb.errors import AnalysisError, InputError
from corruweb.formulas import evaluate
from corruweb.model.modes import classify, mode_in_words
from fem.errors import SolverError
from fem.startup import one_blas_thread
from mesher.profiles import Trapezoid
from mesher.shapes import ElementSizes

_SIGNS = {"positive": (1,), "negative": (-1,), "worse": (1, -1)}
_LARGE_STRAIN = 0.05
_CUT_SHORT = {
    "max_steps": ("the run reached max_steps", "Raise max_steps."),
    "max_deflection": ("the run reached max_deflection", "Raise max_deflection."),
    "no_convergence": (
        "the iterations stopped converging",
        "A larger imperfection, or a law with some hardening, usually gets through.",
    ),
    "unstable": (
        "the path lost its stability and no stable branch was found",
        "Add further modes to imperfection_mode, or enlarge the imperfection.",
    ),
}


def collapse(case: Case, *, progress: Progress | None = None) -> CollapseResult:
    """Follow an imperfect, yielding case through its peak load.

    A run that finds no peak still returns its curve, with `reached_peak` false and None for
    the peak's values.

    Parameters
    ----------
    case : Case
        The panel or girder. Its material needs a `yield_strength`, in MPa.
    progress : function, optional
        It is called with each new point of the curve.

    Raises
    ------
    InputError
        If the case cannot be solved as given.
    AnalysisError
        If the analysis cannot start.
    """
    require_case(case, "collapse")
    if problems := collapse_problems(case):
        raise InputError(*problems)
    started = perf_counter()
    result = collapse_on(case, collapse_sizes(case), Resolution(), progress)
    return replace(result, seconds=perf_counter() - started)


def collapse_on(
    case: Case, sizes: ElementSizes, resolution: Resolution, progress: Progress | None = None
) -> CollapseResult:
    """The same on the mesh given, whatever the case's [mesh] table says."""
    started = perf_counter()
    case = replace(case, collapse=settings_of(case))
    require_collapse_memory(case, sizes)
    elastic = solve(case, sizes, max(settings_of(case).modes))
    results = []
    for sign in _SIGNS[settings_of(case).imperfection_sign]:
        structure = imperfect(elastic.structure, elastic.buckling.shapes, sign)
        try:
            with one_blas_thread():
                path = follow(structure, elastic.stresses[0], resolution, progress)
        except SolverError as error:
            raise AnalysisError(f"with its imperfection, {error}") from None
        results.append(_result(elastic, path, sign * amplitude_of(case)))
    return replace(worse_of(results), seconds=perf_counter() - started)


def worse_of(results: list[CollapseResult]) -> CollapseResult:
    """The result with the lowest peak. A run with no peak counts with the most that it carried."""

    def carried(result: CollapseResult) -> float:
        stable = (point.shear_kn for point in result.curve if point.stable)
        return result.peak_shear_kn or max(stable, default=0.0)

    worse, *others = sorted(results, key=carried)
    return replace(worse, other_sign_peak_shear_kn=others[0].peak_shear_kn) if others else worse


def _result(elastic: Solution, path: Path, amplitude: float) -> CollapseResult:
    case, kind = path.structure.case, path.curve.peak_kind
    result = CollapseResult(
        case=case.resolved(),
        curve=tuple(path.curve.points),
        peak_step=path.curve.top.step if kind else None,
        peak_kind=kind,
        ending=path.ending,
        message=_message(path),
        tau_cr_mpa=elastic.stresses[0],
        mode=classify(elastic.structure, elastic.buckling.shapes[0]).mode,
        imperfection_mm=amplitude,
        elements=elastic.level.elements,
        order=elastic.level.order,
        unknowns=elastic.level.unknowns,
        seconds=0.0,
        formulas=(),
        warnings=(*collapse_warnings(case), *_mode_warnings(elastic), *_path_warnings(path)),
        _structure=path.structure,
        _frames=path.frames,
    )
    formulas = evaluate(case, result.tau_cr_mpa, fe_ultimate_mpa=result.tau_u_mpa)
    return replace(result, formulas=formulas)


def _message(path: Path) -> str:
    curve = path.curve
    if curve.peak_kind == "limit-point":
        return f"The load passed a peak, and fell by {100 * curve.fall:.0f} % after it."
    if curve.peak_kind == "plateau":
        return (
            f"The load reached a plateau: it changed by less than {100 * PLATEAU_BAND:g} % over "
            "a stretch as long as the elastic deflection."
        )
    cause, remedy = _CUT_SHORT[path.ending]
    return (
        f"No peak was found, so the capacity is not known: {cause} at step "
        f"{curve.points[-1].step}, before the load had fallen by {100 * LEAST_FALL:g} % or "
        f"levelled off. {remedy}"
    )


def _mode_warnings(elastic: Solution) -> Iterator[str]:
    case = elastic.structure.case
    for number in settings_of(case).modes if amplitude_of(case) else ():
        kind = classify(elastic.structure, elastic.buckling.shapes[number - 1])
        fold = shape.widest_fold if isinstance(shape := case.web.shape, Trapezoid) else None
        if kind.part != "web":
            yield (
                f"buckling mode {number} is a {mode_in_words(kind.mode)} mode, so it leaves the "
                "web almost perfect and may overstate its strength. Add a mode of the web to "
                "imperfection_mode; `corruweb buckle --modes 10` lists them."
            )
        elif (
            kind.mode == "local"
            and fold
            and amplitude_of(case) > max(fold / 50, case.web.thickness)
        ):
            yield (
                f"the imperfection of {amplitude_of(case):.3g} mm is a local buckle in a fold only "
                f"{fold:.4g} mm wide. That is severe, and probably understates the strength."
            )


def _path_warnings(path: Path) -> Iterator[str]:
    curve = path.curve
    if curve.peak_kind is None:
        return
    if path.ending in _CUT_SHORT:
        yield f"the falling branch is cut short: after the peak, {_CUT_SHORT[path.ending][0]}."
    if curve.top.plastic_strain > _LARGE_STRAIN:
        yield (
            f"the plastic strain at the peak reaches {100 * curve.top.plastic_strain:.0f} %. The "
            f"model assumes small strains, up to about {100 * _LARGE_STRAIN:g} %, and no fracture."
        )
    loads = [point.load_kn for point in curve.points[: curve.top.step + 1]]
    for step, load in enumerate(loads[:-1]):
        if min(loads[step:]) < (1 - LEAST_FALL) * load and load >= loads[step + 1]:
            yield f"the curve has an earlier, lower peak, at a load of {load:.4g} kN."
            break
