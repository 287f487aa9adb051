"""corruweb export: a deck for another solver, or the mesh."""

import argparse
from pathlib import Path

from corruweb.analyses.export import write_export
from corruweb.case.plausibility import input_warnings
from corruweb.cli.case_flags import add_case_flags, case_from_flags, mode_count
from corruweb.errors import InputError
from corruweb.io.text import say, warn


def configure(parser: argparse.ArgumentParser) -> None:
    parser.usage = "%(prog)s [CASE.toml] FILE [flags]"
    add = parser.add_argument
    add("--solver", metavar="NAME", help="who reads an .inp file: calculix (default) or abaqus")
    add("--modes", type=mode_count, default=1, metavar="N", help="modes to ask for (default: 1)")
    add_case_flags(parser)
    add("file", type=Path, metavar="FILE", help="what to write: .inp, .cdb, .msh or .vtu")


def run(args: argparse.Namespace) -> int:
    if args.case is None and args.file.suffix.lower() in (".toml", ".json"):
        raise InputError(f"name the file to write, as in: corruweb export {args.file} web.inp")
    case = case_from_flags(args)
    for warning in input_warnings(case):
        warn(warning)
    path = write_export(case, args.file, args.solver, args.modes, warn)
    is_deck = path.suffix.lower() in (".inp", ".cdb")
    note = " Its first lines say how to run it, and how to read τ_cr." if is_deck else ""
    say(f"Wrote {path}.{note}")
    return 0
