"""What each column of a table of cases is: an input in some unit, or the user's own."""

import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field

from corruweb.case.names import column_name, key_at, squashed
from corruweb.case.presets import PRESET_KEYS
from corruweb.case.tables import LISTS
from corruweb.errors import near_misses, suggestion
from corruweb.io.grades import nominal_yield_strength
from corruweb.io.numbers import is_number
from corruweb.io.sheet import Sheet
from corruweb.io.units import factor, is_foreign_unit, name_and_unit
from corruweb.studies.notation import BETWEEN, HEIGHTS, in_a_girder, letter_paths
from corruweb.studies.result_columns import earlier_results
from corruweb.studies.titles import (
    Doubt,
    InputColumn,
    columns_named,
    doubt_about,
    input_named,
    is_everyday,
    is_named,
    is_of_design,
    symbol_named,
)

GIVEN = " (given)"  # Marks a user's column whose name results.csv needs for itself.

_YIELD = "material.yield_strength"
_EVERYDAY = ("load.load_type", "load.load_level")
_YES_OR_NO = ("true", "false", "yes", "no")
_RIVALS = dict.fromkeys(["web.clear_height", "web.overall_depth", "girder.heights"], "web.height")
_RIVALS |= {"girder.spans": "girder.shear_span"}
_SMALL = re.compile(r"\d\d?([.,]\d*)?")
_GRADE_TITLES = ("grade", "steelgrade", "steel", "material", "webgrade", "websteel")


@dataclass
class Header:
    """`twins` pairs a symbol's column with the column that is read for the same key."""

    inputs: list[InputColumn] = field(default_factory=list)
    extras: list[int] = field(default_factory=list)
    twins: list[tuple[InputColumn, InputColumn]] = field(default_factory=list)
    doubts: dict[int, Doubt] = field(default_factory=dict)
    mistakes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def giving(self, path: str) -> InputColumn | None:
        return next((column for column in self.inputs if column.path == path), None)

    def gives(self, path: str) -> bool:
        by_preset = path.removeprefix("web.") in PRESET_KEYS and self.giving("web.preset")
        return bool(by_preset or self.giving(path))


def read_header(
    sheet: Sheet,
    keep: Collection[str],
    mapped: Mapping[int, InputColumn],
    unread: Collection[int] = (),
    girder: bool = False,
    design: bool = False,
) -> Header:
    """`keep` names columns to carry along whatever they look like, and `unread` numbers some.

    `girder` says that the flanges come from elsewhere, and `design` that this is for a check.
    """
    header, titles = Header(), sheet.header
    # imperfection_mm, among a sweep's results, only looks like an input.
    settled, doubtful = {*_kept(titles, keep, header), *earlier_results(titles), *unread}, {}
    if not design:  # A sweep writes the user's own columns first.
        own = titles.index("profile") if earlier_results(titles) and "profile" in titles else None
        settled |= {index for index, title in enumerate(titles[:own]) if is_of_design(title)}
    for index, title in enumerate(titles):
        if index in mapped:
            header.inputs.append(mapped[index])
        elif index not in settled and not title.endswith(GIVEN):
            if not (named := input_named(title)):
                doubtful[index] = title
            elif not _is_users_own(column := InputColumn(index, title, *named), sheet):
                header.inputs.append(column)
    _read_symbols(sheet, doubtful, header)
    girder = girder or header.gives("girder.flange_thickness")
    header.inputs = [
        c for c in header.inputs if c.index in mapped or not _is_a_remark(c, sheet, header, girder)
    ]
    header.extras = sorted(set(range(len(titles))) - {column.index for column in header.inputs})
    _read_grade(sheet, doubtful, header)
    header.inputs.sort(key=lambda column: column.index)
    _check_inputs(header)
    if girder:
        header.inputs = [c if c.index in mapped else in_a_girder(c) for c in header.inputs]
    renamed = [c for c in header.inputs if c.index in mapped or not input_named(c.title)]
    if shown := ", ".join(map(_mapping, renamed)):
        header.warnings.append(f"read {shown}. --column or --keep changes that.")
    paths = {column.path for column in header.inputs}
    present = set(map(column_name, paths | HEIGHTS if paths & HEIGHTS else paths))
    header.doubts = {index: doubt_about(title, present) for index, title in doubtful.items()}
    for text, stops, _ in header.doubts.values():
        if text:
            (header.mistakes if stops else header.warnings).append(text)
    return header


def _kept(titles: tuple[str, ...], keep: Collection[str], header: Header) -> Iterator[int]:
    for name in keep:
        if not (exact := columns_named(name, titles)):
            header.mistakes.append(f"--keep {name} is not a column. {suggestion(name, titles)}")
        # One name settles d and D, but --keep e must not hide the modulus E.
        yield from exact
        yield from (i for i, t in enumerate(titles) if is_named(t, name) and not symbol_named(t))


def _is_users_own(column: InputColumn, sheet: Sheet) -> bool:
    """A "Load type" of "3-point" is no input."""
    is_loose = column.path in _EVERYDAY and column.title != column_name(column.path)
    return is_loose and _is_no_choice(column, sheet)


def _is_no_choice(column: InputColumn, sheet: Sheet) -> bool:
    cells, choices = _words_in(sheet, column.index), key_at(column.path).choices or _YES_OR_NO
    return bool(cells) and not any(near_misses(cell, choices) for cell in cells)


