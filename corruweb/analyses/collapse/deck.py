"""The same collapse analysis as a CalculiX deck: one imperfection, one set of laws."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from corruweb.analyses.collapse.result import CollapseResult
from corruweb.analyses.collapse.setup import settings_of
from corruweb.analyses.collapse.summary import imperfection_in_words
from corruweb.case.description import description
from corruweb.io.text import short
from corruweb.model.structure import Structure, build_structure
from corruweb.model.supports import Y
from corruweb.output.decks import inp
from corruweb.output.decks.meshing import as_eight_node
from corruweb.output.decks.shells import Shells, comments, shells_of
from corruweb.version import __version__
from fem.transfer import sampled_at

_BEYOND_THE_PEAK = 1.2
# Shares of the last deflection, and the fewest increments to each: long ones come first.
_STAGES = ((0.6, 2), (1.0, 6))
_TERMS_IN_A_LINE = 3


def deck_for(
    result: CollapseResult,
    *,
    split: tuple[int, int] | None = None,
    reach: float = _BEYOND_THE_PEAK,
    quick: bool = False,
) -> str:
    """Each of our cells becomes `split` (across, up) S8R elements.

    The deck drives the deflection to `reach` times ours at the peak. A `quick` one stores no
    fields, and stops where CalculiX would only creep on in tiny increments.
    """
    ours = result._structure
    split = split or (result.order, (result.order + 1) // 2)
    structure = build_structure(ours.case, as_eight_node(ours.sizes, *split))
    perfect, points = ours.named.mesh, structure.model.mesh.points
    moves = sampled_at(perfect, ours.model.mesh.points - perfect.points, points)
    shells = replace(shells_of(structure.model), points=points + moves)
    deflection = reach * (result.deflection_at_peak_mm or result.curve[-1].deflection_mm or 1)
    lines = [
        *comments("**", _header(result, shells)),
        *inp.model_cards(shells, lambda part: _plastic_cards(structure, part)),
        *_step_cards(structure, shells, deflection, quick),
    ]
    return "\n".join(lines) + "\n"


def _header(result: CollapseResult, shells: Shells) -> Iterator[str]:
    case = result.case
    yield f"Collapse in shear, written by corruweb {__version__}. Units: N, mm, MPa."
    if case.title:
        yield f"Title: {case.title}"
    yield f"{description(case)}. {shells.element_count} S8R elements."
    yield f"The nodes include the imperfection: {imperfection_in_words(result)}."
    if settings_of(case).residual_stress:
        yield "The case's residual stresses are NOT in this deck."
    yield ""
    yield (
        "Run ccx -i NAME. The whole load at each increment is the total fy of the set SUPPORTS in "
        "NAME.dat. The node DRIVER moves the loaded line's mean deflection. CalculiX has no "
        "arc-length control, so it stops with an error where the curve snaps back."
    )
    if result.peak_load_kn:
        yield f"corruweb found a peak load of {short(result.peak_load_kn)} kN."


def _plastic_cards(structure: Structure, part: int) -> Iterator[str]:
    curve = structure.materials[part].hardening_curve()
    yield "*PLASTIC"
    yield from (inp.row(stress, strain) for strain, stress in curve)
    yield inp.row(curve[-1][1], curve[-1][0] + 1)


def _step_cards(
    structure: Structure, shells: Shells, deflection: float, quick: bool
) -> Iterator[str]:
    """Tying the weighted mean deflection to one node spreads its force as our load is spread."""
    driver = len(shells.points) + 1
    yield from ("*NODE, NSET=DRIVER", inp.row(driver, 0, 0, 0))
    shares = sorted(shells.loads(1 / structure.load.force), key=lambda term: -abs(term[2]))
    terms = [inp.row(node, axis + 1, share) for node, axis, share in [*shares, (driver, 0, -1)]]
    yield from ("*EQUATION", inp.row(len(terms)))
    for start in range(0, len(terms), _TERMS_IN_A_LINE):
        yield ", ".join(terms[start : start + _TERMS_IN_A_LINE])
    supports = np.intersect1d(np.flatnonzero(structure.model.constrained[:, Y]), shells.nodes) + 1
    yield from inp.node_set("SUPPORTS", supports.tolist())
    yield from inp.boundary_cards(shells.constraints.constrained)
    shortest = 1e-2 if quick else 2e-4
    for share, increments in _STAGES:
        yield from ("*STEP, NLGEOM, INC=500", "*STATIC")
        yield inp.row(1 / increments, 1, shortest, 1 / increments)
        yield from ("*BOUNDARY", inp.row(driver, 1, 1, share * deflection))
        yield from ("*NODE PRINT, NSET=SUPPORTS, TOTALS=ONLY", "RF")
        if not quick:
            yield from ("*NODE FILE", "U", "*EL FILE", "S, PEEQ")
        yield "*END STEP"
