"""The [web] table: the one description of a web, and its rules.

The formulas use the same rules on arrays of webs, so each rule works on numbers and on arrays.
"""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import MISSING, dataclass, replace
from functools import partial
from typing import Any, Literal

from corruweb.case.drawn_profile import WavePoints, drawn_shape, faults_of, read_points
from corruweb.case.keys import Conflict, Key, Table, choice, custom, number
from corruweb.case.presets import PRESET_KEYS, PRESETS, SMOOTH_PRESETS
from corruweb.case.rounding import anywhere, contradicts, differs
from corruweb.case.trapezoid import DIMENSIONS, governing, is_sufficient, solved, what_completes
from corruweb.errors import Problem
from mesher.profiles import Arc, Flat, Profile, Sinusoid, Trapezoid, maths

ENDLESS: Literal["endless"] = "endless"
OTHER_HEIGHTS = ("clear_height", "overall_depth")
_DEFAULT_LENGTH_IN_HEIGHTS = 3
_WIDEST_FOLD_IN_HEIGHTS = 25
_OF_A_SLOPE = ("inclined_projection", "inclined_width", "angle")
_OF_TRAPEZOIDS = ("preset", "flat_width", "back_flat_width", *_OF_A_SLOPE)
_OF_WAVES = ("corrugation_depth", "wavelength", "waves")
_OF_ANY_PROFILE = (*_OF_TRAPEZOIDS, "bend_radius", "points", *_OF_WAVES)


@dataclass(frozen=True)
class ProfileRules:
    """A profile's own `keys`. `build` makes its shape from those `required`, in their order."""

    build: Callable[..., Profile]
    keys: tuple[str, ...] = ()
    required: tuple[str, ...] = ()
    modes: tuple[str, ...] = ("local", "global")

    def shape(self, web: "Web") -> Profile:
        return self.build(*(getattr(web, key) for key in self.required))

    def unusable(self, web: "Web") -> Iterable[Conflict]:
        """Why these keys give no shape."""
        implied = SMOOTH_PRESETS.get(str(web.preset), {})
        for key, value in implied.items():
            if anywhere(getattr(web, key) != value):
                yield key, f"{key} contradicts preset {web.preset}, which has {value}. Remove one."
        for key in NOT_FOR_PROFILE[web.profile]:
            if getattr(web, key) is not None and not (implied and key == "preset"):
                yield key, f"{key} does not apply to profile {web.profile}. Remove one of them."
        if web.points:
            yield from (("points", fault) for fault in faults_of(web.points))
        else:
            yield from self.missing(web)

    def missing(self, web: "Web") -> Iterable[Conflict]:
        absent = [key for key in self.required if getattr(web, key) is None]
        return [(key, f"{key} is missing from [web]: give it in mm.") for key in absent]

    def impossible(self, shape: Any) -> Iterable[Conflict]:
        return ()

    def tightest_radius(self, web: "Web") -> Any:
        shape = web.shape
        return maths(shape.wavelength, shape.depth).maximum(shape.wavelength, 2 * shape.depth)


class _Trapezoidal(ProfileRules):
    def shape(self, web: "Web") -> Any:
        sizes = map(float, PRESETS[web.preset]) if web.preset in PRESETS else None
        flat, projection, depth = sizes or solved(_sources(web), web.back_flat_width)
        return self.build(flat, projection, depth, web.bend_radius or 0.0, web.back_flat_width)

    def unusable(self, web: "Web") -> Iterable[Conflict]:
        if web.points:
            return [("points", 'points draw the profile. Add profile = "points", or remove them.')]
        return list(super().unusable(web)) or self._no_depth(web)

    def missing(self, web: "Web") -> Iterable[Conflict]:
        if not web.preset and not is_sufficient(_given(web)):
            yield what_completes(_given(web))

    def _no_depth(self, web: "Web") -> Iterator[Conflict]:
        if web.corrugation_depth is None:
            if "inclined_width" in _sources(web):
                key, fault = "inclined_width", "is not more than the inclined projection, {:g} mm"
                fix = "Give the fold's own length, along its slope."
            else:
                key, fault = "angle", "with an inclined projection of {:g} mm gives no depth"
                fix = "Give corrugation_depth."
            text, shape = f"{key} = {{:g}} {fault}. {fix}", self.shape(web)
            yield from _conflict(key, shape.depth == 0, text, getattr(web, key), shape.projection)

    def impossible(self, shape: Any) -> Iterable[Conflict]:
        text = "flat_width and inclined_projection are both 0, so the wave has no length."
        return _conflict("flat_width", shape.wavelength == 0, f"{text} Make one of them positive.")


