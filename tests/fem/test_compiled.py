"""numba's cache on Windows, simulated: every folder looks writable, and some refuse each file."""

import os
import runpy
import tempfile
from pathlib import Path
from types import SimpleNamespace

import numba
import pytest

TRIES_ON_WINDOWS = 2**31 - 1
SOURCE = """
from fem.nonlinear.compiled import compiled

@compiled
def twice(x):
    return 2 * x
"""


@pytest.mark.parametrize("refusing", [1, 2, 3])
def test_unwritable_cache_folders_are_passed_over_at_once(tmp_path, monkeypatch, refusing):
    folders = [tmp_path / name for name in ("chosen", "installed", "home")]  # as numba tries them
    source = folders[1] / "loops.py"
    source.parent.mkdir()
    source.write_text(SOURCE)
    refused = []

    def guarded_open(path, *arguments):
        for folder in filter(Path(path).is_relative_to, folders[:refusing]):
            refused.append(folder)
            assert len(refused) < 1000, "this would go on for hours"
            raise PermissionError(13, "Access is denied")
        return os.open(path, *arguments)

    windows = SimpleNamespace(**{**vars(os), "name": "nt", "open": guarded_open})
    monkeypatch.setattr(tempfile, "_os", windows)
    monkeypatch.setattr(tempfile, "TMP_MAX", TRIES_ON_WINDOWS)
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(folders[0]))
    monkeypatch.setattr("numba.misc.appdirs.user_cache_dir", lambda *_, **__: str(folders[2]))

    twice = runpy.run_path(str(source))["twice"]

    assert set(refused) == set(folders[:refusing])
    assert tempfile.TMP_MAX == TRIES_ON_WINDOWS
    cache = twice.stats.cache_path
    assert Path(cache).is_relative_to(folders[refusing]) if refusing < 3 else cache is None
    assert twice(21) == 42
