"""Bad input ends with exit 2 and a message that names the cause, before any meshing."""

import pytest

from corruweb.model.structure import build_structure
from tests.cli.running import BRIDGE, SMALL, run, run_apart


@pytest.fixture
def refusal(capsys, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("mesher.gmsh_session.load_gmsh", lambda: pytest.fail("it was meshed"))

    def refused(*arguments):
        status, out, err = run(capsys, *arguments)
        assert (status, out) == (2, "")
        return err

    return refused


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["bukle"], "Did you mean buckle?"),
        (["buckle"], "no case was given"),
        (["buckle", "absent.toml"], "absent.toml does not exist"),
        (["buckle", BRIDGE, "--thikness", "12"], "Did you mean --thickness?"),
        (["buckle", BRIDGE, "--thickness", "-12"], "thickness = '-12' must be greater than 0"),
        (["buckle", BRIDGE, "--height", "nan"], "height = 'nan' must be a finite"),
        (["buckle", BRIDGE, "--thickness", "12,500"], "ambiguous: 12500 or 12.5?"),
        (["buckle", BRIDGE, "--radius", "100"], "radius = 100 is too tight"),
        (["buckle", BRIDGE, "--modes", "0"], "--modes"),
        (["buckle", BRIDGE, "--modes", "two"], "--modes"),
        (["buckle", BRIDGE, "--modes", "100000"], "modes = 100000"),
        (["buckle", BRIDGE, "--waves", "1e9"], "too large for memory"),
        (["buckle", BRIDGE, "--element", "mitc4", "--per-fold", "5000"], "too large for memory"),
        (["buckle", BRIDGE, "--element", "dkt", "--size", "0.025"], "too large for memory"),
        (["export", BRIDGE], "name the file to write"),
        (["export", BRIDGE, "web.stl"], ".inp"),
        (["export", BRIDGE, "web.cdb", "--solver", "abaqus"], "ends with .inp"),
        (["export", BRIDGE, "web.inp", "--solver", "abacus"], "Did you mean abaqus?"),
        (["export", BRIDGE, "web.inp", "--waves", "1e9"], "too large for memory"),
    ],
)
def test_it_is_refused_with_its_cause(refusal, tmp_path, arguments, message):
    assert message in refusal(*arguments)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("out", ["taken", "taken/inside"])
def test_an_unusable_out_is_refused_before_solving(refusal, tmp_path, out):
    (tmp_path / "taken").write_text("kept")
    assert f"--out {tmp_path / out}" in refusal("buckle", BRIDGE, "--out", tmp_path / out)
    assert (tmp_path / "taken").read_text() == "kept"


def test_the_memory_limit_is_stated(refusal, monkeypatch):
    monkeypatch.setenv("CORRUWEB_MEMORY_GB", "0.25")
    assert "the limit is 0.25 GB" in refusal("buckle", BRIDGE, "--waves", 4000)


def test_a_slip_of_units_is_named_beside_the_refusal_it_causes(refusal):
    flags = ("--flat-width", 0.0325, "--inclined-projection", 0.0274, "--corrugation-depth", 0.0175)
    message = refusal("buckle", *flags, "--height", 24000, "--thickness", 0.012)
    assert "looks like metres" in message and "too large for memory" in message


def test_an_unsupported_model_says_so(capsys, monkeypatch):
    def let_go(case, sizes):
        structure = build_structure(case, sizes)
        structure.model.constrained[:, 1] = False
        return structure

    monkeypatch.setattr("corruweb.analyses.buckling.level.build_structure", let_go)
    status, out, err = run(capsys, "buckle", *SMALL)
    assert (status, out) == (1, "") and "not supported" in err and "along y" in err


def test_missing_system_libraries_give_the_install_line(tmp_path):
    (tmp_path / "gmsh.py").write_text("raise OSError('libGLU.so.1: cannot open shared object')")
    status, _, err = run_apart("buckle", *SMALL, folder=tmp_path)
    assert status == 1 and "libGLU.so.1" in err and "Traceback" not in err
    assert "apt-get install" in err or "pip install" in err
