"""The columns that a sweep adds to the inputs."""

from collections.abc import Sequence

from corruweb.analyses.records import ANALYSES, CHECK
from corruweb.case.names import squashed
from corruweb.formulas.evaluation import VARIANTS

NUMBER_COLUMN = "case_number"
ROW_COLUMN = "input_row"  # of the user's own table, if the cases came from one
ANSWER_COLUMNS = tuple(name for analysis in ANALYSES.values() for name in analysis.columns)
LATER_COLUMNS = (*(name for one in ANALYSES.values() for name in one.later_columns), ROW_COLUMN)
LAST_COLUMNS: tuple[str, ...] = ("out_of_range", "warnings", "reason", "version", "solver")
FIXED_COLUMNS = (NUMBER_COLUMN, "status", *ANSWER_COLUMNS, *LAST_COLUMNS, ROW_COLUMN)


def formula_column(name: str) -> str:
    return f"{name.replace('-', '_')}_mpa"


FORMULA_COLUMNS = {formula_column(variant.name): variant for variant in VARIANTS}


def earlier_results(titles: Sequence[str]) -> set[int]:
    """Which columns a sweep wrote, if the table is a sweep's results."""
    names = [squashed(title) for title in titles]
    if "status" not in names or not {"solver", "outofrange"} & set(names):
        return set()
    fixed, later = set(map(squashed, FIXED_COLUMNS)), set(map(squashed, LATER_COLUMNS))
    status = names.index("status")
    found = {i for i, name in enumerate(names) if name in (fixed if i > status else fixed - later)}
    between = range(status, max(found))
    if names[status + 1 : status + 3] == list(CHECK.columns[:2]):
        return found | set(between)  # in any other table, such names are the user's own
    return found | {index for index in between if titles[index].lower().endswith("_mpa")}
