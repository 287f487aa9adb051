"""Draws scenes with PyVista. It runs as a script, since VTK can end its whole process.

Usage: vtk_child.py SCENES.pickle [FOLDER]. With a folder it saves each image there as it is
drawn; with none it opens a window. Scenes are the dictionaries of `Scene.for_child`.
"""

import pickle
import sys
from pathlib import Path
from typing import Any

import numpy as np
import pyvista as pv

_FOLD_ANGLE = 25
# What VTK quietly falls back to when the display fails it.
_UNSEEN_WINDOWS = ("vtkOSOpenGLRenderWindow", "vtkEGLRenderWindow")
_LINE_COLOUR = "#30343a"


def _add(plotter: Any, scene: dict[str, Any], line_width: float, **colour_bar: Any) -> None:
    surface = pv.PolyData.from_regular_faces(scene["points"], scene["faces"])
    surface.point_data["values"] = scene["values"]
    plotter.add_mesh(
        surface,
        name="surface",
        cmap=scene["colours"],
        clim=scene["limits"],
        smooth_shading=True,
        split_sharp_edges=True,
        feature_angle=_FOLD_ANGLE,
        ambient=0.5,
        diffuse=0.52,
        specular=0.08,
        specular_power=25,
        **colour_bar,
    ).mapper.SetResolveCoincidentTopologyToPolygonOffset()
    if len(scene["segments"]):
        ends = scene["segments"].reshape(-1, 3)
        lines = pv.line_segments_from_points(ends)
        plotter.add_mesh(
            lines, name="lines", color=_LINE_COLOUR, line_width=line_width, lighting=False
        )


def _plotter(scene: dict[str, Any], **options: Any) -> Any:
    plotter = pv.Plotter(lighting="none", **options)
    plotter.set_background("white")
    plotter.add_light(pv.Light(position=scene["light"], light_type="camera light"))
    return plotter


def _aim(plotter: Any, scene: dict[str, Any]) -> None:
    _, up, towards = scene["view"]
    distance = 4 * np.ptp(scene["points"], axis=0).max()
    plotter.camera_position = [scene["centre"] + distance * towards, scene["centre"], up]
    plotter.camera.enable_parallel_projection()
    plotter.camera.parallel_scale = scene["half_height"]
    plotter.reset_camera_clipping_range()


def save_images(scenes: list[dict[str, Any]], folder: Path) -> None:
    for index, scene in enumerate(scenes):
        # Twice the size, averaged down, smooths the edges on any OpenGL.
        width, height = scene["pixels"]
        plotter = _plotter(scene, off_screen=True, window_size=[2 * width, 2 * height])
        plotter.disable_anti_aliasing()
        # Lifted towards the eye, a line does not sink into the surface here and there.
        scene["segments"] += scene["view"][2] * 6 * scene["half_height"] / height
        _add(plotter, scene, 2 * scene["line_width"], show_scalar_bar=False)
        _aim(plotter, scene)
        image = plotter.screenshot(return_img=True)[..., :3].astype(np.uint16)
        plotter.close()
        image = (image[::2, ::2] + image[1::2, ::2] + image[::2, 1::2] + image[1::2, 1::2]) // 4
        np.save(folder / "draft.npy", image.astype(np.uint8))
        (folder / "draft.npy").replace(folder / f"{index}.npy")


def show(scenes: list[dict[str, Any]]) -> None:
    plotter = _plotter(scenes[0], title="corruweb", window_size=[1280, 800], off_screen=False)
    if plotter.render_window.GetClassName() in _UNSEEN_WINDOWS:
        sys.exit(1)
    shown = 0

    def step_by(step: int) -> None:
        nonlocal shown
        shown = (shown + step) % len(scenes)
        scene = scenes[shown]
        for title in list(plotter.scalar_bars.keys()):
            plotter.remove_scalar_bar(title)
        bar = {"title": scene["label"] + "\n", "color": "black", "fmt": "%.2g", "position_x": 0.2}
        _add(plotter, scene, 1, scalar_bar_args=bar)
        keys = "Left and Right change the mode; " if len(scenes) > 1 else ""
        caption = scene["caption"].replace("τ", "tau")  # VTK's own font has no Greek
        plotter.add_text(f"{caption}\n{keys}Q closes", name="text", color="black", font_size=11)

    step_by(0)
    plotter.add_key_event("Right", lambda: step_by(1))
    plotter.add_key_event("Left", lambda: step_by(-1))
    _aim(plotter, scenes[0])
    width, height = scenes[0]["pixels"]
    plotter.camera.parallel_scale *= max(1.35, 1.05 * width / height * 800 / 1280)
    plotter.show()


if __name__ == "__main__":
    loaded = pickle.loads(Path(sys.argv[1]).read_bytes())
    if len(sys.argv) > 2:
        save_images(loaded, Path(sys.argv[2]))
    else:
        show(loaded)
