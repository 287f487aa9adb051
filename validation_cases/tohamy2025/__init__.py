"""Tohamy 2025: tapered girders."""

from validation_cases.framework import Paper

PAPER = Paper(
    title="Tohamy 2025: tapered girders",
    citation=(
        "Tohamy, Abdel Halim, Abdel Naser and Hamed (2025), Buckling behavior of plate girder "
        "with corrugated webs under shear load."
    ),
)
