"""A case in words."""

import textwrap
from collections.abc import Iterator

from corruweb.case.layout import Layout
from corruweb.case.lowering import layout_of
from corruweb.case.tables import Tables
from corruweb.io.text import WIDTH

_LONGEST_LINE = 100


def description(case: Tables) -> str:
    """One line of ASCII that tells a case from its neighbours."""
    web, layout = case.resolved().web, layout_of(case)
    profile = "Drawn" if web.points else web.profile.capitalize()
    parts = [f"{profile} web {web.height:.10g} x {web.thickness:g} mm"]
    if web.flat_width is not None:
        back = "" if web.back_flat_width is None else f" and {web.back_flat_width:g}"
        parts.append(f"flat {web.flat_width:g}{back}, projection {web.inclined_projection:.5g}")
    elif web.points and (folds := web.shape.polyline):
        parts.append(f"{len(folds.folds)} folds in {folds.wavelength:.5g}, depth {folds.depth:.5g}")
    elif web.wavelength:
        parts.append(f"wavelength {web.wavelength:g}")
    sizes = {"depth": web.corrugation_depth, "bends": web.bend_radius, "radius": web.radius}
    parts += [f"{name} {size:.10g}" for name, size in sizes.items() if size]
    if changes := len(layout.stretches) - 1:
        parts.append(f"plates change at {changes} section{'s' * (changes > 1)}")
    kind, edges = _kind(layout), "" if layout.supports else f", {case.supports.juncture} juncture"
    kind = "stiffened " * bool(case.stiffeners) + "tapered " * layout.is_tapered + kind
    kind = f"endless {kind}" if case.is_endless else f"{kind} {case.length:.6g} mm long"
    clauses = (", ".join(parts), kind + edges, _openings(layout), ", ".join(layout.load_words))
    return "; ".join(filter(None, clauses))


def flanges_in_words(case: Tables) -> str:
    """Outside any segment. A panel has none."""
    flanges = case.girder.distinct_flanges() if case.girder else ()
    sizes = " over ".join(f"{width:.6g} x {thickness:.6g}" for width, thickness, _ in flanges)
    return sizes and f"flanges {sizes} mm"


def _kind(layout: Layout) -> str:
    spans, fixed = len(layout.supports) - 1, len(layout.fixed_ends)
    if spans < 1:
        return "cantilever" if fixed else "panel"
    if spans > 1:
        return f"{spans}-span continuous girder"
    return ("simply supported girder", "propped cantilever", "fixed-ended girder")[fixed]


def _openings(layout: Layout) -> str:
    if len(layout.openings) != 1:
        return f"{len(layout.openings)} openings" * bool(layout.openings)
    ((_, one),) = layout.openings
    size = f"diameter {one.diameter:g}" if one.diameter else f"{one.width:g} x {one.height:g}"
    ring = ", with a ring" if one.ring_width else ""
    return f"an opening of {size} at x = {one.x:g}, y = {one.y:g}{ring}"


def heading(case: Tables) -> Iterator[str]:
    title = "".join(letter if letter.isprintable() else " " for letter in case.title)
    yield from textwrap.wrap(title, WIDTH)
    for clause in description(case).split("; "):
        yield from textwrap.wrap(clause, _LONGEST_LINE)
