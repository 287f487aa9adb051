"""Warnings for values that are possible but probably not meant."""

import math
from collections.abc import Iterator

from corruweb.case.model import Case
from corruweb.case.trapezoid import DIMENSIONS
from corruweb.io.quantities import Nominal
from mesher.profiles import Flat

_THINNEST_SHELL = 10
_TALLEST_WEB = 50_000
# Just beyond the papers' webs and tests. The lowest of those is 298 mm and two folds high, the
# thinnest is 0.5 mm, and the most slender fold is 115 thicknesses wide.
_LOWEST_WEB, _LOWEST_IN_FOLDS, _THINNEST_WEB, _MOST_SLENDER_FOLD = 290, 1.5, 0.4, 140
_MOST_SLENDER_FLAT_WEB, _MOST_SLENDER_PLATE, _SHORTEST_SPAN_IN_HEIGHTS = 1000, 80, 0.25
_THICKEST_AT_NOMINAL = 16  # EN 10025 and GB/T 1591
# The units in which a steel's value would lie between two bounds.
_MODULUS_SLIPS = (
    (0, 1e3, ("GPa",)),
    (1.5e4, 2.4e4, ("kN/cm2",)),
    (2.4e4, 3.3e4, ("ksi",)),
    (1.5e6, 3e6, ("kgf/cm2",)),
    (3e6, 1e8, ("psi",)),
    (1e8, 1e9, ("kPa",)),
    (1e9, math.inf, ("Pa",)),
)
_STRENGTH_SLIPS = (
    (0, 2, ("GPa",)),
    (2, 20, ()),
    (20, 100, ("ksi", "kN/cm2")),
    (2e3, 2e4, ("kgf/cm2",)),
    (2e4, 1.5e5, ("psi",)),
    (1.5e5, 1e7, ("kPa",)),
    (1e7, math.inf, ("Pa",)),
)
_IN_WORDS = {"m": "metres", "cm": "centimetres", "in": "inches", "rad": "radians", "Pa": "pascals"}


def input_warnings(case: Case) -> list[str]:
    found = [*_web_units(case), *_plate_units(case), *_stress_units(case), *_grades(case)]
    return [*dict.fromkeys(found), *_proportions(case), *_bare_openings(case)]


def _slip(key: str, value: float, *units: str, base: str = "mm", beside: str = "") -> str:
    names = " or ".join(_IN_WORDS.get(unit, unit) for unit in units)
    written = " or ".join(f'"{value:g} {unit}"' for unit in units)
    return (
        f"{key} = {value:g} looks like {names}{beside}. It is read as {base}. "
        f"If that is wrong, write {written}."
    )


def _web_units(case: Case) -> Iterator[str]:
    web, shape = case.web, case.web.shape
    if web.height < 30:
        yield _slip("height", web.height, "m", *["in"] * (web.height >= 12))
    elif web.height < _LOWEST_WEB:
        yield _slip("height", web.height, "in", "cm")
    elif web.height > _TALLEST_WEB:
        yield f"height = {web.height:g} is {web.height / 1000:g} m. Lengths are in mm."
    elif not isinstance(shape, Flat) and web.height < _LOWEST_IN_FOLDS * shape.widest_fold:
        yield _slip(
            "height", web.height, "cm", beside=f" beside folds of {shape.widest_fold:.4g} mm"
        )
    if isinstance(shape, Flat):
        thinnest = web.height / _MOST_SLENDER_FLAT_WEB
    else:
        thinnest = shape.widest_fold / _MOST_SLENDER_FOLD
    if web.thickness < 0.05:
        yield _slip("thickness", web.thickness, "m")
    elif web.thickness < max(thinnest, _THINNEST_WEB):
        yield _slip("thickness", web.thickness, "in", "cm")
    for key in DIMENSIONS:
        if key != "angle" and 0 < (value := getattr(web, key) or 0) < 1:
            yield _slip(key, value, "m")
    if web.points and shape.depth < 1:
        yield f"points are only {shape.depth:.3g} deep, which looks like metres. Give them in mm."
    for opening in case.openings:
        if (size := max(opening.sizes)) < web.thickness:
            yield _slip("an opening's size", size, "m", "in")
    if isinstance(web.length, float) and web.length < 30:
        yield _slip("length", web.length, "m")
    if web.angle is not None and web.angle < 1.6:
        yield _slip("angle", web.angle, "rad", base="degrees")


def _plate_units(case: Case) -> Iterator[str]:
    """Flanges and stiffeners that are out of all proportion to a web in mm."""
    for stiffener in case.stiffeners:
        if stiffener.width > _MOST_SLENDER_PLATE * stiffener.thickness:
            yield _slip("a stiffener's thickness", stiffener.thickness, "in", "cm")
    if not (girder := case.girder):
        return
    for width, thickness, prefix in girder.distinct_flanges():
        if width > _MOST_SLENDER_PLATE * thickness or thickness < case.web.thickness / 2:
            yield _slip(f"{prefix}flange_thickness", thickness, "in", "cm")
    if 0 < case.loading.bearing_length < 1:
        yield _slip("bearing_length", case.loading.bearing_length, "m")
    if girder.shear_span < _SHORTEST_SPAN_IN_HEIGHTS * case.web.height:
        yield _slip("shear_span", girder.shear_span, "in", "cm")


def _stress_units(case: Case) -> Iterator[str]:
    slips = {
        "elastic_modulus": _MODULUS_SLIPS,
        "yield_strength": _STRENGTH_SLIPS,
        "ultimate_strength": _STRENGTH_SLIPS,
    }
    for material in filter(None, (case.material, case.flange_material, case.stiffener_material)):
        for key, ranges in slips.items():
            value = getattr(material, key) or 0
            for units in [units for low, high, units in ranges if low < value <= high]:
                if units:
                    yield _slip(key, value, *units, base="MPa")
                else:
                    yield f"{key} = {value:g} MPa is far below that of any steel. Check it."


def _grades(case: Case) -> Iterator[str]:
    """A grade's yield strength falls with the thickness, which is for the user to allow for."""
    plates = [(case.material, case.web.thickness)]
    plates += [(case.stiffener_material or case.material, s.thickness) for s in case.stiffeners]
    for flange in case.girder.distinct_flanges() if case.girder else ():
        plates.append((case.flange_steel, flange.thickness))
    for material, thickness in plates:
        if (
            isinstance(strength := material.yield_strength, Nominal)
            and thickness > _THICKEST_AT_NOMINAL
        ):
            yield (
                f"{strength.grade} is taken at its nominal {strength:.4g} MPa, with no reduction "
                f"for plates over {_THICKEST_AT_NOMINAL} mm thick. If your standard makes one, "
                "give yield_strength as a number."
            )


def _bare_openings(case: Case) -> Iterator[str]:
    if case.girder or isinstance(shape := case.web.shape, Flat):
        return
    if any(opening.sizes[0] > shape.widest_fold / 4 for opening in case.openings):
        yield (
            "a cut fold carries almost no shear, and a bare panel has no flanges to bridge it, "
            "so an opening can leave a ninth of the stress or less. If this web has flanges, "
            "add a [girder]."
        )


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
            "If both are in mm, check the result with solid elements."
        )
