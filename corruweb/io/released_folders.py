"""Recognises the files that release 0.1.0 wrote, which left no manifest except in a sweep.

A name is never enough. A file counts only if the result's JSON calls for it and its content shows
where it came from.
"""

import base64
import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

from corruweb.io.files import read_json

# Each command's JSON file and a key that only it has, then its report and words that only it has.
_RUNS = {
    "buckle": ("result.json", "levels", "report.html", b"Mesh and error estimate"),
    "collapse": ("result.json", "curve", "report.html", b"figures/curve.svg"),
    "fit": ("fit.json", "comparison", "fit.html", b"Rows used: "),
    "validate": ("results.json", "not_run", "report.html", b"<title>Validation</title>"),
}
_GENERATOR, _PLOT, _MESH = b'name="generator" content="corruweb', b"Matplotlib", b'Name="fold"'
# A run's files were written together. One that is this much younger than the JSON was edited.
_SAME_RUN_SECONDS = 600


def released_files(folder: Path, command: str) -> dict[str, bytes | None]:
    """The content of each file of the command's run. It is None for a JSON file that stands alone,
    which may be the user's own copy of what --json printed.
    """
    if command not in _RUNS:
        return {}
    main, key, page, words = _RUNS[command]
    result = read_json(folder / main)
    if result.get("schema") != 1 or not {"version", key} <= result.keys():
        return {}
    latest = (folder / main).stat().st_mtime + _SAME_RUN_SECONDS

    def content(name: str) -> bytes:
        with suppress(OSError, ValueError):
            if (folder / name).is_file() and (folder / name).stat().st_mtime <= latest:
                return (folder / name).read_bytes()
        return b""

    found: dict[str, bytes | None] = {}
    with suppress(LookupError, TypeError, AttributeError):
        for name, mark in _marked_files(command, result):
            if (data := content(name)) and mark in data:
                found[name] = data
    if _GENERATOR in (report := content(page)) and words in report:
        found[page] = report
        # The report holds a copy of each picture and figure, so those are known exactly.
        stems = re.findall(r"(figures/[\w-]+)\.svg, \.pdf", report.decode(errors="replace"))
        pictures = [f"mode-{n}.png" for n in range(1, 13)] + ["stress.png", "plastic-strain.png"]
        for name in [*pictures, *(f"{stem}.svg" for stem in stems)]:
            if (data := content(name)) and b',%s"' % base64.b64encode(data) in report:
                found[name] = data
        found |= {f"{s}.pdf": data for s in stems if _PLOT in (data := content(f"{s}.pdf"))}
    return {main: content(main) if found else None, **found}


def _marked_files(command: str, result: dict[str, Any]) -> Iterator[tuple[str, bytes]]:
    """The other files that the result calls for, each with bytes that it must hold."""
    if command == "buckle":
        yield from ((f"mode-{n}.vtu", _MESH) for n, _ in enumerate(result["modes"], 1))
        if "convergence" in result:
            yield from ((f"convergence.{kind}", _PLOT) for kind in ("png", "svg", "pdf"))
    elif command == "collapse":
        yield from ((f"steps/step-{n:03}.vtu", _MESH) for n, _ in enumerate(result["curve"]))
        yield from (("curve.png", _PLOT), ("collapse.inp", b"written by corruweb"))
        yield "collapse.pvd", b'file="steps/step-000.vtu"'
        yield "curve.csv", b"step,deflection_mm,load_kn,shear_kn,lateral_mm,plastic_strain,stable\r"
    elif command == "fit" and result["correction"]:
        yield "fit-cases.csv", b"rows,use,"
    elif command == "validate":
        for section in result["sections"]:
            for table in (*section["comparisons"], *section["tables"]):
                name = f"{section['paper']}-{section['section']}-{table['name']}"
                if re.fullmatch(r"[\w.-]+", name):
                    yield f"tables/{name}.csv", table.get("headers", ["case"])[0].encode()
