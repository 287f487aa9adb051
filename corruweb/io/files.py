"""Writing files so that a failure never leaves half of one."""

import json
import os
import secrets
from itertools import count
from pathlib import Path
from typing import Any

from corruweb.errors import InputError


def require_folder(folder: Path, name: str = "--out") -> Path:
    """Create the folder and check that it takes files. Call it before any long work."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        # Not tempfile, which on Windows retries for hours in a read-only folder (CPython 66305).
        probe = draft_beside(folder / "probe")
        probe.touch(exist_ok=False)
        probe.unlink()
    except (FileExistsError, NotADirectoryError):
        raise InputError(
            f"{name} {folder} cannot be a folder: a file is in the way. Choose another name."
        ) from None
    except OSError as error:
        raise InputError(
            f"{name} {folder} cannot be written to: {error.strerror}. Choose another folder."
        ) from None
    return folder


def draft_beside(path: Path) -> Path:
    return path.with_name(f".draft-{secrets.token_hex(4)}{path.suffix}")


def write_text(path: Path, text: str) -> Path:
    return write_bytes(path, text.encode())


def json_text(data: Any) -> str:
    """Strict JSON, which has no NaN."""
    return json.dumps(data, indent=2, allow_nan=False)


def json_bytes(data: Any) -> bytes:
    return f"{json_text(data)}\n".encode()


def read_json(path: Path) -> dict[str, Any]:
    """The file's object. Anything else that may have its name counts as an empty one."""
    try:
        data = json.loads(path.read_bytes()) if path.is_file() else {}
    except (OSError, ValueError, RecursionError):
        return {}
    return data if isinstance(data, dict) else {}


def free_name(path: Path, tag: str) -> Path:
    """The first of NAME-TAG-1, NAME-TAG-2 and so on that nothing has."""
    names = (path.with_stem(f"{path.stem}-{tag}-{number}") for number in count(1))
    return next(name for name in names if not os.path.lexists(name))


def write_bytes(path: Path, data: bytes) -> Path:
    """The file is then either whole or as it was, even after a power cut. An error names it."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = draft_beside(path)
    try:
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    except OSError as error:
        raise OSError(error.errno, error.strerror or str(error), os.fspath(path)) from None
    finally:
        draft.unlink(missing_ok=True)
    return path