class _Arcs(ProfileRules):
    def impossible(self, shape: Any) -> Iterable[Conflict]:
        text = "corrugation_depth = {:g} makes the arcs pass half a circle."
        text += " Use at most half the wavelength, {:g} mm."
        depth, deepest = shape.depth, shape.wavelength / 2
        return _conflict("corrugation_depth", depth > deepest, text, depth, deepest)


class _Flat(ProfileRules):
    def tightest_radius(self, web: "Web") -> Any:
        return web.thickness


class _Drawn(ProfileRules):
    def shape(self, web: "Web") -> Profile:
        return self.build(web.points, web.bend_radius or 0.0)

    def missing(self, web: "Web") -> Iterable[Conflict]:
        yield "points", "points is missing from [web]: give one wave as pairs of x and z, in mm."


PROFILES: dict[str, ProfileRules] = {
    "trapezoidal": _Trapezoidal(Trapezoid, (*_OF_TRAPEZOIDS, *_OF_WAVES, "bend_radius")),
    "sinusoidal": ProfileRules(Sinusoid, _OF_WAVES, ("wavelength", "corrugation_depth")),
    "arc": _Arcs(Arc, _OF_WAVES, ("wavelength", "corrugation_depth")),
    "flat": _Flat(Flat, modes=()),  # its one mode is neither local nor global
    "points": _Drawn(drawn_shape, ("points", "bend_radius", "waves")),
}
NOT_FOR_PROFILE = {
    name: tuple(key for key in _OF_ANY_PROFILE if key not in rules.keys)
    for name, rules in PROFILES.items()
}


