"""The files of `corruweb fit --out`. No name is a sweep's, so one folder can hold both."""

from pathlib import Path

from corruweb.output.files import replacing, require_folder, write_json
from corruweb.output.report.fit_report import write_fit_report
from corruweb.studies.fitting.correction import Correction
from corruweb.studies.fitting.fit_result import FitResult
from corruweb.tables.writing import csv_bytes


def write_fit(result: FitResult, folder: Path, *, source: str) -> None:
    require_folder(folder)
    write_json(folder / "fit.json", result.to_dict())
    if result.correction:
        with replacing(folder / "fit-cases.csv") as draft:
            draft.write_bytes(_case_table(result.correction))
    else:  # an earlier correction's files must not pass for this result's
        for stale in [folder / "fit-cases.csv", *folder.glob("figures/fit-correction*")]:
            stale.unlink(missing_ok=True)
    write_fit_report(result, folder / "fit.html", source)


def _case_table(correction: Correction) -> bytes:
    stresses = ["fe_mpa", f"{correction.formula}_mpa", "corrected_mpa"]
    return csv_bytes(
        ["rows", "use", *correction.exponents, *stresses],
        (
            [
                " ".join(map(str, case.rows)),
                "held out" if case.held_out else "fitted",
                *case.ratios.values(),
                case.fe_mpa,
                case.formula_mpa,
                case.corrected_mpa,
            ]
            for case in correction.cases
        ),
    )
