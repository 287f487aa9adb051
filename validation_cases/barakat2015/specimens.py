"""The laboratory tests of the paper's appendix."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from validation_cases.framework import read_table

Specimen = dict[str, Any]
ELASTIC_MODULUS = 200000.0
ASSUMPTIONS = (
    "100 of the appendix's 102 tests can be read with certainty. Left out are SP2-3-600 2, which "
    "is missing from our copy, and the test after L4, whose two copies disagree. In every row "
    "kept, the printed fold ratio agrees with the other dimensions within 1 %.",
    "E = 200 GPa and ν = 0.3. The paper prints neither.",
)


def specimens() -> list[Specimen]:
    return read_table("barakat2015", "tests")


def column(tests: Sequence[Specimen], key: str) -> Any:
    return np.array([test[key] for test in tests], dtype=float)


def keywords(tests: Sequence[Specimen]) -> dict[str, Any]:
    """The tests as arrays, for the functions of `corruweb.formulas`."""
    keys = ("flat_width", "inclined_projection", "height", "thickness", "yield_strength")
    slope = np.tan(np.radians(column(tests, "angle")))
    return {
        **{key: column(tests, key) for key in keys},
        "corrugation_depth": column(tests, "inclined_projection") * slope,
        "elastic_modulus": ELASTIC_MODULUS,
    }
