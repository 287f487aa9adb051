"""The paper's webs, and how they are set up."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any, NamedTuple

from corruweb import Case, Material, MeshSettings, Supports, Web
from corruweb.formulas.formula import Formula
from validation_cases.framework import Job, Solved, read_table
from validation_cases.framework.printed import LENGTH_RULE, quietly, with_length
from validation_cases.framework.solving import Result

DIMENSIONS = ("flat_width", "inclined_projection", "corrugation_depth", "height", "thickness")
PAPER_MESH = MeshSettings(element="mitc4", per_fold=6, over_height=44)
# The paper's two junctures, and the one that it does not study.
JUNCTURES = {"simple": "simple", "clamped": "clamped-flats", "embedded": "embedded"}
STEEL = Material(elastic_modulus=206000)
HELD_ENDS = "end edges held lengthwise, to match Table 1"
HINGED_FOLDS = "clamp on the flat folds only, to match Table 5"
FITTED = {"simple": (HELD_ENDS,), "clamped": (HELD_ENDS, HINGED_FOLDS)}
ASSUMPTIONS = (
    LENGTH_RULE,
    "All four edges are held along the girder. The paper's text holds only the top and bottom, but "
    "Table 1 does not come back that way. E = 206 GPa, as printed.",
    "'Clamped' is clamped-flats. The paper holds one rotation on each edge, and what that does to "
    "an inclined fold depends on the element's drilling stiffness. We leave those folds hinged, "
    "which is the reading that matches Table 5.",
    "Each of these many webs is solved once, at order 4 on the cells that auto chooses. The "
    "section on the set-up compares that with the converged stress.",
)


def solve_once(case: Case) -> Result:
    """A third of the time that auto takes on a long web. A fixed mesh is solved as given."""
    from corruweb.analyses.buckling.solve import buckle_on
    from corruweb.model.sizing import element_sizes

    result = buckle_on(case, element_sizes(case))
    return {key: getattr(result, key) for key in ("tau_cr_mpa", "mode", "fold_line_ratio")}


class Model(NamedTuple):
    """`family` is the type of corrugation."""

    name: str
    family: str
    web: Web

    def case(self, juncture: str) -> Case:
        supports = Supports(juncture=JUNCTURES[juncture])
        return Case(web=with_length(self.web), material=STEEL, supports=supports)

    def job(self, juncture: str) -> Job:
        return Job(self.case(juncture), solve_once)

    def result(self, solved: Solved, juncture: str) -> Result:
        return solved(self.case(juncture), solve_once)

    def tau(self, solved: Solved, juncture: str) -> float:
        return self.result(solved, juncture)["tau_cr_mpa"]

    def formula(self, formula: Formula, juncture: str) -> float:
        keywords = {key: getattr(self.web, key) for key in DIMENSIONS}
        modulus = STEEL.elastic_modulus
        return float(quietly(formula, **keywords, elastic_modulus=modulus, juncture=juncture))

    @property
    def slenderness(self) -> float:
        """The paper's h/e."""
        return self.web.height / self.web.shape.depth


def buckling_globally(solved: Solved, models: Iterable[Model], juncture: str) -> list[Model]:
    return [model for model in models if model.result(solved, juncture)["mode"] == "global"]


def web_of(row: dict[str, Any]) -> Web:
    return Web(**{key: row[key] for key in DIMENSIONS})


def parametric_models() -> list[Model]:
    """The 90 of Table 2."""
    families = {"A": "1600", "B": "2000", "C": "Hassanein"}
    rows = read_table("tong2024", "table2")
    return [Model(row["model"], families[row["model"][0]], web_of(row)) for row in rows]


def verification_models(scale: str, *, only_middle: bool = False) -> list[Model]:
    """Those of Table 3 ("bridge") or 4 ("laboratory"), or the middle one of each type."""
    models = []
    for row in read_table("tong2024", "table3" if scale == "bridge" else "table4"):
        family = row["type"] if isinstance(row["type"], str) else f"{row['type']:g}"
        web = web_of(row | {"height": row["height_to"], "thickness": row["thickness_to"]})
        models += [
            Model(f"{family}, h = {h:g}, t = {t:g}", family, replace(web, height=h, thickness=t))
            for h in _steps(row, "height", only_middle)
            for t in _steps(row, "thickness", only_middle)
        ]
    return models


def _steps(row: dict[str, Any], key: str, only_middle: bool) -> list[float]:
    first, last, step = (row[f"{key}_{part}"] for part in ("from", "to", "step"))
    values = [first + index * step for index in range(round((last - first) / step) + 1)]
    return [values[len(values) // 2]] if only_middle else values
