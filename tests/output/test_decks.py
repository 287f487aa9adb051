"""What the decks say, read back without a solver."""

import re
import warnings
from collections import defaultdict
from dataclasses import replace

import meshio
import numpy as np
import pytest

import corruweb
from corruweb.model.structure import build_structure
from corruweb.output.decks.buckling import buckling_deck
from corruweb.output.decks.meshing import deck_sizes
from corruweb.output.decks.shells import shells_of
from tests.cli.running import SMALL, run
from tests.fem.grids import nodal_areas
from tests.output.webs import STIFFENERS, WAVE, girder, panel

pytestmark = pytest.mark.filterwarnings("ignore:this deck has a fixed mesh")

COARSE = {"element": "mitc", "order": 2, "per_fold": 2, "over_height": 3}
OBLIQUE = panel("embedded", "inclined-midpoints", {"radius": 1000}, COARSE)
GIRDER = girder({"radius": 3000}, COARSE, stiffeners=STIFFENERS)
MOTIONS = ["UX", "UY", "UZ", "ROTX", "ROTY", "ROTZ"]


def structure_of(case):
    return build_structure(case, deck_sizes(case))


class Supports:
    """A deck's restraints as directions (of six components) in global axes."""

    def __init__(self):
        self.axes = defaultdict(lambda: np.eye(3))
        self.constrained = [
            defaultdict(list),
            defaultdict(list),
        ]  # in the prestress and in the mode
        self.force = np.zeros(3)

    def hold(self, states, node, terms):
        direction = np.zeros(6)
        for index, size in terms:
            direction[index] = size
        for state in states:
            self.constrained[state][node].append(
                (direction.reshape(2, 3) @ self.axes[node]).ravel()
            )


def read_abaqus(text):
    found, lines = Supports(), [line for line in text.splitlines() if line[:2] != "**"]
    for card in "\n".join(lines)[1:].split("\n*"):
        keyword, *data = card.split("\n")
        rows = [] if "OUTPUT" in keyword else [[float(v) for v in row.split(",")] for row in data]
        if keyword.startswith("NSET"):
            latest = [int(node) for row in rows for node in row]
        elif keyword.startswith("TRANSFORM"):
            a, b = np.reshape(rows, (2, 3))
            found.axes |= dict.fromkeys(latest, np.array([a, b, np.cross(a, b)]))
        elif keyword == "EQUATION":
            terms = np.reshape(rows[1], (-1, 3))
            found.hold([0, 1], int(terms[0, 0]), [(int(i) - 1, size) for _, i, size in terms])
        elif keyword.startswith("BOUNDARY"):
            states = [0] if "CASE=1" in keyword else [1] if "CASE=2" in keyword else [0, 1]
            for node, index, _ in rows:
                found.hold(states, int(node), [(int(index) - 1, 1)])
        elif keyword == "CLOAD":
            found.force = sum(size * found.axes[n][int(i) - 1] for n, i, size in rows)
    return found


def read_ansys(text):
    found, states = Supports(), [0, 1]
    for name, *values in (line.split(",") for line in text.splitlines()):
        if name == "NANG":
            found.axes[int(values[0])] = np.array(values[1:], float).reshape(3, 3)
        elif name == "CE":
            terms = zip(map(MOTIONS.index, values[3::3]), map(float, values[4::3]), strict=True)
            found.hold(states, int(values[2]), terms)
        elif name == "D":
            found.hold(states, int(values[0]), [(MOTIONS.index(values[1]), 1)])
        elif name == "F":
            found.force += float(values[2]) * found.axes[int(values[0])]["XYZ".index(values[1][1])]
        elif name == "SOLVE":
            states = [1]
    return found


@pytest.mark.parametrize("case", [OBLIQUE, GIRDER], ids=["oblique", "girder"])
@pytest.mark.parametrize(("solver", "read"), [("abaqus", read_abaqus), ("ansys", read_ansys)])
def test_a_deck_holds_and_loads_just_what_the_model_does(case, solver, read):
    structure = structure_of(case)
    model, found = structure.model, read(buckling_deck(structure, solver, 250))
    shears = 2 if case.girder else 1
    assert found.force == pytest.approx([0, -shears * 250 * 4 * 400, 0], abs=1e-3)
    in_mode = model.constrained if model.constrained_in_mode is None else model.constrained_in_mode
    for constrained, in_deck in zip([model.constrained, in_mode], found.constrained, strict=True):
        for node in shells_of(model).nodes:
            own = np.zeros((6, 6))
            own[:3, :3], own[3:, 3:] = model.axes[node]
            wanted, given = own[constrained[node]], np.reshape(in_deck[node + 1], (-1, 6))
            assert len(given) == len(wanted)  # a solver refuses a motion that is held twice
            assert np.allclose(np.linalg.pinv(given) @ given, wanted.T @ wanted, atol=1e-8)


