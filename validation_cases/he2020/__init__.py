"""He 2020: stiffened girders."""

from validation_cases.framework import Paper

PAPER = Paper(
    title="He 2020: stiffened girders",
    citation=(
        "He, Wang, Liu, Wang and Xin (2020), Shear behavior of steel I-girder with stiffened "
        "corrugated web, Part II: numerical study."
    ),
)
