"""In a worker: how a table's columns are read, and a study as far as it has come."""

import pickle
import re
import tempfile
import time
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import takewhile
from pathlib import Path
from typing import Any

from corruweb import InputError, SweepResult
from corruweb.analyses.check.summary import not_checked_in, ratio, tally
from corruweb.analyses.check.values import TITLES
from corruweb.analyses.records import CHECKS
from corruweb.app import views
from corruweb.app.request import Request
from corruweb.app.wording import titled, without_flags
from corruweb.batch.pool import run_tasks
from corruweb.batch.store import ResultStore
from corruweb.case.hints import SHARES
from corruweb.case.names import column_name, column_names, path_named
from corruweb.case.plausibility import input_warnings
from corruweb.io.numbers import is_number
from corruweb.io.page import Document
from corruweb.io.sheet import read_sheet
from corruweb.io.text import cell_text, with_unit
from corruweb.io.units import name_and_unit
from corruweb.studies.case_table import TableOptions, sheet_of
from corruweb.studies.folder import SweepFolder
from corruweb.studies.headers import read_header
from corruweb.studies.mistakes import grouped
from corruweb.studies.notation import HEIGHTS
from corruweb.studies.overview import add_yield_check
from corruweb.studies.plan import Plan, make_plan, read_study
from corruweb.studies.report.page import result_columns
from corruweb.studies.result_columns import ROW_COLUMN
from corruweb.studies.results_reading import ResultRow
from corruweb.studies.rows import Row, measures_of, results_in
from corruweb.studies.run import Run
from corruweb.studies.sweep import failures, result_of

_MOST_ROWS, _MOST_INPUTS, _MOST_NOTES = 200, 5, 20
# To show a large table takes at most a tenth of the time.
_QUICK_SECONDS, _SHARE_OF_TIME = 0.05, 0.1
_STATUSES = {"ok": "solved", "failed": "failed", "invalid": "invalid", "pending": "not yet solved"}
_HEIGHTS = set(map(column_name, HEIGHTS))
_OF_GIRDERS = re.compile("flange|shear_span|overall_depth|clear_height")
Cells = dict[str, Any]


def _options(request: Request) -> TableOptions:
    return TableOptions(
        sheet=request.sheet or None, decimal=request.decimal or None, keep=request.keep,
        columns=dict(request.columns), encoding=request.encoding or None, analysis=request.analysis,
    )  # fmt: skip


def columns(path: Path, request: Request, is_girder: bool) -> views.Columns:
    """`is_girder` says that the base case gives the flanges."""
    options = _options(request)
    try:
        sheet = sheet_of(path, options)
    except InputError:  # If no title is known, the header is the row with the most words.
        sheet = read_sheet(path, lambda cell: not is_number(cell), options.sheet, options.encoding)
    if not sheet.rows:
        raise InputError(f"{path} has a header but no cases. Give a row for each case.")
    header = read_header(sheet, (), {}, girder=is_girder, design=request.analysis in CHECKS)
    read = {column.index: column for column in header.inputs}
    twins = {twin.index: other.title for twin, other in header.twins}
    found, taken = [], {column.target for column in header.inputs}
    for index, title in enumerate(sheet.header):
        key, unit, doubt = "", name_and_unit(title)[1], ""
        if index in read:
            key, unit = read[index].target, read[index].unit
        elif index in twins:
            doubt = f'It gives the same as "{twins[index]}". Check which to read.'
        elif index not in header.extras:
            doubt = "Its unit does not suit the key that it names. Check both."
        elif index in header.doubts and header.doubts[index].stops:
            free = _likeliest(header.doubts[index].meant, taken, is_girder)
            taken.add(key := free[0] if free else "")
            others = " or ".join(_label(one).lower() for one in free[1:])
            doubt = "Our suggestion: check it." if key else "It may be an input: check it."
            doubt += f" It may also be {others}." * bool(others)
        cells = ", ".join(with_unit(row.cells[index])[:20] for row in sheet.rows[:3])
        found.append(views.Column(title, cells, key, unit, doubt))
    keys = [*column_names().values(), *SHARES, *filter(None, taken)]
    return views.Columns(found, len(sheet.rows), {key: _label(key) for key in keys})


def _likeliest(meant: Sequence[str], taken: set[str], is_girder: bool) -> list[str]:
    """Those keys that no other column gives. Without flanges, a girder's come last."""
    given = {re.split("[/*]", key)[0] for key in taken}
    given |= _HEIGHTS if given & _HEIGHTS else set()
    free = [key for key in meant if re.split("[/*]", key)[0] not in given]
    is_girder = is_girder or "flange_thickness" in given
    return sorted(free, key=lambda key: not is_girder and bool(_OF_GIRDERS.match(key)))


def _label(name: str) -> str:
    """Of a key, a share of one, or a user's own column."""
    if share := re.fullmatch(r"(.+)([/*])([\d.]+)", name):
        return f"{_label(share[1])} {'÷' if share[2] == '/' else '×'} {share[3]}"
    return titled(path) if (path := path_named(name)) else name


