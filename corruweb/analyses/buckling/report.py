"""The report of one buckling analysis, and the pictures of its modes."""

import math
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path

import numpy as np

from corruweb.analyses.buckling.result import BucklingResult
from corruweb.analyses.buckling.summary import element_name, mode_name
from corruweb.case.description import description
from corruweb.io import plot_style
from corruweb.io.page import Document
from corruweb.io.text import percent, short
from corruweb.model.shear_yield import shear_yield
from corruweb.model.supports import centre_line_axes
from corruweb.output.pictures.scene import Scene
from corruweb.output.pictures.shapes import deformed_scene, visible_scale
from corruweb.output.sections import add_formulas, add_inputs
from corruweb.output.words import ELASTIC, yield_caveats

_DIRECTIONS = ("Displacement along the web", "Vertical displacement", "Displacement across the web")


def case_report(result: BucklingResult, pictures: Sequence[Path | bytes] = ()) -> Document:
    """`pictures` are PNG images of the first modes, in order."""
    document = opening(result)
    add_inputs(document, result.case)
    _add_modes(document, result, pictures)
    add_formulas(document, result.formulas, result.case, result.mode)
    _add_levels(document, result)
    return document


def opening(result: BucklingResult) -> Document:
    """How the report begins, which is also what a notebook shows."""
    document = Document(result.case.title or "Elastic shear buckling", description(result.case))
    _add_yield_check(document, result)
    document.heading("Result")
    document.facts(_answer(result))
    document.warnings(result.warnings)
    return document


def _add_yield_check(document: Document, result: BucklingResult) -> None:
    if (yielding := shear_yield(result.case)) is None:
        document.warnings([f"{ELASTIC} Yield was not checked: the case has no yield_strength."])
        return
    at = f"V_y = {short(yielding.shear_kn)} kN (τ_y = f_y/√3 = {short(yielding.tau_mpa)} MPa)"
    caveats = yield_caveats([result.case])
    if yielding.tau_mpa < result.tau_cr_mpa:
        verdict = f"The web yields in shear before it reaches τ_cr, at {at}."
        document.warnings([" ".join([ELASTIC, verdict, *caveats])])
    else:
        verdict = f"Elastic buckling comes before the web yields in shear, at {at}."
        document.paragraph(" ".join([ELASTIC, verdict, *caveats]))


def _answer(result: BucklingResult) -> dict[str, str]:
    estimate, depth = result.error_estimate, result.case.shear_depth
    facts = {
        "Elastic critical stress τ_cr": f"{short(result.tau_cr_mpa)} MPa",
        "Estimated mesh error": "not known: the mesh is fixed"
        if estimate is None
        else percent(math.ceil(1e4 * estimate) / 1e4, 2),
        "Mode": mode_name(result.modes[0]),
        "V_cr = τ_cr·t·h": f"{short(result.shear_force_kn)} kN, with h = {depth:.6g} mm",
    }
    if yielding := shear_yield(result.case):
        share = yielding.shear_kn / result.shear_force_kn
        facts["Shear yield V_y = τ_y·t·h"] = (
            f"{short(yielding.shear_kn)} kN, or {share:#.3g} × V_cr"
        )
    if not math.isclose(result.load_kn, result.shear_force_kn):
        facts["Whole load at V_cr"] = f"{short(result.load_kn)} kN"
    if result.case.girder and result.web_shear_share is not None:
        facts["Share of V in the web"] = percent(result.web_shear_share, 0)
    return facts


def _add_modes(
    document: Document, result: BucklingResult, pictures: Sequence[Path | bytes]
) -> None:
    if pictures or len(result.modes) > 1:
        document.heading("Modes")
    if len(result.modes) > 1:
        document.table(
            ["Mode", "τ_cr (MPa)", "Kind", "Fold-line ratio"],
            [
                [number, mode.tau_cr_mpa, mode_name(mode), mode.fold_line_ratio]
                for number, mode in enumerate(result.modes, start=1)
            ],
        )
    for number, (mode, png) in enumerate(zip(result.modes, pictures, strict=False), start=1):
        caption = f"Mode {number}: {mode_name(mode)}, τ_cr = {short(mode.tau_cr_mpa)} MPa."
        document.picture(png, f"{caption} The amplitude is arbitrary.")


def _add_levels(document: Document, result: BucklingResult) -> None:
    document.heading("Mesh and error estimate")
    if result.error_estimate is None:
        text = 'The mesh is fixed, so its error is not known. element = "auto" estimates it.'
    else:
        text = (
            f"The mesh was refined towards an error of {percent(result.case.mesh.tolerance, 2)}. "
            "The estimate covers the mesh alone, not the idealisation of the structure."
        )
    document.paragraph(text)
    stresses = [level.tau_cr_mpa for level in result.levels]
    changes = [None, *(f"{100 * (b / a - 1):+.3f} %" for a, b in pairwise(stresses))]
    document.table(
        ["Element", "Elements", "Unknowns", "τ_cr (MPa)", "Change", "Seconds"],
        [
            [
                element_name(level),
                f"{level.elements:,}",
                f"{level.unknowns:,}",
                f"{level.tau_cr_mpa:#.6g}",
                change,
                f"{level.seconds:.2f}",
            ]
            for level, change in zip(result.levels, changes, strict=True)
        ],
    )


def mode_scene(result: BucklingResult, index: int = 0, *, whole: bool = False) -> Scene:
    """Coloured by the component in which the mode moves most."""
    structure, mode = result._structure, result.modes[index]
    moves = mode.shape[:, :3]
    axes = centre_line_axes(result.points, result.case.web.radius)[:, 0]
    components = np.einsum("nij,nj->ni", axes, moves)
    peaks = np.abs(components).max(axis=0)
    direction = int(peaks.argmax())
    return deformed_scene(
        structure,
        moves * visible_scale(structure, moves),
        components[:, direction] / peaks[direction],
        label=f"{_DIRECTIONS[direction]}, as a share of its largest",
        caption=f"Mode {index + 1}: τ = {short(mode.tau_cr_mpa)} MPa, {mode_name(mode)}",
        limits=(-1, 1),
        colours=plot_style.DIVERGING,
        whole=whole,
    )
