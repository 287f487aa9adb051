import errno
import os
import subprocess
import sys
from pathlib import Path

import pytest

from corruweb.batch.store import ResultStore, key_of, solver_fingerprint
from tests.cli.running import ROOT


def test_a_result_comes_back_only_to_its_own_solver(tmp_path):
    ResultStore(tmp_path, "old").put("key", {"tau": 1.5})
    assert ResultStore(tmp_path, "old").get("key") == {"tau": 1.5}
    assert ResultStore(tmp_path, "new").get("key") is None
    assert ResultStore(tmp_path, "new").keys_of_other_solvers() == {"key"}
    (tmp_path / "old").rename(tmp_path / "new")
    assert ResultStore(tmp_path, "new").get("key") is None


@pytest.mark.parametrize(
    "damage",
    [
        lambda data: data[: len(data) // 2],
        lambda data: b"",
        lambda data: b"\0" * len(data),
        lambda data: b"[]",
        lambda data: data.replace(b"812.5", b"912.5"),
    ],
)
def test_a_damaged_file_counts_as_missing(tmp_path, damage):
    store = ResultStore(tmp_path, "solver")
    store.put("key", {"tau": 812.5})
    [file] = store.folder.iterdir()
    file.write_bytes(damage(file.read_bytes()))
    assert store.get("key") is None


def test_a_failed_write_keeps_the_old_result_and_leaves_nothing(tmp_path, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    store = ResultStore(tmp_path, "solver")
    store.put("key", {"tau": 1})
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(OSError, match="No space"):
        store.put("key", {"tau": 2})
    assert store.get("key") == {"tau": 1}
    assert len(list(store.folder.iterdir())) == 1


def test_keys_ignore_order_but_not_values():
    assert key_of({"a": 1.0, "b": 2.0}) == key_of({"b": 2.0, "a": 1.0})
    assert key_of({"a": 1.0}) != key_of({"a": 1.0000000001})


def test_the_fingerprint_follows_the_solvers_code_and_nothing_else(tmp_path):
    def fingerprint_with(name, source):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_bytes(source)
        return solver_fingerprint(tmp_path)

    first = fingerprint_with("fem/elements/mitc.py", b"factor = 5 / 6\n")
    assert fingerprint_with("fem/elements/mitc.py", b"factor = 5 / 6\r\n") == first
    assert fingerprint_with("corruweb/output/plot.py", b"colour = 1\n") == first
    assert fingerprint_with("fem/elements/mitc.py", b"factor = 1\n") != first
    assert solver_fingerprint() != solver_fingerprint(tmp_path / "nothing")


def test_every_file_that_a_solve_loads_is_in_the_fingerprint_wherever_it_lies(tmp_path):
    script = (
        "import corruweb, sys, corruweb.studies.run\n"
        "corruweb.buckle, corruweb.collapse\n"
        "ours = [m for n, m in sys.modules.items() if n.split('.')[0] in sys.argv[1:]]\n"
        "print(*(module.__file__ for module in ours), sep='\\n')"
    )
    command = [sys.executable, "-c", script, "corruweb", "fem", "mesher"]
    loaded = subprocess.check_output(command, cwd=ROOT, text=True).splitlines()
    names = [Path(file).relative_to(ROOT) for file in loaded]
    assert Path("corruweb/model/loads.py") in names and Path("fem/nonlinear/body.py") in names
    seen = {solver_fingerprint(tmp_path)}

    def is_new():
        count = len(seen)
        seen.add(solver_fingerprint(tmp_path))
        return len(seen) > count

    for name in names:
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text("factor = 1")
        assert is_new(), name
    moved = tmp_path / "corruweb" / "a_new_package" / "loads.py"
    moved.parent.mkdir()
    (tmp_path / "corruweb/model/loads.py").rename(moved)
    assert is_new()
    moved.write_text("factor = 2")
    assert is_new()
