"""The [supports] and [mesh] tables."""

from collections.abc import Iterator
from dataclasses import dataclass

from corruweb.case.keys import Conflict, Table, choice, number


@dataclass(frozen=True, kw_only=True, repr=False)
class Supports(Table):
    """How a panel's edges are supported. A girder's web is supported by its flanges instead.

    Examples
    --------
    A clamped square plate buckles at k = 14.64 times π²E/(12(1−ν²))·(t/h)² = 4.745 MPa.

    >>> web = corruweb.Web(profile="flat", height=1000, length=1000, thickness=5)
    >>> case = corruweb.Case(web=web, supports=corruweb.Supports(juncture="clamped"))
    >>> round(corruweb.buckle(case).tau_cr_mpa / (14.64 * 4.745), 2)
    1.0
    """

    name = "supports"

    juncture: str = choice(
        "how the edges are constrained against rotation",
        ("simple", "clamped", "clamped-flats", "embedded"),
        "simple",
    )
    longitudinal: str = choice(
        "which edges are constrained along the girder",
        ("all-edges", "inclined-midpoints", "top-and-bottom"),
        "all-edges",
    )


@dataclass(frozen=True, kw_only=True, repr=False)
class MeshSettings(Table):
    """`auto` refines to `tolerance`. The other elements solve once, on the mesh given.

    Examples
    --------
    A square plate buckles at k = 9.3 times π²E/(12(1−ν²))·(t/h)² = 18.98 MPa.

    >>> web = corruweb.Web(profile="flat", height=1000, length=1000, thickness=10)
    >>> mesh = corruweb.MeshSettings(element="mitc", order=4, size=250)
    >>> round(corruweb.buckle(corruweb.Case(web=web, mesh=mesh)).tau_cr_mpa / 18.98, 1)
    9.3
    """

    name = "mesh"

    element: str = choice(
        "auto converges; the others use a fixed mesh", ("auto", "mitc4", "dkt", "mitc"), "auto"
    )
    order: int | None = number("the order of element mitc (default: 4)", at_most=8, whole=True)
    per_fold: int | None = number("elements across a fold, on a fixed mesh", whole=True)
    over_height: int | None = number("elements over the height, on a fixed mesh", whole=True)
    size: float | None = number("the largest element edge, on a fixed mesh", "mm")
    tolerance: float = number(
        "the relative error that auto aims for (0.005 is 0.5 %)",
        default=0.005,
        at_least=1e-4,
        at_most=0.1,
    )

    def conflicts(self) -> Iterator[Conflict]:
        if self.order is not None and self.element != "mitc":
            yield "order", f'order applies only to element = "mitc", not "{self.element}".'
        for key in ("per_fold", "over_height", "size"):
            if self.element == "auto" and getattr(self, key) is not None:
                fix = 'Remove it, or set element to "mitc4", "dkt" or "mitc".'
                yield key, f'{key} fixes the mesh, but element = "auto" chooses its own. {fix}'
        if self.size is not None and self.per_fold is not None:
            yield "size", "size and per_fold both set the elements across a fold. Give only one."