def _is_a_remark(column: InputColumn, sheet: Sheet, header: Header, girder: bool) -> bool:
    """A "Density" of 7.85, "Spans" that counts them, or a "Clear height" beside the height."""
    path, key = column.path, key_at(column.path)
    if not is_everyday(path) or "." in name_and_unit(column.title)[0]:
        return False
    cells = _words_in(sheet, column.index)
    is_exact, table = column.title == column_name(path), path.partition(".")[0]
    if earlier_results(sheet.header) and "profile" in sheet.header:
        return column.index < sheet.header.index("profile")  # a sweep puts the user's own first
    if table == "girder" and not girder:
        return not any(map(header.gives, ("girder.flange_width", "girder.shear_span")))
    if table in LISTS:
        return all(c is column for c in header.inputs if c.path.startswith(table)) and not is_exact
    if key.choices or key.switch:
        are_sizes = all(is_number(cell) for cell in cells) and bool(
            cells - {"0", "1", "0.0", "1.0"}
        )
        return (are_sizes or not is_exact) and _is_no_choice(column, sheet)
    if path.endswith("density"):
        is_in_tonnes = not column.unit and any(map(_SMALL.fullmatch, cells))
        return is_in_tonnes or not (is_exact or header.gives("girder.self_weight"))
    most = max((len(re.findall(r"[\d.]+", cell)) for cell in cells), default=0)
    if path == "girder.overhangs":
        return most < 2 and not is_exact
    if path == "girder.heights" and most > 3:
        return False
    if rival := header.giving(_RIVALS.get(path.rstrip(".0123456789"), "")):
        return all(row.cells[rival.index] != "" for row in sheet.rows)
    are_counts = not column.unit and all(re.fullmatch(r"\d(\.0)?", cell) for cell in cells)
    return path == "girder.spans" and are_counts and not is_exact


def _words_in(sheet: Sheet, index: int) -> set[str]:
    return {str(row.cells[index]) for row in sheet.rows} - {"", "-"}


def _read_symbols(sheet: Sheet, doubtful: dict[int, str], header: Header) -> None:
    """Takes the columns that it settles out of `doubtful`."""
    named = ((index, title, symbol_named(title)) for index, title in doubtful.items())
    columns = [InputColumn(i, t, *n) for i, t, n in named if n and not is_foreign_unit(n[1])]
    is_girder = any(column.path.startswith("girder.") for column in (*header.inputs, *columns))
    for column in sorted(columns, key=lambda column: "/" in column.path):
        del doubtful[column.index]
        if column.path.startswith("flange_material.") and not is_girder:
            # Tables of tests list the flanges' steel, and are often solved as panels.
            fix = f'If the base case has them, pass --column "{column.title}={column.path}".'
            header.warnings.append(f'column "{column.title}" is not read without flanges. {fix}')
        elif other := header.giving(column.path):
            header.twins.append((column, other))
        elif "/" not in column.path or not all(map(header.gives, column.path.split("/"))):
            header.inputs.append(column)
    letters = {index: squashed(name_and_unit(title)[0]) for index, title in doubtful.items()}
    profile = header.giving("web.profile")
    flat = profile is not None and {*map(squashed, _words_in(sheet, profile.index))} == {"flat"}
    paths = letter_paths(header.gives, list(letters.values()), flat)
    for index in [index for index, letter in letters.items() if letter in paths]:
        title, path = doubtful.pop(index), paths[letters[index]]
        header.inputs.append(InputColumn(index, title, path, name_and_unit(title)[1]))


def _read_grade(sheet: Sheet, doubtful: dict[int, str], header: Header) -> None:
    """A column of known grades gives the yield strength, if no other does. It is copied too."""
    for index, title in list(doubtful.items()):
        if squashed(title) in _GRADE_TITLES and not header.gives(_YIELD):
            cells = _words_in(sheet, index)
            if unknown := sorted(cell for cell in cells if not nominal_yield_strength(cell)):
                why = f'"{unknown[0]}" is not a known steel grade'
                header.warnings.append(f'column "{title}" is not read as yield_strength: {why}.')
            elif cells:
                header.inputs.append(InputColumn(index, title, _YIELD, ""))
                del doubtful[index]


def _mapping(column: InputColumn) -> str:
    name, unit = column.target, column.unit or key_at(column.path).unit
    return f'"{column.title}" as {name}' + f" ({unit})" * bool(unit) + BETWEEN.get(column.path, "")


def _check_inputs(header: Header) -> None:
    first: dict[str, InputColumn] = {}
    for column in list(header.inputs):
        name, earlier = column_name(column.path), first.setdefault(column.path, column)
        if earlier is not column:
            alike = is_named(earlier.title, column.title) or is_named(column.title, earlier.title)
            fix = "Remove or rename one." if alike else "Remove one, or name it with --keep."
            both = f'columns "{earlier.title}" and "{column.title}"'
            header.mistakes.append(f"{both} both give {name}. {fix}")
        try:
            factor(column.unit, key_at(column.path).unit)
        except ValueError as error:
            fix = f'If it is something else, pass --keep "{column.title}".'
            header.mistakes.append(f'column "{column.title}" gives {name}, but {error}. {fix}')
            header.inputs.remove(column)