def sweep(path: Path, request: Request, tell: Callable[[views.Study], None]) -> None:
    """All studies share their solved cases, so one that is run again goes on where it stopped."""
    study = read_study(path, request.base, _options(request))
    if request.is_ours:
        rows = [replace(row, row=number) for number, row in enumerate(study.variations, 1)]
        study = replace(study, variations=rows)
    plan = make_plan(replace(study, sources=(request.name,)), request.analysis)
    folder = SweepFolder(path.with_name("results"), (), print)
    folder.store = ResultStore(Path(tempfile.gettempdir(), "solved"))
    run, known, due = Run(plan, folder), dict[int, Row](), 0.0
    settings = run.settings()

    def show(*_: int) -> None:
        nonlocal due
        if (start := time.monotonic()) >= due or len(run.answers) == len(run.cases):
            tell(_so_far(run, settings, known, partial(_worded, str(path), request.name)))
            if (seconds := time.monotonic() - start) > _QUICK_SECONDS:
                due = start + seconds / _SHARE_OF_TIME * (len(plan.entries) > _MOST_ROWS)

    show()
    run.solve(run_tasks, progress=False, watch=show)


def _worded(path: str, name: str, lines: list[str]) -> list[str]:
    lines = [text for line in lines if (text := without_flags(line.replace(path, name)))]
    more = [f"There are {len(lines) - _MOST_NOTES} more. The downloads have them all."]
    shown = lines[:_MOST_NOTES] + more * (len(lines) > _MOST_NOTES)
    return [line if line.startswith(name) else line[:1].upper() + line[1:] for line in shown]


def _so_far(
    run: Run, settings: Cells, known: dict[int, Row], worded: Callable[[list[str]], list[str]]
) -> views.Study:
    """`known` keeps each solved row, by its case's number, from one call to the next."""
    plan, result = run.plan, result_of(run, table := run.table(), settings)
    solved = [row for row in result.rows if row["status"] == "ok"]
    document, counts = Document(""), Counter(row["status"] for row in result.rows)
    if result._is_of_checks:
        answers = {row["case_number"]: _of_a_check(row) for row in solved}
    else:
        for row in (row for row in solved if row["case_number"] not in known):
            case = plan.entries[row["case_number"] - 1].case
            cells = {name: value for name, value in row.items() if value is not None}
            (known[row["case_number"]],) = results_in(
                [ResultRow(row[ROW_COLUMN], "ok", case, cells)], ""
            ).solved
        add_yield_check(document, [known[number] for number in sorted(known)])
        answers = dict(_of_analyses({n: row for n, row in known.items() if n <= _MOST_ROWS}))
    _add_rows(document, result, answers)
    if result._is_of_checks and solved:
        document.items(not_checked_in(solved), "Not checked")
    said = ", ".join(
        f"{counts[status]:,} {word}" for status, word in _STATUSES.items() if counts[status]
    )
    said += f": {tally(solved)}" * result._is_of_checks
    own = grouped((row[ROW_COLUMN], text) for row in solved if (text := _own_warnings(row, plan)))
    return views.Study(
        done=len(result.rows) - counts["pending"],
        total=len(result.rows),
        counts=said,
        errors=worded([*plan.mistakes(), *failures(run)]),
        warnings=worded([*plan.warnings, *own]),
        table_html=document.fragment(),
        varied={name: _label(name) for name in result._varied if len(solved) > 1},
        kept=pickle.dumps((result, table)),
    )


def _own_warnings(row: Cells, plan: Plan) -> str:
    """Those of its solve. The plan has already named those of its inputs."""
    text, case = row["warnings"] or "", plan.entries[row["case_number"] - 1].case
    for warning in input_warnings(case) if text and case else ():
        text = text.replace(warning, "")
    return text.strip()


def _of_a_check(row: Cells) -> Cells:
    return {
        "Utilisation": ratio(row["utilisation"]),
        "Verdict": row["verdict"].replace("fails", "FAILS"),
        "Governed by": TITLES[row["governing"]].lower(),
    }


def _of_analyses(rows: dict[int, Row]) -> Iterator[tuple[int, Cells]]:
    """The report's own columns. Of those about yield, only whether it comes first."""
    measures = dict(zip(rows, measures_of([row.case for row in rows.values()]), strict=True))
    for number, row in rows.items():
        cells = {title: one for title, (one,) in result_columns([row], measures[number]).items()}
        headline = next(iter(cells))
        flag = {True: "YES", False: "no", None: "not checked"}[row.yields_first]
        first = {headline: cells[headline]} | (
            {"Yields first": flag} if row.analysis.elastic else {}
        )
        others = (title for title in cells if title not in first and "_y" not in title)
        yield number, first | {title: cells[title] for title in others}


def _add_rows(document: Document, result: SweepResult, answers: dict[int, Cells]) -> None:
    """The answer comes straight after what names its row, so that no screen cuts it off."""
    rows = result.rows[:_MOST_ROWS]
    # The user's own columns stand between the case's number and the first key.
    own = list(takewhile("profile".__ne__, rows[0]))[1:2]
    inputs = {name: name for name in own} | {n: _label(n) for n in result._varied[:_MOST_INPUTS]}
    results = list(dict.fromkeys(title for cells in answers.values() for title in cells))
    lines = []
    for row in rows:
        given = [None if row[name] is None else with_unit(row[name]) for name in inputs]
        found = [cell_text(answers.get(row["case_number"], {}).get(title)) for title in results]
        lines.append([row[ROW_COLUMN], *given[:1], *found, *given[1:], _STATUSES[row["status"]]])
    titles = list(inputs.values())
    document.table(["Row", *titles[:1], *results, *titles[1:], "Status"], lines)
    if len(result.rows) > _MOST_ROWS:
        document.paragraph(f"These are the first {_MOST_ROWS} rows. The downloads hold them all.")


def plot(result: SweepResult, against: str) -> views.Picture:
    document = Document("")
    document.figure(result.plot(against), "study", "The solved rows.")
    return views.Picture(document.fragment())
