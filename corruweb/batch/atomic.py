"""Files that are either whole or absent, even after a power cut."""

import os
from pathlib import Path

from corruweb.output.files import replacing


def write_atomically(path: Path, data: bytes) -> None:
    with replacing(path) as draft, draft.open("wb") as file:
        file.write(data)
        file.flush()
        os.fsync(file.fileno())
