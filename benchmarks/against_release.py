"""The default on three slow cases, beside that of the first release. It needs the git history."""

import subprocess
from collections.abc import Iterator
from pathlib import Path
from shutil import unpack_archive
from tempfile import TemporaryDirectory

from benchmarks import fresh
from benchmarks.table import Row, at_least, at_most
from benchmarks.timing import fastest
from corruweb import Case, Girder, Stiffener, Supports, Web

ON_REQUEST = True
_RELEASE = "efa8a29"
_S1 = Case(web=Web(preset="s1", height=1500, thickness=1.5), supports=Supports(juncture="clamped"))
TAPERED = Case(
    web=Web(
        flat_width=64, inclined_projection=56, corrugation_depth=48, bend_radius=16.1, height=420,
        thickness=2.9,
    ),
    girder=Girder(
        flange_width=180, flange_thickness=12, shear_span=620, taper_angle=5, taper_case="III"
    ),
    stiffeners=(
        Stiffener(direction="vertical", width=21, thickness=3.4, side="back"),
        Stiffener(direction="horizontal", width=48, thickness=3.8, position=139),
    ),
)  # fmt: skip
SINUSOIDAL = Case(
    web=Web(profile="sinusoidal", wavelength=361, corrugation_depth=71, height=1040, thickness=7.4),
    girder=Girder(flange_width=310, flange_thickness=30, shear_span=1160),
    stiffeners=(
        Stiffener(direction="vertical", width=34, thickness=8.2, side="both"),
        Stiffener(direction="horizontal", width=36, thickness=8.2, position=520),
    ),
)
_CASES = {
    "s1, 1500 × 1.5, clamped": (_S1, 8),
    "Stiffened tapered girder": (TAPERED, 3),
    "Stiffened sinusoidal girder": (SINUSOIDAL, 3),
}


def run() -> Iterator[Row]:
    with TemporaryDirectory() as folder:
        tree, archive = Path(folder, "tree"), Path(folder, "tree.zip")
        command = ["git", "archive", "--output", str(archive), _RELEASE]
        if subprocess.run(command, cwd=fresh.ROOT, check=False).returncode:
            raise RuntimeError(f"git cannot find commit {_RELEASE}. Run this in a full clone.")
        unpack_archive(archive, tree)
        for name, (case, target) in _CASES.items():
            old, new = fastest(fresh.solve_in, tree, case), fastest(fresh.solve, case)
            detail = " against ".join(
                f"{one.seconds:.2f} s, {one.peak_bytes / 1e9:.2f} GB and {one.tau_cr_mpa:.5g} MPa"
                for one in (new, old)
            )
            yield at_least(name, detail, old.seconds / new.seconds, target)
            yield at_most(f"{name}, memory", "the whole process", new.peak_bytes / 1e9, 1, "GB")
