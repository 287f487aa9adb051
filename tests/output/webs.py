"""Small cases of every kind."""

from corruweb import Case

TRAPEZOID = {"preset": "l1", "height": 400, "thickness": 4}
WAVE = {"wavelength": 155, "corrugation_depth": 30, "height": 400, "thickness": 3, "waves": 1.5}
GIRDER = {"flange_width": 120, "flange_thickness": 12, "shear_span": 360}
STIFFENERS = [
    {"direction": "vertical", "width": 20, "thickness": 4},
    {"direction": "horizontal", "width": 20, "thickness": 4, "position": 150},
]


def panel(juncture="simple", longitudinal="all-edges", web=None, mesh=None, **tables):
    web = web if web and "profile" in web else {**TRAPEZOID, "waves": 1, **(web or {})}
    supports = {"juncture": juncture, "longitudinal": longitudinal}
    return Case.from_dict({"web": web, "supports": supports, "mesh": mesh or {}, **tables})


def girder(web=None, mesh=None, girder=None, **tables):
    given = {"web": {**TRAPEZOID, **(web or {})}, "girder": {**GIRDER, **(girder or {})}}
    return Case.from_dict({**given, "mesh": mesh or {}, **tables})
