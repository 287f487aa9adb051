"""What the paper's mesh, its unprinted length and its clamp do to Table 5."""

from collections.abc import Iterator
from dataclasses import replace
from statistics import fmean

from corruweb import Case, Supports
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
from validation_cases.framework.printed import with_length
from validation_cases.tong2024.models import (
    ASSUMPTIONS,
    FITTED,
    JUNCTURES,
    PAPER_MESH,
    Model,
    solve_once,
    verification_models,
)

_SCALES = ("bridge", "laboratory")


def _models(scale: str, full: bool) -> list[Model]:
    models = verification_models(scale, only_middle=True)
    return [model for model in models if full or model.family in ("1000", "1600", "S2")]


def _variations(model: Model) -> dict[str, Case]:
    simple, clamped = model.case("simple"), model.case("clamped")
    return {
        "simple": simple,
        "the paper's mesh": replace(simple, mesh=PAPER_MESH),
        "2 heights long": replace(simple, web=with_length(model.web, 2)),
        "4 heights long": replace(simple, web=with_length(model.web, 4)),
        "flat folds clamped": clamped,
        "every fold clamped": replace(clamped, supports=Supports(juncture="clamped")),
    }


def _jobs(full: bool) -> list[Job]:
    models = [model for scale in _SCALES for model in _models(scale, full)]
    jobs = [Job(case, solve_once) for model in models for case in _variations(model).values()]
    for model, juncture in _refined():
        jobs += [model.job(juncture), Job(model.case(juncture))]
    return jobs


def _refined() -> list[tuple[Model, str]]:
    return [(m, key) for scale in _SCALES for m in _models(scale, False) for key in JUNCTURES]


def _convergence(solved: Solved) -> Comparison:
    rows = [
        Row(f"{model.name}, {key}", solved.tau(model.case(key)), model.tau(solved, key))
        for model, key in _refined()
    ]
    title = "One solve at order 4, against auto"
    return Comparison(
        name="order4", title=title, rows=rows, tolerance=0.02, reference="converged", own_check=True
    )


def _over_simple(solved: Solved, model: Model) -> dict[str, float]:
    stresses = {k: solved(case, solve_once)["tau_cr_mpa"] for k, case in _variations(model).items()}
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
    yield _convergence(solved)
    found = {
        scale: {model.name: _over_simple(solved, model) for model in _models(scale, full)}
        for scale in _SCALES
    }
    every = found["bridge"] | found["laboratory"]
    yield Table(
        name="variations",
        title="The middle web of each type: each stress over the simple one",
        headers=["model", *next(iter(every.values()))],
        rows=[[name, *ratios.values()] for name, ratios in every.items()],
    )
    yield (
        "Table 5 implies what the clamp gains: 68.4/36 times Easley's simple mean over its clamped "
        "mean. The paper holds only the rotation about the girder's axis. An inclined fold escapes "
        "that by turning about its own normal, so only the flat folds are clamped. Clamping every "
        "fold gains more than the paper found. This comparison chose between the two readings, so "
        "it is no independent check of the one that it chose."
    )
    rows = [
        Row(
            scale,
            _printed_gain(scale),
            fmean(ratios["flat folds clamped"] for ratios in models.values()),
            {
                "every fold clamped": fmean(
                    ratios["every fold clamped"] for ratios in models.values()
                )
            },
        )
        for scale, models in found.items()
    ]
    title = "What the clamp gains: clamped / simple"
    yield Comparison(
        name="clamp", title=title, rows=rows, tolerance=0.03, unit="", fitted=FITTED["clamped"]
    )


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
