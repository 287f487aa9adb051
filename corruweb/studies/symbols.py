"""The symbols and the other words that the papers and the standards use for a key."""

import re

from corruweb.case.names import key_at, path_named, squashed

# These are read. a1 to a4 are those of EN 1993-1-5, Annex D.
_ONE_MEANING = {
    "height": "hw webdepth",
    "thickness": "t tw",
    "flat_width": "a1 flatlength flatfoldwidth flatpanelwidth",
    "inclined_width": "a2 inclinedlength inclinedfoldwidth inclinedpanelwidth slantlength",
    "corrugation_depth": "a3 hr corrugationheight",
    "inclined_projection": "a4 horizontalprojection",
    "angle": "α θ alpha theta",
    "elastic_modulus": "es ew emodulus emodul youngmodulus",
    "poisson": "ν νs nu nus μ",
    "yield_strength": "fy fyw fyk reh σy sigmay",
    "ultimate_strength": "fu fuw σu ultimatestress tensilestrength",
    "flange_width": "bf",
    "flange_thickness": "tf",
    "flange_material.yield_strength": "fyf",
}
# These are asked about.
_SEVERAL_MEANINGS = {
    "a": "flat_width length",
    "b": "flat_width inclined_projection inclined_width",
    "c": "flat_width inclined_projection inclined_width",
    "d": "inclined_projection corrugation_depth",
    "e": "corrugation_depth elastic_modulus",
    "h": "height corrugation_depth",
    "l": "length shear_span",
    "mu": "poisson",
    "n": "waves",
    "q": "wavelength",
    "r": "radius bend_radius",
    "v": "poisson",
}
_FORCES = ("Mu", "V")


def path_of_symbol(name: str, *, is_stress: bool = False) -> str | None:
    """The path of a symbol with one meaning, or of a ratio that holds one."""
    if name.count("/") == 1:
        terms = [path_named(term) or path_of_symbol(term) for term in name.split("/")]
        numeric = [term for term in terms if term and key_at(term).numeric]
        return "/".join(numeric) if len(set(numeric)) == 2 else None
    letters = squashed(name)
    # A small e is a corrugation's depth in Tong et al. (2024).
    if letters == "e" and (is_stress or "E" in name):
        return "material.elastic_modulus"
    for key, symbols in _ONE_MEANING.items():
        if letters in symbols.split():
            return path_named(key)
    if part := re.fullmatch(r"(?i)(.*?)(flange|stiffener)s?(.*)", name):  # Flange fy
        path = path_named(part[1] + part[3]) or path_of_symbol(part[1] + part[3]) or ""
        if path.startswith("material.") and "/" not in path:
            return f"{part[2].lower()}_{path}"
    return None


def symbol_meanings(name: str) -> list[str]:
    """The keys that a letter such as d stands for in one paper or another."""
    return [] if name in _FORCES else _SEVERAL_MEANINGS.get(squashed(name), "").split()
