"""Finished results, a JSON file for each, kept apart by the solver that made them."""

import hashlib
import json
from pathlib import Path
from typing import Any

from corruweb.batch.atomic import write_atomically
from corruweb.batch.fingerprint import solver_fingerprint

STORE_FORMAT = 1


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
            stored = json.loads((self.folder / f"{key}.json").read_bytes())
            result = stored["result"]
            return result if stored == self._record(key, result) else None
        except (OSError, ValueError, LookupError, TypeError):
            return None

    def put(self, key: str, result: dict[str, Any]) -> None:
        record = self._record(key, json.loads(json.dumps(result)))
        write_atomically(self.folder / f"{key}.json", json.dumps(record).encode())

    def keys_of_other_solvers(self) -> set[str]:
        files = self.folder.parent.glob("*/*.json")
        return {path.stem for path in files if path.parent.name != self.solver}

    def _record(self, key: str, result: dict[str, Any]) -> dict[str, Any]:
        label = {"format": STORE_FORMAT, "solver": self.solver, "key": key}
        return {**label, "checksum": key_of(result), "result": result}
