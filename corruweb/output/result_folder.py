"""The files of `corruweb buckle --out`. The numbers are stored before anything is drawn."""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from corruweb.analyses.buckling_result import BucklingResult
from corruweb.output.convergence import Study, convergence_figure, result_data
from corruweb.output.files import replacing, write_json

MOST_PICTURES = 12
_OURS = re.compile(r"mode-\d+\.(png|vtu)|convergence\.(png|svg|pdf)|report\.html")


def write_data(result: BucklingResult, study: Study | None, folder: Path) -> list[Path]:
    replaces_a_result = (folder / "result.json").exists()
    written = [write_json(folder / "result.json", result_data(result, study))]
    if replaces_a_result:  # its modes must not pass for the new result's
        for path in folder.iterdir():
            if _OURS.fullmatch(path.name):
                path.unlink()

    from corruweb.output.mesh_files import write_vtu

    for index, mode in enumerate(result.modes, 1):
        shape = {"displacement": mode.shape[:, :3], "rotation": mode.shape[:, 3:]}
        written.append(write_vtu(result._structure, folder / f"mode-{index}.vtu", shape))
    return written


def write_views(
    result: BucklingResult, study: Study | None, folder: Path, warn: Callable[[str], None]
) -> list[Path]:
    """The pictures, plots and report. One that fails costs a warning and nothing else."""
    written: list[Path] = []
    with optional("the pictures of the modes", warn):
        written += _write_pictures(result, folder)
    pictures = list(written)
    if study:
        with optional("the convergence plot", warn):
            from corruweb.output.plot_style import FORMATS, save_figure

            figure = convergence_figure(study)
            written += [save_figure(figure, folder / f"convergence.{kind}") for kind in FORMATS]
    with optional("the report", warn):
        from corruweb.output.report import write_case_report

        write_case_report(result, folder / "report.html", pictures=pictures)
        written.append(folder / "report.html")
    return written


def _write_pictures(result: BucklingResult, folder: Path) -> Iterator[Path]:
    from corruweb.output.pictures import mode_scene, render

    scenes = [mode_scene(result, index) for index in range(min(len(result.modes), MOST_PICTURES))]
    for index, png in enumerate(render(scenes), 1):
        path = folder / f"mode-{index}.png"
        with replacing(path) as draft:
            draft.write_bytes(png)
        yield path


@contextmanager
def optional(what: str, warn: Callable[[str], None]) -> Iterator[None]:
    try:
        yield
    except Exception as error:
        warn(f"{what} could not be written ({error}). The result is safe in result.json.")
