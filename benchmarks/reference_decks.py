"""The exported S8R decks of the reference panels, beside the default and separate decks."""

from collections.abc import Iterator

from benchmarks.panels import PANELS
from benchmarks.random_decks import compared
from benchmarks.table import Row
from corruweb import Case, Supports, Web

ON_REQUEST = True
_BRIDGE, _DEEP = PANELS["interactive"].web, PANELS["global"].web
_SINUSOID = Web(
    profile="sinusoidal", wavelength=155, corrugation_depth=40, height=1000, thickness=2, waves=13
)
# The stresses are CalculiX 2.20's, on refined S8R decks that a separate program wrote.
_REFERENCES = (
    ("bridge web", _BRIDGE, "simple", 903.0),
    ("bridge web", _BRIDGE, "clamped", 935.7),
    ("bridge web", _BRIDGE, "embedded", None),
    ("8 m web", _DEEP, "simple", 463.9),
    ("8 m web", _DEEP, "embedded", None),
    ("thin web", PANELS["local"].web, "simple", 181.5),
    ("laboratory web", Web(preset="s1", height=600, thickness=1.5, waves=18), "simple", 207.0),
    ("sinusoid", _SINUSOID, "simple", 566.5),
)


def run() -> Iterator[Row]:
    for title, web, juncture, separate in _REFERENCES:
        row = compared(Case(title=title, web=web, supports=Supports(juncture=juncture)))
        yield row._replace(detail=f"{row.detail}, separate deck {separate}") if separate else row
