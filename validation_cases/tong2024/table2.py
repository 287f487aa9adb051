"""Table 2's 90 models, and Eq. 11 and 12, which the paper fits to them."""

from collections.abc import Iterator, Sequence
from statistics import fmean

from corruweb.formulas import modified_easley, wang2021
from corruweb.formulas.global_buckling import TONG_CORRECTIONS
from validation_cases.framework import (
    Block,
    Comparison,
    Difference,
    Job,
    Row,
    Section,
    Solved,
    Table,
)
from validation_cases.tong2024.models import (
    ASSUMPTIONS,
    FITTED,
    JUNCTURES,
    Model,
    buckling_globally,
    parametric_models,
)
from validation_cases.tong2024.table2_figures import easley_over_ours, figures, simple_over

_EQUATIONS = {"simple": "Eq. 11", "clamped": "Eq. 12"}
_SAMPLE = ("A1-2", "B3-3", "C2-2")
_SLENDERNESSES = (30, 50, 70, 90)
_OFF_THE_CURVE = dict.fromkeys(
    ("A2-5", "A2-6", "B2-5", "B2-6", "B4-4", "B4-5", "C2-6"),
    Difference(
        1.15,
        1.25,
        "Eq. 10 corrects for h/e alone, and these are the thinnest webs of their groups or have "
        "wide folds. Wang 2021, a fit to other authors' finite elements that also takes thickness "
        "and wavelength, is close to ours on them (see its column). Our guess is that the miss is "
        "the curve's. The paper prints no stresses that could confirm it.",
    ),
)


def _models(full: bool) -> list[Model]:
    return [model for model in parametric_models() if full or model.name in _SAMPLE]


def _jobs(full: bool) -> list[Job]:
    return [model.job(juncture) for model in _models(full) for juncture in JUNCTURES]


def _compare(solved: Solved, full: bool) -> Iterator[Block]:
    models = _models(full)
    yield (
        "The paper prints no stress for these models, only the curves that it fits to them, with "
        "a scatter near 5 %. Each model must lie within three times that of the printed curve."
    )
    for juncture in _EQUATIONS:
        yield _against_curve(solved, models, juncture, full)
    yield from _junctures(solved, models)
    if full:
        refits = {juncture: _refit(solved, models, juncture) for juncture in JUNCTURES}
        yield from _refitted(refits)
        yield from figures(solved, models, {key: fit[:2] for key, fit in refits.items()})


def _against_curve(
    solved: Solved, models: Sequence[Model], juncture: str, full: bool
) -> Comparison:
    rows = []
    for model in models:
        result = model.result(solved, juncture)
        beside = {"h/e": model.slenderness, "mode": result["mode"]}
        beside["ours / Wang 2021"] = result["tau_cr_mpa"] / model.formula(wang2021, juncture)
        known = _OFF_THE_CURVE.get(model.name)
        printed = round(model.formula(modified_easley, juncture), 1)
        rows.append(Row(model.name, printed, result["tau_cr_mpa"], beside, known))
    return Comparison(
        name=juncture,
        title=f"Table 2, {juncture}, against Eq. 10 with {_EQUATIONS[juncture]}",
        rows=rows,
        tolerance=0.15,
        mean_tolerance=0.05 if full else None,
        reference="Eq. 10",
        fitted=FITTED[juncture],
    )


def _junctures(solved: Solved, models: Sequence[Model]) -> Iterator[Block]:
    clamped, embedded = (
        [simple_over(solved, model, juncture) for model in models]
        for juncture in ("clamped", "embedded")
    )
    yield Table(
        name="junctures",
        title="The three junctures, in MPa",
        headers=["model", *JUNCTURES, "simple / clamped", "simple / embedded"],
        rows=[
            [model.name, *(model.tau(solved, juncture) for juncture in JUNCTURES), *ratios]
            for model, *ratios in zip(models, clamped, embedded, strict=True)
        ],
    )
    yield Comparison(
        name="figure6",
        title="Figure 6: simple / clamped lies between 0.8 and 1",
        rows=[Row("least", 0.9, min(clamped)), Row("greatest", 0.9, max(clamped))],
        tolerance=0.1,
        absolute=True,
        unit="",
        reference="middle",
        fitted=FITTED["clamped"],
    )
    still_global = buckling_globally(solved, models, "embedded")
    embedded = [simple_over(solved, model, "embedded") for model in still_global]
    survives = "survives" if min(embedded) >= 0.8 else "does not survive"
    yield (
        f"The finding that simple is close to clamped {survives} a truly fixed juncture. Simple / "
        f"clamped has a mean of {fmean(clamped):.2f}. On the {len(embedded)} webs that still "
        f"buckle globally when embedded, simple / embedded runs from {min(embedded):.2f} to "
        f"{max(embedded):.2f} with a mean of {fmean(embedded):.2f}, where orthotropic plate theory "
        "gives 0.53. Holding rotations still lets a wave tilt as a whole, by moving its juncture "
        "up and down. A slab that embeds the web stops that."
    )


def _refit(solved: Solved, models: Sequence[Model], juncture: str) -> tuple[float, float, float]:
    """The factor, the power and the scatter."""
    from corruweb.fitting.power_law import fit_power_law

    models = buckling_globally(solved, models, juncture)
    law = fit_power_law(
        {"h/e": [model.slenderness for model in models]},
        [easley_over_ours(solved, model, juncture) for model in models],
    )
    return float(law.coefficient.value), float(law.exponents["h/e"].value), float(law.scatter)


def _refitted(refits: dict[str, tuple[float, float, float]]) -> Iterator[Block]:
    yield Table(
        name="refit",
        title="Easley / FE = factor · (h/e)^power, fitted to the logarithms of global modes",
        headers=["juncture", "printed factor", "printed power", "factor", "power", "scatter"],
        rows=[[key, *TONG_CORRECTIONS.get(key, (None, None)), *fit] for key, fit in refits.items()],
    )
    yield "A factor and a power trade off against each other, so the curves are compared."
    for juncture, equation in _EQUATIONS.items():
        (factor, power), (our_factor, our_power, _) = TONG_CORRECTIONS[juncture], refits[juncture]
        rows = [
            Row(f"h/e = {ratio}", round(factor * ratio**power, 3), our_factor * ratio**our_power)
            for ratio in _SLENDERNESSES
        ]
        title = f"{equation} refitted ({juncture})"
        yield Comparison(
            name=f"refit-{juncture}",
            title=title,
            rows=rows,
            tolerance=0.05,
            unit="",
            fitted=FITTED[juncture],
        )


SECTION = Section(
    title="Table 2: the parametric study, Eq. 11 and 12, and Figures 4 to 8",
    order=20,
    jobs=_jobs,
    compare=_compare,
    assumptions=ASSUMPTIONS,
)
