"""The array functions' keywords, checked by the case file's own rules."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from corruweb.case.girder import Girder
from corruweb.case.keys import Key, number
from corruweb.case.material import Material
from corruweb.case.presets import PRESETS
from corruweb.case.settings import Supports
from corruweb.case.web import Web
from corruweb.errors import InputError, Problem, suggestion
from corruweb.formulas.webs import Values, Webs

_TRAPEZOID = ("flat_width", "inclined_projection", "corrugation_depth")
_DIMENSIONS = {
    "trapezoidal": _TRAPEZOID,
    "sinusoidal": ("wavelength", "corrugation_depth"),
    "arc": ("wavelength", "corrugation_depth"),
    "flat": ("length",),
}
_SHARED: dict[str, Key] = {
    **{key: Web.known_keys()[key] for key in ("profile", "preset", *_TRAPEZOID, "angle")},
    **{k: Web.known_keys()[k] for k in ("wavelength", "height", "thickness", "length", "radius")},
    **{k: Material.known_keys()[k] for k in ("elastic_modulus", "poisson", "yield_strength")},
    **{key: Girder.known_keys()[key] for key in ("shear_span", "taper_angle")},
}
OPTIONS: dict[str, Key] = {
    "juncture": Supports.known_keys()["juncture"],
    "exponent": number("the exponent n of the interaction", at_least=0.1).metadata["key"],
    "prismatic_tau_mpa": number("the prismatic web's critical stress", "MPa").metadata["key"],
}


def webs_from(
    given: dict[str, Any], *, needs: Iterable[str], options: Iterable[str] = ()
) -> tuple[Webs, tuple[int, ...]]:
    """The webs that keywords describe, and the shape that the keywords broadcast to."""
    known = _SHARED | {name: OPTIONS[name] for name in options}
    for name in given:
        if name not in known:
            fix = "Remove it." if name in OPTIONS else suggestion(name, known)
            raise InputError(Problem(name, f"{name} is not a keyword of this formula. {fix}"))
    values = {k: checked(k, known[k], value) for k, value in given.items() if value is not None}
    shape = _common_shape(values)
    _spell_out_profile(values)
    for name in needs:
        if name not in values:
            raise InputError(Problem(name, f"{name} is missing: give {known[name].help}."))
    values["clamped"] = values.pop("juncture", "simple") != "simple"
    webs = Webs(**values)
    _refuse_impossible(webs)
    return webs, shape


def checked(name: str, key: Key, value: Any) -> Values:
    """A word, or an array of floats. Every rule is a bound, so the extremes stand for the rest."""
    extremes = [value]
    if key.numeric:
        value = _as_floats(name, value)
        finite = value[value != np.inf] if name == "radius" else value  # a straight web
        extremes = [float(finite.min()), float(finite.max())] if finite.size else []
    for extreme in extremes:
        try:
            word = key.convert(extreme)
        except ValueError as error:
            reason = str(error) if str(error)[-1] in ".?" else f"{error}."
            raise InputError(Problem(name, f"{name} = {extreme!r} {reason}")) from None
    return value if key.numeric else word


def _as_floats(name: str, value: Any) -> Values:
    try:
        if np.asarray(value).dtype.kind not in "bcmM":
            return np.ma.filled(np.ma.asarray(value, dtype=float), np.nan)
    except (TypeError, ValueError, OverflowError):
        pass
    raise InputError(Problem(name, f"{name} must be a number or an array of numbers."))


def _common_shape(values: dict[str, Any]) -> tuple[int, ...]:
    shapes = {name: np.shape(value) for name, value in values.items() if np.ndim(value)}
    try:
        return np.broadcast_shapes(*shapes.values())
    except ValueError:
        listed = ", ".join(f"{name} {shape}" for name, shape in shapes.items())
        raise InputError(f"these shapes do not broadcast: {listed}. Give equal lengths.") from None


def _spell_out_profile(values: dict[str, Any]) -> None:
    profile = values.get("profile", "trapezoidal")
    allowed = {*_DIMENSIONS[profile], *(("preset", "angle") if profile == "trapezoidal" else ())}
    for name in ("preset", "angle", "wavelength", *_TRAPEZOID):
        if name in values and name not in allowed:
            text = f"{name} does not apply to a {profile} web. Remove it, or change profile."
            raise InputError(Problem(name, text))
    for first, others in (("preset", (*_TRAPEZOID, "angle")), ("angle", ("inclined_projection",))):
        for other in others:
            if first in values and other in values:
                raise InputError(Problem(other, f"{first} sets {other}. Give only one of them."))
    if "preset" in values:
        values.update(zip(_TRAPEZOID, np.array(PRESETS[values.pop("preset")], float), strict=True))
    if "angle" in values and "corrugation_depth" in values:
        from_square = np.radians(90 - values.pop("angle"))
        values["inclined_projection"] = values["corrugation_depth"] * np.tan(from_square)
    for name in reversed(_DIMENSIONS[profile]):
        if name not in values:
            raise InputError(Problem(name, f"{name} is missing: give {_SHARED[name].help}."))
    if profile == "trapezoidal":
        values["wavelength"] = 2 * (values["flat_width"] + values["inclined_projection"])


def _refuse_impossible(web: Webs) -> None:
    depth = web.corrugation_depth
    impossible = {
        "thickness is not less than height. Give both in mm.": web.thickness >= web.height,
        "flat_width and inclined_projection are both 0. Make one positive.": web.wavelength == 0,
        "radius is too tight for this profile. Give it in mm.": (
            web.radius < np.maximum(web.wavelength, 2 * depth)
        ),
        "taper_angle closes the web. Reduce it.": web.shallow_height <= 0,
        "corrugation_depth makes the arcs more than half circles. Use at most wavelength/2.": (
            web.profile == "arc" and depth > web.wavelength / 2
        ),
    }
    for message, wrong in impossible.items():
        if np.any(wrong):
            raise InputError(message)
