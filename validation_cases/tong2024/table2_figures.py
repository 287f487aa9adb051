"""Figures 4 to 8, from our stresses for the models of Table 2."""

import math
from collections.abc import Callable, Iterator, Sequence
from statistics import fmean
from typing import Any

from corruweb.formulas import easley
from corruweb.formulas.global_buckling import TONG_CORRECTIONS
from validation_cases.framework import Plot, Solved
from validation_cases.framework.plots import Panel, panel_plot, series
from validation_cases.tong2024.models import Model, buckling_globally

# The group of six models in which each ratio varies.
_RATIOS: dict[str, tuple[str, Callable[[Any], float]]] = {
    "1": ("height / depth", lambda web: web.height / web.corrugation_depth),
    "2": ("depth / thickness", lambda web: web.corrugation_depth / web.thickness),
    "4": ("flat / inclined width", lambda web: web.flat_width / web.shape.inclined_width),
    "5": ("angle (degrees)", lambda web: math.degrees(web.shape.angle)),
}


def easley_over_ours(solved: Solved, model: Model, juncture: str) -> float:
    return model.formula(easley, juncture) / model.tau(solved, juncture)


def simple_over(solved: Solved, model: Model, juncture: str) -> float:
    return model.tau(solved, "simple") / model.tau(solved, juncture)


def figures(
    solved: Solved, models: Sequence[Model], refits: dict[str, tuple[float, float]]
) -> Iterator[Plot]:
    for number, juncture in ((4, "simple"), (5, "clamped")):
        caption = f"Figure {number}, {juncture}: how each ratio moves the stress."
        panels = (_influence(solved, models, juncture, group) for group in _RATIOS)
        yield panel_plot(f"figure{number}", caption, *panels)
    ratios = {
        f"simple / {juncture}": [(m.slenderness, simple_over(solved, m, juncture)) for m in models]
        for juncture in ("clamped", "embedded")
    }
    extent = _extent(models)
    theory = {"orthotropic plate": [(x, 36 / 68.4) for x in extent]}
    yield panel_plot(
        "figure6",
        "Figure 6, with the embedded juncture added.",
        Panel("height / depth", "ratio of critical stresses", ratios, theory, level=1),
    )
    yield panel_plot(
        "figures7-8",
        "Figures 7 and 8, and the same for the embedded juncture with k = 68.4. Global modes only.",
        *(_correction(solved, models, juncture, refit) for juncture, refit in refits.items()),
    )


def _influence(solved: Solved, models: Sequence[Model], juncture: str, group: str) -> Panel:
    label, ratio = _RATIOS[group]
    chosen = [model for model in models if model.name[1] == group]

    def point(model: Model) -> tuple[float, float]:
        mean = fmean(m.tau(solved, juncture) for m in chosen if m.family == model.family)
        return ratio(model.web), model.tau(solved, juncture) / mean

    points = series(chosen, lambda model: f"{model.family} type", point)
    return Panel(label, "τ / mean of the group", points, joined=True, level=1)


def _extent(models: Sequence[Model]) -> range:
    ratios = [model.slenderness for model in models]
    return range(math.floor(min(ratios)), math.ceil(max(ratios)) + 1)


def _correction(
    solved: Solved, models: Sequence[Model], juncture: str, refit: tuple[float, float]
) -> Panel:
    models = buckling_globally(solved, models, juncture)
    points = [(model.slenderness, easley_over_ours(solved, model, juncture)) for model in models]
    laws = {"refitted": refit, "Eq. 11 and 12": TONG_CORRECTIONS.get(juncture)}
    curves = {
        name: [(x, law[0] * x ** law[1]) for x in _extent(models)]
        for name, law in laws.items()
        if law
    }
    return Panel("height / depth", "Easley / ours", {"Table 2": points}, curves, title=juncture)
