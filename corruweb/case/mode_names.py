"""The names of the modes. They lie below the solver, so that formulas and fits can use them."""

WEB_MODES = ("local", "interactive", "global")
OTHER_MODES = ("flange", "stiffener", "sideways", "lateral-torsional")  # a table may use either


def mode_in_words(mode: str) -> str:
    """Results store the lateral-torsional mode under the name `sideways`."""
    return "lateral-torsional" if mode == "sideways" else mode
