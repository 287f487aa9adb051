"""Every formula in the order shown, and the columns that they give in a table."""

from typing import NamedTuple

from corruweb.formulas import global_buckling, interactive_buckling, local_buckling, strength
from corruweb.formulas.formula import Formula

KINDS = ("local", "global", "interactive", "tapered", "strength")
_DEFINED = [
    item
    for module in (local_buckling, global_buckling, interactive_buckling, strength)
    for item in vars(module).values()
    if isinstance(item, Formula)
]
FORMULAS = tuple(sorted(dict.fromkeys(_DEFINED), key=lambda item: KINDS.index(item.kind)))


class Variant(NamedTuple):
    """A formula for one juncture, or for any if `juncture` is None."""

    name: str
    label: str
    formula: Formula
    juncture: str | None


def _variants(item: Formula) -> list[Variant]:
    if len(item.junctures) < 2:
        return [Variant(item.name, item.label, item, next(iter(item.junctures), None))]
    return [
        Variant(f"{item.name}_{juncture}", f"{item.label}, {juncture}", item, juncture)
        for juncture in item.junctures
    ]


VARIANTS = tuple(variant for item in FORMULAS for variant in _variants(item))
