"""The pane that runs a table of cases, or the present case over a range of one dimension."""

from dataclasses import replace
from functools import partial
from typing import Any

from nicegui import ui

from corruweb.analyses.records import ANALYSES, BUCKLE, CHECK, QUICK_CHECK
from corruweb.app import jobs, views
from corruweb.app.columns import MATCHES, Columns
from corruweb.app.commands import CASE_FILE, Command, on_case_file
from corruweb.app.draft import as_text
from corruweb.app.pane import KEYSTROKE_SECONDS, REST_SECONDS, Context, Pane, picture
from corruweb.app.request import Request
from corruweb.app.runs import NO_RUN, Run
from corruweb.app.widgets import (
    Drawing,
    Notes,
    box,
    button,
    card,
    download,
    named,
    reveal,
    set_prop,
    small,
)
from corruweb.app.wording import in_form_words, label_of, unit_of, without_flags
from corruweb.case.description import description
from corruweb.case.keys import number
from corruweb.case.names import column_name, flattened, key_at, list_entries, rounded

_KIND = "study"
_COUNT = number("how many cases", at_least=2, at_most=1000, whole=True).metadata["key"]
_ANALYSES = {name: analysis.noun for name, analysis in ANALYSES.items()}
_ANALYSES |= {QUICK_CHECK.name: "check by the formulas", CHECK.name: "check with the shell model"}
_DECIMALS = {"": "find it", "point": "point", "comma": "comma"}
_FILES = {"results.csv": "results.csv", "results.xlsx": "results.xlsx", "report.html": "Report"}
_RANGE = "study.range"  # the setting with the key and the ends that the user typed


