"""Closed-form buckling stresses and strengths, in MPa.

`evaluate(case)` gives all that apply to a case. Each formula is also a function of a case, of the
case file's keys as numbers or arrays that broadcast, or of both:

    easley(case)
    easley(case, thickness=[10, 12, 14])
    easley(preset="1600", height=[6000, 8000], thickness=24, juncture="clamped")

Each has `source`, `equation`, `validity` and `in_range(...)`.

Examples
--------
Folds 250 mm wide buckle at 4.83·E·(t/w)².

>>> from corruweb import formulas
>>> formulas.en1993_local(preset="shinkai", height=6000, thickness=[5, 10]).round().tolist()
[406.0, 1623.0]
"""

from corruweb.formulas.angles import FoldAngles, fold_angles
from corruweb.formulas.evaluation import FormulaValue, LeftOut, evaluate, left_out
from corruweb.formulas.formula import OutOfRangeWarning
from corruweb.formulas.global_buckling import (
    abbas,
    easley,
    elgaaly,
    en1993_global,
    japanese_manual,
    modified_easley,
    moon_global,
    wang2018,
    wang2021,
)
from corruweb.formulas.interactive_buckling import (
    hassanein_kharoob_tapered,
    lindner_aschinger,
    moon_interactive,
    yi,
)
from corruweb.formulas.local_buckling import en1993_local, flat_plate, local, shariatyazdi
from corruweb.formulas.strength import (
    barakat,
    driver,
    el_metwally,
    elgaaly_inelastic,
    en1993,
    hassanein_kharoob,
    leblouba,
    moon,
    moon_tapered,
    sause_braxtan,
    tohamy,
)
from corruweb.formulas.unified_formula import unified

__all__ = [
    "FoldAngles",
    "FormulaValue",
    "LeftOut",
    "OutOfRangeWarning",
    "abbas",
    "barakat",
    "driver",
    "easley",
    "el_metwally",
    "elgaaly",
    "elgaaly_inelastic",
    "en1993",
    "en1993_global",
    "en1993_local",
    "evaluate",
    "flat_plate",
    "fold_angles",
    "hassanein_kharoob",
    "hassanein_kharoob_tapered",
    "japanese_manual",
    "leblouba",
    "left_out",
    "lindner_aschinger",
    "local",
    "modified_easley",
    "moon",
    "moon_global",
    "moon_interactive",
    "moon_tapered",
    "sause_braxtan",
    "shariatyazdi",
    "tohamy",
    "unified",
    "wang2018",
    "wang2021",
    "yi",
]
