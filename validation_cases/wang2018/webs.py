"""The webs of the paper's tables."""

import math
from functools import cache
from typing import Any

from validation_cases.framework import read_table

PrintedRow = dict[str, Any]
PROJECTION_RULE = (
    "Table 3 rounds the inclined fold's projection b. It is taken as √(c² − h_r²) from that "
    "table's width c and depth h_r, and kept when the depth varies, as the angles of Table 6 "
    "show. With the printed b the angles move by up to 0.04° and miss their tolerance, so for them "
    "this reading is a fit. The stresses do not rest on it: Eq. 37 moves by about 0.01 %."
)


@cache
def _bridges() -> dict[str, PrintedRow]:
    return {row["bridge"]: row for row in read_table("wang2018", "table3")}


def rows_of(*tables: int) -> list[PrintedRow]:
    return [
        row | {"table": table}
        for table in tables
        for row in read_table("wang2018", f"table{table}")
    ]


def keywords(row: PrintedRow) -> dict[str, Any]:
    """The row's web under the case file's keys. A straight web's radius is None."""
    bridge = _bridges()[row["bridge"]]
    projection = math.sqrt(bridge["inclined_width"] ** 2 - bridge["corrugation_depth"] ** 2)
    return {
        "flat_width": bridge["flat_width"],
        "inclined_projection": projection,
        **{key: row[key] for key in ("corrugation_depth", "height", "thickness", "radius")},
    }


def label(row: PrintedRow) -> str:
    radius = f"R = {row['radius'] / 1000:g} m" if row["radius"] else "straight"
    sizes = f"{row['height']:g} × {row['thickness']:g}, depth {row['corrugation_depth']:g}"
    return f"{row['table']}: {row['bridge']} {sizes}, {radius}"
