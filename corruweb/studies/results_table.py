"""The table of results: a row for each case, in the order of the input."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from corruweb.analyses.records import Record
from corruweb.case.names import column_name, flattened, in_case_order, rounded, squashed
from corruweb.io.spreadsheets import xlsx_bytes
from corruweb.studies.headers import GIVEN
from corruweb.studies.mistakes import reason
from corruweb.studies.plan import Entry, Plan
from corruweb.studies.result_columns import (
    FIXED_COLUMNS,
    LAST_COLUMNS,
    NUMBER_COLUMN,
    ROW_COLUMN,
    formula_column,
)
from corruweb.studies.titles import input_named, is_everyday, is_of_design
from corruweb.version import __version__

Answer = dict[str, Any]

# Enough for any use, and few enough that the BLAS's last bits seldom show.
_FIGURES = 10
_PLAIN_NUMBER = re.compile(r"-?(0|[1-9]\d{0,11})(\.\d{0,11}[1-9])?")


@dataclass(frozen=True)
class ResultsTable:
    header: list[str]
    rows: list[list[Any]]
    extras: range

    def workbook(self, settings: Mapping[str, Any]) -> bytes:
        """The user's own cells become numbers where no digit would change."""
        rows = [
            [_as_number(cell) if index in self.extras else cell for index, cell in enumerate(row)]
            for row in self.rows
        ]
        facts = [(name, str(value)) for name, value in settings.items() if value]
        return xlsx_bytes({"results": (self.header, rows), "settings": (("name", "value"), facts)})


def answer_from(record: dict[str, Any], analysis: Record) -> Answer:
    """The cells that a stored result fills."""
    warnings = " ".join(record.get("warnings", ())) or None
    if "reason" in record:
        reason = " ".join(record["reason"].split())
        return {"status": "failed", "warnings": warnings, "reason": reason}
    formulas = record.get("formulas", ())
    answer = {name: record.get(name) for name in analysis.columns}
    answer |= {formula_column(formula["name"]): formula["tau_mpa"] for formula in formulas}
    outside = " ".join(formula["name"] for formula in formulas if formula["in_range"] is False)
    if reactions := answer.get("reactions_kn"):
        answer["reactions_kn"] = _cell([rounded(round(size, 6), 6) + 0 for size in reactions])
    answer = {k: rounded(v, _FIGURES) if isinstance(v, float) else v for k, v in answer.items()}
    return {"status": "ok", **answer, "out_of_range": outside or None, "warnings": warnings}


def results_table(plan: Plan, answers: dict[str, Answer], solver: str) -> ResultsTable:
    """A case with no answer is `pending`."""
    paths = in_case_order({path for entry in plan.entries for path in entry.inputs})
    answered = (answers.get(entry.key, ()) for entry in plan.entries)
    fixed = (*FIXED_COLUMNS, *plan.analysis.columns)
    formulas = [name for name in {k: 0 for a in answered for k in a} if name not in fixed]
    outputs = ["status", *plan.analysis.columns, *formulas, *LAST_COLUMNS]
    outputs += [ROW_COLUMN] * bool(plan.study.titles)
    names = list(map(column_name, paths))
    extras = _distinct(plan.study.extra_titles, [*fixed, *formulas, *names])
    stamp, rows = {"version": __version__, "solver": solver}, []
    for number, entry in enumerate(plan.entries, 1):
        answer = _answer_of(entry, answers, plan) | stamp | {ROW_COLUMN: entry.place}
        own = (None if cell == "" else cell for cell in entry.extras)
        load = {}
        if entry.case and not entry.case.has_sized_loads:
            load = flattened({"load": entry.case.loading.to_dict()})
        inputs = (_cell(entry.inputs.get(path, load.get(path))) for path in paths)
        rows.append([number, *own, *inputs, *map(answer.get, outputs)])
    header = [NUMBER_COLUMN, *extras, *names, *outputs]
    return ResultsTable(header, rows, range(1, len(extras) + 1))


def varied_columns(plan: Plan) -> list[str]:
    """The columns that the study sets to more than one value."""
    changes = [variation.changes for variation in plan.study.variations]
    paths = in_case_order({path for change in changes for path in change})
    return [column_name(p) for p in paths if any(c.get(p) != changes[0].get(p) for c in changes)]


def _answer_of(entry: Entry, answers: dict[str, Answer], plan: Plan) -> Answer:
    if entry.problems:
        return {"status": "invalid", "reason": reason(entry.problems, plan.study.titles)}
    return answers.get(entry.key, {"status": "pending"})


def _distinct(titles: tuple[str, ...], reserved: list[str]) -> list[str]:
    """The user's titles, marked where one could be taken for an input or a result."""
    taken, names = set(map(squashed, reserved)), list[str]()
    for title in titles:
        is_key = (
            (named := input_named(title)) and not is_everyday(named[0]) and not is_of_design(title)
        )
        name = title + GIVEN if squashed(title) in taken or is_key else title
        while name in names:
            name += GIVEN
        names.append(name)
    return names


def _cell(value: Any) -> Any:
    """A value as a table of cases would give it."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, list | tuple):
        pairs = (":".join(map(str, v)) if isinstance(v, list | tuple) else str(v) for v in value)
        return " ".join(pairs)
    return value if value is None or isinstance(value, str | int | float) else str(value)


def _as_number(cell: Any) -> Any:
    plain = isinstance(cell, str) and len(cell) <= 16 and _PLAIN_NUMBER.fullmatch(cell)
    return float(cell) if plain else cell
