"""The elastic buckling analysis."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from numbers import Integral
from time import perf_counter

from corruweb.analyses.buckling.classical import classical_values
from corruweb.analyses.buckling.error_estimate import has_point_restraints
from corruweb.analyses.buckling.level import Refinement, Solution, solve
from corruweb.analyses.buckling.refinement import refine
from corruweb.analyses.buckling.result import BucklingResult
from corruweb.analyses.buckling.signature import require_panel, signature_of
from corruweb.analyses.buckling.values import Mode
from corruweb.case.model import Case, require_case
from corruweb.case.plausibility import input_warnings
from corruweb.errors import InputError
from corruweb.formulas.evaluation import at_section
from corruweb.model.assumptions import assumptions
from corruweb.model.endless import EndlessMode
from corruweb.model.modes import ModeKind, classify, is_within_a_thickness, opening_at_peak
from corruweb.model.response import peak_x, under_the_loads, web_shear_share
from corruweb.model.sizing import element_sizes
from fem.arrays import Complexes
from mesher.shapes import ElementSizes

_MOST_MODES = 100


def buckle(case: Case, *, modes: int = 1, signature: bool = False) -> BucklingResult:
    """Find the elastic critical load of a case, and its buckling modes.

    Parameters
    ----------
    case : Case
        The panel or girder.
    modes : int
        How many of the lowest modes to find, up to 100. An endless web's higher modes are those
        with the first one's phase from wave to wave.
    signature : bool
        Whether to add a panel's signature curve: the stress against the half-wavelength.

    Raises
    ------
    InputError
        If the case cannot be solved as given.
    AnalysisError
        If the analysis fails.

    Examples
    --------
    A square plate buckles at k = 9.3 times π²E/(12(1−ν²))·(t/h)² = 18.98 MPa.

    >>> web = corruweb.Web(profile="flat", height=1000, length=1000, thickness=10)
    >>> round(corruweb.buckle(corruweb.Case(web=web)).tau_cr_mpa / 18.98, 1)
    9.3
    """
    require_case(case, "buckle")
    if not isinstance(modes, Integral) or not 1 <= modes <= _MOST_MODES:
        raise InputError(f"modes = {modes!r} must be a whole number from 1 to {_MOST_MODES}.")
    if signature:
        require_panel(case)
    started = perf_counter()
    refinement = _solved(case, modes)
    ratio = None
    if case.openings:
        ratio = refinement.factors[0] / _solved(case.without_openings(), 1).factors[0]
    result = replace(_result(case, refinement, started), opening_ratio=ratio)
    return with_signature(result) if signature else result


def with_signature(result: BucklingResult) -> BucklingResult:
    return replace(result, _signature=signature_of(result.case))


def _solved(case: Case, modes: int) -> Refinement:
    if case.mesh.element == "auto":
        return refine(case, modes)
    return _once(case, element_sizes(case), modes)


def _once(case: Case, sizes: ElementSizes, modes: int) -> Refinement:
    solution = solve(case, sizes, modes)
    return Refinement(solution, (solution.level,), None)


def buckle_on(case: Case, sizes: ElementSizes, *, modes: int = 1) -> BucklingResult:
    """One solve on the mesh given, whatever the case's [mesh] table says."""
    started = perf_counter()
    return _result(case, _once(case, sizes, modes), started)


def _result(case: Case, refinement: Refinement, started: float) -> BucklingResult:
    solution = refinement.solution
    structure, buckling = solution.structure, solution.buckling
    buckling.shapes.flags.writeable = False
    load, factor, static = structure.load, refinement.factors[0], buckling.static
    kinds = [classify(structure, buckling, index) for index in range(len(buckling.shapes))]
    return BucklingResult(
        case=case.resolved(),
        modes=tuple(map(partial(_mode, solution), buckling.shapes, refinement.factors, kinds)),
        shear_force_kn=load.shear_kn(factor),
        load_kn=load.load_kn(factor),
        moment_knm=load.moment_knm(factor),
        sigma_cr_mpa=load.sigma_mpa(factor),
        shear_governs=kinds[0].shear_governs,
        error_estimate=refinement.error_estimate,
        corrected=refinement.correction != 1,
        levels=refinement.levels,
        formulas=at_section(case, load.section, load.tau_mpa(factor))
        if kinds[0].takes_shear_formulas(case)
        else (),
        classical=classical_values(load, factor),
        warnings=(
            *input_warnings(case),
            *structure.warnings(),
            *_corner_warnings(solution),
            *_accuracy_warnings(case, refinement),
        ),
        web_shear_share=web_shear_share(structure, static),
        seconds=perf_counter() - started,
        assumptions=assumptions(structure),
        **under_the_loads(structure, static),
        _structure=structure,
        _factor=factor,
    )


def _mode(solution: Solution, shape: Complexes, stress: float, kind: ModeKind) -> Mode:
    structure, phase = solution.structure, solution.buckling.phase
    endless = None if phase is None else EndlessMode(structure, shape, phase)
    return Mode(
        mode=kind.mode,
        part=kind.part,
        fold_line_ratio=kind.fold_line_ratio,
        opening=opening_at_peak(structure, shape),
        shape=shape.real,
        half_wavelength_mm=endless.half_wavelength()
        if endless and not endless.is_uniform()
        else None,
        mode_x_mm=peak_x(structure, shape) if structure.load.beam else None,
        _endless=endless,
        **structure.load.critical_values(stress),
    )


def _corner_warnings(solution: Solution) -> Iterator[str]:
    structure = solution.structure
    if structure.case.openings and is_within_a_thickness(structure, solution.buckling.shapes[0]):
        yield (
            "this mode is false, and its stress too low: it lies within one thickness of a corner "
            "of an opening. Give the opening a corner_radius, or use a coarser mesh."
        )


def _accuracy_warnings(case: Case, refinement: Refinement) -> list[str]:
    if (estimate := refinement.error_estimate) is None:
        return [
            "a fixed mesh has no error estimate, and a coarse one is too stiff: MITC4 by 5 % or "
            "more at 6 elements a fold, and by up to several times at 2. "
            'element = "auto" converges.'
        ]
    warnings = []
    if estimate > case.mesh.tolerance:
        warnings.append(
            f"not converged: the error estimate is {estimate:.2%}, above the tolerance of "
            f"{case.mesh.tolerance:.2%}, and no finer mesh is allowed."
        )
    if has_point_restraints(case) and (warnings or case.supports.juncture.startswith("clamped")):
        warnings.append(
            'longitudinal = "inclined-midpoints" has no converged answer here: the stress at each '
            "held point is infinite, and smaller cells can buckle there first. The estimate does "
            'not cover that. "all-edges" converges.'
        )
    return warnings