class StudyPane(Pane):
    name, kind = "Study", _KIND

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._shelf = context.workspace.shelves[_KIND]
        self._refusal = ""  # of the last range, before any run
        self._awaited: Request | None = None  # whose first news is to be scrolled to
        self._numbers: dict[str, float] = {}
        self._showing = False  # A control then changes by itself, and not by the user.
        with box("pair"):
            self._build_range()
            self._build_table()
        with card("What each column is", "matches") as self._matching:
            self._columns = Columns(context)
            with box("actions"):
                self._run_table = button(
                    "Run the table", self._start_table, "play_arrow", main=True
                )
                self._file = ui.label().classes("quiet")
        self._refused = Notes().classes("refused")
        with box("details") as self._study:
            self._build_bar()
            self._notes = Notes()
            with box("drawings"):
                with card("Table", "rows"):
                    self._rows = named(ui.html(), "Table of results")
                    self._rows.props("tabindex=0 role=region")
                with card("Plot", "plot") as self._plot:
                    self._against = small(ui.select({}, label="Against")).classes("wide")
                    self._against.on_value_change(self._choose_axis)
                    self._figure = Drawing()

    def _build_range(self) -> None:
        setting = self.context.setting
        with card("Vary one dimension of this case"):
            with box("actions"):
                self._key = small(ui.select({}, label="Dimension", on_change=self._choose_key))
                self._key.classes("wide")
                self._ends = [small(ui.input(t, on_change=self._type_end)) for t in ("From", "To")]
                self._count = setting("study.count", small(ui.input("Cases", value="9")))
            with box("actions"):
                self._run_range = button(
                    "Run the range", self._start_range, "play_arrow", main=True
                )
                analysis = small(ui.select(_ANALYSES, value=BUCKLE.name, label="Analysis"))
                self._analysis = setting("study.analysis", analysis.classes("wide"))
            ui.label("The analysis holds for a table too.").classes("quiet")

    def _build_table(self) -> None:
        setting = self.context.setting
        with card("Run a table of cases", "drop"):
            with box("actions"):
                self.context.picks_a_file(button("Choose a table", None, "upload_file", main=True))
                ui.label("or drop a CSV or XLSX file, with a case on each row.").classes("quiet")
            with box("actions"):
                decimal = ui.select(_DECIMALS, value="", label="Decimal mark")
                controls = {"sheet": ui.input("Sheet"), "encoding": ui.input("Encoding")}
                self._reading = {
                    name: setting(f"study.{name}", small(control))
                    for name, control in {"decimal": decimal, **controls}.items()
                }
            fill = ui.checkbox("Take what the table leaves out from this case").props("dense")
            self._fill = setting("study.fill", fill)

    def _build_bar(self) -> None:
        with box("card actions"):
            self._title = ui.label().classes("subject")
            self._cancel = button("Cancel", self._stop, "stop").props("dense")
            self._state = ui.label().classes("state").props("role=status")
            self._progress = named(ui.linear_progress(show_value=False, size="8px"), "Progress")
            with box("actions end") as self._downloads:
                for file, text in _FILES.items():
                    button(text, partial(self._download, file), "download").props("dense")

    @property
    def _run(self) -> Run:
        """The study on show. One that cannot start does not replace it."""
        return next(
            (run for run in list(self._shelf.values())[::-1] if run.last(views.Study)), NO_RUN
        )

    @property
    def has_command(self) -> bool:
        return self._run is not NO_RUN

    def command(self) -> Command | None:
        if not ((run := self._run).draft and isinstance(request := run.key, Request)):
            return None
        file = "range.csv" if request.is_ours else request.name
        base = ["--base", CASE_FILE] * bool(request.base)
        command = on_case_file(run.draft, "sweep", file, *base, *request.flags(), "--out", "study")
        files = {**command.files} if base else {}
        return command._replace(files=files | ({file: request.table} if request.is_ours else {}))

    def receive(self, name: str, content: bytes) -> None:
        if (last := self.context.workspace.table) and last[0] != name:
            self.context.settings.pop(MATCHES, None)
        self.context.workspace.table, self._refusal = (name, content), ""
        self._forget_refused()

    def _forget_refused(self) -> None:
        for run in [run for run in self._shelf.values() if run.error and not run.last(views.Study)]:
            del self._shelf[run.key]

    def _table_request(self) -> Request | None:
        if not (table := self.context.workspace.table):
            return None
        base = self.context.case_without() if self._fill.value else None
        reading = {name: control.value.strip() for name, control in self._reading.items()}
        return Request(
            name=table[0], table=table[1], analysis=self._analysis.value, base=base, **reading
        )

    def _start_table(self) -> None:
        if request := self._table_request():
            self._start(replace(request, **self._columns.arguments()))

    def _start_range(self) -> None:
        path = self._key.value
        try:
            first, last = (float(key_at(path).read(label_of(path), e.value)) for e in self._ends)
            count = _COUNT.read("Cases", self._count.value)
        except ValueError as error:
            self._refusal = str(error)
            return self.context.refresh()
        values = [rounded(first + (last - first) * n / (count - 1), 6) for n in range(count)]
        values = list(dict.fromkeys(max(1, round(v)) if _is_counted(path) else v for v in values))
        name = f"{label_of(path)} from {values[0]:g} to {values[-1]:g} {unit_of(path)}".strip()
        table = "\n".join([column_name(path), *map(str, values), ""]).encode()
        base, analysis = self.context.case_without(), self._analysis.value
        self._start(
            Request(
                name=name, table=table, analysis=analysis, base=base, decimal="point", is_ours=True
            )
        )

    def _start(self, request: Request) -> None:
        self._refusal = ""
        self._forget_refused()
        self._awaited = request
        self.context.start(_KIND, request, partial(jobs.study, request))

    def _stop(self) -> None:
        if run := self._shelf.running:
            run.cancel()
            self.context.workspace.changed()

    def _download(self, file: str) -> None:
        if study := self._run.last(views.Study):
            download(
                self.context.workspace.pool, file, partial(jobs.study_file, study.kept, file), {}
            )

    def _choose_key(self, event: Any) -> None:
        if not self._showing:
            self.context.settings[_RANGE] = [event.value]
            self.context.refresh()

    def _type_end(self) -> None:
        if not self._showing:
            self.context.settings[_RANGE] = [self._key.value, *(end.value for end in self._ends)]
            self.context.refresh()

    def _choose_axis(self) -> None:
        if not self._showing:
            self.context.refresh()

    def show(self) -> None:
        self._showing, running = True, self._shelf.running
        self._show_range()
        request = self._table_request()
        reading = self.context.follow(
            "columns",
            jobs.columns,
            request and replace(request, base=None),
            bool(request and request.base and request.base.girder),
            pause=KEYSTROKE_SECONDS,
        )
        self._columns.show(found := reading.last(views.Columns))
        self._matching.visible = bool(found)
        if request and found:
            self._file.text = f"{request.name} has {found.rows:,} row{'s' * (found.rows > 1)}."
        has_base = self.context.case or not self._fill.value
        self._run_table.enabled = bool(has_base and not running)
        self._run_range.enabled = bool(self.context.case and not running)
        errors = [run.error for run in self._shelf.values() if not run.last(views.Study)]
        errors.append(reading.error)
        self._refused.show([in_form_words(self._refusal), *map(without_flags, errors)])
        self._show_study(running)
        awaited = self._shelf.get(self._awaited, NO_RUN)
        if any([awaited.error, awaited.last(views.Study)]):
            self._awaited = None
            reveal(self._refused if awaited.error else self._state)
        self._showing = False

    def _show_range(self) -> None:
        """The ends are half and one and a half times the case's value, until they are typed."""
        if case := self.context.case:
            given = flattened(case.to_dict())
            self._numbers = {
                path: value
                for path, value in (given | list_entries(given)).items()
                if key_at(path).numeric and not isinstance(value, str)
            }
        path, *ends = self.context.settings.get(_RANGE, [""])
        if path not in self._numbers:
            path, ends = "web.thickness", []
        if list(self._numbers) != list(self._key.options):
            self._key.set_options({path: label_of(path) for path in self._numbers}, value=path)
        if not ends and path in self._numbers:
            sizes = (self._numbers[path] * share for share in (0.5, 1.5))
            ends = [
                as_text(max(1, round(n)) if _is_counted(path) else rounded(n, 4)) for n in sizes
            ]
        for end, text in zip(self._ends, ends, strict=False):
            end.value = text
            set_prop(end, "suffix", unit_of(path))

    def _show_study(self, running: Run | None) -> None:
        run = self._run
        study = run.last(views.Study)
        self._study.visible, self._cancel.enabled = bool(study or running), bool(running)
        self._progress.visible, self._downloads.visible = bool(running), bool(study)
        self._plot.visible = bool(study and study.varied)
        if not (study and isinstance(request := run.key, Request)):
            self._state.text = "Reading…"
            return
        base = request.base
        self._title.text = f"{request.name}, on: {description(base)}" if base else request.name
        again = "Run it again, and it goes on from here."
        stopped = "Cancelled. " if run.cancelled else "Stopped. " if run.error else ""
        self._state.text = f"{stopped}{study.counts}. {again * bool(stopped)}".strip()
        if running and running is not run:
            self._state.text = "Reading the next study…"
        self._progress.value = study.done / study.total
        is_outdated = base is not None and base != self.context.case_without()
        outdated = ["Out of date: the case has changed since this study began."] * is_outdated
        self._notes.show([run.error, *study.errors], [*outdated, *study.warnings])
        self._rows.content = study.table_html
        if study.varied != self._against.options:
            self._against.set_options(study.varied, value=next(iter(study.varied), None))
        self._against.visible = len(study.varied) > 1
        against, pause = self._against.value, REST_SECONDS * run.busy
        plot = self.context.follow("study-plot", jobs.study_plot, study.kept, against, pause=pause)
        self._figure.show(html := picture(plot))
        self._plot.visible = bool(study.varied) and html != ""


def _is_counted(path: str) -> bool:
    return key_at(path).whole or path == "web.waves"
