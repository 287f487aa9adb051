"""Wang 2018: webs curved in plan."""

from validation_cases.framework import Paper

PAPER = Paper(
    title="Wang 2018: webs curved in plan",
    citation=(
        "Wang, Zhou, Hassanein, Zhong, Ding and An (2018), Study on elastic global shear buckling "
        "of curved girders with corrugated steel webs: theoretical analysis and FE modelling."
    ),
)
