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
        "moment_knm",
        "sigma_cr_mpa",
        "shear_governs",
        "half_wavelength_mm",
        "opening_ratio",
        "mass_kg",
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
        "peak_moment_knm",
        "shear_governs",
        "mass_kg",
    ),
}
# The results of release 0.1 lack these, so there a column of such a name is the user's own.
LATER_COLUMNS = (
    "moment_knm", "sigma_cr_mpa", "peak_moment_knm", "shear_governs", "half_wavelength_mm",
    "opening_ratio", "mass_kg",
)  # fmt: skip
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
    fixed, later = set(map(squashed, FIXED_COLUMNS)), set(map(squashed, LATER_COLUMNS))
    status = names.index("status")
    found = {i for i, name in enumerate(names) if name in (fixed if i > status else fixed - later)}
    between = range(status, max(found))
    return found | {index for index in between if titles[index].lower().endswith("_mpa")}
