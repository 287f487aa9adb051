"""The columns that a sweep adds to the inputs."""

from collections.abc import Sequence

from corruweb.case.names import squashed

NUMBER_COLUMN = "case_number"
ANSWER_COLUMNS = {
    "buckle": (
        "tau_cr_mpa",
        "mode",
        "error_estimate",
        "part",
        "fold_line_ratio",
        "shear_force_kn",
        "load_kn",
        "web_shear_share",
        "unknowns",
    ),
    "collapse": (
        "peak_shear_kn",
        "peak_load_kn",
        "tau_u_mpa",
        "tau_u_over_tau_y",
        "deflection_at_peak_mm",
        "peak_kind",
        "imperfection_mm",
        "tau_cr_mpa",
        "mode",
        "unknowns",
    ),
}
LAST_COLUMNS: tuple[str, ...] = ("out_of_range", "warnings", "reason", "version", "solver")
FIXED_COLUMNS: tuple[str, ...] = (
    NUMBER_COLUMN,
    "status",
    *(name for names in ANSWER_COLUMNS.values() for name in names),
    *LAST_COLUMNS,
)


def formula_column(name: str) -> str:
    return f"{name.replace('-', '_')}_mpa"


def earlier_results(titles: Sequence[str]) -> set[int]:
    """Which columns a sweep wrote, if the table is a sweep's results."""
    names = [squashed(title) for title in titles]
    if "status" not in names or not {"solver", "outofrange"} & set(names):
        return set()
    fixed = set(map(squashed, FIXED_COLUMNS))
    found = {index for index, name in enumerate(names) if name in fixed}
    between = range(names.index("status"), max(found))
    return found | {index for index in between if titles[index].lower().endswith("_mpa")}
