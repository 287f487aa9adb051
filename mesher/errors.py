"""How meshing fails."""


class GmshError(RuntimeError):
    """Gmsh cannot be loaded, or did not give the mesh asked for."""


class ShapeError(ValueError):
    """The plates collide or cannot be meshed. `culprit` is flange, vertical or horizontal."""

    def __init__(self, culprit: str) -> None:
        super().__init__(culprit)
        self.culprit = culprit
