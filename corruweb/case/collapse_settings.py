"""The [collapse] table."""

from dataclasses import dataclass

from corruweb.case.keys import Table, number


@dataclass(frozen=True, kw_only=True)
class CollapseSettings(Table):
    name = "collapse"

    imperfection_mode: int = number("the buckling mode that is the imperfection", "", 1, whole=True)
