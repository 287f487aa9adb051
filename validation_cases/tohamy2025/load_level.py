"""What loading the flanges gains and loses, against forces spread down the web."""

from collections.abc import Iterator
from dataclasses import replace

from validation_cases.framework import Block, Comparison, Table
from validation_cases.framework.comparison import PASS

WEB_LOADED = "ratio if loaded down the web"
_NOTICEABLE = 0.01
_HEADERS = ("case", WEB_LOADED, "ratio if loaded on the flanges", "leaves the tolerance")


def rows_made_worse(comparison: Comparison) -> Iterator[Block]:
    """Of the rows that have a value under both set-ups. It yields nothing if none has."""
    pairs = [
        (row, replace(row, ours=row.beside[WEB_LOADED] * row.printed))
        for row in comparison.rows
        if row.solved and row.beside.get(WEB_LOADED) is not None
    ]
    if not pairs:
        return
    worse, closer, leaving = [], 0, 0
    for row, on_web in pairs:
        assert row.ratio is not None and on_web.ratio is not None
        further = abs(row.ratio - 1) - abs(on_web.ratio - 1)
        leaves = comparison.row_verdict(on_web) == PASS and comparison.row_verdict(row) != PASS
        closer += further < -_NOTICEABLE
        leaving += leaves
        if further > _NOTICEABLE or leaves:
            worse.append([row.label, on_web.ratio, row.ratio, "yes" if leaves else "no"])
    numbers = replace(comparison, rows=[on_web for _, on_web in pairs]).statistics
    yield (
        f"With the load and the reactions spread down the web, {numbers['within_tolerance']} of "
        f"{numbers['count']} rows are within the tolerance: mean {numbers['mean']:.3f}, from "
        f"{numbers['least']:.3f} to {numbers['greatest']:.3f}. A row counts as better or worse on "
        f"the flanges if its distance from the print changes by more than {100 * _NOTICEABLE:g} % "
        "of the print, and as worse if it leaves the tolerance. Loading the flanges makes "
        f"{closer} better and {len(worse)} worse, and takes {leaving} out of the tolerance."
    )
    if worse:
        title = "The rows that loading the flanges makes worse"
        yield Table(name=f"{comparison.name}-worse", title=title, headers=_HEADERS, rows=worse)