@dataclass(frozen=True, kw_only=True, repr=False)
class Web(Table):
    """The web's profile and size. `resolved()` fills in what a preset or a default implies.

    Examples
    --------
    The preset has flats of 430 mm and inclined folds of 370 mm, so a wave is 1600 mm long.

    >>> web = corruweb.Web(preset="1600", height="8 m", thickness=24, waves=10)
    >>> print(f"{web.height:.0f} by {corruweb.Case(web=web).length:.0f} mm")
    8000 by 16000 mm
    """

    name = "web"

    profile: str = choice("the shape of the corrugation", tuple(PROFILES), "trapezoidal")
    preset: str | None = choice("a named profile", (*PRESETS, *SMOOTH_PRESETS))
    flat_width: float | None = number("the width of a flat fold (0: triangular)", "mm", at_least=0)
    inclined_projection: float | None = number(
        "an inclined fold's length along the girder (0: rectangular)", "mm", at_least=0
    )
    inclined_width: float | None = number("an inclined fold's own length, along its slope", "mm")
    angle: float | None = number("an inclined fold's angle to the girder", "degrees", at_most=90)
    corrugation_depth: float | None = number("the depth between opposite mid-planes", "mm")
    wavelength: float | None = number("the length of one whole wave, along the girder", "mm")
    height: float = number("the web's height, between the flanges' mid-planes", "mm")
    thickness: float = number("the web's thickness", "mm", MISSING)
    waves: float | None = number("the panel's length in waves")
    length: float | Literal["endless"] | None = number(
        "the panel's length, or endless (default: at least 3 heights)", "mm", word=ENDLESS
    )
    radius: float | None = number("the radius in plan of a curved web", "mm")
    bend_radius: float | None = number("the mid-plane radius of rounded folds", "mm", at_least=0)
    back_flat_width: float | None = number(
        "the width of the flat on the back (-z), if it differs from flat_width", "mm", at_least=0
    )
    points: WavePoints | None = custom(  # noqa: RUF009 - it returns a dataclass field
        Key("one wave as pairs of x and z, from a point to its repeat", read_points, "mm")
    )
    clear_height: float | None = number("in place of height, that between the flanges' faces", "mm")
    overall_depth: float | None = number("in place of height, that over both flanges", "mm")

    @classmethod
    def checked(cls, given: dict[str, Any]) -> tuple[dict[str, Any], list[Problem]]:
        values, problems = super().checked(given)
        return with_smooth_preset(values), problems

    def __post_init__(self) -> None:
        super().__post_init__()
        # A value given twice over, that agrees only once rounded, is replaced by the exact one.
        exact: dict[str, Any] = {}
        if self.waves and self.length and self.waves.is_integer():
            exact["length"] = self.panel_length
        elif self.waves and self.length:
            exact["waves"] = float(self.length) / self.shape.wavelength
        if exact or self.preset or len(_given(self)) > len(_sources(self)):
            exact |= self.shape.dimensions
        for key, value in exact.items():
            if (given := getattr(self, key)) is not None and differs(given, value):
                object.__setattr__(self, key, value)

    @property
    def shape(self) -> Profile:
        """The profile's geometry and section properties."""
        return PROFILES[self.profile].shape(self)

    @property
    def panel_length(self) -> float:
        """The length along the centre line in mm, when the web is a panel and not in a girder."""
        if self.length == ENDLESS:
            return math.inf
        wavelength, shortest = (
            self.shape.wavelength,
            _DEFAULT_LENGTH_IN_HEIGHTS * (self.height or 0),
        )
        if self.waves:
            return self.waves * wavelength
        waves = math.ceil(shortest / wavelength - 1e-9)  # none in a flat web
        return self.length or (waves * wavelength if waves else shortest)

    def resolved(self, *, as_panel: bool) -> "Web":
        """The same web with implied dimensions written out, and its length too if `as_panel`."""
        shape, own = self.shape, PROFILES[self.profile].keys
        implied: dict[str, Any] = {k: shape.dimensions[k] for k in PRESET_KEYS if k in own}
        if as_panel and not (self.length or self.waves):
            waves = round(self.panel_length / shape.wavelength)
            implied |= {"waves": waves} if waves else {"length": self.panel_length}
        return replace(self, **implied)

    def conflicts(self) -> Iterator[Conflict]:
        found = list(geometry_conflicts(self))
        yield from found
        if not found and self.height and math.isfinite(fold := self.shape.widest_fold):
            # Such a web has its formulas, but no sensible mesh.
            squat = fold > _WIDEST_FOLD_IN_HEIGHTS * self.height
            text = "height = {:g} looks like metres beside folds {:.4g} mm wide. Give it in mm."
            yield from _conflict("height", squat, text, self.height, fold)


def with_smooth_preset(values: Mapping[str, Any]) -> dict[str, Any]:
    """The values, and those that a smooth profile's preset gives where they say nothing."""
    implied = SMOOTH_PRESETS.get(str(values.get("preset")), {})
    unsaid = {key for key in implied if values.get(key) is None}
    if values.get("profile") == Web.profile:
        unsaid.add("profile")
    return {**values, **{key: value for key, value in implied.items() if key in unsaid}}


def array_of_webs(values: Mapping[str, Any]) -> Web:
    """A Web whose numbers may be arrays. The caller checks them, and then `geometry_conflicts`."""
    webs = object.__new__(Web)
    vars(webs).update({"height": math.nan, "thickness": math.nan, **with_smooth_preset(values)})
    return webs


def geometry_conflicts(web: Web) -> Iterator[Conflict]:
    unusable = list(PROFILES[web.profile].unusable(web))
    yield from unusable or [*contradictions(web), *_impossible(web), *_bends(web)]


