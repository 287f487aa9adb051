"""The [[loads]] table: each load's keys and rules, its words, and what it puts on a layout."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from corruweb.case.girder_parts import place, reversed_ends
from corruweb.case.keys import Conflict, Table, choice, number, switch
from corruweb.case.layout import LEVEL_IN_WORDS, Action, EndLoad, Force, Layout, exact

# The keys that go with each kind of size.
_KEYS_OF = {
    "force": ("x", "level", "at_height", "bearing_length", "rigid_plate", "stiffener_thickness"),
    "intensity": ("start", "end", "level", "at_height"),
    "moment": ("x",),
    "axial_force": ("x",),
}


def _size(help: str, unit: str) -> Any:
    return number(help, unit, at_least=-1e15)


@dataclass(frozen=True, kw_only=True, repr=False)
class AppliedLoad(Table):
    """One load on a girder, with its size. An analysis finds a factor on all of them together.

    Examples
    --------
    The design load is 1.5 × 80 kN, and the nearer support takes three quarters of it.

    >>> web = corruweb.Web(preset="sin-beam", height=500, thickness=2)
    >>> girder = corruweb.Girder(spans=["4 m"], flange_width=200, flange_thickness=15)
    >>> hoist = corruweb.AppliedLoad(x="1 m", force="80 kN")
    >>> case = corruweb.Case(web=web, girder=girder, loads=[hoist]).vary(yield_strength=235)
    >>> [round(force) for force in corruweb.check(case, quick=True).reactions_kn["largest"]]
    [90, 30]
    """

    name = "loads"

    x: float | None = place("where a force acts, or the end that takes a moment or an axial force")
    force: float | None = _size("a concentrated force, downwards", "N")
    intensity: float | None = _size("a distributed load, downwards", "N/mm")
    start: float | None = place("where the distributed load begins (default: 0)")
    end: float | None = place("where it ends (default: at the right end)")
    level: str | None = choice(
        "spread down the web (the default), or evenly over a flange's width",
        ("web", "top", "bottom"),
    )
    at_height: float | None = _size(
        "in place of level, the load's height above the bottom flange's mid-plane", "mm"
    )
    bearing_length: float | None = number(
        "the length along the flange of a force (default: 0, a line)", "mm", at_least=0
    )
    rigid_plate: bool | None = switch("whether a plate keeps that patch of flange plane", None)
    stiffener_thickness: float | None = number(
        "that of a stiffener under the force (default: load_stiffener_thickness if it acts on the "
        "web, and else 0, which is none)",
        "mm",
        at_least=0,
    )
    moment: float | None = _size("a moment on an end; positive sags", "N·mm")
    axial_force: float | None = _size("a force along the whole girder; positive compresses", "N")
    action: str | None = choice("for design checks (default: variable)", ("variable", "permanent"))

    def conflicts(self) -> Iterator[Conflict]:
        sizes = [key for key in _KEYS_OF if getattr(self, key) is not None]
        if not sizes:
            yield "force", "its size is missing: give force, intensity, moment or axial_force."
            return
        if "intensity" in sizes and len(sizes) > 1:
            yield "intensity", f"it has {' and '.join(sizes)}. Give each in a load of its own."
            return
        own = {"action", *sizes, *(key for size in sizes for key in _KEYS_OF[size])}
        for key in self.to_dict().keys() - own:
            takes = ", ".join(_KEYS_OF[sizes[0]])
            yield key, f"{key} does not go with {sizes[0]}, which takes {takes}. Remove it."
        if self.x is None and "x" in own:
            yield "x", f"x is missing: give where the {sizes[0].replace('_', ' ')} acts, in mm."
        if self.level and self.at_height is not None:
            yield "at_height", "level and at_height both say where it acts. Give only one."
        elif self.bearing_length and self.at_height is None and self.level in (None, "web"):
            text = 'is for a force on a flange. Set level to "top" or "bottom", or remove it.'
            yield "bearing_length", f"bearing_length {text}"
        if self.rigid_plate and not self.bearing_length:
            yield "rigid_plate", "rigid_plate needs a bearing_length. Give it, in mm."
        yield from reversed_ends(self.start, self.end)


def misplaced(load: AppliedLoad, layout: Layout) -> Iterator[Conflict]:
    """Of a load whose x lies on the girder."""
    length = layout.length
    for one in actions_of(load, layout):
        if isinstance(one, EndLoad) and one.x not in (0, length):
            text = f"a moment or an axial force acts on an end. Use x = 0 or x = {length:.7g}."
            yield "x", text
        elif isinstance(one, EndLoad) and one.x in layout.fixed_ends:
            text = "that end is fixed, so its support would take the whole load"
            yield "x", f"{text}. Load the other end, or free this one."
        elif isinstance(one, Force) and not 0 <= one.start <= one.end <= length:
            text = f"its bearing runs from {one.start:.7g} to {one.end:.7g}, past the girder's end"
            yield "bearing_length", f"{text}. Shorten it, or move the force."
        elif isinstance(one, Force) and one.rigid_plate and one.level == "web":
            yield "rigid_plate", 'rigid_plate is for a flange. Use level = "top" or "bottom".'


def actions_of(load: AppliedLoad, layout: Layout) -> list[Action]:
    actions: list[Action] = []
    x, length = exact(load.x or 0), layout.length
    if load.intensity:
        start, end = exact(load.start or 0), exact(length if load.end is None else load.end)
        actions.append(
            _at_its_level(load, layout, Force(load.intensity * (end - start), start, end))
        )
    if load.force:
        patch = load.bearing_length or 0
        start = x - patch * {0.0: 0, length: 1}.get(x, 0.5)  # at an end, it lies wholly inside
        force = Force(load.force, exact(start), exact(start + patch), x=x)
        actions.append(_at_its_level(load, layout, force))
    if load.moment or load.axial_force:
        actions.append(EndLoad(x, load.moment or 0, load.axial_force or 0))
    return actions


def _at_its_level(load: AppliedLoad, layout: Layout, force: Force) -> Force:
    level, height = load.level or "web", load.at_height
    if height is not None and height <= 0:
        level = "bottom"
    elif height is not None and height >= exact(layout.height_at((force.start + force.end) / 2)):
        level = "top"
    return force._replace(level=level, height=height, rigid_plate=bool(load.rigid_plate))


def in_words(action: Action, layout: Layout) -> str:
    """In ASCII, as a deck's header needs."""
    if isinstance(action, EndLoad):
        sizes = {f"{action.moment / 1e6:.5g} kNm": action.moment}
        sizes[f"an axial {action.axial / 1000:.5g} kN"] = action.axial
        return f"{' and '.join(text for text, size in sizes.items() if size)} at x = {action.x:.7g}"
    if not isinstance(action, Force):
        return "its own weight"
    where, length = LEVEL_IN_WORDS[action.level], action.end - action.start
    if action.height is not None:
        where = f"at a height of {action.height:.5g}"
    if action.x is None:
        reach = f" from x = {action.start:.7g} to {action.end:.7g}" * (length < layout.length)
        return f"{action.size / length:.5g} kN/m {where}{reach}"
    over = f" over {length:.7g}" * bool(length) + " through a rigid plate" * action.rigid_plate
    return f"{action.size / 1000:.5g} kN {where}{over} at x = {action.x:.7g}"
