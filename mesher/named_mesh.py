"""The mesh of a shape, in which everything is found by name.

Away from its openings the web is a lattice of columns and rows, but only this package knows that.
"""

from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from fem.arrays import Complexes, Floats, Ints
from fem.elements import lagrange
from fem.mesh import Block, Mesh
from fem.model import Period
from fem.repeats import members
from mesher.attachments import Attachments
from mesher.openings.windows import Window, layout_of
from mesher.outstand import Outstand
from mesher.patchwork import Patchwork, line_edges
from mesher.plan import Points
from mesher.shapes import BOTTOM_FLANGE, TOP_FLANGE, WEB, ElementSizes, Shape, ShapeError
from mesher.web_lattice import WebLattice
from mesher.web_nodes import ABSENT, WebNodes

_POINTS_FOR_A_SPECTRUM = 24  # along a cell, which may hold several of the shortest waves


class OutstandNodes(NamedTuple):
    """A flange's or a stiffener's nodes, each with the web's node at the root of its strip.

    `shares` is how far each node lies across the strip: 0 at the web, and 1 at the free edge.
    """

    nodes: Ints
    roots: Ints
    shares: Floats


class NamedMesh:
    """Meshes a shape. `mesh` has the named parts and lines that docs/export.md lists.

    The web's nodes are numbered first. `stations` (the developed length from the web's start),
    `levels` (the share of its local height), `directions` and the values that are interpolated
    have an entry for each of those, so a node's number indexes them.
    """

    def __init__(self, shape: Shape, sizes: ElementSizes) -> None:
        try:
            self._build(WebLattice(shape, sizes))
        except ShapeError:
            self._build(WebLattice(shape, sizes, may_overhang=False))

    def _build(self, lattice: WebLattice) -> None:
        self._lattice, shape = lattice, lattice.shape
        windows: list[Window] = []
        if shape.holes:
            lattice.edges, lattice.rows, windows = layout_of(shape, lattice.sizes)
        patchwork = Patchwork(lattice.sizes)
        self._web_nodes = nodes = WebNodes(patchwork, lattice, windows)
        self._web = web = nodes.grid
        self.stations, self.levels, self._plates = nodes.stations, nodes.levels, list(nodes.rings)
        for side in (1, -1) if shape.flanges or shape.verticals or shape.horizontals else ():
            self._plates += Attachments(patchwork, Outstand(lattice, side), web).plates
        sides = {"bottom": [web[:, 0]], "top": [web[:, -1]], "start": [web[0]], "end": [web[-1]]}
        for hole, rim in nodes.rims:
            name = f"opening_{shape.holes.index(hole) + 1}"
            sides.setdefault(name, []).append(np.append(rim, rim[0]))
        lines = {name: line_edges(own, lattice.sizes.order) for name, own in sides.items()}
        lines["fold_lines"] = nodes.upright_edges(lattice.fold_lines)
        lines |= {s.name: self.upright(s.x) for s in shape.sections if s.name not in ("", *lines)}
        self.mesh = patchwork.mesh(lines)
        if len(shape.stretches) > 1:
            self.mesh = self._in_stretches(self.mesh)

    def _in_stretches(self, mesh: Mesh) -> Mesh:
        """With the web and the flanges as a part for each stretch."""
        lattice, (block,) = self._lattice, mesh.blocks
        starts = [lattice.station_of(one.start) for one in lattice.shape.stretches[1:]]
        columns = lattice.stations[lattice.columns_at(np.array(starts))]
        stretches = np.searchsorted(columns, self.stations[self.roots[block.cells]].mean(axis=1))
        stretches *= mesh.are_named(WEB, TOP_FLANGE, BOTTOM_FLANGE)[block.parts]
        pairs, parts = np.unique(
            np.column_stack([block.parts, stretches]), axis=0, return_inverse=True
        )
        names = [mesh.part_names[part] + lattice.shape.stretches[n].suffix for part, n in pairs]
        return replace(mesh, blocks=(Block(block.cells, parts.ravel()),), part_names=tuple(names))

    @cached_property
    def roots(self) -> Ints:
        """For each node, the web's node at the root of its strip."""
        roots = np.arange(len(self.mesh.points))
        for _, nodes in self._plates[::-1]:
            roots[nodes] = nodes[:, :1]
        return roots

    def nodes(self, *names: str) -> Ints:
        """The sorted nodes of these parts, lines or sets. Besides the mesh's own, the names are:

        flats             the mapped nodes of the folds along the girder, with their fold lines
        kinks             the fold lines, if they are sharp
        inclined_middles  the mapped nodes up the middle of each inclined fold
        vertical_welds    where the vertical stiffeners meet the web
        horizontal_welds  the whole lines at the heights of the horizontal stiffeners
        start_section     the web, flanges and horizontal stiffeners at the start
        end_section       the same at the end
        """
        nodes = np.unique(np.concatenate([self._nodes(name).ravel() for name in names]))
        return nodes[nodes != ABSENT]

    def _nodes(self, name: str) -> Ints:
        lattice, web = self._lattice, self._web
        has_kinks = lattice.trace.wave.has_kinks
        match name:
            case "web":
                return np.arange(len(self.stations))
            case "flats":
                return web[lattice.flat_columns()]
            case "kinks":
                return self.mesh.lines.get("fold_lines", web[:0]) if has_kinks else web[:0]
            case "inclined_middles":
                return web[lattice.columns_at(lattice.inclined_middles)]
            case "vertical_welds":
                return web[lattice.columns_at(lattice.verticals)]
            case "horizontal_welds":
                return web[:, [lattice.row_at(one.level) for one in lattice.shape.horizontals]]
            case "start_section" | "end_section":
                at = -(name == "end_section")
                parts = {TOP_FLANGE, BOTTOM_FLANGE, *(h.part for h in lattice.shape.horizontals)}
                strips = [nodes[at] for part, nodes in self._plates if part in parts]
                return np.concatenate([web[at], *(line for line in strips if line[0] in web[at])])
        return (
            self.mesh.part_nodes(name) if self.mesh.are_named(name).any() else self.mesh.lines[name]
        )

    @property
    def period(self) -> Period | None:
        """How the whole mesh repeats, if it is one period of an endless web."""
        shape, trace = self._lattice.shape, self._lattice.trace
        if shape.length != shape.period:
            return None
        pitch = np.array(trace.wave.pitch * shape.length / trace.wavelength)
        heading, shift = trace.plan.heading(pitch), trace.plan.wrapped(pitch + 0j)
        cos, sin, mirror = heading.real, heading.imag, -1 if shape.length < trace.wavelength else 1
        rotation = np.array([[cos, 0, -sin], [0, 1, 0], [sin, 0, mirror * cos]])
        start, end = self.nodes("start_section"), self.nodes("end_section")
        return Period(start, end, rotation, np.array([shift.real, 0, shift.imag]))

    def upright(self, x: float) -> Ints:
        """The element edges up the web, at the section or the end at x."""
        return self._web_nodes.upright_edges(np.array([self._lattice.station_of(x)]))

    def x_of(self, x: float) -> float:
        """Where the mesh has an x of the shape. A section may have moved, to leave no sliver."""
        return float(self._lattice.x_of(x))

    def across_flange(self, flange: str, x: float) -> Ints:
        """The element edges across a flange's whole width, at the section or the end at x."""
        edges = line_edges(self._strips(flange, x, x), self._lattice.sizes.order)
        return edges[np.sort(np.unique(edges, axis=0, return_index=True)[1])]

    def of_flange(self, flange: str, start: float, end: float) -> Ints:
        """The nodes of a flange between the sections at two x."""
        return np.unique(np.concatenate(self._strips(flange, start, end)))

    def _strips(self, flange: str, start: float, end: float) -> list[Ints]:
        roots = self._web[self._columns(start, end)][:, [0, -1]]
        plates = (nodes for part, nodes in self._plates if part == flange)
        return [strip for nodes in plates for strip in nodes[np.isin(nodes[:, 0], roots)]]

    def _columns(self, start: float, end: float) -> slice:
        lattice = self._lattice
        first, last = lattice.columns_at(np.array([lattice.station_of(x) for x in (start, end)]))
        return slice(first, last + 1)

    def along(self, part: str, start: float, end: float) -> Ints:
        """The element edges between the sections at two x: at the web's mid-height, or along a
        flange's front edge. Where the flange is wider than its least, that line runs inside it."""
        line = self._web[:, self._lattice.row_at(0.5)]
        if part != WEB:
            line = next(nodes[:, -1] for name, nodes in self._plates if name == part)
        edges = line_edges([line[self._columns(start, end)]], self._lattice.sizes.order)
        return edges[(edges != ABSENT).all(axis=1)]

    def node_at(self, x: float, level: float) -> int:
        """The web's node on the section at x that is nearest to a share of its height."""
        corners = self.upright(x)[:, [0, -1]].ravel()
        return int(corners[np.abs(self.levels[corners] - level).argmin()])

    def x_at(self, node: int) -> float:
        """Along the centre line, as a shape counts it."""
        return float(self._lattice.given_x(self._web_nodes.x[self.roots[node]]))

    def station_at(self, x: float) -> float:
        """The developed length of the web up to any x of the shape."""
        lattice = self._lattice
        return float(np.interp(lattice.x_of(x), lattice.placed.unrolled.real, lattice.stations))

    def column_edges(self) -> tuple[Floats, Floats]:
        """The stations between the columns of cells, and their x as a shape counts it."""
        lattice = self._lattice
        return lattice.edges, lattice.given_x(lattice.placed.unrolled.real[:: lattice.sizes.order])

    def at_mid_height(self, values: Floats) -> tuple[Floats, Floats]:
        """x as a shape counts it, and these nodal values there. An opening is bridged."""
        lattice, grid = self._lattice, self._web_nodes.stand_ins
        (middle,) = _interpolated(lattice.levels, values[grid].T[..., None], np.array([0.5]))
        return lattice.given_x(lattice.placed.unrolled.real), middle[:, 0]

    @property
    def moves(self) -> list[tuple[float, float]]:
        """Each x of the shape that was moved to leave no sliver, and where it went."""
        return self._lattice.moves

    def plate_edges(self, edge: str) -> dict[str, Ints]:
        """The element edges along the `top` or `bottom` of a panel, and of its vertical plates."""
        found = {WEB: self.mesh.lines[edge]}
        for part in dict.fromkeys(one.part for one in self._lattice.shape.verticals):
            ends = [nodes[-(edge == "top")] for name, nodes in self._plates if name == part]
            if ends:
                found[part] = line_edges(ends, self._lattice.sizes.order)
        return found

    def unrolled(self, part: str) -> Floats:
        """(node, 2): x along the centre line, then the web's level or a flange's z. Other parts'
        nodes are NaN."""
        lattice, places = self._lattice, np.full((len(self.mesh.points), 2), np.nan)
        if part == WEB:
            places[: len(self.levels)] = np.column_stack([self._web_nodes.x, self.levels])
        for nodes in (nodes for name, nodes in self._plates if name == part):
            points, x = self.mesh.points[nodes], self._web_nodes.x[nodes[:, :1]]
            flat = lattice.trace.plan.unrolled(points[..., 0] + 1j * points[..., 2], x)
            places[nodes] = np.stack([flat.real, flat.imag], axis=-1)
        return places

    @property
    def omitted_verticals(self) -> list[float]:
        """The x of each vertical stiffener that is left out beside a section with no plate."""
        return self._lattice.omitted_verticals

    def regions(self) -> dict[str, Ints]:
        """The cells of each fold of the web, named as in `flat_1`, `inclined_2`, `flat_3`."""
        wave, middles = self._lattice.trace.wave, self.stations[self.mesh.part_block(WEB).cells]
        middles = middles.mean(axis=1)
        folds = np.searchsorted(self._lattice.fold_lines, middles)
        regions = {}
        for fold, cells in enumerate(members(folds)):
            if len(cells):
                within = (middles[cells[0]] - wave.fold_lines[0]) % wave.developed
                own = np.searchsorted(wave.fold_lines, wave.fold_lines[0] + within)
                is_flat = own in np.searchsorted(wave.fold_lines, wave.flat_middles)
                kind = "flat" if is_flat else "inclined" if len(wave.flat_middles) else "fold"
                regions[f"{kind}_{fold + 1}"] = cells
        return regions

    def opening_near(self, node: int) -> int | None:
        """The number of the opening whose edge is nearest, if that is within half of its size."""
        points, holes = self.mesh.points, self._lattice.shape.holes
        gaps = {
            np.linalg.norm(points[rim] - points[node], axis=1).min(): hole
            for hole, rim in self._web_nodes.rims
        }
        near = [gap for gap, hole in gaps.items() if gap < max(hole.width, hole.height) / 2]
        return holes.index(gaps[min(near)]) + 1 if near else None

    @cached_property
    def outstands(self) -> dict[str, OutstandNodes]:
        """Every part but the web."""
        pieces: dict[str, list[tuple[Ints, Ints, Floats]]] = {}
        for part, nodes in self._plates:
            roots = np.broadcast_to(nodes[:, :1], nodes.shape)
            reach = np.linalg.norm(self.mesh.points[nodes] - self.mesh.points[roots], axis=-1)
            shares = reach / reach[:, -1:]
            pieces.setdefault(part, []).append((nodes.ravel(), roots.ravel(), shares.ravel()))
        return {
            part: OutstandNodes(*map(np.concatenate, zip(*arrays, strict=True)))
            for part, arrays in pieces.items()
        }

    @property
    def directions(self) -> Points:
        """The web's unit tangent in plan, as x + iz."""
        return self._lattice.tangents()[self._web_nodes.columns]

    def between_edges(self, values: Floats) -> Floats:
        """Values (web node, k) interpolated up the height, from the bottom and top edges alone."""
        edges = _interpolated(self._lattice.stations, values[self._web[:, [0, -1]]], self.stations)
        return edges[:, 0] + self.levels[:, None] * (edges[:, 1] - edges[:, 0])

    def sway_and_bulge(self, values: Complexes, onwards: Complexes | None) -> tuple[float, float]:
        """The norms of two parts of values (web node, k): what is interpolated across each fold
        from the fold lines and the ends, and the rest.

        One period has no ends. Its values repeat in the next, times `onwards` (k).
        """
        lattice, grid = self._lattice, values[self._web_nodes.stand_ins]
        lines, (start, end) = lattice.fold_lines, lattice.sections[[0, -1]]
        if onwards is None:
            lines = np.concatenate([[start], lines, [end]])
            on_lines = _interpolated(lattice.stations, grid, lines)
        else:
            lines = lines[lines < end * (1 - 1e-8)]
            on_lines = _interpolated(lattice.stations, grid, lines)
            on_lines = np.concatenate([on_lines / onwards, on_lines, on_lines * onwards])
            lines = np.concatenate([lines + shift * (end - start) for shift in (-1, 0, 1)])
        sway = _interpolated(lines, on_lines, lattice.stations)
        return self._norm(sway), self._norm(grid - sway)

    def _norm(self, field: Floats) -> float:
        """The root of ∫ |field|² over the stations and levels, by the elements' own basis."""
        order = self._lattice.sizes.order
        points, weights = lagrange.gauss(order + 1)
        basis = np.sqrt(weights)[:, None] * lagrange.line_basis(order, points)[0]
        for edges in (self._lattice.edges, self._lattice.rows):
            cells = order * np.arange(len(edges) - 1)[:, None] + np.arange(order + 1)
            sampled = basis @ field[cells].reshape(*cells.shape, -1)
            sampled *= np.sqrt(np.diff(edges))[:, None, None]
            field = sampled.reshape(-1, *field.shape[1:]).swapaxes(0, 1)
        return float(np.sqrt(np.square(np.abs(field)).sum()))

    def spectrum(self, values: Complexes, wavenumbers: Floats) -> Floats:
        """How much of the values (web node) varies as e^(ikx) along the centre line, for each k.

        It is the squared amplitude, summed over the height.
        """
        lattice, order = self._lattice, self._lattice.sizes.order
        points, weights = lagrange.gauss(_POINTS_FOR_A_SPECTRUM)
        basis, slopes = lagrange.line_basis(order, points)
        cells = order * np.arange(len(lattice.edges) - 1)[:, None] + np.arange(order + 1)
        x = lattice.placed.unrolled.real[cells]
        waves = weights * (x @ slopes.T) * np.exp(-1j * wavenumbers[:, None, None] * (x @ basis.T))
        amplitudes = np.tensordot(waves @ basis, values.reshape(self._web.shape)[cells])
        return np.square(np.abs(amplitudes)) @ np.gradient(lattice.levels)


def _interpolated(stations: Floats, values: Floats, wanted: Floats) -> Floats:
    """Linearly, along the first axis."""
    position = np.interp(wanted, stations, np.arange(len(stations)))
    before = np.minimum(position.astype(np.intp), len(stations) - 2)
    share = (position - before)[:, None, None]
    return (1 - share) * values[before] + share * values[before + 1]
