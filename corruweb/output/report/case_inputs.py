"""The inputs of one case, as every report shows them."""

from collections.abc import Mapping
from typing import Any

from corruweb.case.model import TABLES, Case
from corruweb.case.web import Web
from corruweb.output.report.document import Document
from corruweb.output.report.profile_drawing import profile_drawing


def add_inputs(document: Document, case: Case) -> None:
    """A heading, every key of the resolved case, and the drawing of the profile."""
    groups = {}
    for name, given in case.to_dict().items():
        if isinstance(given, list):
            for number, entry in enumerate(given, start=1):
                groups[f"[[{name}]] {number}"] = _with_units(name, entry)
        elif name in TABLES:
            groups[f"[{name}]"] = _with_units(name, given)
    document.heading("Inputs")
    document.fact_groups(groups)
    add_profile(document, case.web)


def add_profile(document: Document, web: Web, whose: str = "The web's profile") -> None:
    caption = f"{whose}, to scale, in mm. Dimensions are to the mid-plane"
    if web.bend_radius:
        caption += " and to the corners before rounding"
    if web.radius:
        caption += f". The curve in plan, of radius {web.radius:.7g} mm, is not drawn"
    document.figure(profile_drawing(web), "profile", f"{caption}.")


def with_unit(value: object, unit: str = "") -> str:
    """An input as the user would type it, not padded to four figures."""
    if isinstance(value, list | tuple):
        return "(" + ", ".join(map(with_unit, value)) + f") {unit}".rstrip()
    if isinstance(value, bool):
        return str(value).lower()
    return f"{value:.7g} {unit}".rstrip() if isinstance(value, int | float) else str(value)


def _with_units(table: str, given: Mapping[str, Any]) -> dict[str, str]:
    keys = TABLES[table].known_keys()
    return {name: with_unit(value, keys[name].unit) for name, value in given.items()}
