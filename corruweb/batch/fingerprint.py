"""A name for the solver that changes whenever its answers could."""

import hashlib
from pathlib import Path

from corruweb.version import __version__

_ROOT = Path(__file__).parents[2]
_SOLVER = (
    "fem/**/*.py",
    "mesher/**/*.py",
    "corruweb/analyses/**/*.py",
    "corruweb/case/**/*.py",
    "corruweb/formulas/**/*.py",
    "corruweb/modelling/**/*.py",
    "corruweb/studies/solving.py",
)


def solver_fingerprint(root: Path = _ROOT) -> str:
    """The version and a digest of the solver's source, the same on every platform."""
    digest = hashlib.sha256()
    names = (path.relative_to(root).as_posix() for part in _SOLVER for path in root.glob(part))
    for name in sorted(name for name in names if "/." not in name):
        source = (root / name).read_bytes().replace(b"\r\n", b"\n")
        digest.update(name.encode() + b"\0" + source + b"\0")
    return f"{__version__}-{digest.hexdigest()[:12]}"
