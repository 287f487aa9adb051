"""The files of `corruweb buckle --out`. The numbers are stored before anything is drawn."""

import re
from collections.abc import Callable
from pathlib import Path

from corruweb.analyses.buckling.convergence import Study, convergence_figure, result_data
from corruweb.analyses.buckling.result import BucklingResult
from corruweb.io.files import optional, require_folder, write_bytes, write_json

MOST_PICTURES = 12
_OURS = re.compile(r"mode-\d+\.(png|vtu)|convergence\.(png|svg|pdf)|report\.html")


def write_folder(
    result: BucklingResult, folder: Path, warn: Callable[[str], None], study: Study | None = None
) -> list[Path]:
    replaces_a_result = (require_folder(folder) / "result.json").exists()
    written = [write_json(folder / "result.json", result_data(result, study))]
    if replaces_a_result:  # its modes must not pass for the new result's
        for path in folder.iterdir():
            if _OURS.fullmatch(path.name):
                path.unlink()

    from corruweb.analyses.buckling import report
    from corruweb.io.plot_style import FORMATS, save_figure
    from corruweb.output.mesh_files import write_vtu
    from corruweb.output.pictures.rendering import render

    for number, mode in enumerate(result.modes, 1):
        written.append(write_vtu(result._structure, folder / f"mode-{number}.vtu", mode._fields))
    pictures = []
    with optional("the pictures of the modes", warn):
        count = min(len(result.modes), MOST_PICTURES)
        pictures = render([report.mode_scene(result, index) for index in range(count)])
        written += [write_bytes(folder / f"mode-{n}.png", png) for n, png in enumerate(pictures, 1)]
    if study:
        with optional("the convergence plot", warn):
            figure = convergence_figure(study)
            written += [save_figure(figure, folder / f"convergence.{kind}") for kind in FORMATS]
    with optional("the report", warn):
        written.append(report.write_case_report(result, folder / "report.html", pictures))
    return written
