"""Small cases that collapse in about a second."""

from corruweb import Case

WEB = {"preset": "he", "height": 600, "thickness": 2.5, "waves": 1.5}
COARSE = {"element": "mitc", "order": 3, "per_fold": 1, "over_height": 4}
GIRDER = {"flange_width": 150, "flange_thickness": 20, "shear_span": 400, "support": "cantilever"}
GIRDER_WEB = {"preset": "he", "height": 400, "thickness": 3}


def small(collapse=(), **tables):
    settings = {"stop_after_drop": 0.02, **dict(collapse)}
    base = {"web": WEB, "material": {"yield_strength": 355}, "mesh": COARSE, "collapse": settings}
    return Case.from_dict(base | tables)
