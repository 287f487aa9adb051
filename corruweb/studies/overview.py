"""What a study's report and a fit's report both say about their solved rows."""

from collections import Counter
from collections.abc import Sequence

from corruweb.case.mode_names import mode_in_words
from corruweb.case.names import unit_of
from corruweb.io.page import Document
from corruweb.io.text import counted, short
from corruweb.output.words import elastic_note, yield_caveats
from corruweb.studies.rows import Row, force_symbol, listed_rows, stress_symbol


def add_yield_check(document: Document, rows: Sequence[Row]) -> None:
    """For buckling results: that they are elastic, and which rows yield before they buckle."""
    checked = [row for row in rows if row.yields_first is not None]
    first = [row.number for row in checked if row.yields_first]
    sentences = [elastic_note()]
    if checked:
        sentences.append(
            f"The web yields in shear (τ_y = f_y/√3) before it reaches τ_cr in {len(first):,} of "
            f"{len(checked):,} rows{f': {listed_rows(first)}' * bool(first)}."
        )
    if unchecked := len(rows) - len(checked):
        which = f"{unchecked:,} more" if checked else "any row"
        sentences.append(f"Yield was not checked in {which}, for lack of a yield_strength.")
    text = " ".join([*sentences, *yield_caveats([row.case for row in checked])])
    if first or unchecked:
        document.warnings([text])
    else:
        document.paragraph(text)


def result_facts(rows: Sequence[Row], *, collapse: bool) -> dict[str, str]:
    """The ranges of the stress and of the shear force, and the count of each mode."""
    stress, facts = stress_symbol(collapse), {}
    if rows:
        facts[stress] = _extent([row.tau_mpa for row in rows], "MPa")
        force = f"{force_symbol(collapse)} = {stress}·t·h"
        facts[force] = _extent([row.shear_kn for row in rows], "kN")
    if modes := Counter(mode_in_words(row.mode) for row in rows if row.mode):
        facts["Elastic modes" if collapse else "Modes"] = counted(modes)
    return facts


def titled(name: str) -> str:
    """A quantity's name with its unit, for a column or an axis."""
    return f"{name} ({unit})" if (unit := unit_of(name)) else name


def _extent(values: Sequence[float], unit: str) -> str:
    ends = dict.fromkeys(map(short, (min(values), max(values))))
    return f"{' to '.join(ends)} {unit}"
