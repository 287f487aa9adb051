"""`corruweb.export`: a deck for another solver, or the mesh."""

import os
from numbers import Integral
from pathlib import Path

from corruweb.case.model import Case
from corruweb.errors import InputError, suggestion
from corruweb.output.files import require_folder, write_text

# The first solver of each suffix is its default.
_SOLVERS = {".inp": ("calculix", "abaqus"), ".cdb": ("ansys",), ".msh": (), ".vtu": ()}
_SUFFIXES = ".inp (CalculiX, Abaqus), .cdb (ANSYS), .msh (Gmsh) or .vtu (ParaView)"


def export(
    case: Case, path: str | os.PathLike[str], *, solver: str | None = None, modes: int = 1
) -> Path:
    """Write a buckling deck (.inp, .cdb) that asks for `modes` modes, or the mesh (.msh, .vtu).

    An .inp file is for CalculiX, unless `solver` is "abaqus". Returns the path.
    """
    path = Path(path)
    if not isinstance(case, Case):
        raise InputError("export takes a Case. Make one with load_case or Case.from_dict.")
    if not isinstance(modes, Integral) or modes < 1:
        raise InputError(f"modes = {modes!r} must be a whole number of at least 1.")
    solver = _solver_for(path, solver)
    if path.is_dir():
        raise InputError(f"{path} is a folder. Name the file to write.")
    require_folder(path.parent, "the folder")
    return _write_deck(case, path, solver, modes) if solver else _write_mesh(case, path)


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


def _write_deck(case: Case, path: Path, solver: str, modes: int) -> Path:
    from corruweb.analyses.limits import require_memory
    from corruweb.modelling.build import build_structure
    from corruweb.output.decks.buckling import buckling_deck
    from corruweb.output.decks.meshing import deck_density, reference_stress

    density = deck_density(case)
    require_memory(case, density)
    structure = build_structure(case, density)
    return write_text(path, buckling_deck(structure, solver, reference_stress(case), modes=modes))


def _write_mesh(case: Case, path: Path) -> Path:
    from corruweb.analyses.limits import require_memory
    from corruweb.analyses.sizing import density_for
    from corruweb.modelling.build import build_structure
    from corruweb.output.mesh_files import write_msh, write_vtu

    density = density_for(case)
    require_memory(case, density)
    write = write_msh if path.suffix.lower() == ".msh" else write_vtu
    return write(build_structure(case, density), path)
