"""The [web] table."""

import math
from collections.abc import Iterator
from dataclasses import MISSING, dataclass, replace

from corruweb.case.keys import Table, choice, number
from corruweb.case.presets import PRESETS
from mesher.profiles import Arc, Flat, Profile, Sinusoid, Trapezoid

_DEFAULT_LENGTH_IN_HEIGHTS = 3
_AGREEMENT = 1e-3
_WIDEST_FOLD_IN_HEIGHTS = 25
_PRESET_KEYS = ("flat_width", "inclined_projection", "corrugation_depth")
NOT_FOR_PROFILE = {
    "trapezoidal": (),
    "sinusoidal": ("preset", "flat_width", "inclined_projection", "angle", "bend_radius"),
    "arc": ("preset", "flat_width", "inclined_projection", "angle", "bend_radius"),
    "flat": ("preset", *_PRESET_KEYS, "angle", "bend_radius", "wavelength", "waves"),
}


@dataclass(frozen=True, kw_only=True)
class Web(Table):
    """The web as given. `resolved()` fills in what a preset, an angle or a default implies."""

    name = "web"

    profile: str = choice("the shape of the corrugation", tuple(NOT_FOR_PROFILE), "trapezoidal")
    preset: str | None = choice("a trapezoidal profile from the papers", tuple(PRESETS))
    flat_width: float | None = number("the width of a flat fold (0: triangular)", "mm", at_least=0)
    inclined_projection: float | None = number(
        "an inclined fold's length along the girder (0: rectangular)", "mm", at_least=0
    )
    angle: float | None = number("an inclined fold's angle to the girder", "degrees", at_most=90)
    corrugation_depth: float | None = number("the depth between opposite mid-planes", "mm")
    wavelength: float | None = number("the length of one wave of a smooth profile", "mm")
    height: float = number("the web's height", "mm", MISSING)
    thickness: float = number("the web's thickness", "mm", MISSING)
    waves: float | None = number("the panel's length in waves")
    length: float | None = number("the panel's length (default: at least 3 heights)", "mm")
    radius: float | None = number("the radius in plan of a curved web", "mm")
    bend_radius: float | None = number("the mid-plane radius of rounded folds", "mm", at_least=0)

    @property
    def shape(self) -> Profile:
        """The profile's geometry and section properties."""
        if self.profile == "flat":
            return Flat()
        flat, projection, depth = self._dimensions()
        if self.profile == "trapezoidal":
            return Trapezoid(flat or 0.0, projection or 0.0, depth or 0.0, self.bend_radius or 0.0)
        smooth = Sinusoid if self.profile == "sinusoidal" else Arc
        return smooth(self.wavelength or 0.0, depth or 0.0)

    @property
    def panel_length(self) -> float:
        """The length along the centre line, when the web is a panel and not in a girder."""
        shape, shortest = self.shape, _DEFAULT_LENGTH_IN_HEIGHTS * self.height
        if isinstance(shape, Flat):
            return self.length or shortest
        if self.waves:
            return self.waves * shape.wavelength
        return self.length or math.ceil(shortest / shape.wavelength - 1e-9) * shape.wavelength

    def resolved(self, *, as_panel: bool) -> "Web":
        flat, projection, depth = self._dimensions()
        web = replace(
            self, flat_width=flat, inclined_projection=projection, corrugation_depth=depth
        )
        if not as_panel or self.length or self.waves:
            return web
        shape = self.shape
        if isinstance(shape, Flat):
            return replace(web, length=self.panel_length)
        return replace(web, waves=round(self.panel_length / shape.wavelength))

    def _dimensions(self) -> tuple[float | None, float | None, float | None]:
        if self.preset:
            flat, projection, depth = PRESETS[self.preset]
            return float(flat), float(projection), float(depth)
        along = self.inclined_projection
        if along is None and self.angle and self.corrugation_depth:
            slope = math.tan(math.radians(self.angle))
            along = 0.0 if self.angle == 90 else self.corrugation_depth / slope
        return self.flat_width, along, self.corrugation_depth

    def conflicts(self) -> Iterator[tuple[str, str]]:
        incomplete = list(self._missing_or_stray())
        yield from incomplete
        if not incomplete:
            yield from self._contradictions()
            yield from self._impossible_geometry()

    def _missing_or_stray(self) -> Iterator[tuple[str, str]]:
        for key in NOT_FOR_PROFILE[self.profile]:
            if getattr(self, key) is not None:
                yield (
                    key,
                    (f"{key} does not apply to profile {self.profile}. Remove one of them."),
                )
        needed: tuple[str, ...] = ()
        if self.profile in ("sinusoidal", "arc"):
            needed = ("wavelength", "corrugation_depth")
        elif self.profile == "trapezoidal" and not self.preset:
            needed = ("flat_width", "corrugation_depth") if self.angle else _PRESET_KEYS
        for key in needed:
            if getattr(self, key) is None:
                others = "angle or preset" if key == "inclined_projection" else "preset"
                instead = f", or {others} instead" if self.profile == "trapezoidal" else ""
                yield key, f"{key} is missing from [web]: give it in mm{instead}."

    def _contradictions(self) -> Iterator[tuple[str, str]]:
        shape = self.shape
        implied: list[tuple[str, float, str]] = []
        if self.preset:
            source = f"preset {self.preset}"
            implied += [
                (k, v, source) for k, v in zip(_PRESET_KEYS, PRESETS[self.preset], strict=True)
            ]
        if isinstance(shape, Trapezoid):
            implied += [
                ("angle", math.degrees(shape.angle), "inclined_projection with corrugation_depth"),
                ("wavelength", shape.wavelength, "flat_width with inclined_projection"),
            ]
        if self.waves:
            implied.append(("length", self.panel_length, f"waves = {self.waves:g}"))
        for key, value, source in implied:
            given = getattr(self, key)
            if given is not None and not math.isclose(given, value, rel_tol=_AGREEMENT):
                yield (
                    key,
                    (
                        f"{key} = {given:g} contradicts {source}, which gives {value:.6g}. "
                        "Give only one of them."
                    ),
                )

    def _impossible_geometry(self) -> Iterator[tuple[str, str]]:
        shape = self.shape
        if self.thickness >= self.height:
            yield (
                "thickness",
                (
                    f"thickness = {self.thickness:g} is not less than height = {self.height:g}. "
                    "Give both in mm."
                ),
            )
        elif not isinstance(shape, Flat) and (
            shape.widest_fold > _WIDEST_FOLD_IN_HEIGHTS * self.height
        ):
            text = f"looks like metres beside folds {shape.widest_fold:.4g} mm wide. Give it in mm."
            yield "height", f"height = {self.height:g} {text}"
        if isinstance(shape, Trapezoid):
            if shape.wavelength == 0:
                yield (
                    "flat_width",
                    (
                        "flat_width and inclined_projection are both 0, so the wave has no length. "
                        "Make one of them positive."
                    ),
                )
            elif shape.bend_radius > shape.largest_bend_radius * (1 + 1e-9):
                yield (
                    "bend_radius",
                    (
                        f"bend_radius = {shape.bend_radius:g} does not fit between the fold lines. "
                        f"Use at most {math.floor(shape.largest_bend_radius * 100) / 100:g} mm."
                    ),
                )
            elif 0 < shape.bend_radius < self.thickness / 2:
                yield (
                    "bend_radius",
                    (
                        f"bend_radius = {shape.bend_radius:g} is less than half the thickness. "
                        "Give the mid-plane's radius in mm, or 0 for sharp fold lines."
                    ),
                )
        if isinstance(shape, Arc) and shape.depth > shape.wavelength / 2:
            yield (
                "corrugation_depth",
                (
                    f"corrugation_depth = {shape.depth:g} makes the arcs pass half a circle. "
                    f"Use at most half the wavelength, {shape.wavelength / 2:g} mm."
                ),
            )
        tightest = (
            self.thickness if isinstance(shape, Flat) else max(shape.wavelength, 2 * shape.depth)
        )
        if self.radius and self.radius < tightest:
            yield (
                "radius",
                (
                    f"radius = {self.radius:g} is too tight for this profile. Give it in mm, at "
                    f"least {tightest:g}, or leave it out for a straight web."
                ),
            )
