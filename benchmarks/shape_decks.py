"""Unequal flats, a groove, a stiffened flat web and openings, beside their decks in CalculiX."""

from collections.abc import Iterator
from itertools import starmap
from pathlib import Path

from benchmarks.collapse_calculix import calculix_peak
from benchmarks.load_decks import buckled, collapsed
from benchmarks.table import Row, at_most
from corruweb import Case, collapse, load_case

ON_REQUEST = True
_EXAMPLES = Path(__file__).parents[1] / "examples"
WALL, RINGED = (load_case(_EXAMPLES / f"{name}.toml") for name in ("shear-wall", "service-hole"))
PLAIN_HOLE = RINGED.vary(opening_ring_width=None, opening_ring_thickness=None)
_UNEQUAL = {"flat_width": 120, "back_flat_width": 50, "inclined_projection": 40}
_STIFFENER = {"direction": "vertical", "spacing": 1000, "width": 100, "thickness": 10}
BUCKLING = {
    "unequal flats": Case.from_dict(
        {"web": _UNEQUAL | {"corrugation_depth": 60, "height": 1000, "thickness": 1.5, "waves": 4}}
    ),
    "grooved sheet": WALL.vary(height=1200, waves=4),
    "stiffened flat girder": Case.from_dict(
        {
            "web": {"profile": "flat", "height": 1000, "thickness": 6},
            "girder": {"flange_width": 300, "flange_thickness": 25, "shear_span": 2000},
            "stiffeners": [_STIFFENER],
        }
    ),
    "girder with a round opening": PLAIN_HOLE,
    "the same with a ring": RINGED,
    "tapered cantilever with a rectangular opening": PLAIN_HOLE.vary(
        support="cantilever", taper_angle=6, opening_shape="rectangle", opening_width=400,
        opening_height=250, opening_corner_radius=60, opening_x=560,
    ),
}  # fmt: skip
_SHORT = PLAIN_HOLE.vary(
    support="cantilever", shear_span=640, height=600, opening_x=320, opening_y=300
)
COLLAPSE = {
    "a flat web with an opening": _SHORT.vary(profile="flat", opening_diameter=240),
    "an opening within one fold": _SHORT.vary(thickness=2, opening_diameter=100),
}
# It has no peak: the cut folds hinge, and the load creeps up.
CUT_FOLDS = _SHORT.vary(opening_diameter=240, max_deflection=7)
# CalculiX cannot hinge at a fold line's rigid knot, so it reads high until its elements are narrow.
_FINER = (14, 5)


def _on_finer_decks() -> Iterator[Row]:
    ours = collapse(CUT_FOLDS)
    for split in (None, _FINER):
        load, theirs = ours.curve[-1].load_kn or 0, calculix_peak(ours, split, reach=1).highest_kn
        detail = f"{split or 'default'} deck, at 7 mm: {load:.1f} kN, CalculiX {theirs:.1f} kN"
        yield at_most("Collapse, cut folds", detail, 100 * abs(load / theirs - 1), 4, "%")
    ours = collapse(COLLAPSE["an opening within one fold"].vary(stop_after_drop=0.02))
    load, theirs = ours.peak_load_kn or 0, calculix_peak(ours, _FINER).highest_kn
    detail = f"{_FINER} deck: {load:.1f} kN, CalculiX {theirs:.1f} kN"
    yield at_most("Collapse, within one fold", detail, 100 * abs(load / theirs - 1), 4, "%")


def run() -> Iterator[Row]:
    yield from starmap(buckled, BUCKLING.items())
    finer = RINGED.vary(element="mitc", order=2, per_fold=9, over_height=32)
    yield buckled("with a ring, on a finer deck", RINGED, finer)
    yield from starmap(collapsed, COLLAPSE.items())
    yield from _on_finer_decks()
