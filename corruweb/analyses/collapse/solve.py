"""The collapse analysis: an imperfect, yielding web, followed through its peak load."""

from collections.abc import Iterator
from dataclasses import replace
from time import perf_counter

from corruweb.analyses.buckling.level import Solution
from corruweb.analyses.collapse.curve import LEAST_FALL, PLATEAU_GAIN, most_carried
from corruweb.analyses.collapse.measure import ON_CURVE
from corruweb.analyses.collapse.mesh import elastic_solution, solved
from corruweb.analyses.collapse.path import Path, Progress, Resolution, follow
from corruweb.analyses.collapse.region import OutgrownError
from corruweb.analyses.collapse.result import CollapseResult
from corruweb.analyses.collapse.setup import (
    amplitude_of,
    collapse_problems,
    collapse_warnings,
    imperfect,
    settings_of,
)
from corruweb.case.collapse_settings import BY_MODE
from corruweb.case.mode_names import mode_in_words
from corruweb.case.model import Case, require_case
from corruweb.errors import AnalysisError, InputError
from corruweb.formulas.evaluation import at_section
from corruweb.formulas.webs import Webs
from corruweb.model.assumptions import assumptions
from corruweb.model.loads import reference_load
from corruweb.model.modes import ModeKind, classify
from corruweb.model.response import peak_x, under_the_loads
from fem.errors import SolverError
from fem.startup import one_blas_thread
from mesher.shapes import ElementSizes

_SIGNS = {"positive": (1,), "negative": (-1,), "worse": (1, -1)}
_LARGE_STRAIN = 0.05
_USUAL_BOW = 0.999e-3  # of the length
_CUT_SHORT = {
    "max_steps": ("the run reached max_steps", "Raise max_steps."),
    "max_deflection": ("the run reached max_deflection", "Raise max_deflection."),
    "no_convergence": (
        "the iterations stopped converging",
        "Another mesh or a slightly larger imperfection usually gets through.",
    ),
    "unstable": (
        "the path lost its stability and no stable branch was found",
        "Add further modes to imperfection_mode, or enlarge the imperfection.",
    ),
}


def collapse(case: Case, *, progress: Progress | None = None) -> CollapseResult:
    """Follow an imperfect, yielding case through its peak load.

    A run that finds no peak still returns its curve, with `reached_peak` false, None for the
    peak's values, and the most that it carried as `lower_bound_shear_kn` or its like.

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

    Examples
    --------
    A stocky plate reaches its shear yield stress.

    >>> web = corruweb.Web(profile="flat", height=1000, length=1000, thickness=40)
    >>> case = corruweb.Case(web=web, mesh=corruweb.MeshSettings(element="mitc", size=500))
    >>> round(corruweb.collapse(case.vary(yield_strength=355)).tau_u_over_tau_y, 1)
    1.0
    """
    require_case(case, "collapse")
    if problems := collapse_problems(case):
        raise InputError(*problems)
    started = perf_counter()
    case = replace(case, collapse=settings_of(case))
    result = _collapse(elastic_solution(case), Resolution(), progress)
    return replace(result, seconds=perf_counter() - started)


def collapse_on(
    case: Case, sizes: ElementSizes, resolution: Resolution, progress: Progress | None = None
) -> CollapseResult:
    """The same on the mesh given, whatever the case's [mesh] table says."""
    started = perf_counter()
    elastic = solved(replace(case, collapse=settings_of(case)), sizes)
    return replace(_collapse(elastic, resolution, progress), seconds=perf_counter() - started)


def _collapse(
    elastic: Solution, resolution: Resolution, progress: Progress | None
) -> CollapseResult:
    """If it outgrows its fine region it starts again: with a wider one, and then with all fine."""
    case, sizes = elastic.structure.case, elastic.structure.sizes
    for may_stay_coarse in (True, False):
        try:
            return _both_signs(elastic, resolution, progress)
        except OutgrownError as outgrown:
            coarse = outgrown.coarse if may_stay_coarse else ()
        elastic = solved(case, replace(sizes, coarse=coarse))
    return _both_signs(elastic, resolution, progress)


