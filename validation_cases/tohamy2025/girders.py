"""The girders of Tables 2 and 3, for the elastic and the collapse sections."""

from collections.abc import Iterable, Iterator
from itertools import product
from typing import Any, NamedTuple

from corruweb import Case, Girder, Material, MeshSettings, Web
from validation_cases.framework import Job

HEIGHT = 1000
STEEL = Material(yield_strength=355)
PAPER_MESH = MeshSettings(element="mitc4", size=25)
ASSUMPTIONS = (
    "The girder is simply supported over two shear spans, with its load at mid-span. Its "
    "flanges are 180 × 15 mm.",
    "The top flange is held sideways all along one edge. Holding every node of it, as the text can "
    "be read, stops its Poisson expansion: the flange then buckles first in the thicker webs, at "
    "down to 42 % of the printed stress, and the paper reports no such mode.",
    "The stiffeners at the supports and the load are not printed. They are 15 mm thick, as the "
    "flanges, which Table 1 gives for the two tested girders.",
    "The web starts at the middle of a flat fold, and is 1000 mm high between the flanges' "
    "mid-planes. Case I inclines the top flange, so the web is shallowest at the supports.",
    "E = 210 GPa and ν = 0.3, from EN 1993-1-1, which the paper names for its steel.",
)


class Specimen(NamedTuple):
    """`aspect` is the shear span over the deep end's height; `angle` the taper, in degrees."""

    fold: float
    thickness: float
    aspect: float = 1.0
    angle: float = 0.0

    @property
    def label(self) -> str:
        taper = f", {self.angle:g}°" if self.angle else ""
        return f"b = {self.fold:g}, t = {self.thickness:g}, a/h = {self.aspect:g}{taper}"

    def case(self, mesh: MeshSettings | None = None) -> Case:
        return Case(
            web=Web(preset=f"tohamy-{self.fold:g}", height=HEIGHT, thickness=self.thickness),
            material=STEEL,
            girder=Girder(
                flange_width=180,
                flange_thickness=15,
                shear_span=self.aspect * HEIGHT,
                taper_angle=self.angle,
            ),
            mesh=mesh or MeshSettings(),
        )


def all_specimens() -> Iterator[Specimen]:
    """The 120 models of Table 3."""
    for values in product((10, 50, 100, 150), (2, 3, 4), (1.0, 1.2, 1.5), (0, 5, 10, 15)):
        specimen = Specimen(*values)
        if specimen.fold > 10 or specimen.aspect == 1:
            yield specimen


def specimen_of(row: dict[str, Any]) -> Specimen:
    """From a row of a printed table."""
    return Specimen(row["fold"], row["thickness"], row["aspect"], row.get("angle", 0))


def on_both_meshes(specimens: Iterable[Specimen]) -> list[Job]:
    return [Job(specimen.case(mesh)) for specimen in specimens for mesh in (PAPER_MESH, None)]
