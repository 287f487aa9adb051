"""Tables 1 to 3: the linear and the nonlinear regression."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from corruweb.formulas import elgaaly, local
from corruweb.formulas.strength_curves import BARAKAT_SLOPE, slenderness
from validation_cases.barakat2015.least_squares import Fit, fit_through_origin, typical_fit
from validation_cases.barakat2015.specimens import (
    ASSUMPTIONS,
    Specimen,
    column,
    keywords,
    specimens,
)
from validation_cases.framework import (
    Block,
    Comparison,
    Difference,
    Plot,
    Row,
    Section,
    Solved,
    Table,
    read_table,
)
from validation_cases.framework.plots import Panel, panel_plot
from validation_cases.framework.printed import quietly

_LINEAR_R_SQUARED, _LINEAR_F_VALUE = 0.965, 258.882


def _elastic_over_yield(tests: Sequence[Specimen], **changes: Any) -> tuple[Any, Any]:
    web = keywords(tests) | changes
    shear_yield = web["yield_strength"] / np.sqrt(3)
    return quietly(local, **web) / shear_yield, quietly(elgaaly, **web) / shear_yield


def _nonlinear(tests: Sequence[Specimen], elastic: Any, exponent: float, fit: Any) -> Fit:
    inverse = 1 / slenderness(elastic[0], elastic[1], exponent)
    return fit(inverse[:, None], column(tests, "strength_ratio"))


def _linear(tests: Sequence[Specimen]) -> tuple[Comparison, Fit]:
    printed = read_table("barakat2015", "table1")
    derived = {
        "shear_span": column(tests, "span_ratio") * column(tests, "height"),
        "inclined_width": column(tests, "flat_width") / column(tests, "fold_ratio"),
    }
    names = [row["variable"] for row in printed]
    columns = np.column_stack([derived[n] if n in derived else column(tests, n) for n in names])
    fit = typical_fit(columns, column(tests, "strength_ratio"))
    rows = [
        Row(
            row["variable"],
            row["t_value"],
            t_value,
            {"printed coefficient": f"{row['coefficient']:g}", "our coefficient": f"{ours:.3g}"},
        )
        for row, ours, t_value in zip(printed, fit.coefficients, fit.t_values, strict=True)
    ]
    title = "Table 1: t values of the linear regression"
    return Comparison(
        name="linear", title=title, rows=rows, tolerance=1, absolute=True, unit=""
    ), fit


def _compare(solved: Solved, full: bool) -> Iterator[Block]:
    tests = [test for test in specimens() if test["span_ratio"]]
    yield (
        "Table 1 rounds most coefficients to one figure or none, so their t values are compared. "
        "A difference of 1 is one standard error."
    )
    comparison, linear = _linear(tests)
    yield comparison
    yield f"The F value is {linear.f_value:.0f}, against {_LINEAR_F_VALUE:.0f} printed."
    elastic, printed = _elastic_over_yield(tests), read_table("barakat2015", "table3")
    fits = [_nonlinear(tests, elastic, row["exponent"], typical_fit) for row in printed]
    yield from _slope(fits[0])
    yield _readings(tests)
    rows = [Row("linear", _LINEAR_R_SQUARED, linear.uncentred, {"ordinary R²": linear.ordinary})]
    rows += [
        Row(
            f"n = {row['exponent']:g}",
            row["r_squared"],
            fit.uncentred,
            {"ordinary R²": fit.ordinary},
        )
        for row, fit in zip(printed, fits, strict=True)
    ]
    title = "Tables 1 to 3: R², uncentred"
    yield Comparison(
        name="r-squared",
        title=title,
        rows=rows,
        tolerance=0.01,
        absolute=True,
        unit="",
        fitted=("R² read as uncentred",),
    )
    yield (
        "The paper describes R² as a share of the variance, but only the uncentred R² matches its "
        "values. That is usual for a fit through the origin, and measures the fit against a "
        f"prediction of zero. The ordinary R² of Eq. 25 is {fits[0].ordinary:.2f}, and a value "
        "below zero means that the tests' mean strength ratio predicts them better."
    )
    yield _figure(tests, elastic)


def _slope(fit: Fit) -> Iterator[Block]:
    (printed,) = read_table("barakat2015", "table2")
    reason = (
        "The F value is t², so it differs twice as much as t. Our guess is that t differs because "
        "the paper's draw of tests is not ours."
    )
    squared = Difference(0.97**2, 1.03**2, reason)
    rows = [
        Row("slope", printed["slope"], fit.coefficients[0]),
        Row("t value", printed["t_value"], fit.t_values[0]),
        Row("F value", printed["f_value"], fit.f_value, difference=squared),
    ]
    yield "The tolerance on Table 2 is the printed slope's own standard error."
    title = "Table 2: the nonlinear regression"
    yield Comparison(name="nonlinear", title=title, rows=rows, tolerance=0.03, unit="")


def _readings(tests: Sequence[Specimen]) -> Table:
    cubed_sine = np.sin(np.radians(column(tests, "angle"))) ** 3
    ratio = column(tests, "fold_ratio")
    global_factors = {
        "k_G = 31.6": 1,
        "k_G = 36": 36 / 31.6,
        "k_G = 31.6, Eq. 6 as misprinted": np.sqrt((1 / cubed_sine + ratio) / (1 + ratio)),
    }
    rows = []
    for modulus in (200000, 210000):
        fold, overall = _elastic_over_yield(tests, elastic_modulus=modulus)
        for name, factor in global_factors.items():
            fit = _nonlinear(tests, (fold, overall * factor), 1, fit_through_origin)
            label = f"E = {modulus // 1000} GPa, {name}"
            rows.append([label, float(fit.coefficients[0]), fit.uncentred, fit.ordinary])
    return Table(
        name="readings",
        title=f"Eq. 25 fitted to all {len(tests)} tests with a span, under other readings",
        headers=["reading", "slope", "uncentred R²", "ordinary R²"],
        rows=rows,
    )


def _figure(tests: Sequence[Specimen], elastic: Any) -> Plot:
    strengths = column(tests, "strength_ratio")

    def panel(label: str, slender: Any, **more: Any) -> Panel:
        points = {"tests": list(zip(slender, strengths, strict=True))}
        return Panel(label, "test strength / shear yield", points, **more)

    curve = {"Eq. 25": [(x, BARAKAT_SLOPE / x) for x in np.linspace(0.5, 2, 40)]}
    return panel_plot(
        "figures5-7",
        "Figures 5 to 7: the tests against the three slendernesses.",
        panel("local slenderness", elastic[0] ** -0.5),
        panel("global slenderness", elastic[1] ** -0.5),
        panel(
            "interactive slenderness, n = 1", slenderness(elastic[0], elastic[1], 1), curves=curve
        ),
    )


SECTION = Section(
    title="Tables 1 to 3: the regressions",
    order=10,
    compare=_compare,
    always_whole=True,
    assumptions=(
        *ASSUMPTIONS,
        "k_L = 5.34 and k_G = 31.6, the simply supported values of the paper's introduction.",
        "The paper fits a random 73 of the 93 tests that report a span, and does not say which. "
        "Ours is the median of 1000 seeded draws of 73 from the 92 that can be read.",
    ),
)
