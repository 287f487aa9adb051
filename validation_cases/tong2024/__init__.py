"""Tong 2024: global buckling with a real juncture."""

from validation_cases.framework import Paper

PAPER = Paper(
    title="Tong 2024: global buckling with a real juncture",
    citation=(
        "Tong, Shen, Li, Dong and Luo (2024), Modified Easley formula for elastic critical global "
        "shear buckling stress of corrugated steel webs considering real boundary conditions."
    ),
)
