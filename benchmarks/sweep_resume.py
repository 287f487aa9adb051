"""A table of 10,000 cases: planned, and resumed once they are all stored."""

import random
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.sweep_runs import swept
from benchmarks.table import Row, at_most

ON_REQUEST = True
_SECONDS = 10


def run(rows: int = 10_000) -> Iterator[Row]:
    """Every case is really solved first, on a mesh so coarse that this takes minutes only."""
    with TemporaryDirectory() as name:
        table, out = _table(Path(name), rows), Path(name, "out")
        planned = swept(table, out, "--check").seconds
        yield at_most("sweep, planned", f"{rows:,} rows read and checked", planned, _SECONDS, "s")
        first = swept(table, out, "--no-report")
        detail = f"{rows:,} tiny panels; peak {max(first.sizes) / 1e6:.0f} MB"
        yield Row("sweep, first run", detail, f"{first.seconds:.0f} s")
        whole = (out / "results.csv").read_bytes()
        (out / "results.csv").unlink()
        resumed = swept(table, out, "--no-report").seconds
        if (out / "results.csv").read_bytes() != whole:
            raise RuntimeError("the resumed sweep gave another table.")
        detail = f"{rows:,} stored cases read, and results.csv written"
        yield at_most("sweep, resumed", detail, resumed, _SECONDS, "s")
        yield Row("sweep, with its report", "the same again", f"{swept(table, out).seconds:.3g} s")


def _table(folder: Path, rows: int) -> Path:
    rng = random.Random(1)
    lines = ["name,preset,height,thickness,waves,element,per_fold,over_height"]
    for row in range(rows):
        height, thickness = rng.uniform(2000, 4000), rng.uniform(8, 20)
        lines.append(f"web {row},shinkai,{height:.1f},{thickness:.2f},1,mitc4,2,4")
    (folder / "cases.csv").write_text("\n".join(lines), encoding="utf-8")
    return folder / "cases.csv"