@pytest.mark.parametrize(("solver", "read"), [("abaqus", read_abaqus), ("ansys", read_ansys)])
def test_a_deck_of_end_moments_has_no_net_force_and_names_the_moment(solver, read):
    structure = structure_of(girder(mesh=COARSE, load={"load_type": "moment"}))
    text = buckling_deck(structure, solver, 250)
    assert read(text).force == pytest.approx([0, 0, 0], abs=1e-3)
    assert "M_cr = 144 kNm x" in text and "tau_cr" not in text  # 250 MPa · 120 · 12 · 400


@pytest.mark.parametrize(
    ("solver", "imposed"), [("abaqus", r"(\d+), 1, 1, (\S+)"), ("ansys", r"D,(\d+),UX,(\S+)")]
)
def test_a_compressed_panels_supports_spread_with_it(solver, imposed):
    structure = structure_of(panel(mesh=COARSE, load={"compression_ratio": 2}))
    text = buckling_deck(structure, solver, 100)
    nodes, moves = np.array(re.findall(rf"(?m)^{imposed}$", text), float).T
    x = structure.model.mesh.points[nodes.astype(int) - 1, 0]
    assert moves.any() and moves == pytest.approx(0.3 * 200 / 210000 * x)


def test_a_load_on_a_centre_node_moves_to_the_rim_consistently():
    web = {"profile": "flat", "height": 300, "length": 400, "thickness": 2}
    model = structure_of(panel(web=web, mesh={**COARSE, "per_fold": 1, "over_height": 1})).model
    pressure = np.outer(nodal_areas(model.mesh), np.eye(6)[2]) / (300 * 400)
    forces = [force for *_, force in shells_of(replace(model, load=pressure)).loads(1)]
    assert sorted(forces) == pytest.approx([-1 / 12] * 4 + [1 / 3] * 4)


@pytest.mark.parametrize(("solver", "mark"), [("calculix", "**"), ("abaqus", "**"), ("ansys", "!")])
def test_a_title_stays_a_comment_and_fields_stay_short(solver, mark):
    title = "Brücke\r\n*END STEP\u2028/EXIT $ FINISH " + "long " * 500
    plain = buckling_deck(structure_of(OBLIQUE), solver, 1e-5 / 3).splitlines()
    titled = buckling_deck(structure_of(replace(OBLIQUE, title=title)), solver, 1e-5 / 3)
    assert titled.isascii() and "Brucke" in titled and "$" not in titled
    commands = [line for line in titled.splitlines() if not line.startswith(mark)]
    assert commands == [line for line in plain if not line.startswith(mark)]
    if solver != "ansys":
        assert max(map(len, titled.splitlines())) <= 132
        data = [line for line in commands if line[0] != "*"]
        assert max(len(field.strip()) for line in data for field in line.split(",")) <= 20


def test_dkt_becomes_eight_node_shells_with_a_section_for_each_part(tmp_path):
    case = girder(mesh={"element": "dkt", "per_fold": 2}, flange_material={"poisson": 0.25})
    path = corruweb.export(case, tmp_path / "new" / "girder.INP", solver="Abaqus")
    mesh, text = meshio.read(path, "abaqus"), path.read_text()
    assert {block.type for block in mesh.cells} == {"quad8"}
    assert {"WEB", "TOP_FLANGE", "END_STIFFENERS"} <= set(mesh.cell_sets)
    assert "0.25\n*SHELL SECTION, ELSET=TOP_FLANGE, MATERIAL=M_TOP_FLANGE\n12\n" in text
    assert "0.3\n*SHELL SECTION, ELSET=WEB, MATERIAL=M_WEB\n4\n" in text


def test_an_independent_reader_takes_the_ansys_archive(tmp_path):
    reader = pytest.importorskip("mapdl_archive")
    case = girder(mesh=COARSE, girder={"support": "cantilever"})
    archive = reader.Archive(corruweb.export(case, tmp_path / "girder.cdb"))
    shells = shells_of(structure_of(case).model)
    assert archive.nodes == pytest.approx(shells.points[shells.nodes])
    cells = np.concatenate([group.cells for group in shells.elements])
    assert np.array_equal([element[10:] for element in archive.elem], cells)
    assert set(archive.section) == {part + 1 for part in shells.parts}
    assert np.array_equal(archive.node_components["N_TOP"], shells.node_sets["TOP"])


