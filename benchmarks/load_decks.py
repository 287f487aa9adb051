"""Each kind of load beside its exported S8R deck in CalculiX, in buckling and in collapse."""

import tempfile
from collections.abc import Iterator
from itertools import starmap
from pathlib import Path

from benchmarks import calculix
from benchmarks.collapse_calculix import calculix_peak
from benchmarks.table import Row
from corruweb import Case, buckle, collapse, export, load_case
from corruweb.io.text import short

ON_REQUEST = True
_EXAMPLES = Path(__file__).parents[1] / "examples"
BENDING, PATCH = (load_case(_EXAMPLES / f"{name}.toml") for name in ("bending", "patch"))
_PANEL = Case.from_dict(
    {"web": {"preset": "hassanein", "height": 2400, "thickness": 12, "waves": 3}}
)
_UNIFORM = {"load_type": "uniform", "load_level": "top"}
BUCKLING = {
    "end moments": BENDING,
    "end moments, thin flanges": BENDING.vary(shear_span=640, flange_thickness=6),
    "end moments, thin flanges, tapered": BENDING.vary(
        shear_span=640, flange_thickness=6, taper_angle=8
    ),
    "patch": PATCH,
    "patch, curved and tapered": PATCH.vary(radius=5000, taper_angle=8),
    "line on a stiffener, supports below": PATCH.vary(
        bearing_length=0, load_stiffener_thickness=20, support_level="bottom"
    ),
    "uniform on the top flange": BENDING.vary(**_UNIFORM),
    "uniform down the web, cantilever": PATCH.vary(
        load_type="uniform", load_level="web", bearing_length=0, support="cantilever"
    ),
    "panel in compression and shear": _PANEL.vary(compression_ratio=1),
    "panel in tension and shear, clamped": _PANEL.vary(compression_ratio=-1, juncture="clamped"),
}
COLLAPSE = {
    "end moments": BENDING.vary(shear_span=1280),
    "patch, slender web": PATCH.vary(thickness=2, shear_span=360),
    "patch, beyond small strains": PATCH,
}


def _row(name: str, detail: str, ours: float, theirs: float, unit: str, limit: float) -> Row:
    difference = 100 * (ours / theirs - 1)
    detail += f": {short(ours)} {unit}, CalculiX {short(theirs)} {unit}"
    return Row(name, detail, f"{difference:+.1f} %", f"± {limit:g} %", abs(difference) <= limit)


def buckled(name: str, case: Case, exported: Case | None = None) -> Row:
    """`exported` is the same case with another mesh."""
    ours = buckle(case)
    measure = ours._measure
    with tempfile.TemporaryDirectory() as folder:
        deck = export(exported or case, Path(folder, "web.inp"))
        (theirs,) = calculix.exported_stresses(deck, name=measure.critical.replace("τ", "tau"))
    return _row(f"Buckling, {name}", ours.mode, measure.of(ours), theirs, measure.unit, 2)


def collapsed(name: str, case: Case) -> Row:
    ours = collapse(case.vary(stop_after_drop=0.02))
    theirs, unit = calculix_peak(ours, None), ours._measure.unit
    detail = f"{ours.peak_kind}, at a plastic strain of {ours._highest.plastic_strain:.1%}"
    row = _row(f"Collapse, {name}", detail, ours._highest.load, theirs.highest_kn, unit, 4)
    if theirs.still_rising:
        return row._replace(detail=f"{row.detail} and still rising", met=False)
    return row


def run() -> Iterator[Row]:
    yield from starmap(buckled, BUCKLING.items())
    yield from starmap(collapsed, COLLAPSE.items())
