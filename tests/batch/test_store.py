import errno
import os

import pytest

from corruweb.batch.fingerprint import solver_fingerprint
from corruweb.batch.store import ResultStore, key_of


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
