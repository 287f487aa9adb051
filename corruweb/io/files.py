"""Writing files so that a failure never leaves half of one."""

import json
import os
import secrets
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from corruweb.errors import InputError


def require_folder(folder: Path, name: str = "--out") -> Path:
    """Create the folder and check that it takes files. Call it before any long work."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except (FileExistsError, NotADirectoryError):
        raise InputError(
            f"{name} {folder} cannot be a folder: a file is in the way. Choose another name."
        ) from None
    except OSError as error:
        raise InputError(
            f"{name} {folder} cannot be written to: {error.strerror}. Choose another folder."
        ) from None
    return folder


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A draft with the same suffix, which takes the place of `path` if the block succeeds."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".draft-{secrets.token_hex(4)}{path.suffix}")
    try:
        yield draft
        draft.replace(path)
    except OSError as error:
        if error.filename == os.fspath(draft):
            error.filename = os.fspath(path)
        raise
    finally:
        draft.unlink(missing_ok=True)


def write_text(path: Path, text: str) -> Path:
    return write_bytes(path, text.encode())


def json_text(data: Any) -> str:
    """Strict JSON, which has no NaN."""
    return json.dumps(data, indent=2, allow_nan=False)


def write_json(path: Path, data: Any) -> Path:
    return write_text(path, json_text(data) + "\n")


def write_bytes(path: Path, data: bytes) -> Path:
    """The file is then either whole or as it was, even after a power cut."""
    with replacing(path) as draft, draft.open("wb") as file:
        file.write(data)
        file.flush()
        os.fsync(file.fileno())
    return path


@contextmanager
def optional(what: str, warn: Callable[[str], None]) -> Iterator[None]:
    """A picture, a report or a deck that fails costs a warning and nothing else."""
    try:
        yield
    except Exception as error:
        warn(f"{what} could not be written ({error}). The result is safe in result.json.")
