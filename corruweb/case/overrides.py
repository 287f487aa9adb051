"""Changes laid over a case's tables, by flags or by a study."""

from typing import Any

from corruweb.case.presets import PRESETS
from corruweb.case.web import NOT_FOR_PROFILE, PRESET_KEYS

# A change displaces the file's other way of saying the same thing.
_DISPLACES = {
    "angle": ("inclined_projection",),
    "inclined_projection": ("angle",),
    "waves": ("length",),
    "length": ("waves",),
    "preset": (*PRESET_KEYS, "angle"),
    "per_fold": ("size",),
    "size": ("per_fold", "over_height"),
}


def overridden(data: dict[str, Any], changes: dict[str, Any]) -> dict[str, Any]:
    """The case's tables with dotted keys, such as `web.height`, laid over them."""
    data = {name: dict(table) if isinstance(table, dict) else table for name, table in data.items()}
    for dotted, value in changes.items():
        name, key = dotted.split(".")
        table = data.setdefault(name, {})
        if isinstance(table, dict):
            for displaced in _displaced(key, value) if name in ("web", "mesh") else ():
                if f"{name}.{displaced}" not in changes:
                    table.pop(displaced, None)
            if name == "web" and "web.preset" not in changes:
                _spell_out_preset(table, key, changes)
            table[key] = value
    return data


def _displaced(key: str, value: Any) -> tuple[str, ...]:
    if key == "element" and str(value).lower() != "mitc":
        return ("order", "per_fold", "over_height", "size") if value == "auto" else ("order",)
    if key == "profile":
        profile = str(value).strip().lower()
        return ("wavelength",) if profile == "trapezoidal" else NOT_FOR_PROFILE.get(profile, ())
    return _DISPLACES.get(key, ())


def _spell_out_preset(web: dict[str, Any], key: str, changes: dict[str, Any]) -> None:
    """Changing one dimension of a preset keeps the other two."""
    preset = str(web.get("preset")).lower()
    if key in _DISPLACES["preset"] and preset in PRESETS:
        del web["preset"]
        flat, projection, depth = PRESETS[preset]
        web.setdefault("flat_width", flat)
        web.setdefault("corrugation_depth", depth)
        if "web.angle" not in changes:
            web.setdefault("inclined_projection", projection)


def laid_over(base: dict[str, Any], changes: dict[str, Any]) -> dict[str, Any]:
    """The base case's tables with the changes, which may reach numbered stiffeners."""
    plain = {path: value for path, value in changes.items() if not path.startswith("stiffeners.")}
    data = overridden(base, plain)
    given = data.get("stiffeners", [])
    given = given if isinstance(given, list) else [given]
    if len(plain) < len(changes) and all(isinstance(table, dict) for table in given):
        stiffeners = {index: dict(table) for index, table in enumerate(given, 1)}
        for path in changes.keys() - plain.keys():
            _, index, key = path.split(".")
            stiffeners.setdefault(int(index), {})[key] = changes[path]
        data["stiffeners"] = [stiffeners[index] for index in sorted(stiffeners)]
    return data
