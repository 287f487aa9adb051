"""`corruweb.export`: a deck for another solver, or the mesh."""

import math
import os
import warnings
from collections.abc import Callable
from dataclasses import replace
from numbers import Integral
from pathlib import Path

from corruweb.case.model import Case, needs_ends, require_case
from corruweb.case.settings import MeshSettings
from corruweb.errors import InputError, suggestion
from corruweb.io.files import require_folder, write_bytes
from corruweb.io.output_folder import make_way

# The first solver of each suffix is its default.
_SOLVERS = {".inp": ("calculix", "abaqus"), ".cdb": ("ansys",), ".msh": (), ".vtu": ()}
_SUFFIXES = ".inp (CalculiX, Abaqus), .cdb (ANSYS), .msh (Gmsh) or .vtu (ParaView)"
# What only our own decks, .msh files and .vtu files hold.
_OWN_MARKS = (b"buckling, written by corruweb", b'"top"\n1 3 "start"', b'Name="fold"')
_ROUGH_TOLERANCE = 0.05


def export(
    case: Case, path: str | os.PathLike[str], *, solver: str | None = None, modes: int = 1
) -> Path:
    """Write a buckling deck for another solver, or the mesh, and return its path.

    Parameters
    ----------
    case : Case
        The panel or girder. The file is in N, mm and MPa.
    path : str or path
        Its suffix chooses the format: .inp or .cdb for a deck, and .msh or .vtu for the mesh.
    solver : str, optional
        Who reads an .inp file: "calculix" (the default) or "abaqus".
    modes : int
        How many modes a deck asks for.

    Warns
    -----
    UserWarning
        If a deck has a fixed mesh, which may be far too stiff, or if `path` was another program's
        file, which is then renamed.

    Examples
    --------
    >>> web = corruweb.Web(profile="flat", height=1000, length=1000, thickness=10)
    >>> deck = corruweb.export(corruweb.Case(web=web), "plate.inp", solver="calculix")
    >>> deck.name, "*BUCKLE" in deck.read_text()
    ('plate.inp', True)
    """
    told: list[str] = []
    written = write_export(case, Path(path), solver, modes, told.append)
    for warning in told:
        warnings.warn(warning, stacklevel=2)
    return written


def write_export(
    case: Case, path: Path, solver: str | None, modes: int, warn: Callable[[str], None]
) -> Path:
    from corruweb.output.decks.meshing import mesh_warning

    require_case(case, "export")
    if not isinstance(modes, Integral) or modes < 1:
        raise InputError(f"modes = {modes!r} must be a whole number of at least 1.")
    solver = _solver_for(path, solver)
    if solver and (problems := list(needs_ends(case, "a deck"))):
        raise InputError(*problems)
    if path.is_dir():
        raise InputError(f"{path} is a folder. Name the file to write.")
    require_folder(path.parent, "the folder")
    content = _content(case, path.suffix.lower(), solver, modes)
    make_way(path, _OWN_MARKS, warn)
    write_bytes(path, content)
    if solver and (warning := mesh_warning(case)):
        warn(warning)
    return path


def _solver_for(path: Path, asked: str | None) -> str | None:
    suffix = path.suffix.lower()
    if suffix not in _SOLVERS:
        raise InputError(f"{path} has no known suffix. End its name with {_SUFFIXES}.")
    if asked is None:
        return next(iter(_SOLVERS[suffix]), None)
    suffixes = {name: ending for ending, names in _SOLVERS.items() for name in names}
    name = str(asked).lower()
    if name not in suffixes:
        raise InputError(f"solver = {asked!r} is not known. {suggestion(name, suffixes)}")
    if suffixes[name] != suffix:
        raise InputError(f"a deck for {name} ends with {suffixes[name]}. Rename {path}.")
    return name


def _content(case: Case, suffix: str, solver: str | None, modes: int) -> bytes:
    from corruweb.analyses.buckling.refinement import refine
    from corruweb.model.memory import require_memory
    from corruweb.model.modes import buckled_part
    from corruweb.model.sizing import element_sizes
    from corruweb.model.structure import build_structure
    from corruweb.output.decks.buckling import buckling_deck
    from corruweb.output.decks.meshing import deck_sizes, for_buckling_flange
    from corruweb.output.mesh_files import msh_bytes, vtu_bytes

    sizes = deck_sizes(case) if solver else element_sizes(case)
    require_memory(case, sizes)
    if solver is None:
        return (msh_bytes if suffix == ".msh" else vtu_bytes)(build_structure(case, sizes))
    rough = refine(replace(case, mesh=MeshSettings(tolerance=_ROUGH_TOLERANCE)), 1)
    stress = rough.solution.factors[0]
    is_flange = buckled_part(rough.solution.structure, rough.solution.buckling) == "flange"
    structure = build_structure(
        case, for_buckling_flange(case, sizes, math.inf if is_flange else stress)
    )
    # About half of the critical load, as a round number: there CalculiX is quick and skips no mode.
    return buckling_deck(structure, solver, float(f"{stress / 2:.1e}"), modes=modes).encode()
