"""Table 5: three formulas against the finite-element stresses of Tables 3 and 4."""

from collections.abc import Iterator, Sequence
from statistics import fmean, stdev

from corruweb.formulas import easley, modified_easley, wang2021
from validation_cases.framework import (
    Block,
    Comparison,
    Job,
    Plot,
    Row,
    Section,
    Solved,
    Table,
    read_table,
)
from validation_cases.framework.plots import Panel, panel_plot, series
from validation_cases.tong2024.models import (
    ASSUMPTIONS,
    FITTED,
    JUNCTURES,
    Model,
    buckling_globally,
    verification_models,
)

_FORMULAS = {formula.name: formula for formula in (easley, wang2021, modified_easley)}
_SCALES = ("laboratory", "bridge")
_FIGURES = {
    9: ("laboratory", "simple"),
    10: ("laboratory", "clamped"),
    11: ("bridge", "simple"),
    12: ("bridge", "clamped"),
}


def _models(scale: str, full: bool) -> list[Model]:
    models = verification_models(scale, only_middle=not full)
    return [model for model in models if full or model.family in ("1200", "1600", "S2")]


def _jobs(full: bool) -> list[Job]:
    models = [model for scale in _SCALES for model in _models(scale, full)]
    junctures = JUNCTURES if full else ("simple", "clamped")
    return [model.job(juncture) for model in models for juncture in junctures]


def _global(solved: Solved, scale: str, juncture: str, full: bool) -> list[Model]:
    return buckling_globally(solved, _models(scale, full), juncture)


def _ratios(solved: Solved, models: Sequence[Model], name: str, juncture: str) -> list[float]:
    return [m.formula(_FORMULAS[name], juncture) / m.tau(solved, juncture) for m in models]


def _compare(solved: Solved, full: bool) -> Iterator[Block]:
    means, deviations = [], []
    for row in read_table("tong2024", "table5"):
        name, scale, juncture = row["formula"], row["scale"], row["juncture"]
        ratios = _ratios(solved, _global(solved, scale, juncture, full), name, juncture)
        label = f"{_FORMULAS[name].label}, {scale}, {juncture}"
        counted = {"global modes": f"{len(ratios)} of {len(_models(scale, full))}"}
        means.append(Row(label, row["mean"], fmean(ratios) if ratios else None, counted))
        deviations.append(Row(label, row["deviation"], stdev(ratios) if len(ratios) > 1 else None))
    if not full:
        yield "Three webs stand in for the 142, so their means get three times the tolerance."
    title, tolerance = "Table 5: mean of formula / FE", 0.05 if full else 0.15
    yield Comparison(
        name="means",
        title=title,
        rows=means,
        tolerance=tolerance,
        unit="",
        fitted=FITTED["clamped"],
    )
    if full:
        title = "Table 5: standard deviation of formula / FE"
        yield Comparison(
            name="deviations",
            title=title,
            rows=deviations,
            tolerance=0.03,
            absolute=True,
            unit="",
            fitted=FITTED["clamped"],
        )
        yield (
            "Our stresses are about 3 % above the paper's throughout, and that is not explained. "
            "A panel 4 heights long would take off about 1 %, and ends that are free along the "
            "girder under 1 %. The paper's mesh would add 0.5 %. Wang 2021, fitted to other "
            "authors' finite elements on bridge webs, is nearer to ours than to the paper's."
        )
        yield _embedded(solved)
        yield _stresses(solved)
        yield from (_figure(solved, number) for number in _FIGURES)


def _embedded(solved: Solved) -> Table:
    rows = []
    for name, formula in _FORMULAS.items():
        for scale in _SCALES:
            ratios = _ratios(solved, _global(solved, scale, "embedded", True), name, "embedded")
            rows.append([formula.label, scale, len(ratios), fmean(ratios), stdev(ratios)])
    return Table(
        name="embedded",
        title="The clamped formulas over the stress with an embedded juncture",
        headers=["formula", "scale", "global modes", "mean", "standard deviation"],
        rows=rows,
    )


def _stresses(solved: Solved) -> Table:
    keys = ("tau_cr_mpa", "mode")
    return Table(
        name="stresses",
        title="Our stresses for Tables 3 and 4",
        headers=["model", *(f"{name}, {part}" for name in JUNCTURES for part in ("MPa", "mode"))],
        rows=[
            [model.name, *(model.result(solved, name)[key] for name in JUNCTURES for key in keys)]
            for scale in reversed(_SCALES)
            for model in _models(scale, True)
        ],
    )


def _figure(solved: Solved, number: int) -> Plot:
    scale, juncture = _FIGURES[number]
    models = _global(solved, scale, juncture, True)

    def panel(name: str) -> Panel:
        formula = _FORMULAS[name]
        points = series(
            models,
            lambda model: model.family,
            lambda model: (model.tau(solved, juncture), model.formula(formula, juncture)),
        )
        return Panel("our FE (MPa)", "formula (MPa)", points, title=formula.label, parity=True)

    caption = f"Figure {number}: {scale} webs, {juncture}."
    return panel_plot(f"figure{number}", caption, *map(panel, _FORMULAS))


SECTION = Section(
    title="Table 5: three formulas on bridge and laboratory webs, and Figures 9 to 12",
    order=30,
    jobs=_jobs,
    compare=_compare,
    assumptions=(
        *ASSUMPTIONS,
        "The paper keeps only global modes and does not say how it tells them. Our classifier of "
        "the mode's shape decides, for each juncture apart.",
    ),
)
