"""The comparison of formulas with FE as tables, for the terminal and for reports."""

from collections.abc import Iterator, Sequence

from corruweb.case.mode_names import OTHER_MODES, WEB_MODES, mode_in_words
from corruweb.io.text import ABSENT, TextTable
from corruweb.studies.agreement import ALL_MODES, Agreement, Statistics, formulas_of, statistics
from corruweb.studies.rows import Row


def ratio_notes(rows: Sequence[Row]) -> Iterator[str]:
    yield (
        "Mean, SD and worst are of formula/FE. A formula is judged only on the cases of its own "
        "mode and juncture. There it is unsafe above 1, so the worst is the largest."
    )
    unnamed = sum(
        row.mode not in WEB_MODES + OTHER_MODES
        and any(item.suits_juncture and not item.matches for item in row.formulas.values())
        for row in rows
    )
    if unnamed:
        yield (
            f"Local and global formulas are not judged on {unnamed:,} of the rows, whose mode is "
            "not known. Give it as local, interactive or global in a column named mode."
        )


def comparison_tables(comparison: Sequence[Agreement], rows: Sequence[Row]) -> list[TextTable]:
    """All the modes together, each mode if there are several, and last what is not judged."""
    modes = list(dict.fromkeys(item.mode for item in comparison))
    one_mode = len({row.mode for row in rows}) == 1
    tables = [_judged(comparison, mode) for mode in (modes[-1:] if one_mode else modes)]
    return [table for table in (*tables, _not_judged(rows)) if table.rows]


def _judged(comparison: Sequence[Agreement], mode: str) -> TextTable:
    return TextTable(
        ["Formula", "Cases", "In range", "Mean", "SD", "Worst", "In row", "Unsafe"],
        [
            [item.label, *cells_of(own), str(own.worst_row), str(own.unsafe)]
            for item in comparison
            if item.mode == mode and (own := item.matching)
        ],
        "All modes" if mode == ALL_MODES else f"Mode: {mode_in_words(mode)}",
    )


def _not_judged(rows: Sequence[Row]) -> TextTable:
    lines = []
    for name, formula in formulas_of(rows).items():
        others = [row for row in rows if name in row.formulas and not row.formulas[name].matches]
        if others:
            lines.append([formula.label, *cells_of(statistics(name, others))[:-1]])
    headers = ["Formula", "Cases", "In range", "Mean", "SD"]
    return TextTable(headers, lines, "Not judged: the cases of another mode or juncture")


def cells_of(item: Statistics) -> list[str]:
    """The cases, those in range, the mean, the SD and the worst ratio."""
    spread = (item.mean, item.scatter, item.worst_ratio)
    return [
        str(item.count),
        str(item.in_range),
        *(ABSENT if x is None else f"{x:.3f}" for x in spread),
    ]


def source_table(rows: Sequence[Row]) -> TextTable:
    return TextTable(
        ["Formula", "Kind", "Name for --formula", "Source"],
        [[item.label, item.kind, name, item.source] for name, item in formulas_of(rows).items()],
        "The formulas",
    )
