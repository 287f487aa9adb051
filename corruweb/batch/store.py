"""Finished results, a JSON file for each, kept apart by the solver that made them."""

import hashlib
import json
from pathlib import Path
from typing import Any

from corruweb.io.files import write_bytes
from corruweb.version import __version__

STORE_FORMAT = 1
_RESULT = b', "result": '

_ROOT = Path(__file__).parents[2]
_PACKAGES = ("fem", "mesher", "corruweb")
# What only presents a result. Any other file counts, so one that is added or moved is not missed.
_NOT_THE_SOLVER = ("corruweb/app/", "corruweb/cli/", "corruweb/fitting/", "corruweb/output/")


def key_of(inputs: Any) -> str:
    """A file name for everything that decides a result. The order of keys does not matter."""
    return hashlib.sha256(json.dumps(inputs, sort_keys=True).encode()).hexdigest()[:32]


class ResultStore:
    """Any number of processes may share a folder. A damaged file counts as a missing one."""

    def __init__(self, folder: Path, solver: str | None = None) -> None:
        self.solver = solver or solver_fingerprint()
        self.folder = folder / self.solver

    def get(self, key: str) -> dict[str, Any] | None:
        try:
            content = (self.folder / f"{key}.json").read_bytes()
        except OSError:
            return None
        result = content.partition(_RESULT)[2][:-1]
        return json.loads(result) if content == self._content(key, result) else None

    def put(self, key: str, result: dict[str, Any]) -> None:
        content = self._content(key, json.dumps(result).encode())
        write_bytes(self.folder / f"{key}.json", content)

    def keys_of_other_solvers(self) -> set[str]:
        files = self.folder.parent.glob("*/*.json")
        return {path.stem for path in files if path.parent.name != self.solver}

    def _content(self, key: str, result: bytes) -> bytes:
        """One JSON object, joined by hand so that the checksum covers the result's very bytes."""
        checksum = hashlib.sha256(result).hexdigest()[:32]
        label = {"format": STORE_FORMAT, "solver": self.solver, "key": key, "checksum": checksum}
        return json.dumps(label).encode()[:-1] + _RESULT + result + b"}"


def solver_fingerprint(root: Path = _ROOT) -> str:
    """The version and a digest of the solver's source, the same on every platform."""
    digest = hashlib.sha256()
    paths = (path for package in _PACKAGES for path in root.glob(f"{package}/**/*.py"))
    names = (path.relative_to(root).as_posix() for path in paths)
    for name in sorted(n for n in names if "/." not in n and not n.startswith(_NOT_THE_SOLVER)):
        source = (root / name).read_bytes().replace(b"\r\n", b"\n")
        digest.update(name.encode() + b"\0" + source + b"\0")
    return f"{__version__}-{digest.hexdigest()[:12]}"
