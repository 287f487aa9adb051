"""The girders of Tables 2 and 3, for the elastic and the collapse sections."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import product
from typing import Any, NamedTuple

from corruweb import Case, Girder, Load, Material, MeshSettings, Web
from validation_cases.framework import Job

HEIGHT = 1000
STEEL = Material(yield_strength=355)
PAPER_MESH = MeshSettings(element="mitc4", size=25)
FITTED = ("load and supports on the flanges", "top flange held along one edge only")
ASSUMPTIONS = (
    "The girder is simply supported over two shear spans, with its load at mid-span. Its "
    "flanges are 180 × 15 mm.",
    "The load is a line across the top flange, and each support a line under the bottom flange. "
    "The paper's text gives the level of neither, and we do not have its figures. We chose this "
    "set-up because Tables 4 and 6 match it better than they match forces spread down the web. "
    "Every table uses it, and a full run lists the rows that it makes worse.",
    "The top flange is held sideways all along one edge, although the text reads as if all of it "
    "were held. That stops its Poisson expansion. In a trial loaded down the web, the flange then "
    "buckled first in the thicker webs, far below the printed stress and in a mode that the paper "
    "does not report. So this too was chosen by fit.",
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
        """The one set-up of every table: loaded on the top flange, supported under the bottom."""
        return replace(self._case(mesh, support_level="bottom"), load=Load(load_level="top"))

    def web_loaded_case(self, mesh: MeshSettings | None = None) -> Case:
        """With the load and the reactions spread down the web, which is corruweb's default."""
        return self._case(mesh, support_level="web")

    def _case(self, mesh: MeshSettings | None, support_level: str) -> Case:
        return Case(
            web=Web(preset=f"tohamy-{self.fold:g}", height=HEIGHT, thickness=self.thickness),
            material=STEEL,
            girder=Girder(
                flange_width=180,
                flange_thickness=15,
                shear_span=self.aspect * HEIGHT,
                taper_angle=self.angle,
                support_level=support_level,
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


def web_loaded(specimens: Iterable[Specimen]) -> list[Job]:
    return [Job(specimen.web_loaded_case(PAPER_MESH)) for specimen in specimens]
