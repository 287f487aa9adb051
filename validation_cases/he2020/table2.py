"""Table 2: six strength formulas on the four test girders."""

import math
from collections.abc import Iterator
from dataclasses import replace

from corruweb import Case, Material, Web
from corruweb.formulas import abbas, japanese_manual
from corruweb.formulas import strength_curves as curves
from corruweb.formulas.evaluation import FORMULAS
from corruweb.formulas.interactive_buckling import interaction
from corruweb.formulas.strength import elastic_over_yield
from corruweb.formulas.webs import Webs
from validation_cases.framework import (
    Block,
    Comparison,
    Difference,
    Row,
    Section,
    Solved,
    Table,
    read_table,
)

_WEB = Webs.of(
    Case(
        web=Web(preset="he", height=1200, thickness=3),
        material=Material(elastic_modulus=203000, yield_strength=400),
    )
)
_YIELD_LOAD_KN = float(2 * _WEB.shear_yield * _WEB.height * _WEB.thickness / 1000)
_BELOW_HORIZONTAL = 930
_STIFFENER_WIDTH, _STIFFENER_THICKNESS = 25, 3
# Whether each girder has vertical stiffeners, and whether it has horizontal ones.
_STIFFENED = {"W1": (False, False), "W2": (True, False), "W3": (False, True), "W4": (True, True)}
_MOON = "Moon's k_G = 36 on the other formulas' stiffnesses"
_LOWER_GLOBAL_STRESS = Difference(
    1.0,
    1.11,
    "The printed loads imply a global buckling stress about 30 % below what the paper's own "
    "Eq. 6 to 12 give. That is not explained, and no reading in the last table yields it. With "
    "that stress fitted, once without and once with vertical stiffeners, the next table matches.",
)


def _stiffener_gain() -> float:
    """The global stress with a stiffener on each fold, over that without."""
    area, crest = _STIFFENER_WIDTH * _STIFFENER_THICKNESS, _WEB.shape.depth / 2
    # One points outwards and one inwards.
    on_flats = 2 * area * (crest**2 + _STIFFENER_WIDTH**2 / 3)
    on_inclined = 2 * area * (_STIFFENER_WIDTH * math.cos(math.radians(_WEB.angle))) ** 2 / 3
    stiffeners = _WEB.elastic_modulus * (on_flats + on_inclined) / _WEB.shape.wavelength
    return float((1 + stiffeners / _WEB.strong_stiffness) ** 0.75)


def _loads(specimen: str, global_factor: float) -> dict[str, float]:
    """The load at mid-span by each formula, with the global stress scaled."""
    web = replace(_WEB, height=_BELOW_HORIZONTAL) if _STIFFENED[specimen][1] else _WEB

    def elastic(*coefficients: float) -> tuple[float, float]:
        local, overall = elastic_over_yield(web, *coefficients)
        return local, overall * global_factor

    ratios = {
        "moon": curves.moon(interaction(*elastic(5.34, 36), 1)),
        "driver": curves.driver(*elastic()),
        "sause_braxtan": curves.sause_braxtan(*elastic()),
        "el_metwally": curves.el_metwally(*elastic()),
        "hassanein_kharoob": curves.hassanein_kharoob(*elastic(8.98, 59.2)),
        "leblouba": curves.leblouba(*elastic()),
    }
    return {name: float(ratio * _YIELD_LOAD_KN) for name, ratio in ratios.items()}


def _implied_factor(el_metwally_kn: float) -> float:
    """Eq. 18 solved for the global stress, over ours for the plain web."""
    local, overall = elastic_over_yield(_WEB)
    return float(((_YIELD_LOAD_KN / el_metwally_kn) ** 2 - 1 - local**-2) ** -0.5 / overall)


def _rows(factors: tuple[float, float], difference: Difference | None = None) -> list[Row]:
    """`factors` scale the global stress without and with vertical stiffeners."""
    labels = {formula.name: formula.label for formula in FORMULAS}
    return [
        Row(
            f"{name}, {labels[key]}",
            row[key],
            load,
            {"ours / test": load / row["test"]},
            difference,
        )
        for row in read_table("he2020", "table2")
        for name in [row["specimen"]]
        for key, load in _loads(name, factors[_STIFFENED[name][0]]).items()
    ]


def _compare(solved: Solved, full: bool) -> Iterator[Block]:
    rows = _rows((1, _stiffener_gain()), _LOWER_GLOBAL_STRESS)
    title = "Table 2 from the paper's equations"
    yield Comparison(
        name="loads", title=title, rows=rows, tolerance=0.01, unit="kN", fitted=(_MOON,)
    )
    plain, stiffened = (
        _implied_factor(r["el_metwally"]) for r in read_table("he2020", "table2")[:2]
    )
    yield (
        f"El-Metwally's printed loads for W1 and W2 imply global stresses {plain:.3f} and "
        f"{stiffened:.3f} times ours for the plain web. Those two numbers must give the other 22 "
        "loads. This checks the six formulas and their coefficients, but not the global stress."
    )
    used = ("W1, El-Metwally", "W2, El-Metwally")
    rows = [row for row in _rows((plain, stiffened)) if row.label not in used]
    title = "Table 2 from the global stress that it implies"
    fitted = ("two global stresses, backed out of the table", _MOON)
    yield Comparison(
        name="implied", title=title, rows=rows, tolerance=0.002, unit="kN", fitted=fitted
    )
    yield _readings(plain)


def _readings(implied: float) -> Table:
    ours = float(elastic_over_yield(_WEB)[1] * _WEB.shear_yield)
    thirty_degrees = replace(
        _WEB, shape=replace(_WEB.shape, depth=105.5 / 2, projection=105.5 * math.sqrt(3) / 2)
    )
    stresses = {
        "implied by Table 2": implied * ours,
        "Eq. 6 to 8, corrected (ours)": ours,
        "Eq. 7 as printed, over half a wave": ours * 2**0.75,
        "Eq. 7 over two waves": ours * 0.5**0.75,
        "Eq. 9 and 10, the Japanese manual": float(japanese_manual.stress(_WEB)) * 31.6 / 36,
        "Eq. 11 and 12, with the printed angle of 30°": float(abbas.stress(thirty_degrees)),
        "the overall height of 1250 mm": ours * (1200 / 1250) ** 2,
    }
    return Table(
        name="readings",
        title="The global stress of W1 with k = 31.6, under each reading tried",
        headers=["reading", "MPa"],
        rows=list(stresses.items()),
    )


SECTION = Section(
    title="Table 2: six strength formulas",
    order=10,
    compare=_compare,
    always_whole=True,
    assumptions=(
        "The web is 1200 mm high, and the load is twice the shear. Driver's 1176 kN confirms both.",
        "The coefficients are printed only for Hassanein and Kharoob. The others take k_L = 5.34 "
        "and k_G = 31.6, but Moon takes k_G = 36, on the same stiffnesses. The paper does not say "
        "so, and the only support for that reading is that it matches the table.",
        "The vertical stiffeners stand on one side, and add their second moment about the web's "
        "centre plane. Under a horizontal stiffener the global stress is for 930 mm, as printed.",
    ),
)
