"""What the workers send, with no browser."""

import base64
import json
import re
import tempfile
from dataclasses import replace

import numpy as np
import pytest

import corruweb
from corruweb.analyses.buckling import solve
from corruweb.app import jobs
from corruweb.app.request import Request
from corruweb.app.shapes import thinned
from corruweb.app.wording import without_flags
from corruweb.output.pictures.scene import Scene
from tests.app.expected import SMALL
from tests.app.girder import EVERY_KEY


def test_a_panel_is_solved_once_for_its_stress_and_its_signature(monkeypatch):
    kept = jobs.buckle(corruweb.Case.from_dict(SMALL)).kept
    monkeypatch.delattr(solve, "_solved")
    assert jobs.signature(kept).points


def test_a_large_shape_is_thinned_and_keeps_its_form():
    """A square of 360,000 triangles, on z = sin(6x)/10."""
    x, y = (axis.ravel() for axis in np.mgrid[-1:1:601j, -1:1:301j])
    corner = np.arange(601 * 301).reshape(601, 301)[:-1, :-1].reshape(-1, 1)
    points = np.column_stack([x, y, np.sin(6 * x) / 10])
    faces = np.vstack([np.add(corner, [0, 301, 302]), np.add(corner, [0, 302, 1])])
    scene = Scene(
        points=points, faces=faces, values=x, segments=points[faces[:90_000, :2]], view=np.eye(3),
        limits=(-1, 1), colours="viridis", label="", caption="",
    )  # fmt: skip
    shape = thinned(scene)
    assert len(json.dumps(shape)) < 2e6
    points, faces = (
        np.frombuffer(base64.b64decode(shape[key]), kind).reshape(-1, 3)
        for key, kind in (("points", "<i2"), ("faces", "<u2"))
    )
    points = points / np.abs(points).max()
    assert points[:, 2] == pytest.approx(np.sin(6 * points[:, 0]) / 10, abs=0.003)
    (a, b), (c, d) = np.diff(points[faces, :2], axis=1).transpose(1, 2, 0)
    assert (a * d - b * c).sum() / 2 == pytest.approx(4, rel=0.01)  # no holes
    few = thinned(replace(scene, faces=scene.faces[:100]))
    assert len(base64.b64decode(few["faces"])) == 100 * 3 * 2


def test_a_table_with_no_known_title_still_shows_its_columns():
    table = "Steghöhe;Stegdicke\n600;2,5\n".encode()
    found = jobs.columns(Request(name="stege.csv", table=table, analysis="buckle"), False)
    assert [(one.title, one.key) for one in found.columns] == [("Steghöhe", ""), ("Stegdicke", "")]


def test_a_column_that_would_stop_the_table_is_marked():
    table = b"preset,height (kN),thickness,tw,Note\nhe,600,3,4,x"
    found = jobs.columns(Request(name="webs.csv", table=table, analysis="buckle"), False)
    assert [one.title for one in found.columns if one.doubt] == ["height (kN)", "tw"]


@pytest.mark.parametrize(
    ("analysis", "tables", "title"),
    [
        ("buckle", EVERY_KEY, "λ_cr"),
        ("quick-check", SMALL | {"design": {"shear_force": 1e5}}, "Utilisation"),
        ("collapse", SMALL, "τ_u (MPa)"),
    ],
)
def test_a_study_leads_with_its_own_answer(analysis, tables, title, tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    monkeypatch.setattr(jobs, "tell", (told := []).append)
    base = corruweb.Case.from_dict(tables)
    jobs.study(Request(name="webs.csv", table=b"thickness\n2\n", analysis=analysis, base=base))
    assert [study.done for study in told] == [0, 1]
    assert re.findall('data-title="(.*?)"', told[-1].table_html)[:2] == ["Row", title]


@pytest.mark.parametrize(
    ("table", "options"),
    [
        ('preset,height,thickness\nhe,"1,200",3', {}),
        ("preset,height,thickness\nhe,600,2.5", {"decimal": "comma"}),
        ("preset,height,thickness\nhe,600,3", {"sheet": "Webs"}),
        ("preset,height,thickness,ü\nhe,600,3,x", {"encoding": "ascii"}),
        ("preset,height,thickness,tw\nhe,600,3,4", {}),
        ("preset,height (kN),thickness\nhe,600,3", {}),
        ("preset,height,Web height,thickness\nhe,600,600,3", {}),
        ("preset,H (pied),thickness\nhe,2,3", {"columns": (("H (pied)", "height"),)}),
    ],
)
def test_no_message_about_a_table_names_a_flag(table, options):
    with pytest.raises(corruweb.InputError, match="--") as raised:
        jobs.study(Request(name="webs.csv", table=table.encode(), analysis="buckle", **options))
    assert "--" not in without_flags(str(raised.value))
