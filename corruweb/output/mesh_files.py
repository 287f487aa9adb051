"""A structure's mesh for Gmsh (.msh) and, with any fields, for ParaView (.vtu)."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

import meshio
import numpy as np

from corruweb.io.files import write_bytes
from corruweb.model.structure import Structure
from fem.arrays import Floats, Ints
from fem.mesh import Block

Fields = Mapping[str, Floats]

_VTK_TYPES = {3: "triangle", 4: "quad", 9: "quad9"}


class _Entity(NamedTuple):
    dimension: int
    names: tuple[str, ...]
    kind: str
    cells: Ints


def vtu_bytes(structure: Structure, point_data: Fields | None = None) -> bytes:
    """Cells keep their order. Each has its `part`, its `thickness`, and its `fold` or 0."""
    mesh = structure.model.mesh
    cells = [
        (_VTK_TYPES.get(b.cells.shape[1], "VTK_LAGRANGE_QUADRILATERAL"), b.cells[:, _vtk_order(b)])
        for b in mesh.blocks
    ]
    parts = np.concatenate([block.parts for block in mesh.blocks])
    thickness = structure.model.section_table(parts)[:, 0]
    fields = {"part": parts, "fold": _fold_numbers(structure), "thickness": thickness}
    by_block = {name: _by_block(structure, values) for name, values in fields.items()}
    with TemporaryDirectory() as folder:  # meshio writes only to a path
        path = Path(folder, "mesh.vtu")
        meshio.Mesh(mesh.points, cells, dict(point_data or {}), by_block).write(path)
        return path.read_bytes()


def pyvista_mesh(structure: Structure, point_data: Fields) -> Any:
    """What PyVista reads from the VTU file, so that the two cannot differ."""
    import pyvista

    with TemporaryDirectory() as folder:
        return pyvista.read(write_bytes(Path(folder, "mesh.vtu"), vtu_bytes(structure, point_data)))


def msh_bytes(structure: Structure) -> bytes:
    """MSH 4.1, with a physical group for each part, fold and line."""
    entities = sorted(_entities(structure), key=lambda entity: entity.dimension)
    return ("\n".join(_msh_lines(structure.model.mesh.points, entities)) + "\n").encode()


def _fold_numbers(structure: Structure) -> Ints:
    numbers = np.zeros(sum(len(block.cells) for block in structure.model.mesh.blocks), int)
    for number, cells in enumerate(structure.named.regions().values(), 1):
        numbers[cells] = number
    return numbers


def _by_block(structure: Structure, values: np.ndarray) -> list[np.ndarray]:
    ends = np.cumsum([len(block.cells) for block in structure.model.mesh.blocks])
    return np.split(values, ends[:-1])


def _corners(grid: Ints) -> list[int]:
    return [grid[0, 0], grid[0, -1], grid[-1, -1], grid[-1, 0]]


def _vtk_order(block: Block) -> list[int]:
    if block.is_triangle:
        return [0, 1, 2]
    grid = np.arange(block.cells.shape[1]).reshape(block.order + 1, -1)
    sides = [*grid[0, 1:-1], *grid[1:-1, -1], *grid[-1, 1:-1], *grid[1:-1, 0]]
    return [*_corners(grid), *sides, *grid[1:-1, 1:-1].ravel()]


def _gmsh_order(grid: Ints) -> list[int]:
    """Corners, the sides around, and then the inside in the same way."""
    if len(grid) < 2:
        return list(grid.ravel())
    sides = [*grid[0, 1:-1], *grid[1:-1, -1], *grid[-1, -2:0:-1], *grid[-2:0:-1, 0]]
    return [*_corners(grid), *sides, *_gmsh_order(grid[1:-1, 1:-1])]


def _entities(structure: Structure) -> Iterator[_Entity]:
    mesh, fold_names = structure.model.mesh, list(structure.named.regions())
    folds_by_block = _by_block(structure, _fold_numbers(structure))
    for block, folds in zip(mesh.blocks, folds_by_block, strict=True):
        count = block.cells.shape[1]
        kind, cells = _VTK_TYPES.get(count, f"quad{count}"), block.cells
        if not block.is_triangle:
            cells = cells[:, _gmsh_order(np.arange(count).reshape(block.order + 1, -1))]
        for part, fold in np.unique(np.column_stack([block.parts, folds]), axis=0):
            names = (mesh.part_names[part], *([fold_names[fold - 1]] if fold else []))
            yield _Entity(2, names, kind, cells[(block.parts == part) & (folds == fold)])
    for name, edges in mesh.lines.items():
        if len(edges):
            count = edges.shape[1]
            kind = "line" if count == 2 else f"line{count}"
            yield _Entity(1, (name,), kind, edges[:, [0, -1, *range(1, count - 1)]])


def _msh_lines(points: Floats, entities: list[_Entity]) -> Iterator[str]:
    """Written here, since meshio gives an entity only one physical group."""

    def line(*values: object) -> str:
        return " ".join(map(str, values))

    dimensions = {name: entity.dimension for entity in entities for name in entity.names}
    tags = {name: tag for tag, name in enumerate(dimensions, 1)}
    yield from ("$MeshFormat", "4.1 0 8", "$EndMeshFormat", "$PhysicalNames", line(len(tags)))
    yield from (line(dimensions[name], tag, f'"{name}"') for name, tag in tags.items())
    curves = sum(entity.dimension == 1 for entity in entities)
    yield from ("$EndPhysicalNames", "$Entities", line(0, curves, len(entities) - curves, 0))
    for tag, entity in enumerate(entities, 1):
        inside = points[entity.cells.ravel()]
        box = [*inside.min(axis=0).tolist(), *inside.max(axis=0).tolist()]
        yield line(tag, *box, len(entity.names), *(tags[name] for name in entity.names), 0)
    count = len(points)
    yield from ("$EndEntities", "$Nodes", line(1, count, 1, count), line(2, curves + 1, 0, count))
    yield from map(str, range(1, count + 1))
    yield from (line(*point) for point in points.tolist())
    total, first = sum(len(entity.cells) for entity in entities), 1
    yield from ("$EndNodes", "$Elements", line(len(entities), total, 1, total))
    for tag, (dimension, _, kind, cells) in enumerate(entities, 1):
        yield line(dimension, tag, meshio.gmsh.meshio_to_gmsh_type[kind], len(cells))
        yield from (line(n, *nodes) for n, nodes in enumerate((cells + 1).tolist(), first))
        first += len(cells)
    yield "$EndElements"
