"""What the paper's mesh, its unprinted length and its element's clamp do to Table 5."""

from collections.abc import Iterator
from dataclasses import replace
from statistics import fmean

import numpy as np

from corruweb import Case
from validation_cases.framework import (
    Block,
    Comparison,
    Job,
    Row,
    Section,
    Solved,
    Table,
    read_table,
)
from validation_cases.framework.panels import with_length
from validation_cases.tong2024.models import ASSUMPTIONS, PAPER_MESH, Model, verification_models

_SCALES = ("bridge", "laboratory")


def inclined_folds_hinged(case: Case) -> dict[str, float]:
    """The clamp as it acts in a shell without drilling stiffness: on the flat folds alone."""
    from corruweb.analyses.sizing import density_for
    from corruweb.modelling.build import build_structure
    from corruweb.modelling.restraint import ABOUT_X, Z
    from fem.buckling import solve_buckling

    structure = build_structure(case, density_for(case))
    model, edges = structure.model, structure.layout.web[:, [0, -1]]
    inclined = np.abs(model.mesh.points[edges, Z]) < (1 - 1e-6) * case.web.shape.depth / 2
    held = model.held.copy()
    held[edges[inclined], ABOUT_X] = False
    factor = solve_buckling(replace(model, held=held), 1).factors[0]
    return {"tau_cr_mpa": float(factor * structure.shear / (case.web.thickness * case.web.height))}


def _models(scale: str, full: bool) -> list[Model]:
    models = verification_models(scale, only_middle=True)
    return [model for model in models if full or model.family in ("1600", "S2")]


def _variations(model: Model) -> dict[str, Job]:
    simple, clamped = model.case("simple"), model.case("clamped")
    return {
        "simple": Job(simple),
        "the paper's mesh": Job(replace(simple, mesh=PAPER_MESH)),
        "2 heights long": Job(replace(simple, web=with_length(model.web, 2))),
        "4 heights long": Job(replace(simple, web=with_length(model.web, 4))),
        "clamped": Job(clamped),
        "clamped, inclined folds hinged": Job(clamped, inclined_folds_hinged),
    }


def _jobs(full: bool) -> list[Job]:
    models = [model for scale in _SCALES for model in _models(scale, full)]
    return [job for model in models for job in _variations(model).values()]


def _over_simple(solved: Solved, model: Model) -> dict[str, float]:
    stresses = {k: solved(j.case, j.solve)["tau_cr_mpa"] for k, j in _variations(model).items()}
    simple = stresses.pop("simple")
    return {name: stress / simple for name, stress in stresses.items()}


def _printed_gain(scale: str) -> float:
    """Clamped over simple, from Easley's two means in Table 5."""
    means = {
        row["juncture"]: row["mean"]
        for row in read_table("tong2024", "table5")
        if (row["formula"], row["scale"]) == ("easley", scale)
    }
    return round(68.4 / 36 * means["simple"] / means["clamped"], 3)


def _compare(solved: Solved, full: bool) -> Iterator[Block]:
    found = {
        scale: {model.name: _over_simple(solved, model) for model in _models(scale, full)}
        for scale in _SCALES
    }
    every = found["bridge"] | found["laboratory"]
    yield Table(
        name="variations",
        title="The middle web of each type: each stress over the converged simple one",
        headers=["model", *next(iter(every.values()))],
        rows=[[name, *ratios.values()] for name, ratios in every.items()],
    )
    yield (
        "Table 5 implies what the clamp gains: 68.4/36 times Easley's simple mean over its clamped "
        "mean. Below, ours has the inclined folds hinged, as they are in an element with a token "
        "drilling stiffness. The last column has them held, as clamped-flats does."
    )
    rows = [
        Row(
            scale,
            _printed_gain(scale),
            fmean(ratios["clamped, inclined folds hinged"] for ratios in models.values()),
            {"clamped-flats": fmean(ratios["clamped"] for ratios in models.values())},
        )
        for scale, models in found.items()
    ]
    title = "Clamped / simple, with the inclined folds hinged"
    yield Comparison(name="clamp", title=title, rows=rows, tolerance=0.03, unit="")


SECTION = Section(
    title="The set-up: mesh, length and what the clamp holds",
    order=40,
    jobs=_jobs,
    compare=_compare,
    in_sample=False,
    assumptions=(
        *ASSUMPTIONS,
        "The paper's mesh is MITC4 with 6 elements across a fold. The number over the height is "
        "not printed, and is 44, as for Table 1.",
    ),
)
