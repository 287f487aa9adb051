"""Whether a name that is not a key looks like one, and which key it may safely be taken for.

The two differ: half_wavelength looks like a key, but to offer wavelength would give a wrong answer.
"""

import re
import unicodedata
from difflib import get_close_matches

from corruweb.case.names import column_name, column_names, path_named, spellings, squashed
from corruweb.errors import near_misses
from corruweb.studies.symbols import path_of_symbol, symbol_meanings

_WORDS = {
    "depth": "corrugation_depth height",
    "amplitude": "corrugation_depth",
    "width": "flat_width flange_width",
    "projection": "inclined_projection",
    "thk thick": "thickness",
    "span": "length shear_span",
    "curvature": "radius",
    "modulus young youngs emod": "elastic_modulus",
    "poissons": "poisson",
    "yield fyd": "yield_strength",
    "bc boundary junction supports": "juncture",
    "taper": "taper_angle",
}
# Of those, these are related to their key and are not equal to it.
_OTHER_QUANTITIES = ("amplitude", "span", "curvature", "fyd")
# These say where a value is from, and leave it the same quantity.
_QUALIFIER = re.compile(
    r"web|steel|plate|plan|measured|nominal|actual|type|value|of|the|conditions?|coefficient|number"
)
# "Sample size" and "test order" are not attempts at a key.
_EVERYDAY_KEYS = ("size", "order", "law", "tolerance")
_LIKENESS = 0.8
# Tables of tests have columns such as "Load (t)", "Loading type" and "Compression". Only a close
# misspelling is an attempt at one of these keys.
_LOAD_KEYS = ("load_type", "load_level", "bearing_length", "compression_ratio", "support_level")
_CLOSE_LIKENESS = 0.87


def resembled_keys(name: str) -> list[str]:
    """The keys that the name misspells, abbreviates or contains."""
    if name.count("/") == 1:
        sides = [named_keys(side) or resembled_keys(side) for side in name.split("/")]
        return [side[0] for side in sides] if all(sides) else []
    words = [word for part in _words(name) for word in re.findall(r"\D+", part.lower())]
    for of_load, cutoff in ((True, _CLOSE_LIKENESS), (False, _LIKENESS)):
        if close := get_close_matches(squashed(name), _spellings(of_load), n=1, cutoff=cutoff):
            return [column_name(spellings()[close[0]])]
    if contained := [key for key in _bare_keys() if _holds(words, key) or _abbreviates(words, key)]:
        return [max(contained, key=len)]
    return list(dict.fromkeys(key for word in words for key in _look_up(word)))


def named_keys(name: str) -> list[str]:
    """The keys for a name or a symbol that stands among qualifiers, as in E_web."""
    words, rest = _words(name), _unqualified(name)
    if "/" in name or not rest:
        return []
    if path := path_named(rest) or path_of_symbol(name) or path_of_symbol(rest):
        return [column_name(path)]
    return symbol_meanings(rest) if rest == words[0] else []  # "Type A" is a label.


def meant_keys(name: str) -> list[str]:
    """The keys that account for every word of the name, if it is misspelt or shortened."""
    rest = _unqualified(name).lower()
    if "/" in name or not rest or rest in _OTHER_QUANTITIES:
        return []
    return named_keys(name) or _look_up(rest) or near_misses(rest, resembled_keys(name))


def _unqualified(name: str) -> str:
    return " ".join(word for word in _words(name) if not _QUALIFIER.fullmatch(word.lower()))


def _words(name: str) -> list[str]:
    text = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", unicodedata.normalize("NFKC", name))
    return re.findall(r"[^\W_]+", text)


def _spellings(of_load: bool) -> list[str]:
    return [s for s, path in spellings().items() if (column_name(path) in _LOAD_KEYS) == of_load]


def _bare_keys() -> list[str]:
    return [key for key in column_names().values() if "." not in key and key not in _LOAD_KEYS]


def _holds(words: list[str], key: str) -> bool:
    return key not in _EVERYDAY_KEYS and f"_{key}_" in f"_{'_'.join(words)}_"


def _abbreviates(words: list[str], key: str) -> bool:
    parts = key.split("_")
    return (
        len(words) == len(parts)
        and len("".join(words)) > 2
        and all(map(str.startswith, parts, words))
    )


def _look_up(word: str) -> list[str]:
    return next((keys.split() for words, keys in _WORDS.items() if word in words.split()), [])
