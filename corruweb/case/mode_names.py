"""The names of the modes. They lie below the solver, so that formulas and fits can use them."""

WEB_MODES = ("local", "interactive", "global")
# Shear drives none of these. A table may use either name of the last.
OTHER_MODES = ("patch", "flange", "stiffener", "sideways", "lateral-torsional")


def mode_in_words(mode: str) -> str:
    """Results store the lateral-torsional mode under the name `sideways`."""
    return {"sideways": "lateral-torsional", "patch": "patch under the load"}.get(mode, mode)
