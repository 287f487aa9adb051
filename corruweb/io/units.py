"""Units that people write in a header or a cell, and their size in N, mm, MPa and degrees."""

import math
import re
import unicodedata

_SPELLINGS = {
    "mm": {
        "mm millimetre millimeter millimetres millimeters": 1.0,
        "cm": 10.0,
        "m metre meter metres meters": 1e3,
        'in inch inches " ” ′′': 25.4,
        "ft foot feet": 304.8,
    },
    "MPa": {
        "MPa N/mm2 MN/m2": 1.0,
        "GPa kN/mm2": 1e3,
        "kN/cm2 daN/mm2": 10.0,
        "kgf/cm2": 0.0980665,
        "kgf/mm2": 9.80665,
        "kPa kN/m2": 1e-3,
        "Pa N/m2": 1e-6,
        "ksi": 6.894757293168,
        "psi": 6.894757293168e-3,
    },
    "degrees": {"degrees degree deg ° o": 1.0, "rad radian radians": 180 / math.pi},
    "": {"- – — /": 1.0, "%": 0.01},
}
_UNITS = {
    spelling.lower(): (base, factor)
    for base, sizes in _SPELLINGS.items()
    for spellings, factor in sizes.items()
    for spelling in spellings.split()
}
_OTHER_UNITS = ("n", "kn", "mn", "kg", "t", "kg/m", "kn/m", "knm", "mm2", "m2", "s")


def _plain(unit: str) -> str:
    folded = unicodedata.normalize("NFKC", unit).lower().strip()
    return re.sub(r"^in\s+(?=\S)|[\s^()\[\].]", "", folded.strip("()[]"))


def is_unit(text: str) -> bool:
    return _plain(text) in _UNITS or is_foreign_unit(text)


def is_foreign_unit(text: str) -> bool:
    """Whether this is a unit that no key of a case is measured in."""
    return _plain(text) in _OTHER_UNITS


def factor(unit: str, base: str) -> float:
    """What one `unit` is in `base`. The ValueError lists the units that would do."""
    of, size = _UNITS.get(_plain(unit), (None, 1.0))
    if not _plain(unit) or of == base or (of, size) == ("", 1.0):
        return size
    if base not in _SPELLINGS or not base:
        if _plain(unit) == _plain(base):
            return 1.0
        raise ValueError(f"it takes {base or 'no unit'}, not {unit}")
    usual = ", ".join(spellings.split()[0] for spellings in _SPELLINGS[base])
    raise ValueError(f"{unit} is not one of its units ({usual})")
