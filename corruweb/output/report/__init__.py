"""Self-contained HTML reports."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from corruweb.output.report.case_report import write_case_report
from corruweb.output.report.document import Document

if TYPE_CHECKING:
    from corruweb.output.report.study_report import write_study_report

__all__ = ["Document", "write_case_report", "write_study_report"]


def __getattr__(name: str) -> Any:
    # Only a study's report needs the readers of tables.
    if name == "write_study_report":
        return getattr(import_module(f"{__name__}.study_report"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
