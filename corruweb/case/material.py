"""The [material] table, and the tables that override it for flanges and stiffeners."""

from dataclasses import dataclass

from corruweb.case.keys import Table, number


@dataclass(frozen=True, kw_only=True)
class Material(Table):
    name = "material"

    elastic_modulus: float = number("Young's modulus", "MPa", 210000.0)
    poisson: float = number("Poisson's ratio", default=0.3, at_least=0, at_most=0.499)
    yield_strength: float | None = number("the yield strength, for strength and collapse", "MPa")
