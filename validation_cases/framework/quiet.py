"""Formulas on the papers' own webs, some of which lie outside the formulas' ranges."""

import warnings
from typing import Any

from corruweb.formulas import OutOfRangeWarning
from corruweb.formulas.formula import Formula


def quietly(formula: Formula, **keywords: Any) -> Any:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", OutOfRangeWarning)
        return formula(**keywords)
