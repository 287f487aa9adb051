"""The tested girders W1 to W4, for the elastic and the collapse sections."""

from corruweb import Case, Girder, Material, Stiffener, Web

_VERTICAL = Stiffener(direction="vertical", width=25, thickness=3)
_HORIZONTAL = Stiffener(direction="horizontal", width=25, thickness=3, position=270)
STIFFENERS = {"W1": (), "W2": (_VERTICAL,), "W3": (_HORIZONTAL,), "W4": (_VERTICAL, _HORIZONTAL)}
ASSUMPTIONS = (
    "The span and the flange width are only in a figure that we do not have, so both are guesses. "
    "The span is 4000 mm, ten waves of a girder 4400 mm long, without its overhangs. The flanges "
    "are 300 × 25 mm, and the stiffeners at the supports and the load are 25 mm thick.",
    "The web is 1200 mm high, the printed clear height. It meets each bearing stiffener at the "
    "middle of a flat fold.",
    "The vertical stiffeners stand on one face, since the paper calls W2 and W4 unsymmetrical, "
    "and are welded to the flanges. The horizontal ones lie in the troughs of both faces.",
    "The girder is held sideways at the supports and at the load.",
)


def girder_case(name: str, *, flange_width: float = 300, shear_span: float = 2000) -> Case:
    return Case(
        title=f"He et al. (2020), {name}",
        web=Web(preset="he", height=1200, thickness=3),
        material=Material(elastic_modulus=203000, yield_strength=400),
        girder=Girder(
            flange_width=flange_width,
            flange_thickness=25,
            shear_span=shear_span,
            lateral_restraint="load-point",
        ),
        stiffeners=STIFFENERS[name],
    )
