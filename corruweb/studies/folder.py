"""A sweep's folder: results.csv, sweep.json, and the finished cases under solved/."""

import hashlib
import json
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from itertools import count
from pathlib import Path
from typing import Any

from corruweb.batch.store import ResultStore
from corruweb.errors import InputError
from corruweb.io.files import require_folder, write_bytes

FOLDER_FORMAT = 1
CSV_NAME, XLSX_NAME, REPORT_NAME = "results.csv", "results.xlsx", "report.html"
_MANIFEST, _STORE, _LOCK = "sweep.json", "solved", ".sweep.lock"
_KIND = "corruweb sweep"
_REPORT_FILE = re.compile(r"report\.html|figures/[\w-]+\.\w+")


class SweepFolder:
    """The manifest lists a digest of each file written, which tells them from the user's files."""

    def __init__(self, path: Path, sources: Iterable[str], warn: Callable[[str], None]) -> None:
        self.path, self._warn = path, warn
        self._manifest = self._read_manifest()
        self.store = ResultStore(path / _STORE)
        for source in sources:
            for name in (CSV_NAME, XLSX_NAME):
                if (path / name).exists() and (path / name).samefile(source):
                    raise InputError(
                        f"{source} is the input, and the results would replace it. "
                        "Rename it, or choose another --out."
                    )
        if not self._manifest:
            self._refuse_foreign(CSV_NAME, XLSX_NAME, _MANIFEST)

    @contextmanager
    def locked(self) -> Iterator[None]:
        """The system frees the lock however the process ends."""
        from filelock import FileLock, Timeout

        lock = FileLock(require_folder(self.path) / _LOCK)
        try:
            lock.acquire(blocking=False)
        except Timeout:
            raise InputError(
                f"another sweep is running in {self.path}. Let it finish, or choose another --out."
            ) from None
        try:
            self._manifest = self._read_manifest()
            self._remove_drafts()
            yield
        finally:
            lock.release()

    def describe(self, settings: dict[str, Any]) -> None:
        if not self._manifest:
            self._set_aside(self.path / _MANIFEST)
        written = self._manifest.get("written", {})
        self._manifest = {"kind": _KIND, "format": FOLDER_FORMAT, **settings, "written": written}
        self._save_manifest()

    def wrote(self, name: str) -> bool:
        """Whether the file is there just as a sweep left it."""
        path, digests = self.path / name, self._manifest["written"].get(name, ())
        return path.is_file() and _digest(path.read_bytes()) in digests

    def write_table(self, name: str, content: bytes) -> Path:
        """Where the table went: under another name, if a spreadsheet holds the file open."""
        path = self.path / name
        try:
            if not self.wrote(name):
                self._set_aside(path)
            elif path.read_bytes() == content:
                return path
            if name == CSV_NAME:
                self._remove_report()
            self._write({name: content})
        except PermissionError:
            if not path.exists() or name not in (CSV_NAME, XLSX_NAME):
                raise
            return self.write_table(path.with_stem("results-new").name, content)
        return path

    def write_report(self, files: dict[str, bytes]) -> None:
        """Write the report and its figures, except where a user's file has the same name."""
        free = (name for name in files if self.wrote(name) or not (self.path / name).exists())
        self._write({name: files[name] for name in free})

    def _write(self, files: dict[str, bytes]) -> None:
        """The manifest goes first, and knows the old content too, in case of a kill between."""
        for name, content in files.items():
            old = [_digest((self.path / name).read_bytes())] if self.wrote(name) else []
            self._manifest["written"][name] = [*old, _digest(content)]
        self._save_manifest()
        for name, content in files.items():
            write_bytes(self.path / name, content)

    def _remove_report(self) -> None:
        """It shows a table that is about to change."""
        for name in self._manifest["written"]:
            if _REPORT_FILE.fullmatch(name) and self.wrote(name):
                (self.path / name).unlink()

    def _remove_drafts(self) -> None:
        """A kill in mid-write leaves one behind."""
        for folder in (self.path, self.store.folder):
            for suffix in ("json", "csv", "xlsx"):
                for draft in folder.glob(f".draft-{'[0-9a-f]' * 8}.{suffix}"):
                    draft.unlink(missing_ok=True)

    def _set_aside(self, path: Path) -> None:
        if path.exists():
            names = (path.with_stem(f"{path.stem}-edited-{number}") for number in count(1))
            kept = path.rename(next(name for name in names if not name.exists()))
            self._warn(f"{path} was changed by another program. That copy is now {kept.name}.")

    def _refuse_foreign(self, *names: str) -> None:
        for name in names:
            if (self.path / name).exists() and not (self.path / _STORE).is_dir():
                raise InputError(
                    f"{self.path / name} was not written by a sweep, and would be replaced. "
                    "Move it, or choose another --out."
                )

    def _read_manifest(self) -> dict[str, Any]:
        try:
            manifest = json.loads((self.path / _MANIFEST).read_bytes())
        except (OSError, ValueError):
            return {}
        if not isinstance(manifest, dict) or manifest.get("kind") != _KIND:
            return {}
        if manifest.get("format") != FOLDER_FORMAT:
            raise InputError(
                f"{self.path} has format {manifest.get('format')!r}, and this version reads "
                f"format {FOLDER_FORMAT}. Upgrade corruweb, or choose another --out."
            )
        return manifest

    def _save_manifest(self) -> None:
        text = json.dumps(self._manifest, indent=2, default=str) + "\n"
        write_bytes(self.path / _MANIFEST, text.encode())


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:16]


def add_report(folder: SweepFolder) -> str | None:
    """Write the report unless it is current. Returns a warning: the results stand without it."""
    if folder.wrote(REPORT_NAME):
        return None
    if (folder.path / REPORT_NAME).exists():
        return f"{folder.path / REPORT_NAME} is not this sweep's. Move it to get a new report."
    try:
        folder.write_report(_report_files(folder.path / CSV_NAME))
    except Exception as error:
        return f"the results are complete, but the report failed: {error}"
    return None


def _report_files(table: Path) -> dict[str, bytes]:
    """The page comes last, so that a kill never leaves it without its figures."""
    from corruweb.studies.report.page import study_report

    return study_report(table).files(REPORT_NAME)
