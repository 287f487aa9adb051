"""The last step of a sweep: report.html and its figures."""

from pathlib import Path
from tempfile import TemporaryDirectory

from corruweb.studies.folder import CSV_NAME, REPORT_NAME, SweepFolder


def add_report(folder: SweepFolder) -> str | None:
    """Write the report unless it is current. Returns a warning: the results stand without it."""
    if folder.wrote(REPORT_NAME):
        return None
    if (folder.path / REPORT_NAME).exists():
        return f"{folder.path / REPORT_NAME} is not this sweep's. Move it to get a new report."
    try:
        folder.write_report(_report_files(folder.path / CSV_NAME))
    except Exception as error:
        return f"the results are complete, but the report failed: {error}"
    return None


def _report_files(table: Path) -> dict[str, bytes]:
    """The page comes last, so that a kill never leaves it without its figures."""
    from corruweb.output.report import write_study_report

    with TemporaryDirectory() as scratch:
        page = write_study_report(table, Path(scratch, REPORT_NAME))
        files = [*Path(scratch).glob("*/*"), page]
        return {path.relative_to(scratch).as_posix(): path.read_bytes() for path in files}
