"""The [load] table."""

from collections.abc import Iterator
from dataclasses import dataclass

from corruweb.case.girder import Girder
from corruweb.case.keys import Conflict, Table, choice, number
from corruweb.errors import Problem

# Under more tension the folds wrinkle so finely that `auto` cannot follow.
_MOST_TENSION = 3


@dataclass(frozen=True, kw_only=True, repr=False)
class Load(Table):
    """The kind of load, and where it acts. Its size is what an analysis finds.

    Examples
    --------
    In almost pure compression, a square plate buckles at k = 4 times π²E/(12(1−ν²))·(t/h)² = 18.98
    MPa.

    >>> web = corruweb.Web(profile="flat", height=1000, length=1000, thickness=10)
    >>> case = corruweb.Case(web=web, load=corruweb.Load(compression_ratio=100))
    >>> round(corruweb.buckle(case).sigma_cr_mpa / 18.98, 1)
    4.0
    """

    name = "load"

    load_type: str = choice(
        "shear is a panel's edge shear or a girder's point load; a girder also takes a uniform "
        "load or equal end moments",
        ("shear", "uniform", "moment"),
        "shear",
    )
    load_level: str = choice(
        "where a girder's load acts, spread down the web or evenly over a flange's width",
        ("web", "top", "bottom"),
        "web",
    )
    bearing_length: float = number(
        "the length along the girder of a point load on a flange (default: 0, a line)",
        "mm",
        0.0,
        at_least=0,
    )
    compression_ratio: float = number(
        "a panel's uniform stress along the folds, as a multiple of τ; negative is tension",
        default=0.0,
        at_least=-_MOST_TENSION,
        at_most=1e6,
    )

    def conflicts(self) -> Iterator[Conflict]:
        kind = f'load_type = "{self.load_type}"'
        if self.load_type == "moment" and self.load_level != "web":
            text = "whose forces act on both flanges. Remove it."
            yield "load_level", f"load_level does not apply to {kind}, {text}"
        if self.bearing_length and self.load_type != "shear":
            yield "bearing_length", f"bearing_length is for a point load, not {kind}. Remove it."
        elif self.bearing_length and self.load_level == "web":
            text = 'Set load_level to "top" or "bottom", or remove it.'
            yield "bearing_length", f"bearing_length is for a load on a flange. {text}"

    def problems_on(self, girder: Girder | None) -> Iterator[Problem]:
        """The keys that do not suit this girder, or a panel if it is None."""
        if girder is None:
            for key in ("load_type", "load_level"):
                if (value := getattr(self, key)) != getattr(Load, key):
                    text = f'{key} = "{value}" needs a [girder]. Add one, or remove {key}.'
                    yield Problem(f"load.{key}", text)
            return
        if self.compression_ratio:
            text = "compression_ratio is for panels. Remove it, or remove [girder]."
            yield Problem("load.compression_ratio", text)
        if self.bearing_length > (most := min(girder._spans)):
            text = f"is more than the span, {most:g}. Give it in mm."
            yield Problem("load.bearing_length", f"bearing_length = {self.bearing_length:g} {text}")
