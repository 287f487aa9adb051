"""Scenes of a structure: a buckling mode, or any deformed shape with any field."""

import numpy as np

from corruweb.io import plot_style
from corruweb.model.structure import Structure
from corruweb.model.supports import centre_line_axes
from corruweb.output.pictures.scene import Scene, sampled_lines, sampled_surface, view_of
from fem.arrays import Floats, Ints
from fem.mesh import Mesh
from mesher.shapes import BOTTOM_FLANGE, TOP_FLANGE

_DIRECTIONS = ("Displacement along the web", "Vertical displacement", "Displacement across the web")
_LONGEST_IN_HEIGHTS = 7
# Degrees to the side and above.
_STRAIGHT_VIEW, _CURVED_VIEW, _FLANGE_VIEW = (25, 17), (12, 25), (20, 42)
_STEEPEST_SLOPE = 0.42
_LARGEST_IN_HEIGHTS = 0.07


def mode_scene(structure: Structure, shape: Floats, caption: str, *, whole: bool = False) -> Scene:
    """Coloured by the component in which the mode moves most."""
    moves = shape[:, :3]
    axes = centre_line_axes(structure.model.mesh.points, structure.case.web.radius)[:, 0]
    components = np.einsum("nij,nj->ni", axes, moves)
    peaks = np.abs(components).max(axis=0)
    direction = int(peaks.argmax())
    return deformed_scene(
        structure,
        moves * visible_scale(structure, moves),
        components[:, direction] / peaks[direction],
        label=f"{_DIRECTIONS[direction]}, as a share of its largest",
        caption=caption,
        limits=(-1, 1),
        colours=plot_style.DIVERGING,
        whole=whole,
    )


def deformed_scene(
    structure: Structure,
    moves: Floats,
    values: Floats,
    *,
    label: str,
    caption: str,
    limits: tuple[float, float] | None = None,
    colours: str = plot_style.SEQUENTIAL,
    whole: bool = False,
) -> Scene:
    """`moves` (node, 3) are drawn as given, in mm, and coloured by `values` (node).

    Unless `whole` is set, a very long model shows only the stretch that moves most.
    """
    mesh, case = structure.model.mesh, structure.case
    along = _distances_along(mesh.points, case.web.radius)
    nodal = np.column_stack([mesh.points + moves, values, along])
    samples, faces = sampled_surface(mesh, nodal)
    segments = sampled_lines(nodal, _drawn_lines(structure))
    start, end = 0.0, along.max() if case.is_endless else case.length
    longest = _LONGEST_IN_HEIGHTS * case.web.height
    if not (whole or case.is_endless) and case.length > 1.3 * longest:
        peak = along[np.linalg.norm(moves, axis=1).argmax()]
        start = float(np.clip(peak - longest / 2, 0, case.length - longest))
        end = start + longest
        faces = faces[np.abs(samples[faces, 4].mean(axis=1) - start - longest / 2) <= longest / 2]
        segments = segments[np.abs(segments[:, 0, 4] - start - longest / 2) <= longest / 2]
        caption += f" (from {start:.0f} to {end:.0f} of {case.length:.0f} mm)"
    heading = (start + end) / 2 / (case.web.radius or np.inf)
    return Scene(
        points=samples[:, :3],
        faces=faces,
        values=samples[:, 3],
        segments=segments[..., :3],
        view=view_of(heading, *_view_angles(structure, moves)),
        limits=limits or (float(values.min()), float(values.max())),
        colours=colours,
        label=label,
        caption=caption,
    )


def visible_scale(structure: Structure, moves: Floats) -> float:
    """The factor at which a shape is plain to see, yet its short waves stay gentle."""
    mesh = structure.model.mesh
    facets = [block.facets() for block in mesh.blocks]
    ends = np.concatenate([cells[:, :3].T for cells in facets], axis=1)
    rises, runs = (np.linalg.norm(np.diff(v[ends], axis=0), axis=-1) for v in (moves, mesh.points))
    largest = np.linalg.norm(moves, axis=1).max() / structure.case.web.height
    return 1 / float(max((rises / runs).max() / _STEEPEST_SLOPE, largest / _LARGEST_IN_HEIGHTS))


def _view_angles(structure: Structure, moves: Floats) -> tuple[float, float]:
    """A flange that moves far more than the web does is seen from its outer face."""
    mesh, (azimuth, elevation) = structure.model.mesh, _FLANGE_VIEW
    sizes = np.linalg.norm(moves, axis=1)
    if sizes[structure.named.nodes("web")].max() < sizes.max() / 2:
        for flange, side in ((TOP_FLANGE, 1), (BOTTOM_FLANGE, -1)):
            if sizes.argmax() in mesh.part_nodes(flange):
                return azimuth, side * elevation
    return _CURVED_VIEW if structure.case.web.radius else _STRAIGHT_VIEW


def _distances_along(points: Floats, radius: float | None) -> Floats:
    if not radius:
        return points[:, 0]
    angles = np.arctan2(points[:, 0], points[:, 2] + radius)
    return radius * np.where(angles < -1e-3, angles + 2 * np.pi, angles)


def _drawn_lines(structure: Structure) -> list[Ints]:
    mesh = structure.model.mesh
    return [edges for name, edges in mesh.lines.items() if name == "fold_lines"] + plate_outlines(
        mesh
    )


def plate_outlines(mesh: Mesh) -> list[Ints]:
    """The element edges that do not lie between exactly two cells: free edges and junctions."""
    outlines = []
    for block in mesh.blocks:
        if block.is_triangle:
            edges = block.cells[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2)
        else:
            grid = block.grid
            edges = np.concatenate([grid[:, 0], grid[:, -1], grid[:, :, 0], grid[:, :, -1]])
        keys = np.sort(edges[:, [0, -1]]).astype(np.int64) @ [len(mesh.points), 1]
        _, first, counts = np.unique(keys, return_index=True, return_counts=True)
        outlines.append(edges[first[counts != 2]])
    return outlines