def _both_signs(
    elastic: Solution, resolution: Resolution, progress: Progress | None
) -> CollapseResult:
    case = elastic.structure.case
    kinds = {number: _mode_kind(elastic, number) for number in {1, *settings_of(case).modes}}
    amplitude, results = _amplitude(case, kinds), []
    for sign in _SIGNS[settings_of(case).imperfection_sign]:
        structure = imperfect(elastic.structure, elastic.buckling.shapes, sign * amplitude)
        try:
            with one_blas_thread():
                path = follow(structure, elastic, resolution, progress)
        except SolverError as error:
            raise AnalysisError(f"with its imperfection, {error}") from None
        results.append(_result(elastic, kinds, path, sign * amplitude))
    return worse_of(results)


def worse_of(results: list[CollapseResult]) -> CollapseResult:
    """The result with the lowest peak. A run with no peak counts with the most that it carried."""
    worse, *others = sorted(results, key=lambda result: result._highest.load)
    if not others:
        return worse
    return replace(
        worse,
        other_sign_peak_shear_kn=others[0].peak_shear_kn,
        other_sign_peak_moment_knm=others[0].peak_moment_knm,
        other_sign_peak_load_factor=others[0].peak_load_factor,
    )


def _amplitude(case: Case, kinds: dict[int, ModeKind]) -> float:
    """The rule by-mode goes by the first of the modes that make up the shape."""
    kind = kinds[settings_of(case).modes[0]]
    return amplitude_of(case, kind.mode if _has_own_rule(case, kind) else None)


def _has_own_rule(case: Case, kind: ModeKind) -> bool:
    return kind.shear_governs and case.web.shape.depth > 0


def _result(
    elastic: Solution, kinds: dict[int, ModeKind], path: Path, amplitude: float
) -> CollapseResult:
    case, kind = path.structure.case, path.curve.peak_kind
    first, perfect = kinds[1], elastic.structure
    result = CollapseResult(
        case=case.resolved(),
        curve=tuple(path.curve.points),
        peak_step=path.curve.top.step if kind else None,
        peak_kind=kind,
        ending=path.ending,
        still_rising=path.curve.still_rising,
        message=_message(path),
        tau_cr_mpa=elastic.level.tau_cr_mpa,
        mode=first.mode,
        shear_governs=first.shear_governs,
        imperfection_mm=amplitude,
        elements=elastic.level.elements,
        order=elastic.level.order,
        unknowns=elastic.level.unknowns,
        seconds=0.0,
        formulas=(),
        warnings=(
            *collapse_warnings(case),
            *path.structure.warnings(),
            *_mode_warnings(case, kinds, abs(amplitude)),
            *_path_warnings(path),
        ),
        mode_x_mm=peak_x(perfect, elastic.buckling.shapes[0]) if perfect.load.beam else None,
        assumptions=assumptions(perfect),
        **under_the_loads(perfect, elastic.buckling.static),
        _structure=path.structure,
        _frames=path.frames,
        _elastic=elastic.level,
    )
    if not first.takes_shear_formulas(case):
        return result
    formulas = at_section(case, perfect.load.section, result.tau_cr_mpa, result.tau_u_mpa)
    return replace(result, formulas=formulas)


def _mode_kind(elastic: Solution, number: int) -> ModeKind:
    return classify(elastic.structure, elastic.buckling, number - 1)


