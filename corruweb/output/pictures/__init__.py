"""Pictures of deformed shapes."""

from corruweb.output.pictures.rendering import render, show
from corruweb.output.pictures.scene import Scene
from corruweb.output.pictures.shapes import deformed_scene, mode_png, mode_scene

__all__ = ["Scene", "deformed_scene", "mode_png", "mode_scene", "render", "show"]
