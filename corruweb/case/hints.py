"""What to say about a name that is not a key. A hint never offers another quantity."""

import re
from collections.abc import Collection

from corruweb.errors import near_misses
from corruweb.io.units import is_unit

# The letters are those of EN 1993-1-5, and those on which the papers agree.
_SAME_QUANTITY = {
    "height": "h hw webdepth",
    "thickness": "t tw thk",
    "flat_width": "a1 flatlength",
    "inclined_width": "a2 inclinedlength slantlength slantwidth slopelength diagonallength",
    "corrugation_depth": "a3 hr corrugationheight",
    "inclined_projection": "a4 horizontalprojection",
    "angle": "corrugationangle",
    "elastic_modulus": "youngsmodulus youngmodulus modulusofelasticity",
    "poisson": "nu ν poissonratio poissonsratio",
    "yield_strength": "fy fyw σy yieldstress grade steelgrade",
    "ultimate_strength": "fu ultimatestress tensilestrength",
    "flange_width": "bf topflangewidth",
    "flange_thickness": "tf topflangethickness",
}
# A name, the key that it is easily mistaken for, and how they differ.
_OTHER_QUANTITY = (
    (
        r"half(wave(length)?|period|pitch)",
        "wavelength",
        "{wavelength} is one whole wave, so give it twice this value.",
    ),
    (
        r"(wave|corrugation)?amplitude",
        "corrugation_depth",
        "Is it measured from the centre plane, or from crest to crest? {corrugation_depth} runs "
        "from crest to crest, which is twice the distance from the centre plane.",
    ),
    (r"wave", "waves", "{waves} counts the waves, and {wavelength} is the length of one."),
    (
        r"depth",
        "corrugation_depth",
        "The corrugation's depth is {corrugation_depth}, and the web's is {height}.",
    ),
    (
        r"span(length)?",
        "shear_span",
        "{shear_span} runs from a support to the load, which is half of a simple span.",
    ),
)


def key_hint(name: str, known: Collection[str]) -> str:
    """A sentence about `name`, given the `known` keys or flags."""
    spelt = {key.lstrip("-").replace("-", "_"): key for key in known}
    stem, unit = _without_unit(name)
    for pattern, key, text in _OTHER_QUANTITY:
        if key in spelt and re.fullmatch(pattern, _letters(stem)):
            return text.format_map(spelt)
    meant = keys_meant(name, spelt)
    if not meant:
        return f"Use one of: {', '.join(known)}."
    hint = f"Did you mean {' or '.join(spelt[key] for key in meant)}?"
    return f'{hint} Write the unit after the number, as in "2 {unit}".' if unit else hint


def keys_meant(name: str, known: Collection[str]) -> list[str]:
    """The keys that the name stands for, misspells or is a part of."""
    stem = _without_unit(name)[0].lstrip("-")
    letters = _letters(stem)
    # Some papers use a small e for the corrugation's depth.
    same = ["elastic_modulus"] if stem == "E" else []
    same += [key for key, names in _SAME_QUANTITY.items() if letters in names.split()]
    if same:
        return [key for key in same if key in known]
    if (bare := letters.removeprefix("web")) != letters and bare in known:
        return [bare]
    return near_misses(stem, known)


def _letters(name: str) -> str:
    return re.sub(r"[\W_]", "", name.lower())


def _without_unit(name: str) -> tuple[str, str]:
    """height_m as height and m."""
    found = re.fullmatch(r"(.*[^\W_])[\s_(\[-]+(\w{2,}|m)[)\]]?", name[:100])
    if found and is_unit(found[2]):
        return found[1], found[2]
    return name, ""
