import io
from dataclasses import replace
from unittest.mock import Mock

import matplotlib
import numpy as np
import pytest
from matplotlib.image import imread

import corruweb
from corruweb.analyses.buckling.report import scene_of
from corruweb.io import plot_style
from corruweb.io.files import write_text
from corruweb.output.pictures import rendering
from corruweb.output.pictures.rendering import render
from corruweb.output.pictures.shapes import deformed_scene
from tests.output.webs import panel


@pytest.fixture(scope="module")
def result():
    return corruweb.buckle(panel(mesh={"element": "mitc", "order": 3, "over_height": 3}))


def test_a_crash_of_vtk_leaves_the_same_picture_by_matplotlib(result, monkeypatch, tmp_path):
    x, y, _ = result.points.T
    scene = replace(
        deformed_scene(result._structure, 0 * result.points, x + y, label="$x_^$", caption="$"),
        colours=plot_style.DIVERGING,
    )
    first = imread(io.BytesIO(render([scene])[0]))
    crash = write_text(tmp_path / "crash.py", "import os; os._exit(139)")
    monkeypatch.setattr(rendering, "_CHILD", crash)
    second = imread(io.BytesIO(render([scene])[0]))
    assert np.abs(first - second).mean() < 0.02
    for image in (first, second):
        redness = (image[..., 0] - image[..., 2])[:-120]
        red, blue = np.argwhere(redness > 0.2).mean(0), np.argwhere(redness < -0.2).mean(0)
        assert red[0] < blue[0] and red[1] > blue[1]  # large x + y is up and to the right


def test_the_surface_is_sampled_between_the_nodes(result):
    x, y, _ = result.points.T
    moves = np.outer((y / 100) ** 3, [0, 0, 1])
    scene = deformed_scene(result._structure, moves, x * y**2, label="", caption="")
    drawn = np.unique(scene.faces)
    assert len(drawn) > 5 * len(x)
    assert scene.values[drawn] == pytest.approx(
        scene.points[drawn, 0] * scene.points[drawn, 1] ** 2, abs=1e-3
    )


def test_a_very_long_web_shows_the_stretch_that_moves_most():
    mesh = {"element": "mitc4", "per_fold": 1, "over_height": 4}
    long = corruweb.buckle(panel(web={"waves": 30}, mesh=mesh))
    scene, whole = scene_of(long), scene_of(long, whole=True)
    assert np.ptp(scene.points[scene.faces, 0]) < 0.3 * np.ptp(whole.points[whole.faces, 0])
    assert np.abs(scene.values[scene.faces]).max() == 1 and "of 10800 mm" in scene.caption


@pytest.mark.parametrize("kind", plot_style.FORMATS)
def test_a_plot_takes_any_text_and_leaves_matplotlib_as_it_was(tmp_path, kind):
    before, text = dict(matplotlib.rcParams.copy()), r"cost in $\nonsense_^ and $"
    figure, axes = plot_style.new_plot()
    axes.bar([text, "b", text * 2], [1, 20, 300], label=text, log=True)
    axes.set(title=text, ylabel=plot_style.math(r"$\tau$"))
    axes.legend()
    data = plot_style.save_figure(figure, tmp_path / f"plot.{kind}").read_bytes()
    assert kind.upper().encode() in data[:200] and b"Type3" not in data
    assert axes.yaxis.label.get_parse_math() and dict(matplotlib.rcParams.copy()) == before


def test_a_failed_write_keeps_the_old_file(tmp_path, monkeypatch):
    path = write_text(tmp_path / "result.json", "old")
    monkeypatch.setattr("os.fsync", Mock(side_effect=KeyboardInterrupt))
    with pytest.raises(KeyboardInterrupt):
        write_text(path, "new")
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]
