"""Warnings for values that are possible but probably not meant."""

from collections.abc import Iterator

from corruweb.case.model import Case
from mesher.profiles import Flat

_THINNEST_SHELL = 10
_TALLEST_WEB = 50_000


def input_warnings(case: Case) -> list[str]:
    return [*_units(case), *_proportions(case)]


def _units(case: Case) -> Iterator[str]:
    web = case.web
    smallest_in_mm = {"height": 30, "thickness": 0.1, "corrugation_depth": 1, "length": 30}
    for key, smallest in smallest_in_mm.items():
        value = getattr(web, key)
        if value is not None and value < smallest:
            yield f"{key} = {value:g} looks like metres. Lengths are in mm."
    for key in ("flat_width", "inclined_projection", "wavelength"):
        if 0 < (value := getattr(web, key) or 0) < 1:
            yield f"{key} = {value:g} looks like metres. Lengths are in mm."
    if web.height > _TALLEST_WEB:
        yield f"height = {web.height:g} is {web.height / 1000:g} m. Lengths are in mm."
    if web.angle is not None and web.angle < 1.6:
        yield f"angle = {web.angle:g} looks like radians. Angles are in degrees."
    materials = (case.material, case.flange_material, case.stiffener_material)
    for modulus in dict.fromkeys(m.elastic_modulus for m in materials if m):
        if modulus > 2e6 or modulus < 1e3:
            unit = "pascals" if modulus > 1e9 else "GPa" if modulus < 1e3 else "kPa or psi"
            yield f"elastic_modulus = {modulus:g} looks like {unit}. Steel is 210000 MPa."
    for strength in dict.fromkeys(m.yield_strength for m in materials if m):
        if strength is not None and (strength > 5e3 or strength < 5):
            unit = "pascals" if strength > 5e3 else "GPa"
            yield f"yield_strength = {strength:g} looks like {unit}. Stresses are in MPa."


def _proportions(case: Case) -> Iterator[str]:
    web, shape = case.web, case.web.shape
    spans = {"the height": case.shear_depth, "the length": case.length}
    if not isinstance(shape, Flat):
        spans["the widest fold"] = shape.widest_fold
        if not case.girder and case.length < web.height:
            yield (
                f"the panel is only {case.length / web.height:.2g} heights long, so its ends can "
                "raise the stress. The formulas assume a long web."
            )
    name, span = min(spans.items(), key=lambda item: item[1])
    if span < _THINNEST_SHELL * web.thickness:
        yield (
            f"thickness = {web.thickness:g} is too thick for shell theory: {name} is only "
            f"{span / web.thickness:.3g} thicknesses, where {_THINNEST_SHELL} are needed. "
            "Check the result with solid elements."
        )
