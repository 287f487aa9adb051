"""Steel grades whose name fixes the nominal yield strength."""

import re

from corruweb.io.units import factor

# Each pattern captures the strength. SS400 and SM490 are named for their tensile strength, and
# the standards differ on S450 and on a bare "Grade 50", so those are not here.
_GRADES = {
    # EN 10025 and EN 10149
    r"S(235|275|315|355|420|460|500|550|600|620|650|690|700|890|960)"
    r"(J[R0O24]|K2|[NMQ]L?[12]?|[MN]C)?(G[1-4])?(WP?|H|C)?(\+(N|M|AR))?": "MPa",
    # GB/T 700, GB/T 1591 and GB/T 714
    r"Q(235|275|345|355|370|390|420|460|500|550|620|690)[QNM]?[A-F]?(NH)?": "MPa",
    # CSA G40.21
    r"(300|350|400)(WT?|AT)": "MPa",
    r"(?:ASTM)?A(36)": "ksi",
    r"(?:ASTM)?A572(?:GRADE|GR)?(42|50|55|60|65)": "ksi",
    r"(?:ASTM)?A709(?:GRADE|GR)?(36|50)[WS]?": "ksi",
    r"(?:(?:ASTM)?A709(?:GRADE|GR)?)?HPS(50|70|100)W": "ksi",
}


def nominal_yield_strength(text: str) -> float | None:
    """In MPa, with no reduction for thickness. None if the text is not a known grade."""
    name = re.sub(r"[\s.,-]", "", text.upper())
    for pattern, unit in _GRADES.items():
        if found := re.fullmatch(pattern, name):
            return float(found[1]) * factor(unit, "MPa")
    return None