def _given(web: Web) -> list[str]:
    return [key for key in DIMENSIONS if getattr(web, key) is not None]


def _sources(web: Web) -> dict[str, Any]:
    """The given dimensions that fix a corrugation's shape. A preset needs none."""
    return {} if web.preset else {key: getattr(web, key) for key in governing(_given(web))}


def _conflict(key: str, wrong: Any, text: str, *values: Any) -> Iterator[Conflict]:
    """If `wrong`, the key and its text with the values: those of the first wrong web of many."""
    if not anywhere(wrong):
        return
    if not isinstance(wrong, bool):
        wrong, *arrays = maths(wrong).broadcast_arrays(wrong, *values)
        values = tuple(array[wrong][0] for array in arrays)
    yield key, text.format(*values)


def contradictions(web: Web) -> Iterator[Conflict]:
    """Each given value that the others rule out, however they were all rounded."""
    sources = _sources(web)

    def implied(key: str, values: Mapping[str, Any]) -> Any:
        fixed = ("profile", "preset", "back_flat_width", "points")
        shape: Any = array_of_webs({name: getattr(web, name) for name in fixed} | {**values}).shape
        if key == "length":
            return values.get("waves", web.waves) * shape.wavelength
        return shape.dimensions[key]

    # Of the sources themselves, only these two can be too short for the others.
    checked = [k for k in _given(web) if k not in sources or k in ("inclined_width", "wavelength")]
    for key in checked:
        given = getattr(web, key)
        wrong = contradicts(given, partial(implied, key), sources)
        if anywhere(wrong):
            others = " and ".join(k for k in sources if k != key) or f"preset {web.preset}"
            text = f"contradicts the {{:.6g}} that follows from {others}. Give only one of the two."
            if key in sources:
                text = f"is too short for {others}. It must be at least {{:.6g}} mm."
            yield from _conflict(key, wrong, f"{key} = {{:g}} {text}", given, implied(key, sources))
    if web.waves and isinstance(web.length, str):
        yield "length", f'length = "{ENDLESS}" contradicts waves = {web.waves:g}. Remove waves.'
    elif web.waves and web.length:
        # A whole number of waves is a count, and was not rounded.
        sources |= {} if web.waves.is_integer() else {"waves": web.waves}
        wrong = contradicts(web.length, partial(implied, "length"), sources)
        text = "length = {:g} contradicts waves = {:g}, which gives {:.6g}. Give only one of them."
        yield from _conflict("length", wrong, text, web.length, web.waves, web.panel_length)


def _impossible(web: Web) -> Iterator[Conflict]:
    rules = PROFILES[web.profile]
    text = "thickness = {:g} is not less than height = {:g}. Give both in mm."
    height = math.nan if web.height is None else web.height  # a case fills it in
    yield from _conflict("thickness", web.thickness >= height, text, web.thickness, height)
    yield from rules.impossible(web.shape)
    if web.radius is not None:
        tightest = rules.tightest_radius(web)
        text = "radius = {:g} is too tight for this profile. Give it in mm, at least {:g}, or"
        text += " leave it out for a straight web."
        yield from _conflict("radius", web.radius < tightest, text, web.radius, tightest)


def _bends(web: Web) -> Iterator[Conflict]:
    if web.bend_radius and (folds := web.shape.polyline) and folds.wavelength:
        given, largest = f"bend_radius = {web.bend_radius:g}", folds.largest_bend_radius
        if web.bend_radius > largest * (1 + 1e-9):
            fix = f"Use at most {math.floor(largest * 100) / 100:g} mm."
            yield "bend_radius", f"{given} does not fit between the fold lines. {fix}"
        elif web.bend_radius < web.thickness / 2:
            fix = "Give the mid-plane's radius in mm, or 0 for sharp fold lines."
            yield "bend_radius", f"{given} is less than half the thickness. {fix}"
