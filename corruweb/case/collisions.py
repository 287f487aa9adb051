"""Flanges, taper and stiffeners that cannot be built on a web."""

import math
from collections.abc import Iterator
from itertools import combinations

from corruweb.case.girder import Girder, Stiffener
from corruweb.case.web import Web
from corruweb.errors import Problem
from mesher.profiles import Arc, Corrugation, Flat, Sinusoid

_SHALLOWEST = 0.02  # of the deep end's height


def impossible_parts(
    web: Web, girder: Girder | None, stiffeners: tuple[Stiffener, ...]
) -> Iterator[Problem]:
    problems = [*_flanges(web, girder), *_depth(web, girder)] if girder else []
    yield from problems
    for number, stiffener in enumerate(stiffeners if not problems else (), start=1):
        check = _vertical if stiffener.position is None else _horizontal
        for key, text in [*check(web, girder, stiffener), *_too_wide(web, girder, stiffener)]:
            yield Problem(f"stiffeners.{key}", f"stiffener {number}: {text}")
    for (first, one), (second, other) in combinations(enumerate(stiffeners, start=1), 2):
        apart = abs((one.position or 0) - (other.position or 0))
        alike = one.direction == other.direction and set(one.signs) & set(other.signs)
        if alike and apart < (one.thickness + other.thickness) / 2:
            fix = "side" if one.position is None else "position"
            text = (
                f"stiffeners {first} and {second} overlap. Change the {fix} of one, or remove it."
            )
            yield Problem(f"stiffeners.{fix}", text)


def _flanges(web: Web, girder: Girder) -> Iterator[Problem]:
    needed = web.shape.depth + web.thickness
    for width, prefix in {f.width: f.prefix for f in girder.distinct_flanges()[::-1]}.items():
        key = f"{prefix}flange_width"
        if width <= needed:
            text = f"is no wider than the corrugation. Use more than {needed:g} mm."
            yield Problem(f"girder.{key}", f"{key} = {width:g} {text}")
        elif web.radius and width >= web.radius:
            text = f"is too tight for {key} = {width:g}. Give it in mm, more than that width."
            yield Problem("web.radius", f"radius = {web.radius:g} {text}")


def _depth(web: Web, girder: Girder) -> Iterator[Problem]:
    in_flanges = (girder.top_flange.thickness + girder.bottom_flange.thickness) / 2
    spare = web.height - max(in_flanges, _SHALLOWEST * web.height)
    if spare <= 0:
        text = f"leaves no web in height = {web.height:g}. Give both in mm."
        yield Problem("girder.flange_thickness", f"flange_thickness = {in_flanges:g} {text}")
    elif girder.depth_lost >= spare:
        steepest = math.degrees(math.atan(spare / girder.shear_span))
        yield Problem(
            "girder.taper_angle",
            f"taper_angle = {girder.taper_angle:g} closes the web: it takes "
            f"{girder.depth_lost:.0f} mm from height = {web.height:g} over the shear span. "
            f"Use less than {_rounded_down(steepest)} degrees.",
        )


def _vertical(web: Web, _: Girder | None, stiffener: Stiffener) -> Iterator[tuple[str, str]]:
    shape = web.shape
    if isinstance(shape, Flat):
        yield "direction", "vertical stiffeners stand on folds, and a flat web has none. Remove it."
    elif stiffener.width >= (limit := _width_at_collision(shape)):
        text = (
            f"makes those on neighbouring folds collide. Use less than {_rounded_down(limit)} mm."
        )
        yield "width", f"width = {stiffener.width:g} {text}"


def _width_at_collision(shape: Corrugation) -> float:
    """The width at which the tip of a stiffener reaches the line halfway to the next."""
    if isinstance(shape, Sinusoid):
        angle = math.atan(math.pi * shape.depth / shape.wavelength)
    elif isinstance(shape, Arc):
        angle = shape.half_angle
    elif shape.flat_width:
        return min(shape.flat_width, shape.inclined_width) / 2 / math.tan(shape.angle / 2)
    else:
        angle = shape.angle
    return shape.wavelength / 4 / math.sin(angle)


def _horizontal(web: Web, girder: Girder | None, stiffener: Stiffener) -> Iterator[tuple[str, str]]:
    top = bottom = stiffener.thickness / 2
    if girder:
        top += girder.top_flange.thickness / 2
        bottom += girder.bottom_flange.thickness / 2
    if not top < (stiffener.position or 0) < web.height - bottom:
        text = f"Give its distance below the web's top, from {top:g} to {web.height - bottom:g} mm."
        yield "position", f"position = {stiffener.position:g} is outside the web. {text}"


def _too_wide(web: Web, girder: Girder | None, stiffener: Stiffener) -> Iterator[tuple[str, str]]:
    """A vertical stiffener stands on the crests too; a horizontal one starts in the trough."""
    start = web.shape.depth / 2 * (1 if stiffener.position is None else -1)
    if girder:
        edge = min(flange.width for flange in girder.distinct_flanges()) / 2
        limit, what = edge - start - web.thickness / 2, "the edge of a flange"
    elif web.radius:
        limit, what = web.radius / 2 - start, "too far towards the centre of curvature"
    else:
        return
    if stiffener.width > limit:
        text = f"reaches {what}. Use at most {_rounded_down(limit)} mm."
        yield "width", f"width = {stiffener.width:g} {text}"


def _rounded_down(value: float) -> str:
    return f"{math.floor(value * 100) / 100:g}"