def abaqus_normals(case):
    """The structure, and the deck's own normals as {node index: [a normal for each element]}."""
    structure = structure_of(case)
    text = buckling_deck(structure, "abaqus", 100)
    groups = shells_of(structure.model).elements
    cells = {element: nodes for group in groups for element, nodes in group.numbered()}
    normals = defaultdict(list)
    for line in text.partition("*NORMAL, TYPE=ELEMENT\n")[2].partition("*STEP")[0].splitlines():
        element, node, *normal = map(float, line.split(","))
        assert node in cells[element]
        a, b, c, d = structure.model.mesh.points[np.array(cells[element][:4]) - 1]
        assert np.cross(c - a, d - b) @ normal > 0  # on the side that the numbering gives
        normals[int(node) - 1].append(normal)
    return structure, normals


def test_abaqus_gets_its_thin_shell_and_calculix_its_only_eight_node_one():
    for solver, kind in [("abaqus", "S8R5"), ("calculix", "S8R")]:
        text = buckling_deck(structure_of(GIRDER), solver, 100)
        assert set(re.findall(r"\*ELEMENT, TYPE=(\w+)", text)) == {kind}
        assert f"{kind} elements" in " ".join(text.replace("**", "").split())


@pytest.mark.parametrize("mesh", [COARSE, {"element": "mitc4", "per_fold": 2}], ids=["S8R5", "S4"])
def test_a_shallow_fold_stays_sharp_in_abaqus(mesh):
    web = {"profile": "trapezoidal", "flat_width": 100, "angle": 12, "corrugation_depth": 20}
    case = panel(web={**web, "height": 300, "thickness": 2, "waves": 2}, mesh=mesh)
    structure, normals = abaqus_normals(case)
    assert set(normals) == set(structure.named.nodes("fold_lines"))
    for at_node in normals.values():
        flat, inclined = sorted({tuple(np.abs(normal).round(6)) for normal in at_node})
        assert flat == (0, 0, 1)
        assert inclined == pytest.approx([0.207912, 0, 0.978148])  # sin 12°, 0, cos 12°


def test_a_tapered_flange_keeps_its_kink_in_abaqus():
    structure, normals = abaqus_normals(girder(mesh=COARSE, girder={"taper_angle": 5}))
    flange = np.setdiff1d(structure.named.nodes("top_flange"), structure.named.nodes("web"))
    slopes = [{round(x / y, 5) for x, y, _ in normals[node] if abs(y) > 0.5} for node in flange]
    assert {-0.08749, 0.08749} in slopes  # tan 5°


@pytest.mark.parametrize("web", [{**WAVE, "profile": "sinusoidal"}, {"bend_radius": 10}])
def test_a_smooth_web_gets_no_folds_in_abaqus(web):
    assert not abaqus_normals(panel(web=web, mesh=COARSE))[1]


def test_ansys_section_names_are_short_plain_and_distinct():
    structure = structure_of(GIRDER)
    names = re.findall(r"SECTYPE,\d+,SHELL,,(.*)", buckling_deck(structure, "ansys", 100))
    assert len(set(names)) == len(structure.model.mesh.part_names) > 5
    assert all(re.fullmatch("[A-Z][A-Z0-9]{0,7}", name) for name in names)


@pytest.mark.parametrize(
    ("mesh", "excess"), [({"element": "mitc4"}, "70 % high"), (COARSE, "30 % high")]
)
@pytest.mark.parametrize("name", ["web.inp", "web.cdb"])
def test_a_fixed_mesh_warns_in_python_and_in_the_header(tmp_path, mesh, excess, name):
    with pytest.warns(UserWarning, match=excess) as caught:
        text = corruweb.export(panel(mesh=mesh), tmp_path / name).read_text()
    assert [warning.filename for warning in caught] == [__file__]
    header = " ".join(re.findall(r"(?m)^(?:\*\*|!) (.*)", text))
    assert f"WARNING: {caught[0].message}" in header


def test_the_command_warns_once_of_a_fixed_mesh(tmp_path, capsys):
    outcome = run(capsys, "export", tmp_path / "web.inp", *SMALL, "--element", "mitc4")
    assert outcome.status == 0
    assert outcome.err.count("warning: this deck has a fixed mesh") == 1


def test_the_default_deck_and_a_mesh_file_get_no_warning(tmp_path):
    with warnings.catch_warnings(action="error", category=UserWarning):
        assert "WARNING" not in corruweb.export(panel(), tmp_path / "web.inp").read_text()
        corruweb.export(panel(mesh=COARSE), tmp_path / "web.msh")
