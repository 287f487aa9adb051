"""Where our results leave the printed ones, and what is known of why."""

from validation_cases.framework import Difference
from validation_cases.tohamy2025.girders import Specimen

_ONE_ELEMENT_A_FOLD = Difference(
    1.05,
    1.24,
    "The 25 mm mesh has one element across a 10 mm fold. The paper's S4R has one integration "
    "point, so only its hourglass control bends it in its plane. Without that, the inclined folds "
    "add nothing to the web's second moment, which falls by a quarter, and a global stress by 19 % "
    "(a ratio of 1.24). Our two meshes agree within 3 %. We have no Abaqus to confirm this.",
)
_TWO_ELEMENTS_A_FOLD = Difference(
    1.0,
    1.08,
    "With two S4R elements across a fold, one-point integration loses 6 % of the web's second "
    "moment and 5 % of a global stress. MITC4 loses none. The printed stresses are within 3 % of "
    "our converged ones, because the mesh's other error is upwards.",
)
_OUT_OF_LINE = Difference(
    0.8,
    0.86,
    "The printed ratio, 1.83, lies far above its neighbours at a/h = 1 and 1.5 (1.50 and 1.41), "
    "and every other row's stress falls with the span. It is probably a misprint of about 1.45.",
)
_WIDE_THICK_FOLDS = Difference(
    1.0,
    1.15,
    "Not explained, but the paper's own tables disagree here. At b = 150 and t = 3 or 4, Table 4 "
    "gives a prismatic girder less shear than Table 5 gives it with 5° of taper, although taper "
    "lowers it at t = 2. We match those tapered girders within 5.3 %.",
)
_MOSTLY_MESH_ERROR = Difference(
    0.89,
    1.0,
    "With four skewed elements across a fold, the mesh is far from converged for this local mode: "
    "ours is over 40 % high, and the paper's about 50 %. What is left depends on the element and "
    "on the paper's free mesh, which we cannot repeat.",
)
_RISES_WITH_THE_SPAN = Difference(
    1.0,
    1.06,
    "The printed stress is lower at a/h = 1 than at 1.2, against the trend of the table.",
)
RATIO_OF_TWO_DIFFERENCES = Difference(
    0.8,
    1.0,
    "This ratio inherits the differences of the prismatic stress (Table 4) and of the tapered one "
    "(above). It also departs, by up to 11 %, from the ratio that those two printed stresses give, "
    "which is in the column 'from the printed stresses'.",
)
_PRINTED_BOTH_WAYS = Difference(
    1,
    1,
    "The paper names modes by eye. It calls this web global at a/h = 1 and interactive when "
    "longer, at the same stress. Our ratio is 0.94 to 0.96 at all three spans.",
)
_AT_THE_CHANGE_OF_MODE = Difference(
    1,
    1,
    "This web lies where the local mode gives way to the interactive one. Its fold lines move less "
    "than in the webs that the paper calls interactive (0.39 to 0.55, against 0.63 to 0.65).",
)


def stress_difference(specimen: Specimen) -> Difference | None:
    if specimen == (50, 4, 1.2, 0):
        return _OUT_OF_LINE
    if specimen.fold == 150 and specimen.thickness > 2:
        return _WIDE_THICK_FOLDS
    return {10: _ONE_ELEMENT_A_FOLD, 50: _TWO_ELEMENTS_A_FOLD}.get(int(specimen.fold))


def mode_difference(specimen: Specimen) -> Difference | None:
    known = {(50.0, 2.0): _PRINTED_BOTH_WAYS, (150.0, 4.0): _AT_THE_CHANGE_OF_MODE}
    return known.get((specimen.fold, specimen.thickness))


def tapered_stress_difference(specimen: Specimen) -> Difference | None:
    if specimen == (150, 4, 1, 5):
        return _RISES_WITH_THE_SPAN
    return _MOSTLY_MESH_ERROR if specimen.fold == 100 else None
