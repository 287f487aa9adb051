"""The files of `corruweb collapse --out`. The numbers are stored before anything is drawn."""

from collections.abc import Callable
from dataclasses import astuple, fields
from pathlib import Path

from corruweb.analyses.collapse.curve import CurvePoint
from corruweb.analyses.collapse.result import CollapseResult
from corruweb.io.files import (
    optional,
    require_folder,
    write_bytes,
    write_json,
    write_text,
)
from corruweb.io.spreadsheets import csv_bytes

_OURS = (
    "curve.csv", "curve.png", "stress.png", "plastic-strain.png", "collapse.pvd", "collapse.inp",
    "report.html", "steps/step-[0-9]*.vtu",
)  # fmt: skip


def write_folder(result: CollapseResult, folder: Path, warn: Callable[[str], None]) -> list[Path]:
    if (
        require_folder(folder) / "result.json"
    ).exists():  # its files must not pass for the new result's
        for path in [path for pattern in _OURS for path in folder.glob(pattern)]:
            path.unlink()
    rows = [astuple(point) for point in result.curve]
    written = [
        write_json(folder / "result.json", result.to_dict()),
        write_bytes(
            folder / "curve.csv", csv_bytes([item.name for item in fields(CurvePoint)], rows)
        ),
        _write_series(result, folder),
    ]

    from corruweb.analyses.collapse import report
    from corruweb.analyses.collapse.deck import deck_for
    from corruweb.io.plot_style import save_figure
    from corruweb.output.pictures.rendering import render

    pictures = {}
    with optional("the plot", warn):
        written.append(save_figure(report.curve_figure(result), folder / "curve.png"))
    with optional("the pictures", warn):
        scenes = report.scenes(result)
        for (name, scene), png in zip(scenes.items(), render([*scenes.values()]), strict=True):
            written.append(write_bytes(folder / f"{name}.png", png))
            pictures[written[-1]] = scene.caption
    with optional("the report", warn):
        written.append(report.write_report(result, folder / "report.html", pictures))
    with optional("the CalculiX deck", warn):
        written.append(write_text(folder / "collapse.inp", deck_for(result)))
    return written


def _write_series(result: CollapseResult, folder: Path) -> Path:
    """ParaView's time is the step, since neither the load nor the deflection keeps rising."""
    from corruweb.output.mesh_files import write_vtu

    lines = ['<?xml version="1.0"?>', '<VTKFile type="Collection" version="0.1">', "<Collection>"]
    for step, frame in enumerate(result._frames):
        name = f"steps/step-{step:03}.vtu"
        write_vtu(result._structure, folder / name, vars(frame))
        lines.append(f'<DataSet timestep="{step}" file="{name}"/>')
    return write_text(folder / "collapse.pvd", "\n".join([*lines, "</Collection>", "</VTKFile>\n"]))
