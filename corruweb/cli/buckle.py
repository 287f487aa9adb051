"""corruweb buckle: the critical shear stress and the buckling mode."""

from __future__ import annotations

import argparse
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from corruweb.case.plausibility import input_warnings
from corruweb.cli.case_flags import add_case_flags, case_from_flags
from corruweb.errors import AnalysisError, InputError
from corruweb.output.files import json_text, require_folder

if TYPE_CHECKING:
    from corruweb.analyses.buckling_result import BucklingResult
    from corruweb.output.convergence import Study

_PATIENCE_SECONDS = 5


def mode_count(text: str) -> int:
    if not text.strip().isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"{text} is not a whole number of at least 1")
    return int(text)


def configure(parser: argparse.ArgumentParser) -> None:
    parser.usage = "%(prog)s [CASE.toml] [flags]"
    add = parser.add_argument
    add("--modes", type=mode_count, default=1, metavar="N", help="how many modes (default: 1)")
    add("--json", action="store_true", help="print one JSON object instead of the summary")
    add("--out", type=Path, metavar="DIR", help="write the JSON, modes, pictures and a report")
    add("--show", action="store_true", help="open the modes in an interactive window")
    add("--convergence", action="store_true", help="compare MITC4, DKT and higher order")
    add_case_flags(parser)


def run(args: argparse.Namespace) -> int:
    case = case_from_flags(args)
    # Said first, since a slip of units is often why a case is refused or slow.
    said = input_warnings(case)
    for warning in said:
        _warn(warning)
    if args.out:
        require_folder(args.out)

    from corruweb.analyses.buckling import buckle
    from corruweb.output.summary import summary

    with _sign_of_life():
        result = buckle(case, modes=args.modes)
    for warning in result.warnings:
        if warning not in said:
            _warn(warning)
    if not args.json:
        print(summary(result), flush=True)
    study = _convergence(result, as_text=not args.json) if args.convergence else None
    if args.json:
        from corruweb.output.convergence import result_data

        print(json_text(result_data(result, study)), flush=True)
    if args.out:
        _store(result, study, args.out)
    if args.show:
        _show(result)
    return 1 if args.convergence and study is None else 0


def _warn(text: str) -> None:
    print(f"warning: {text}", file=sys.stderr)


@contextmanager
def _sign_of_life() -> Iterator[None]:
    note = "Still solving: this model is large. Ctrl-C stops it."
    timer = threading.Timer(_PATIENCE_SECONDS, print, [note], {"file": sys.stderr})
    if sys.stderr.isatty():
        timer.start()
    try:
        yield
    finally:
        timer.cancel()


def _convergence(result: BucklingResult, *, as_text: bool) -> Study | None:
    from corruweb.analyses.convergence import convergence_study
    from corruweb.output.convergence import convergence_text

    print("Solving each element on finer and finer meshes...", file=sys.stderr)
    try:
        study = convergence_study(result.case)
    except (AnalysisError, InputError, MemoryError) as error:
        print(f"error: the convergence study failed: {error}", file=sys.stderr)
        return None
    if as_text:
        print(f"\n{convergence_text(study)}", flush=True)
    return study


def _store(result: BucklingResult, study: Study | None, folder: Path) -> None:
    from corruweb.output.result_folder import write_data, write_views

    written = write_data(result, study, folder)
    written += write_views(result, study, folder, _warn)
    print(f"Wrote to {folder}: {', '.join(path.name for path in written)}", file=sys.stderr)


def _show(result: BucklingResult) -> None:
    from corruweb.output.pictures import mode_scene, show

    try:
        show([mode_scene(result, index, whole=True) for index in range(len(result.modes))])
    except AnalysisError as error:
        _warn(f"--show: {error}. Use --out DIR for a PNG, and a VTU file for ParaView.")
