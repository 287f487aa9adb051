"""Barakat 2015: laboratory tests and a regression."""

from validation_cases.framework import Paper

PAPER = Paper(
    title="Barakat 2015: laboratory tests and a regression",
    citation=(
        "Barakat, Al Mansouri and Altoubat (2015), Shear strength of steel beams with trapezoidal "
        "corrugated webs using regression analysis."
    ),
)
