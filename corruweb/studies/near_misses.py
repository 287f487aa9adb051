"""What a name that is not a key may have been meant as."""

import re
import unicodedata
from difflib import get_close_matches

from corruweb.case.names import column_name, column_names, spellings, squashed

# The papers' letters clash, so none is ever read as a key.
_SYMBOLS = {
    "a": "flat_width length",
    "b": "flat_width inclined_projection",
    "c": "flat_width inclined_projection",
    "d": "inclined_projection corrugation_depth",
    "e": "corrugation_depth elastic_modulus",
    "h hw": "height",
    "hr": "corrugation_depth",
    "t tw": "thickness",
    "l": "length shear_span",
    "n": "waves",
    "q": "wavelength",
    "r": "radius bend_radius",
    "α θ alpha theta": "angle",
    "ν v nu μ mu": "poisson",
    "fy fyw σy": "yield_strength",
    "fu": "ultimate_strength",
    "bf": "flange_width",
    "tf": "flange_thickness",
}
_WORDS = {
    "depth": "corrugation_depth height",
    "amplitude": "corrugation_depth",
    "width": "flat_width flange_width",
    "projection": "inclined_projection",
    "thk thick": "thickness",
    "span": "length shear_span",
    "curvature": "radius",
    "modulus young youngs": "elastic_modulus",
    "poissons": "poisson",
    "yield": "yield_strength",
    "bc boundary junction supports": "juncture",
    "taper": "taper_angle",
}
# "Sample size" and "test order" are not attempts at a key.
_EVERYDAY_KEYS = ("size", "order", "law", "tolerance")
_LIKENESS = 0.8


def symbol_meanings(name: str) -> list[str]:
    """The keys that a letter such as d stands for in one paper or another."""
    return _look_up(_SYMBOLS, squashed(name))


def resembled_keys(name: str) -> list[str]:
    """The keys that the name misspells, abbreviates or contains."""
    if name.count("/") == 1:
        sides = [symbol_meanings(side) or resembled_keys(side) for side in name.split("/")]
        return [side[0] for side in sides] if all(sides) else []
    text = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", unicodedata.normalize("NFKC", name))
    words = re.findall(r"[^\W\d_]+", text.lower())
    close = get_close_matches(squashed(name), spellings(), n=1, cutoff=_LIKENESS)
    if close:
        return [column_name(spellings()[close[0]])]
    bare = [key for key in column_names().values() if "." not in key]
    contained = [key for key in bare if _holds(words, key) or _abbreviates(words, key)]
    if contained:
        return [max(contained, key=len)]
    return list(dict.fromkeys(key for word in words for key in _look_up(_WORDS, word)))


def _holds(words: list[str], key: str) -> bool:
    return key not in _EVERYDAY_KEYS and f"_{key}_" in f"_{'_'.join(words)}_"


def _abbreviates(words: list[str], key: str) -> bool:
    parts = key.split("_")
    return (
        len(words) == len(parts)
        and len("".join(words)) > 2
        and all(map(str.startswith, parts, words))
    )


def _look_up(table: dict[str, str], word: str) -> list[str]:
    return next((keys.split() for words, keys in table.items() if word in words.split()), [])
