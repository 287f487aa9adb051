"""The files of `corruweb buckle --out`. The numbers are stored before anything is drawn."""

from pathlib import Path

from corruweb.analyses.buckling.convergence import Study, convergence_figure, result_data
from corruweb.analyses.buckling.result import BucklingResult
from corruweb.io.files import json_bytes
from corruweb.io.output_folder import Warn, new_run

MOST_PICTURES = 12


def write_folder(
    result: BucklingResult, path: Path, warn: Warn, study: Study | None = None
) -> list[Path]:
    with new_run(path, "buckle", json_bytes(result_data(result, study)), warn) as folder:
        from corruweb.analyses.buckling import report
        from corruweb.io.plot_style import FORMATS, figure_bytes
        from corruweb.output.mesh_files import vtu_bytes
        from corruweb.output.pictures.rendering import render

        for number, mode in enumerate(result.modes, 1):
            folder.write(f"mode-{number}.vtu", vtu_bytes(result._structure, mode._fields))
        pictures = []
        with folder.optional("the pictures of the modes"):
            count = min(len(result.modes), MOST_PICTURES)
            pictures = render([report.mode_scene(result, index) for index in range(count)])
            folder.write_all({f"mode-{n}.png": png for n, png in enumerate(pictures, 1)})
        if study:
            with folder.optional("the convergence plot"):
                figure = convergence_figure(study, result._measure)
                folder.write_all({f"convergence.{k}": figure_bytes(figure, k) for k in FORMATS})
        with folder.optional("the report"):
            folder.write_all(report.case_report(result, pictures).files("report.html"))
    return folder.files
