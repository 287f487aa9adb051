"""W1 to W4 while elastic: the first mode, and the mid-span stiffness against Eq. 2 to 4."""

from collections.abc import Iterator
from typing import Any

import corruweb
from corruweb import Case
from mesher.profiles import Trapezoid
from validation_cases.framework import Block, Comparison, Job, Row, Section, Solved, Table
from validation_cases.he2020.girders import ASSUMPTIONS, STIFFENERS, girder_case
from validation_cases.mode_letters import mode_comparison, mode_row

_HEADERS = (
    "girder",
    "τ_cr, MPa",
    "V_cr, kN",
    "against W1",
    "fold-line ratio",
    "peak below top, mm",
)


def beam_stiffness(case: Case) -> float:
    """Eq. 2 to 4 in kN/mm: the flanges alone bend, and the developed web shears."""
    girder, web, steel, profile = case.girder, case.web, case.material, case.web.shape
    assert girder
    assert isinstance(profile, Trapezoid)
    second_moment = girder.flange_width * girder.flange_thickness * web.height**2 / 2
    shear_modulus = steel.elastic_modulus / (2 * (1 + steel.poisson))
    shear_area = web.thickness * web.height * profile.wavelength / profile.developed_length
    bending = 48 * steel.elastic_modulus * second_moment / girder.length**3
    shearing = 4 * shear_area * shear_modulus / girder.length
    return bending * shearing / (bending + shearing) / 1000


def elastic_response(case: Case) -> dict[str, Any]:
    import numpy as np

    from fem.statics import solve_static

    result = corruweb.buckle(case)
    structure = result._structure
    work = np.vdot(structure.model.load, solve_static(structure.model).displacements)
    peak = np.linalg.norm(result.modes[0].shape[:, :3], axis=1).argmax()
    keys = ("tau_cr_mpa", "shear_force_kn", "mode", "fold_line_ratio", "web_shear_share")
    return {
        **{key: getattr(result, key) for key in keys},
        "stiffness": float(structure.load.force**2 / work / 1000),
        "peak_below_top": float(case.web.height - result.points[peak, 1]),
    }


def _names(full: bool) -> list[str]:
    return list(STIFFENERS) if full else ["W1"]


def _jobs(full: bool) -> list[Job]:
    return [Job(girder_case(name), elastic_response) for name in _names(full)]


def _compare(solved: Solved, full: bool) -> Iterator[Block]:
    results = {name: solved(girder_case(name), elastic_response) for name in _names(full)}
    yield (
        "The paper prints no elastic buckling load. It calls all four shapes at failure "
        "interactive, and we set the name of our first elastic mode beside that word."
    )
    yield mode_comparison([mode_row(name, "I", result) for name, result in results.items()])
    modes, stiffnesses = [], []
    for name, result in results.items():
        gain = result["tau_cr_mpa"] / results["W1"]["tau_cr_mpa"]
        loads = (result["tau_cr_mpa"], result["shear_force_kn"], gain)
        modes.append([name, *loads, result["fold_line_ratio"], result["peak_below_top"]])
        beside = {"web's share of V": result["web_shear_share"]}
        stiffnesses.append(
            Row(name, beam_stiffness(girder_case(name)), result["stiffness"], beside)
        )
    yield Table(name="buckling", title="The first mode, converged", headers=_HEADERS, rows=modes)
    yield (
        "Each elastic stress is over twice the shear yield stress, 231 MPa, so yielding and "
        "imperfections set the tested loads. In W3 and W4 the mode peaks below the horizontal "
        "stiffener, where the paper reports the buckle."
    )
    yield (
        "The paper shows the stiffness only in a figure. Below, we work out its beam formula on "
        "our own span and flanges, so the agreement does not confirm those two guesses."
    )
    yield Comparison(
        name="stiffness",
        title="Mid-span stiffness",
        rows=stiffnesses,
        tolerance=0.03,
        unit="kN/mm",
        reference="Eq. 2 to 4",
        own_check=True,
    )


SECTION = Section(
    title="W1 to W4: elastic modes and stiffness",
    order=50,
    jobs=_jobs,
    compare=_compare,
    assumptions=ASSUMPTIONS,
)