def _message(path: Path) -> str:
    curve = path.curve
    if curve.peak_kind == "limit-point":
        again = " It was rising again when the run ended." if curve.still_rising else ""
        return f"The load passed a peak, and fell by {100 * curve.fall:.0f} % after it.{again}"
    if curve.peak_kind == "plateau":
        return (
            "The load reached a plateau: while the deflection doubled, it stayed within "
            f"{100 * LEAST_FALL:g} % of its highest and gained less than {100 * PLATEAU_GAIN:g} %."
        )
    cause, remedy = _CUT_SHORT[path.ending]
    opening = "No peak was found, so the capacity is not known"
    if curve.fall >= LEAST_FALL and not curve.climbs_unstably:
        opening = "No final peak was found, so the capacity is not known"
        state = f"while the load was still rising out of a dip of {100 * curve.fall:.1f} %"
        remedy += " To take the peak before the dip, set stop_after_drop to less than the dip."
    elif curve.still_rising:
        state = "while the load was still rising"
    else:
        state = f"before the load had fallen by {100 * LEAST_FALL:g} % or shown a lasting plateau"
    most, measure = most_carried(curve.points), ON_CURVE[path.structure.load.measure]
    bound = f"The highest {measure.noun}, {measure.shown(most)}, is only a lower bound. "
    bound = bound if most.load else ""
    return f"{opening}: {cause} at step {curve.points[-1].step}, {state}. {bound}{remedy}"


def _mode_warnings(case: Case, kinds: dict[int, ModeKind], amplitude: float) -> Iterator[str]:
    settings, given = settings_of(case), f"the imperfection of {amplitude:.3g} mm"
    fold = folds.widest_fold if (folds := case.web.shape.polyline) else None
    if settings.imperfection == BY_MODE:
        extras = case.stiffeners, case.openings, case.web.radius
        if not _has_own_rule(case, kinds[settings.modes[0]]):
            yield f'"{BY_MODE}" is for a corrugated web that buckles in shear, so h/200 is used.'
        elif Webs.of(case).profile != "trapezoidal" or any(extras):
            yield (
                f'"{BY_MODE}" was chosen on straight trapezoidal webs with no '
                "stiffeners, openings or unequal flats."
            )
    for number in settings.modes if amplitude else ():
        kind = kinds[number]
        if kind.mode == "sideways" and amplitude < _USUAL_BOW * case.length:
            yield (
                f"{given} is a lateral-torsional bow of less than the usual L/1000, and may "
                'overstate the strength. Use "L/1000".'
            )
        if kind.part != "web" and reference_load(case).shear:
            yield (
                f"buckling mode {number} is a {mode_in_words(kind.mode)} mode, so it leaves the "
                "web almost perfect and may overstate its strength. Add a mode of the web to "
                "imperfection_mode; `corruweb buckle --modes 10` lists them."
            )
        elif kind.mode == "local" and fold and amplitude > max(fold / 50, case.web.thickness):
            yield (
                f"{given} is a local buckle in a fold only {fold:.4g} mm wide. That is severe, "
                "and probably understates the strength."
            )


def _path_warnings(path: Path) -> Iterator[str]:
    curve = path.curve
    if curve.peak_kind and path.ending in _CUT_SHORT:
        part = "plateau" if curve.peak_kind == "plateau" else "falling branch"
        doubt = (
            "The load was rising again, so the peak is only a lower bound on the highest load."
            if curve.still_rising
            else "A later, higher peak is not ruled out."
        )
        yield f"the {part} is cut short: after the peak, {_CUT_SHORT[path.ending][0]}. {doubt}"
    if curve.top.plastic_strain > _LARGE_STRAIN:
        where = "peak" if curve.peak_kind else "highest load"
        yield (
            f"the plastic strain at the {where} reaches {100 * curve.top.plastic_strain:.0f} %. "
            f"The model assumes small strains, up to about {100 * _LARGE_STRAIN:g} %, and no "
            "fracture."
        )
    measure = ON_CURVE[path.structure.load.measure]
    loads = [measure.of(point) for point in curve.points[: curve.top.step + 1]]
    for step, load in enumerate(loads[:-1]):
        if min(loads[step:]) < (1 - LEAST_FALL) * load and load >= loads[step + 1]:
            at = f"{measure.symbol} = {load:.4g} {measure.unit}".rstrip()
            yield f"the curve has an earlier, lower peak, at {at}."
            break
